package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;
import org.broadbill.core.model.MarginalChecks;
import org.broadbill.core.model.Model;
import org.broadbill.core.testing.Shared;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The continuous model against six fits by spict 1.3.9. */
@Tag(Shared.TAG)
class SpictTest extends InWorkspace {
  private static final String INDEXED = "data: {catch: @catch.csv, index: @index.csv}|";

  /** Without an index, spict's prior on alpha acts on sdb. Here that prior is asked for. */
  private static final Map<String, String> CONFIGS =
      Map.of(
          "albacore", "data: {catch: @catch.csv, index: @cpue.csv}",
          "albacore-robust-catch", INDEXED + "options: {robust: [catch]}",
          "blonde-ray",
              INDEXED
                  + "priors: {n: 2, r: ~0.22, log_sd: 0.5}, sdb: ~0.15, log_sd: 0.5}, alpha: none, beta: none}|options: {advice_year: 2024}",
          "cod-seasonal", INDEXED + "priors: {n: ~1.729, log_sd: 0.542}}",
          "hake-effort",
              "data: {catch: @catch.csv, effort: @effort.csv}|priors: {P1: ~0.8, log_sd: 0.2}, sdb: ~0.2, log_sd: 2}}",
          "mako-robust",
              INDEXED
                  + "options: {robust: [index2]}|priors: {robust_p: 0.95, alpha: none, beta: none, sdi: ~0.5, log_sd: 1}, sdc: ~0.1, log_sd: 1}}");

  static Stream<String> cases() {
    return CONFIGS.keySet().stream().sorted();
  }

  private JsonNode write(String name) throws IOException {
    JsonNode reference =
        new ObjectMapper()
            .readTree(Shared.path("reference/production/spict-" + name + ".json").toFile());
    here.write(
        "a.yaml",
        ("model: continuous-production|" + CONFIGS.get(name))
            .replace("~", "{dist: lognormal, median: ")
            .replace("@", Shared.path(reference.at("/data/folder").asText()) + "/"));
    return reference;
  }

  /** By our names, on the scale that spict estimates them on. */
  private static Map<String, Double> named(JsonNode reference, String pointer) {
    Map<String, Double> values = new HashMap<>();
    reference
        .at(pointer)
        .forEachEntry(
            (key, value) -> {
              String name =
                  Map.of("logit_p", "robust_p", "log_k_minus_1", "robust_k")
                      .getOrDefault(key, key.replace("log_", ""));
              for (int i = 0; i < value.size(); i++) {
                values.put(
                    Variables.name(
                        name,
                        name.equals("phi") ? i + 1 : reference.at("/data/indices/" + i).asText()),
                    value.get(i).asDouble());
              }
              if (value.isNumber()) {
                values.put(name, value.asDouble());
              }
            });
    return values;
  }

