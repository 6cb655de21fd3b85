package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.broadbill.core.testing.Estimate;
import org.junit.jupiter.api.Test;

/** The biomass at the start of the year after the last catch. */
class NextYearTest extends InWorkspace {
  private static final String KNOWN =
      Workspace.STOCK
          + "priors: {K: 100, r: 0.5, M: 1, P1: 0.8, sigma2: 0.01, q: 0.01, tau2: 0.04}";

  /**
   * P is 0.8 in 2001 and, by an index with no error to speak of, 0.5 in 2002. That leaves 0.525 for
   * 2003.
   */
  private double[][] logNextB(String lastIndex) throws IOException {
    here.write("catch.csv", "year,catch|2001,38|2002,10");
    here.write("cpue.csv", "year,series,value|2002,exact,0.5" + lastIndex);
    here.write(
        "a.yaml",
        KNOWN.replace(
            "tau2: 0.04", lastIndex.isEmpty() ? "tau2: 1e-8" : "tau2: {exact: 1e-8, late: 0.04}"));
    here.run("fit ./a.yaml --seed 1 --draws 1000 --no-report --out ./out").exits(0);
    double[] draws = Workspace.numbers(here.table("out/draws.csv"), "B[2003]");
    return IntStream.range(0, 4)
        .mapToObj(c -> Arrays.stream(draws, 1000 * c, 1000 * (c + 1)).map(Math::log).toArray())
        .toArray(double[][]::new);
  }

  @Test
  void withoutAnIndexItHasTheProcessError() throws IOException {
    Estimate.assertMoments("B[2003]", logNextB(""), Math.log(52.5), 0.1);
  }

  /** Precisions of 100 and 25 weigh the forecast against the index, which says 90. */
  @Test
  void anIndexInThatYearInformsItAndTheProjection() throws IOException {
    double[][] draws = logNextB("|2003,late,0.9");
    double mean = 0.8 * Math.log(52.5) + 0.2 * Math.log(90);

    Estimate.assertMoments("B[2003]", draws, mean, Math.sqrt(1 / 125.0));
    here.run("project ./out --years 1 --catch 5 --seed 1 --no-report --out ./ahead").exits(0);
    Table ahead = here.table("ahead/projection.csv");
    int row =
        IntStream.range(0, ahead.size())
            .filter(
                i ->
                    ahead.column("year").text(i).equals("2003")
                        && ahead.column("variable").text(i).equals("B"))
            .findFirst()
            .orElseThrow();
    assertThat(Math.log(ahead.column("q50").number(row)))
        .isCloseTo(mean, within(4 * 1.25 * Estimate.mean(draws).error()));
  }

  @Test
  void theLastCatchIsStillTheOneThatIsJudged() throws IOException {
    String config = "src/test/resources/faults/survey-after-catch/config.yaml";

    assertThat(here.run("fit " + config + " --out ./out" + Workspace.BRIEF).out())
        .contains("H > Hmsy in 2001", "B_Bmsy[2002]");
    assertThat(Workspace.texts(here.table("out/summary.csv"), "variable"))
        .contains("B[2002]")
        .doesNotContain("H[2002]");
    here.run("retro " + config + " --peels 1 --out ./retro" + Workspace.BRIEF).exits(3);
    assertThat(Workspace.texts(here.table("retro/hindcast.csv"), "year")).containsExactly("2001");
  }
}
