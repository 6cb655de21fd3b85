package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.runs.Workspace.PRIORS;
import static org.broadbill.runs.Workspace.STOCK;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever is done to a valid table or config, the answer is a result or exit 2. */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutationTest extends InWorkspace {
  static final int TRIES = Integer.getInteger("broadbill.mutations", 60);

  private static final List<String> PIECES =
      List.of(
          "",
          " ",
          "\n",
          "\r",
          "\t",
          ",",
          ";",
          "\"",
          "'",
          ".",
          "-",
          "#",
          ":",
          "{",
          "}",
          "[",
          "]",
          "&a ",
          "*a",
          "!",
          "~",
          "%",
          "\\",
          "\0",
          "é",
          "\uFEFF",
          "0",
          "-1",
          "1e308",
          "1e-320",
          "1e999999999",
          "99999999999",
          "0.5",
          "2002",
          "NA",
          "null",
          "true",
          "[]",
          "{}",
          "[null]",
          "year",
          "se",
          "cv",
          "series",
          "fleet",
          "dist",
          "catch.csv");

  private static final String PRODUCTION =
      STOCK.replace(
              "cpue.csv}",
              "{file: cpue.csv, decimal: point}, series: [A, B], missing: [-99], columns: {year: year}}")
          + PRIORS.replace(
              "}}", "}, tau2: {A: 0.01}, M: {dist: gamma, shape: 2, rate: 2, upper: 4}}")
          + "options: {form: default, fixed_obs_error: 0.1, shared_q: {g: [A, B]}, soft_bounds: {P: [0.02, 1.3]}, catch_error: 0.1, process_error_from: 2003}|sampler: {min_ess: 50, metric: dense}";

  private static final String GROWTH =
      "model: growth|data: {lengths: lengths.csv, ages: ages.csv, tags: tags.csv, where: {fleet: [X, Y]}}|options: {screen: {K: 0.4, Linf: 100}}|priors: {mu_K: {dist: lognormal, median: 0.4, cv: 0.5}}";

  @BeforeEach
  void writeInputs() throws IOException {
    here.write("production.yaml", PRODUCTION);
    here.write(
        "grid.yaml",
        STOCK
            + PRIORS
            + "grid: {priors.M: [1, 2], priors.r.mean: [0.4]}|prior_weights: {priors.M: [1, 2]}");
    here.write("growth.yaml", GROWTH);
    here.write(
        "lengths.csv",
        "fleet,stratum,length,count|X,a,30,40|X,a,32,90|X,a,34,50|X,a,52,30|X,a,54,80|X,a,56,35");
    here.write("ages.csv", "fleet,age,length|X,1,33|X,2,56|Y,3,69|Y,5,88");
    here.write("tags.csv", "fleet,release,recapture,years|X,40,60,1|Y,50,78,2");
    here.write("modes.yaml", "model: growth|data: {modes: modes.csv}");
    here.write(
        "modes.csv",
        "fleet,stratum,mode,mean,sd,n|X,a,1,32,2,100|X,a,2,54,3,80|Y,b,1,50,2,90|Y,b,2,66,3,50");
    here.write(
        "age.yaml",
        "model: age|data: {catch: cn.dat, surveys: {file: survey.dat, zeros: zero}, stock_weight: w.csv, catch_weight: w.csv, maturity: mo.dat, ages: [1, 3], series: {S: {detection_limit: 1, q_key: [1, 2]}}, smooth: {stock_weight: {share: 0.9}}}|options: {natural_mortality: 0.2, recruitment: ricker, ssb_lag: 1, f_covariance: custom, keys: {F: [1, 2]}, landings_bounds: [0.9, 1.1], fbar_ages: [1, 2]}");
    here.write("cn.dat", "Catch|1 2|2001 2004|1 3|1|10 20 9|12 18 7|9 22 0|11 17 8");
    here.write(
        "survey.dat", "Surveys|101|S|2001 2005|1 1 0.2 0.4|1 2|1 9 5|1 8 0|1 -1 4|2 20 9|1 7 5");
    here.write("mo.dat", "Maturity|1 6|2001 2005|1 3|2|0 0.5 1");
    here.write("w.csv", "year,1,2,3|2001,1,2,3|2002,1,2.1,3|2003,0.9,2,3.2|2004,1,2,3|2005,1,2,3");
    here.write(
        "size.yaml",
        "model: size|data: {gmacs: crab.dat, last_year: 2004}|priors: {M: 0.2, q: {S: 1}}|options: {natural_mortality: {form: spline, years: [2003], sizes: [20]}, fleets: {P: {selectivity: {form: coefficients, changes: [2003]}, discard_changes: [{from: 2002, value: 0.3}]}}, compositions: {pool_from: {male: 30}}, reference: {spr: 0.4, recruit_years: [2001, 2003]}}");
    here.write(
        "crab.dat",
        "2001|2004|1|2|1|1|1|3|10 20 30 40|0.001|3|0 1 2|0 1 1|P|S|1|3|2001 1 1 1 50 0.1 1 1 1 0 0|2002 1 1 1 60 0.1 1 1 1 0 0|2002 1 1 1 5 0.1 2 2 1 0 0.2|1|2|2001 1 2 1 900 0.2 1|2004 1 2 1 700 0.2 1|1|1|3|2003 1 2 1 0 0 0 50 0.2 0.5 0.3|1|15 1 8 0.2|9999");
    here.write("book.yaml", STOCK.replace("cpue.csv", "book.xlsx"));
    Xlsx.write(here.path("book.xlsx"), "", "S", Xlsx.rows("year;A|2001;1.5|2002;=2"));
  }

  @ParameterizedTest
  @CsvSource({
    "fit, production.yaml, production.yaml",
    "fit, production.yaml, catch.csv",
    "fit, production.yaml, cpue.csv",
    "grid, grid.yaml, grid.yaml",
    "fit, book.yaml, book.xlsx",
    "fit, growth.yaml, growth.yaml",
    "fit, growth.yaml, lengths.csv",
    "fit, growth.yaml, ages.csv",
    "fit, growth.yaml, tags.csv",
    "fit, modes.yaml, modes.csv",
    "fit, size.yaml, size.yaml",
    "fit, size.yaml, crab.dat",
    "fit, age.yaml, age.yaml",
    "fit, age.yaml, cn.dat",
    "fit, age.yaml, survey.dat",
    "fit, age.yaml, w.csv"
  })
  @Tag("long")
  void everyMutationGivesAResultOrOneMessage(String command, String config, String file)
      throws IOException {
    here.run("check ./" + config).exits(0);
    String sound = Files.readString(here.path(file), StandardCharsets.ISO_8859_1);
    SplittableRandom random = new SplittableRandom(file.hashCode());
    int accepted = 0;
    for (int i = 0; i < TRIES; i++) {
      String text = sound;
      for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
        text = mutate(text, random);
      }
      Files.writeString(here.path(file), text, StandardCharsets.ISO_8859_1);
      Workspace.Result result = here.run("check ./" + config);
      if (result.code() == 0 && accepted++ % 4 == 0) {
        result =
            here.run(
                command
                    + " ./"
                    + config
                    + " --seed 1 --chains 1 --warmup 10 --draws 8 --quiet --force --out ./out");
      }
      assertThat(result.code()).as("%s%n%s", text, result.err()).isIn(0, 2, 3);
      assertThat(result.err()).as(text).doesNotContain("Exception", "has a fault");
    }
    assertThat(accepted).as("mutations that were accepted").isLessThan(TRIES);
  }

  private static String mutate(String text, SplittableRandom random) {
    return mutate(text, PIECES, random);
  }

  /** One seeded edit, which may put in one of the pieces. */
  static String mutate(String text, List<String> pieces, SplittableRandom random) {
    List<String> words = new ArrayList<>(List.of(text.split("(?<=[^\\w.])|(?=[^\\w.])", -1)));
    List<String> lines = new ArrayList<>(List.of(text.split("(?<=\n)", -1)));
    String piece = pieces.get(random.nextInt(pieces.size())).replace("\uFEFF", "\357\273\277");
    int word = random.nextInt(words.size());
    int line = random.nextInt(lines.size());
    switch (random.nextInt(10)) {
      case 0 -> {
        return text.substring(0, random.nextInt(text.length() + 1));
      }
      case 1 -> {
        lines.add(
            random.nextInt(lines.size()),
            random.nextBoolean() ? lines.get(line) : lines.remove(line));
        return String.join("", lines);
      }
      case 2 -> words.add(word, String.valueOf((char) random.nextInt(256)));
      case 3 -> words.add(word, piece);
      case 4 -> Collections.swap(words, word, random.nextInt(words.size()));
      default -> {
        while (word > 0 && !words.get(word).matches("[\\w.]+")) {
          word--;
        }
        words.set(word, piece);
      }
    }
    return String.join("", words);
  }
}
