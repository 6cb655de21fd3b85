package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.broadbill.runs.Agreement.figure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.broadbill.core.Table;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Objective;
import org.broadbill.core.model.Optimum;
import org.broadbill.core.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** St. Pierre Bank cod against the author's TMB template, and North Sea cod beside SAM. */
@Tag(Shared.TAG)
class CodReferenceTest extends InWorkspace {
  private static final String FLAT = "{dist: uniform, lower: -1, upper: 1}";
  private static final String FINAL =
      """
    data: {series: {default: {q_key: [2, 3, 4, 5, 6, 7, 8, 9]}}}
    options:
      f_covariance: custom
      catch_covariance: custom
      keys: {F: [2, 3, 4, 5, 6, 7, 8, 9, 10], sd_F: [2, 3, 4, 5, 6, 7, 8, 9, 10], sd_catch: [2, 3, 6, 9],
             rho_F: [2, 3, 4, 5, 6, 7, 8], rho_catch: [2, 3, 4, 5, 6, 7, 8]}
    priors: {rho_F: {2: 0, default: %1$s}, rho_catch: {2: 0, default: %1$s}}
    """
          .formatted(FLAT);

  /**
   * With the catch term redone in 40 digits (mpmath). The stored value is 1.8e-8 higher, from a
   * nearly singular matrix.
   */
  private static final double PARALLEL_CATCH = 230645.89397216286;

  @ParameterizedTest
  @ValueSource(strings = {"soft-landings", "base", "author-final"})
  void theDensityItsGradientAndTheMarginal(String name) throws IOException {
    JsonNode known = Cases.reference("age/cod-3ps-" + name + ".json");
    ObjectNode tree =
        name.equals("author-final")
            ? Cases.with(Cases.tree("cod-3ps-base"), FINAL)
            : Cases.tree("cod-3ps-" + name);
    Model model = Cases.cell(tree).model();
    JsonNode point = known.get("evaluation_point");
    for (JsonNode at : List.of(known.get("optimum"), point)) {
      Objective objective = new Objective(model, values(at.get("values")));
      assertThat(objective.joint()).isCloseTo(at.get("joint_nll").asDouble(), within(1e-8));
      assertThat(objective.marginal())
          .isCloseTo(
              (at.equals(point)
                      ? at.get("marginal_nll_at_these_fixed_effects")
                      : known.get("marginal_nll"))
                  .asDouble(),
              within(1e-5));
    }

    // The reference has an entry an age, so a group's slope is their sum. Our coordinate is 2
    // atanh(rho).
    Model free =
        Cases.cell(Cases.with(tree, "priors: {sd_landings: {dist: lognormal, median: 0.1, cv: 1}}"))
            .model();
    Map<String, Double> gradient = new Objective(free, values(point.get("values"))).gradient();
    assertThat(gradient)
        .hasSize(known.at("/counts/fixed").asInt() + known.at("/counts/random").asInt() + 1);
    gradient.forEach(
        (unknown, slope) ->
            assertThat(slope * (unknown.startsWith("rho") ? 2 : 1))
                .as(unknown)
                .isCloseTo(group(point.get("gradient"), unknown, gradient.keySet()), within(1e-6)));
  }

  @Test
  @Tag("long")
  void everyOption() throws IOException {
    JsonNode cases = Cases.reference("age/cod-3ps-option-points.json").get("cases");
    ObjectNode point =
        (ObjectNode) Cases.reference("age/cod-3ps-base.json").at("/evaluation_point/values");
    assertThat(cases).hasSize(22);
    for (JsonNode each : cases) {
      ObjectNode tree =
          Cases.with(
              Cases.tree("cod-3ps-base"),
              "{data: {where: {set: %s}}, options: {recruitment: %s, ssb_lag: 0, f_covariance: %s, catch_covariance: %s}}"
                  .formatted(
                      each.get("landings_bounds"),
                      each.get("recruitment").asText().replace("smooth-", ""),
                      each.get("f_covariance"),
                      each.get("crl_covariance")));
      for (String rho :
          Map.of("f", "rho_F", "crl", "rho_catch").entrySet().stream()
              .filter(entry -> each.get(entry.getKey() + "_covariance").asText().equals("custom"))
              .map(Map.Entry::getValue)
              .toList()) {
        Cases.with(tree, "priors: {" + rho + ": " + FLAT + "}");
      }
      assertThat(
              new Objective(Cases.cell(tree).model(), values(point.setAll((ObjectNode) each)))
                  .joint())
          .as("%s", each)
          .isCloseTo(
              each.get("crl_covariance").asText().equals("parallel")
                  ? PARALLEL_CATCH
                  : each.get("joint_nll").asDouble(),
              within(1e-8));
    }
  }

