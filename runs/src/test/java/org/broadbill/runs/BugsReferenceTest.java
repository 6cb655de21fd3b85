package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.core.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole models against long runs of JAGS. */
@Tag("long")
class BugsReferenceTest extends InWorkspace {
  private static final List<String> PIECES =
      List.of(
          "",
          "0",
          "-1",
          "0.5",
          "1e308",
          "99999",
          "NA",
          "[",
          "]",
          "(",
          ")",
          "{",
          "}",
          ",",
          ":",
          "~",
          "<-",
          "[]",
          "[,]",
          "T(0,)",
          "I(,1)",
          "^",
          "/0",
          "i",
          "t",
          "K",
          "tau",
          "dnorm",
          "dunif",
          "dgamma",
          "dpois",
          "dbern",
          "dcat",
          "dmulti",
          "ddirch",
          "dwish",
          "dmnorm",
          "dinterval",
          "sum",
          "log",
          "step",
          "inverse",
          "for");

  /**
   * Means and their errors by JAGS 4.3.1, where the example stores none, or stores those of another
   * program or version, which JAGS itself does not give.
   */
  private static final Map<String, Map<String, List<Double>>> RERUN =
      Map.of(
          "cervix",
          Map.of(
              "beta",
              List.of(0.6977, 0.0451),
              "beta0C",
              List.of(-0.9458, 0.0244),
              "gamma1",
              List.of(0.4279, 0.0058)),
          "ice",
          Map.of(
              "sigma",
              List.of(0.09372, 0.00105),
              "logRR[1]",
              List.of(-1.239, 0.0047),
              "logRR[2]",
              List.of(-0.8751, 0.003)),
          "schools",
          Map.of(
              "beta[2]",
              List.of(0.4179, 0.0043),
              "gamma[1]",
              List.of(-0.6714, 0.009),
              "gamma[2]",
              List.of(0.0317, 0.00017),
              "gamma[3]",
              List.of(0.9575, 0.0061)),
          "kidney",
          Map.of(
              "beta.disease[2]",
              List.of(0.1173, 0.0188),
              "beta.disease[4]",
              List.of(-1.177, 0.0266),
              "r",
              List.of(1.239, 0.0173)));

  static Stream<String> models() {
    return Stream.of(
        "fabens_trout",
        "growth_individual",
        "growth_lakes",
        "maturity_cpue",
        "mixture_pike",
        "obs_error_hake",
        "pella_swordfish",
        "ricker_ar1",
        "salmon_run",
        "schaefer_albacore");
  }

  static Stream<String> classics() {
    return Stream.concat(
        Stream.of(
                "blocker bones dyes epil equiv inhaler kidney leuk line litters lsat mice oxford pump rats salm seeds"
                    .split(" ", -1))
            .map(name -> "vol1/" + name),
        Stream.of(
                "air alli asia beetles biops birats cervix dugongs eyes hearts ice jaw orange pigs schools stagnant"
                    .split(" ", -1))
            .map(name -> "vol2/" + name));
  }

  private void config(Path model, Path data, Collection<String> monitor) throws IOException {
    here.write(
        "a.json",
        new ObjectMapper()
            .writeValueAsString(
                Map.of(
                    "model",
                    "bugs",
                    "data",
                    Map.of("model", model.toString(), "files", data.toString()),
                    "options",
                    Map.of("monitor", monitor))));
  }

  @ParameterizedTest
  @MethodSource("models")
  @Tag(Shared.TAG)
  void aFisheriesModelAgreesWithoutItsInits(String name) throws IOException {
    Path folder = Shared.path("reference/bugs/models/" + name);
    Path reference = folder.resolve("reference.json");
    config(
        folder.resolve("model.jags"),
        folder.resolve("data.R"),
        new ObjectMapper().readTree(reference.toFile()).findValuesAsText("name"));

    here.run("fit ./a.json --seed 1 --min-ess 2000 --quiet --out ./run").exits(0);

    assertThat(Agreement.ofFit(here.path("run"), reference))
        .isNotEmpty()
        .allMatch(each -> Math.abs(each.z()) < 4);
  }

