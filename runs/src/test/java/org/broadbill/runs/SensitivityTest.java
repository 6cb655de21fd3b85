package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.runs.Agreement.figure;
import static org.broadbill.runs.Workspace.header;
import static org.broadbill.runs.Workspace.texts;

import java.io.IOException;
import java.nio.file.Files;
import org.broadbill.core.Table;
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
            "diagnosis");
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
        .contains("Priors and data may conflict");
  }
}