  @Test
  void optimizeFindsTheAuthorsEstimatesAndTheirErrors() throws IOException {
    JsonNode known = Cases.reference("age/cod-3ps-soft-landings.json");
    Optimum optimum = Cases.cell(Cases.tree("cod-3ps-soft-landings")).model().optimize(1, 1);
    assertThat(optimum.objective()).isCloseTo(2146.264085, within(1e-6));
    Map<String, Optimum.Estimate> found =
        optimum.estimates().stream()
            .collect(Collectors.toMap(Optimum.Estimate::variable, each -> each));
    Map.of(
            "SSB",
            "ssb",
            "recruits",
            "recruitment",
            "Fbar",
            "average_f",
            "biomass",
            "biomass",
            "landings",
            "landings")
        .forEach(
            (ours, theirs) -> {
              for (int t = 0; t < 58; t++) {
                Optimum.Estimate estimate = found.get(ours + "[" + (1959 + t) + "]");
                assertThat(Math.log(estimate.value()))
                    .as("%s", estimate)
                    .isCloseTo(
                        known.at("/by_year/log_" + theirs + "/" + t).asDouble(), within(1e-4));
                assertThat(estimate.se() / estimate.value())
                    .as("%s", estimate)
                    .isCloseTo(
                        known.at("/by_year/log_" + theirs + "_se/" + t).asDouble(),
                        withinPercentage(0.5));
              }
            });
  }

  /**
   * SAM is another model, with catch multipliers for 1993 to 2005, so the years before those are
   * compared.
   */
  @Test
  void northSeaCodRunsFromItsLowestoftFilesAndIsNearSam() throws IOException {
    here.write("cod.json", Cases.tree("north-sea-cod").toString());
    here.run("optimize ./cod.json --seed 1 --no-report --out ./out").exits(0);
    Table ours = here.table("out/estimates.csv");
    Table sam = Agreement.table(Shared.path("data/age/north-sea-cod/sam-expected.csv"));
    for (int t = 0; t < 30; t++) {
      String name = "SSB[" + (1963 + t) + "]";
      double ssb = figure(ours, name, "estimate");
      assertThat(Math.log(ssb / sam.column("ssb").number(t)))
          .as(name)
          .isCloseTo(
              0,
              within(
                  2
                      * Math.hypot(
                          figure(ours, name, "se") / ssb, sam.column("log_ssb_se").number(t))));
    }
    assertThat(figure(ours, "SSB[2015]", "se")).isPositive();
  }

  private static ToDoubleFunction<String> values(JsonNode point) {
    return name ->
        name.startsWith("rho")
            ? Math.tanh(entry(point, name, 0).asDouble())
            : Math.exp(entry(point, name, 0).asDouble());
  }

  /** The sum over the ages of the group that an unknown stands for. */
  private static double group(JsonNode gradient, String name, Set<String> unknowns) {
    double sum = entry(gradient, name, 0).asDouble();
    Matcher age = Pattern.compile("((?:q|sd_catch|rho_\\w+)\\[(?:\\w+,)?)(\\d+)]").matcher(name);
    for (int k = 1;
        age.matches()
            && !unknowns.contains(age.group(1) + (Integer.parseInt(age.group(2)) + k) + "]")
            && !entry(gradient, name, k).isMissingNode();
        k++) {
      sum += entry(gradient, name, k).asDouble();
    }
    return sum;
  }

  /** The reference's entry for one of our unknowns, or that so many ages on. */
  private static JsonNode entry(JsonNode point, String name, int on) {
    String[] parts = name.split("[\\[,\\]]", -1);
    IntUnaryOperator age = part -> Integer.parseInt(parts[part]) - 2 + on;
    return point.at(
        switch (parts[0]) {
          case "N", "F" ->
              "/log_"
                  + parts[0].toLowerCase(Locale.ROOT)
                  + "/"
                  + (Integer.parseInt(parts[1]) - 1959)
                  + "/"
                  + age.applyAsInt(2);
          case "q" -> "/log_q/" + parts[1] + "/" + age.applyAsInt(2);
          case "sd_survey" -> "/log_sd_survey/" + parts[1];
          case "sd_F" -> "/log_sd_f/" + age.applyAsInt(1);
          case "sd_catch" -> "/log_sd_crl/" + age.applyAsInt(1);
          case "rho_F", "rho_catch" ->
              "/atanh_rho_"
                  + (parts[0].equals("rho_F") ? "f/" : "crl/")
                  + (parts.length > 1 ? age.applyAsInt(1) : 0);
          case "alpha" -> "/log_recruitment_parameters/0";
          case "beta", "delta" -> "/log_recruitment_parameters/1";
          default -> "/log_" + name;
        });
  }

  /** The author's table came from other software, whose defaults differ. */
  @Test
  void smoothedMaturityFollowsTheAuthors() throws IOException {
    Table ours = Cases.cell(Cases.tree("cod-3ps-smoothed")).tables().get("smoothed_maturity");
    Table theirs = Agreement.table(Shared.path("data/age/cod-3ps/maturity-fpca.csv"));
    double[] same =
        IntStream.range(0, theirs.size())
            .filter(
                row ->
                    theirs.column("age").number(row) > 1
                        && Math.abs(theirs.column("year").number(row) - 1987.5) < 29)
            .mapToDouble(theirs.column("maturity")::number)
            .toArray();
    assertThat(new PearsonsCorrelation().correlation(Workspace.numbers(ours, "value"), same))
        .isGreaterThan(0.99);
  }
}
