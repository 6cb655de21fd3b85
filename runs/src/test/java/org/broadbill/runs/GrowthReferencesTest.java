package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.core.model.Model;
import org.broadbill.core.testing.Estimate;
import org.broadbill.core.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Real studies against long runs of separate programs, and against their maximum likelihoods. */
@Tag(Shared.TAG)
class GrowthReferencesTest extends GrowthCases {
  private static String data(String file) {
    return "'" + Shared.path("data/growth/" + file) + "'";
  }

  private static JsonNode reference(String name) throws IOException {
    return new ObjectMapper().readTree(Shared.path("reference/growth/" + name + ".json").toFile());
  }

  private static String lognormal(String name, double median, double logSd) {
    return name + ": {dist: lognormal, median: " + median + ", log_sd: " + logSd + "}, ";
  }

  private static String halfNormal(String name, double sd) {
    return name + ": {dist: half-normal, sd: " + sd + "}, ";
  }

  /** Takes pairs of names, as "theirs=ours". */
  private static Map<String, JsonNode> renamed(JsonNode fit, String names) {
    Map<String, JsonNode> byName = new HashMap<>();
    fit.get("parameters").forEach(each -> byName.put(each.get("name").asText(), each));
    return Stream.of(names.split(" ", -1))
        .map(pair -> pair.split("=", -1))
        .collect(Collectors.toMap(pair -> pair[pair.length - 1], pair -> byName.get(pair[0])));
  }

  private static void assertMatches(Table summary, String reference, String names)
      throws IOException {
    renamed(reference(reference).get("posterior"), names)
        .forEach(
            (name, theirs) -> {
              var ours =
                  new Estimate(
                      Agreement.figure(summary, name, "mean"),
                      Agreement.figure(summary, name, "mcse_mean"));
              assertThat(
                      ours.z(
                          new Estimate(
                              theirs.get("mean").asDouble(), theirs.get("mcse_mean").asDouble())))
                  .as(name)
                  .isLessThan(4);
              // With 1,000 effective draws, four errors of an SD are 9%, and more where tails are
              // heavy.
              assertThat(Agreement.figure(summary, name, "sd"))
                  .as("the SD of %s", name)
                  .isCloseTo(theirs.get("sd").asDouble(), withinPercentage(13));
            });
  }

  private static Map<String, Double> estimates(JsonNode fit, String names, String field) {
    Map<String, Double> values = new HashMap<>();
    renamed(fit, names).forEach((name, theirs) -> values.put(name, theirs.get(field).asDouble()));
    return values;
  }

  private static double logLikelihood(Model model, Map<String, Double> values) {
    return -valueAt(model, values, "deviance") / 2;
  }

  @Test
  void progressionHasTheReferenceLikelihoodOfAbraAlba() throws IOException {
    JsonNode mode = reference("alba_progression").get("mode");
    Map<String, Double> values =
        estimates(
            mode,
            "K=mu_K Linf=mu_Linf tau c1=C_cos c2=C_sin Z sL sK s0 L50 width log_theta=theta logit_stray=stray",
            "estimate");
    values.compute("theta", (name, log) -> Math.exp(log));
    values.compute("stray", (name, logit) -> 1 / (1 + Math.exp(-logit)));
    mode.get("cohort_strengths")
        .forEach(
            each -> values.put("strength[" + each.get("year") + "]", each.get("r").asDouble()));
    Model model =
        model(
            "data: {lengths: "
                + data("alba/lengths.csv")
                + ", columns: {date: date, length: mid_length}}|priors: {sd_birthday: 0}|options: {seasonal: true, progression: {ages: 10, starts: [{K: 1, Linf: 16, tau: 0.5, Z: 4}]}}");

    assertThat(logLikelihood(model, values)).isCloseTo(mode.get("loglik").asDouble(), within(0.02));
  }

  @Test
  @Tag("long")
  void abraAlbaHasARivalOptimum() throws IOException {
    config(
        "data: {lengths: "
            + data("alba/lengths.csv")
            + ", columns: {date: date, length: mid_length}}|options: {seasonal: true}");

    assertThat(here.run("check ./growth.yaml").exits(0).err())
        .contains("rival optimum", "spawning at 0.1");
  }

  @Test
  void aSizeLimitAndKnownFractionsHaveTheReferenceLikelihoods() throws IOException {
    JsonNode whitefish = reference("whitefish_stratified");
    String names = "Linf=mu_Linf K=mu_K t0=mu_t0 sigma=sigma_age";
    JsonNode limited = whitefish.at("/size_limit/truncated");
    Model model =
        model(
            "data: {ages: "
                + data("whitefish_stratified/all_aged.csv")
                + ", where: {length: {from: 9}}}|options: {ageing: {shortest: 8.95}}");
    assertThat(logLikelihood(model, estimates(limited, names, "estimate")))
        .isCloseTo(limited.get("loglik").asDouble(), within(0.02));

    // The reference leaves out the log of each aged fish's fraction.
    Table design = Agreement.table(Shared.path("data/growth/whitefish_stratified/design.csv"));
    double[] aged = Workspace.numbers(design, "aged");
    double[] measured = Workspace.numbers(design, "measured");
    double constant =
        IntStream.range(0, aged.length)
            .filter(k -> aged[k] > 0)
            .mapToDouble(k -> aged[k] * Math.log(aged[k] / measured[k]))
            .sum();
    JsonNode conditional = whitefish.at("/maximum_likelihood/conditional");
    model =
        model(
            "data: {ages: "
                + data("whitefish_stratified/stratified.csv")
                + ", design: "
                + data("whitefish_stratified/design.csv")
                + "}");
    assertThat(logLikelihood(model, estimates(conditional, names, "estimate")) - constant)
        .isCloseTo(conditional.get("loglik").asDouble(), within(0.02));
  }

