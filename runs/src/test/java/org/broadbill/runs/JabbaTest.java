package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.broadbill.core.Table;
import org.broadbill.core.testing.Shared;
import org.broadbill.diagnostics.Convergence;
import org.broadbill.diagnostics.Summary;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real stocks, from JABBA's own tables, against long runs of JABBA and of JAGS. */
@Tag(Shared.TAG)
class JabbaTest extends InWorkspace {
  private Table fit(String stock, String data, String rest, int ess) throws IOException {
    here.write(
        "a.yaml",
        ("model: production|data: {catch: @catch.csv, index: @cpue.csv" + data + "}|" + rest)
            .replace("@", Shared.path("data/production/" + stock) + "/"));
    here.run("fit ./a.yaml --seed 1 --no-report --out ./out --min-ess " + ess).exits(0);
    return here.table("out/draws.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
    hake-namibia # `` # r: {dist: lognormal, median: 0.4, log_sd: 0.5}, K: {dist: lognormal, median: 3000, cv: 1} # fixed_obs_error: 0.05
    swordfish-north-pacific # , se: @se.csv, series: [S1_JPN_early_area1, S2_JPN_late_area1, S3_JPN_early_area2, S4_JPN_late_area2, S7_US_shallow_early] # r: {dist: lognormal, median: 0.5, log_sd: 0.5}, K: {dist: lognormal, median: 150000, cv: 0.5}, psi: {dist: lognormal, median: 0.9, cv: 0.1} # bmsy_k: 0.5, shape_log_sd: 0.3
    swordfish-south-atlantic # , se: @se.csv # r: {dist: lognormal, median: 0.42, log_sd: 0.37}, K: {dist: lognormal, median: 250000, cv: 1}, psi: {dist: lognormal, median: 1, cv: 0.25} # bmsy_k: 0.4, fixed_obs_error: 0.2, process_error_from: 1989, normalize_indices: true, soft_bounds: {P: [0.02, 1.1]}
    """)
  @Tag("long")
  void matchesJabbasLongRun(String stock, String data, String priors, String options)
      throws IOException {
    Table draws =
        fit(
            stock,
            data,
            "priors: {" + priors + "}|options: {form: jabba, catch_error: 0, " + options + "}",
            2000);
    JsonNode reference = reference("jabba-" + stock);
    String last = "[" + reference.at("/data/final_year") + "]";
    Map<String, String> ours =
        Map.of(
            "sigma",
            "sigma2",
            "B_Bmsy_final",
            "B_Bmsy" + last,
            "F_Fmsy_final",
            "H_Hmsy" + last,
            "B_K_final",
            "P" + last);
    reference
        .at("/long_run/posterior")
        .forEachEntry(
            (name, known) -> {
              double[][] chains =
                  Agreement.chains(
                      draws,
                      ours.getOrDefault(
                          name,
                          name.replaceFirst("^q_(.*)", "q[$1]")
                              .replaceFirst("^tau_(.*)", "tau2[$1]")));
              if (name.equals("sigma") || name.startsWith("tau_")) {
                Arrays.stream(chains)
                    .forEach(chain -> Arrays.setAll(chain, i -> Math.sqrt(chain[i])));
              }
              agrees(stock + " " + name, chains, known);
            });
  }

  /** The reference truncates P at 2, which is over ten process SDs above any expected P. */
  @Test
  @Tag("long")
  void matchesMeyerAndMillarsAlbacore() throws IOException {
    Table draws =
        fit(
            "albacore-south-atlantic",
            "",
            """
      options: {curve: schaefer, first_state: process}
      priors:
        K: {dist: lognormal, median: %s, log_sd: %s, lower: 10, upper: 1000}
        r: {dist: lognormal, median: %s, log_sd: %s, lower: 0.01, upper: 1.2}
        psi: 1
        q: {dist: inverse-gamma, shape: 0.001, scale: 0.001, lower: 0.01, upper: 2}
        sigma2: {dist: inverse-gamma, shape: 3.785518, scale: 0.010223}
        tau2: {dist: inverse-gamma, shape: 1.708603, scale: 0.008613854}
      """
                .formatted(
                    Math.exp(5.042905),
                    1 / Math.sqrt(3.7603664),
                    Math.exp(-1.38),
                    1 / Math.sqrt(3.845)),
            4000);
    for (String name : List.of("K", "r", "MSY")) {
      agrees(
          "albacore " + name,
          Agreement.chains(draws, name),
          reference("meyer-millar-albacore").at("/posterior/" + name));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "white-marlin-atlantic, default",
    "white-marlin-atlantic, jabba",
    "bigeye-atlantic, default",
    "bigeye-atlantic, jabba"
  })
  @Tag("long")
  void convergesUntuned(String stock, String form) throws IOException {
    assertThat(
            Workspace.numbers(
                fit(stock, ", se: @se.csv", "options: {form: " + form + "}", 1000), "divergent__"))
        .containsOnly(0);
  }

  private static JsonNode reference(String name) throws IOException {
    return new ObjectMapper()
        .readTree(Shared.path("reference/production/" + name + ".json").toFile());
  }

  private static void agrees(String what, double[][] chains, JsonNode known) {
    Summary ours = Summary.of(what, chains);
    if (known.has("fixed")) {
      assertThat(ours.mean()).as(what).isEqualTo(known.get("fixed").asDouble());
      return;
    }
    double ofMean =
        (ours.mean() - known.get("mean").asDouble())
            / Math.hypot(ours.mcseMean(), known.get("mcse_mean").asDouble());
    double ofMedian =
        (ours.q50() - known.get("q50").asDouble())
            / Math.hypot(Convergence.mcseQuantile(chains, 0.5), known.get("mcse_q50").asDouble());
    System.out.printf(Locale.ROOT, "z of %s: mean %.2f median %.2f%n", what, ofMean, ofMedian);
    assertThat(Math.max(Math.abs(ofMean), Math.abs(ofMedian))).as("z of %s", what).isLessThan(4);
  }
}
