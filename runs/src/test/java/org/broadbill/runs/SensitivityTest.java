package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.runs.Agreement.figure;
import static org.broadbill.runs.Workspace.header;
import static org.broadbill.runs.Workspace.texts;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SensitivityTest extends InWorkspace {
  @Test
  void aFitSaysWhatRestsOnThePriors() throws IOException {
    String out = here.run("fit ./fit.yaml --seed 1 --out ./out").exits(0).out();
    Table table = here.table("out/sensitivity.csv");

    assertThat(header(table))
        .containsExactly(
            "variable",
            "overlap",
            "prior",
            "likelihood",
            "prior_pull",
            "likelihood_pull",
            "diagnosis",
            "leading_prior",
            "shift",
            "distance");
    assertThat(texts(table, "variable"))
        .contains("K", "sigma2", "MSY", "B_Bmsy[2008]")
        .doesNotContain("deviance", "P[2008]");
    assertThat(figure(table, "K", "overlap")).isStrictlyBetween(0.0, 1.0);
    assertThat(figure(table, "MSY", "overlap")).isNaN();
    assertThat(figure(table, "P1", "prior")).isGreaterThan(0.05);
    assertThat(out).doesNotContain("may conflict");
  }

  @Test
  void aPriorFarFromTheDataIsAFinding() throws IOException {
    String config = Files.readString(here.path("fit.yaml"));
    here.write("far.yaml", config.replace("mean: 120, cv: 0.3", "mean: 20, cv: 0.2"));
    assertThat(here.run("fit ./far.yaml --seed 1 --out ./out").exits(0).out())
        .contains("Priors and data may conflict on");
  }

  /**
   * A level index under a level catch gives only the product r K. So log K follows the prior of log
   * r one for one, and has 0.1^2 / (1 + 0.1^2) of its own: 1.4% for a prior four times as high.
   */
  @Test
  @Tag("long")
  void namesThePriorOfAnotherParameterWhereThatDecides() throws IOException {
    var rows = new StringBuilder("year,catch,index");
    IntStream.range(2001, 2021).forEach(year -> rows.append("|" + year + ",12,1"));
    here.write("level.csv", rows.toString());
    String config =
        "model: production|data: {catch: level.csv, index: level.csv}|priors: {M: 1, P1: 0.6, sigma2: 1e-6, tau2: 1e-4, r: {dist: lognormal, median: 0.5, log_sd: 0.1}, K: {dist: lognormal, median: 100, log_sd: 1}}";
    here.write("a.yaml", config);
    here.write("b.yaml", config.replace("median: 100", "median: 400"));
    String flags = " --seed 1 --min-ess 4000 --no-report";

    assertThat(here.run("fit ./a.yaml --out ./a" + flags).exits(0).out())
        .containsPattern("K, r, .* rest largely on the prior of r\\.")
        .doesNotContain("on its prior", "prior of K", "may conflict");
    here.run("fit ./b.yaml --out ./b" + flags).exits(0);
    // Four Monte Carlo errors, of an SD and of a difference of medians.
    assertThat(figure(here.table("a/sensitivity.csv"), "K", "shift"))
        .isCloseTo(-0.995, within(4 / Math.sqrt(2 * 2000)));
    assertThat(
            Math.log(
                figure(here.table("b/summary.csv"), "K", "q50")
                    / figure(here.table("a/summary.csv"), "K", "q50")))
        .isCloseTo(0.0137, within(4 * 0.125 * Math.sqrt(2.0 / 4000)));
  }
}