  @Test
  void bonitoHaveTheLikelihoodOfGrotag() throws IOException {
    JsonNode fit = reference("bonito_grotag").get("maximum_likelihood");
    Map<String, Double> values =
        estimates(
            fit,
            "g_alpha=mu_g_alpha g_beta=mu_g_beta nu s=sigma_tag m=bias u=C w=ts",
            "estimate_second_program");
    Model model =
        model(
            "data: {tags: "
                + data("tagging/bonito.csv")
                + ", columns: {release: L1, recapture: L2, release_time: T1, recapture_time: T2}}|priors: {"
                + halfNormal("C", 1)
                + "}|options: {seasonal: true, francis: {lengths: [35, 55], bias: true}}");
    // Grotag also counts the one fish with no time at large.
    Table tags = Agreement.table(Shared.path("data/growth/tagging/bonito.csv"));
    double z =
        (tags.column("L2").number(64) - tags.column("L1").number(64) - values.get("bias"))
            / values.get("sigma_tag");
    double extra = -z * z / 2 - Math.log(values.get("sigma_tag") * Math.sqrt(2 * Math.PI));

    assertThat(logLikelihood(model, values) + extra)
        .isCloseTo(fit.get("loglik").asDouble(), within(0.06));
  }

  @Test
  @Tag("long")
  void rigTags() throws IOException {
    Table summary =
        fit(
            "data: {tags: "
                + data("rig_females/tags.csv")
                + "}|priors: {"
                + halfNormal("mu_g_alpha", 10)
                + halfNormal("mu_g_beta", 10)
                + halfNormal("sigma_tag", 5)
                + "}|options: {francis: {lengths: [70, 100]}}");

    assertMatches(
        summary, "rig_females_grotag", "g70=mu_g_alpha g100=mu_g_beta nu s=sigma_tag K=mu_K");
  }

  @Test
  @Tag("long")
  void mosquitofishBySomers() throws IOException {
    Table summary =
        fit(
            "data: {ages: "
                + data("mosquitofish_site2/ages.csv")
                + "}|priors: {"
                + lognormal("mu_Linf", 45, 0.5)
                + lognormal("mu_K", 1, 1)
                + halfNormal("sigma_age", 10)
                + "mu_t0: {dist: normal, mean: 0, sd: 0.5}, C: {dist: uniform, lower: 0, upper: 3}}|options: {curve: somers, report_ages: [0.5, 1], unit: cm}");

    assertMatches(
        summary,
        "mosquitofish_site2_somers",
        "Linf=mu_Linf K=mu_K t0=mu_t0 C ts sigma=sigma_age length_at_0.5=length_at_age[all,0.5] phi_prime_mm=phi_prime[all]");
  }

  private static String blacktip(String columns) {
    return "data: {ages: "
        + data("blacktip/ages.csv")
        + ", columns: {"
        + columns
        + "}}|priors: {"
        + lognormal("mu_Linf", 2500, 0.5)
        + lognormal("mu_K", 0.2, 1)
        + lognormal("mu_L0", 700, 0.5);
  }

  @Test
  @Tag("long")
  void blacktipBySex() throws IOException {
    Table summary = fit(blacktip("factors: [sex]") + halfNormal("sigma_age", 500) + "}");

    assertMatches(
        summary, "blacktip_by_sex", "Linf[F] Linf[M] K[F] K[M] L0[F] L0[M] sigma=sigma_age");
  }

  @Test
  @Tag("long")
  void blacktipWithIndividuals() throws IOException {
    Table summary =
        fit(
            blacktip("individual: fish")
                + halfNormal("sd_logLinf_fish", 0.3)
                + halfNormal("sd_logK_fish", 0.5)
                + halfNormal("sd_logL0_fish", 0.3)
                + halfNormal("sigma_age", 200)
                + "}");

    assertMatches(
        summary,
        "blacktip_repeated",
        "mu_Linf mu_K mu_L0 sd_logLinf=sd_logLinf_fish sd_logK=sd_logK_fish sd_logL0=sd_logL0_fish cor_Linf_K=correlation[Linf,K] cor_K_L0=correlation[K,L0] sigma=sigma_age");
  }

  @Test
  @Tag("long")
  void whitefishWithTheirUnagedFish() throws IOException {
    Table summary =
        fit(
            "data: {ages: "
                + data("whitefish_stratified/stratified.csv")
                + "}|priors: {"
                + lognormal("mu_Linf", 20, 0.5)
                + lognormal("mu_K", 0.3, 1)
                + halfNormal("sigma_age", 3)
                + "mu_t0: {dist: normal, mean: 0, sd: 1}}|options: {ageing: {stratified: true}}");

    assertMatches(
        summary,
        "whitefish_stratified",
        "Linf=mu_Linf K=mu_K t0=mu_t0 sigma=sigma_age length_at_7=length_at_age[all,7]");
  }
}