  @ParameterizedTest
  @MethodSource("classics")
  void aClassicExampleAgreesOrIsRefused(String example) throws IOException {
    String root = System.getenv("CLASSIC_BUGS");
    assumeTrue(root != null || "true".equals(System.getenv("CI")), "CLASSIC_BUGS names no folder");
    Path folder = Path.of(root, example);
    String name = folder.getFileName().toString();
    String script =
        Files.readString(
            folder.resolve(
                Files.exists(folder.resolve("test1.cmd")) ? "test1.cmd" : "notest1.cmd"));
    Map<String, List<Double>> known =
        RERUN.containsKey(name) ? RERUN.get(name) : stored(folder, script);
    config(
        folder.resolve(first("model in \"?([^\"\\s]+)", script)),
        folder.resolve(first("data in \"?([^\"\\s]+)", script)),
        known.keySet());
    if (name.equals("eyes")) {
      here.refuses("check ./a.json", "line 16", "48 discrete unknowns");
      return;
    }

    here.run(
            "fit ./a.json --seed 1 --quiet --no-report --out ./run --min-ess "
                + (name.equals("litters") ? 100 : 400))
        .exits(0);

    Table summary = here.table("run/summary.csv");
    known.forEach(
        (node, figures) -> {
          double error = Agreement.figure(summary, node, "mcse_mean");
          assertThat(Agreement.figure(summary, node, "mean"))
              .as(node)
              .isCloseTo(
                  figures.get(0),
                  within(4 * Math.hypot(figures.get(1), Double.isNaN(error) ? 1e-9 : error)));
        });
  }

  /** R's matrix of means, SDs, naive errors and time-series errors, or one row of those. */
  private static Map<String, List<Double>> stored(Path folder, String script) throws IOException {
    String text = Files.readString(folder.resolve("bench-test1.R")).replace('\n', ' ');
    List<Double> numbers =
        Stream.of(first("structure\\(c\\((.*?)\\)", text).split(",", -1))
            .map(each -> each.contains("NA") ? 0 : Double.parseDouble(each))
            .toList();
    List<String> names =
        numbers.size() == 4
            ? List.of(first("monitor (?:set )?(\\w+)", script))
            : List.of(first("list\\(\\s*c\\(\\s*\"(.*?)\"\\s*\\)", text).split("\",\\s*\"", -1));
    Map<String, List<Double>> all = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      all.put(names.get(i), List.of(numbers.get(i), numbers.get(3 * names.size() + i)));
    }
    // The stored deviance of jaw lacks the normal's constant, which JAGS now has.
    all.computeIfPresent(
        "deviance", (node, figures) -> folder.endsWith("jaw") ? List.of(267.57, 0.069) : figures);
    return all;
  }

  private static String first(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().findFirst().orElseThrow().group(1);
  }

  @ParameterizedTest
  @MethodSource("models")
  @Tag(Shared.TAG)
  @Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aDamagedModelGivesAResultOrOneMessage(String name) throws IOException {
    Path folder = Shared.path("reference/bugs/models/" + name);
    String model = Files.readString(folder.resolve("model.jags")).replaceAll("#.*", "");
    String data = Files.readString(folder.resolve("data.R"));
    SplittableRandom random = new SplittableRandom(name.hashCode());
    int accepted = 0;
    for (int i = 0; i < MutationTest.TRIES; i++) {
      String text = i % 5 == 0 ? model : MutationTest.mutate(model, PIECES, random);
      BugsCase.write(here, text, i % 5 == 0 ? MutationTest.mutate(data, PIECES, random) : data, "");
      Workspace.Result result = here.run("check ./a.yaml");
      if (result.code() == 0 && accepted++ % 10 == 0) {
        result =
            here.run(
                "fit ./a.yaml --seed 1 --chains 1 --warmup 10 --draws 8 --quiet --no-report --force --out ./out");
      }
      assertThat(result.code()).as("%s%n%s", text, result.err()).isIn(0, 2, 3);
    }
    assertThat(accepted).isBetween(1, MutationTest.TRIES - 1);
  }
}