  private static Map<String, Double> natural(Map<String, Double> estimated) {
    estimated.replaceAll(
        (name, x) ->
            name.startsWith("phi")
                ? x
                : name.equals("robust_p")
                    ? 1 / (1 + Math.exp(-x))
                    : Math.exp(x) + (name.equals("robust_k") ? 1 : 0));
    return estimated;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theJointDensityAndTheObjectiveMatchAtAStoredPoint(String name) throws IOException {
    JsonNode reference = write(name);
    Model model = Config.read(here.path("a.yaml"), SamplerBlock.NONE).first().model();
    JsonNode point = reference.get("stored_point");
    Map<String, Double> at = natural(named(reference, "/stored_point/parameters"));
    at.putIfAbsent("n", 2.0);
    at.putIfAbsent("robust_p", 0.95);
    at.put("P1", Math.exp(point.at("/b/0").asDouble()) / at.get("K"));
    at.put("F1", Math.exp(point.at("/f/0").asDouble()));
    for (int i = 1; i < point.get("b").size(); i++) {
      String time = Wording.exact(reference.at("/grid/first").asDouble() + i / 16.0);
      at.put(Variables.name("log_B", time), point.get("b").get(i).asDouble());
      at.put(Variables.name("log_F", time), point.get("f").get(i).asDouble());
    }

    // spict's first states are logarithms.
    assertThat(MarginalChecks.jointAt(model, at::get) - Math.log(at.get("P1") * at.get("F1")))
        .isCloseTo(point.get("J").asDouble(), within(1e-8));
    assertThat(model.marginal(at::get).objective())
        .isCloseTo(point.get("objective").asDouble(), within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("cases")
  @Tag("long")
  void estimatesErrorsAndResidualsMatch(String name) throws IOException {
    JsonNode reference = write(name);
    // Hake has a second optimum, with a larger K, whose objective is only 0.11 higher.
    here.run("optimize ./a.yaml --seed 1 --no-report --out ./run")
        .exits(name.equals("hake-effort") ? 3 : 0);
    Table estimates = here.table("run/estimates.csv");

    assertThat(here.json("run/run.json").get("objective").asDouble())
        .isCloseTo(reference.at("/fit/objective").asDouble(), within(1e-4));
    natural(named(reference, "/fit/estimates"))
        .forEach(
            (each, value) ->
                assertThat(Agreement.figure(estimates, each, "estimate"))
                    .as(each)
                    .isCloseTo(value, withinPercentage(0.5)));
    named(reference, "/fit/se")
        .forEach(
            (each, se) -> {
              double x = Agreement.figure(estimates, each, "estimate");
              double slope =
                  each.startsWith("phi")
                      ? 1
                      : each.equals("robust_p")
                          ? x * (1 - x)
                          : x - (each.equals("robust_k") ? 1 : 0);
              assertThat(Agreement.figure(estimates, each, "se") / slope)
                  .as(each)
                  .isCloseTo(se, withinPercentage(0.5));
            });
    boolean fallsBack = Agreement.figure(estimates, "n", "estimate") <= 1;
    for (String point : List.of("Bmsy", "Fmsy", "MSY")) {
      matches(estimates, point + "d", reference.at("/reference_points/deterministic/" + point));
      matches(estimates, point + "s", reference.at("/reference_points/stochastic/" + point));
      matches(
          estimates,
          point,
          reference.at(
              "/reference_points/" + (fallsBack ? "deterministic/" : "stochastic/") + point));
    }
    if (!name.equals("cod-seasonal")) {
      matches(estimates, "B_Bmsy_final", reference.at("/final_status/B_Bmsy"));
      matches(estimates, "F_Fmsy_final", reference.at("/final_status/Fbar_Fmsy"));
    }
    assertThat(
            Agreement.figure(estimates, "F[" + reference.at("/by_year/year/9") + "]", "estimate"))
        .isCloseTo(reference.at("/by_year/Fbar/9").asDouble(), withinPercentage(0.5));
    reference.get("one_step_ahead").forEachEntry((series, known) -> residualsMatch(series, known));
  }

  private static void matches(Table estimates, String variable, JsonNode known) {
    double value = Agreement.figure(estimates, variable, "estimate");
    assertThat(value).as(variable).isCloseTo(known.get("value").asDouble(), withinPercentage(0.5));
    assertThat(Agreement.figure(estimates, variable, "se") / value)
        .as("the SE of %s", variable)
        .isCloseTo(known.get("log_se").asDouble(), withinPercentage(0.5));
  }

  /** A series with a note has two first residuals that depend on where the search begins. */
  private void residualsMatch(String series, JsonNode known) {
    double[] ours = where("residuals", "group", series, "residual");
    assertThat(ours).hasSize(known.get("residual").size());
    for (int i = known.has("note") ? 2 : 0; i < ours.length; i++) {
      assertThat(ours[i])
          .as("%s %s", series, i)
          .isCloseTo(known.get("residual").get(i).asDouble(), within(0.01));
    }
    if (!known.has("note")) {
      double[] p =
          Stream.of("p_bias", "p_shapiro", "p_box", "p_smallest_lag")
              .mapToDouble(key -> known.get(key).asDouble())
              .toArray();
      double[] all = where("tests", "series", series, "p");
      assertThat(Arrays.copyOfRange(all, all.length - 4, all.length))
          .containsExactly(p, within(0.002));
    }
  }

  private double[] where(String file, String column, String text, String wanted) {
    try {
      Table table = here.table("run/" + file + ".csv");
      return IntStream.range(0, table.size())
          .filter(row -> table.column(column).text(row).equals(text))
          .mapToDouble(table.column(wanted)::number)
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "blonde-ray, '', ices",
    "blonde-ray, ' --interim 311', ices_interim_catch",
    "blonde-ray, ' --btrigger 1.2msy', made_up_slope",
    "albacore, '', ices",
    "mako-robust, '', ices"
  })
  @Tag("long")
  void theAdviceMatches(String name, String flags, String rule) throws IOException {
    JsonNode known = write(name).at("/advice/" + rule);
    here.run("optimize ./a.yaml --seed 2 --no-report --out ./run").exits(0);
    here.run("project ./run --rule ices --no-report --out ./advice" + flags).exits(0);
    Table advice = here.table("advice/advice.csv");

    assertThat(advice.column("catch").number(0))
        .isCloseTo(known.get("catch_35th_percentile").asDouble(), withinPercentage(1));
    assertThat(advice.column("catch_median").number(0))
        .isCloseTo(known.get("catch_median").asDouble(), withinPercentage(1));
  }
}
