package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.runs.Agreement.figure;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.broadbill.core.Table;
import org.broadbill.core.testing.Shared;
import org.broadbill.runs.Workspace.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class OptimizeTest extends InWorkspace {
  @Test
  void writesEstimatesARecordAndASummaryThatASeedRepeats() throws IOException {
    Result result = here.run("optimize ./fit.yaml --starts 4 --seed 1 --out ./out").exits(0);
    here.run("optimize ./fit.yaml --starts 4 --seed 1 --out ./again").exits(0);

    assertThat(result.out())
        .startsWith("Converged.")
        .contains("Optima from 4 starts", "carrying capacity", "Priors", "Results are in");
    assertThat(result.err()).isEmpty();
    assertThat(here.list("out"))
        .containsExactly(
            "approximation.bin",
            "deviations.csv",
            "estimates.csv",
            "fitted.csv",
            "inputs",
            "report-data",
            "report.html",
            "run.json",
            "tests.csv",
            "yearly.csv");
    assertThat(here.path("again/estimates.csv"))
        .hasSameBinaryContentAs(here.path("out/estimates.csv"));
    Table estimates = here.table("out/estimates.csv");
    assertThat(Workspace.header(estimates)).containsExactly("variable", "estimate", "se");
    assertThat(Workspace.texts(estimates, "variable")).contains("K", "q[A]", "P[2005]", "MSY");
    JsonNode record = here.json("out/run.json");
    assertThat(record.get("converged").asBoolean()).isTrue();
    assertThat(record.get("seed").asLong()).isEqualTo(1);
    assertThat(record.get("max_gradient").asDouble()).isLessThan(1e-5);
    assertThat(record.at("/optima/0/objective")).isEqualTo(record.get("objective"));
    assertThat(record.at("/optima/0/starts").asInt()).isEqualTo(4);
  }

  /** This prior is all but flat in log M, and with so small an r the data say nothing of M. */
  @Test
  void aSingularHessianIsNamedAndExitsWith3() throws IOException {
    here.write(
        "flat.yaml",
        Workspace.STOCK + "priors: {r: 1e-9, K: 1000, M: {dist: gamma, shape: 1e-20, rate: 1}}");

    Result result = here.run("optimize ./flat.yaml --seed 1 --out ./out").exits(3);

    assertThat(result.out()).startsWith("NOT CONVERGED.");
    assertThat(result.err()).contains("Warning: The Hessian is singular", "along M.");
    assertThat(here.json("out/run.json").get("converged").asBoolean()).isFalse();
    assertThat(Workspace.texts(here.table("out/estimates.csv"), "se")).containsOnly("NA");
  }

  @Test
  void saysWhichQuantitiesAreLeftOut() throws IOException {
    here.run("init growth ./demo").exits(0);

    assertThat(here.run("optimize ./demo/fit.yaml --seed 1 --out ./out").exits(0).out())
        .contains("Left out", "length, age.");
    assertThat(Workspace.texts(here.table("out/estimates.csv"), "variable"))
        .contains("mu_K")
        .noneMatch(name -> name.startsWith("age["));
  }

  @Test
  void refusesAGridAndAWrongCount() throws IOException {
    here.write(
        "grid.yaml", Workspace.STOCK + Workspace.PRIORS + "grid: {priors.K.mean: [90, 150]}");

    here.refuses("optimize ./grid.yaml --out ./out", "has a grid", "broadbill grid");
    here.refuses("optimize ./fit.yaml --starts 0 --out ./out", "--starts", "from 1");
  }

  /** The figures are from a dense Laplace approximation written apart, in Python with SciPy. */
  @Test
  @Tag(Shared.TAG)
  void hakeAgreesWithAnIndependentImplementation() throws IOException {
    here.run("optimize " + Shared.path("configs/hake-namibia.json") + " --seed 1 --out ./out")
        .exits(0);

    Table estimates = here.table("out/estimates.csv");
    assertThat(here.json("out/run.json").get("objective").asDouble())
        .isCloseTo(-12.4407404, within(1e-6));
    assertThat(figure(estimates, "K", "estimate")).isCloseTo(2920.76, within(0.01));
    assertThat(figure(estimates, "K", "se")).isCloseTo(399.78, within(0.01));
  }
}
