package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.broadbill.runs.Agreement.figure;
import static org.broadbill.runs.Workspace.header;
import static org.broadbill.runs.Workspace.numbers;
import static org.broadbill.runs.Workspace.texts;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import org.broadbill.core.Table;
import org.broadbill.runs.Workspace.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightsCommandTest extends InWorkspace {
  /** Ishimura and Brodziak (2009) print their weights and these averages of the same cells. */
  @ParameterizedTest
  @CsvSource({
    "single, 32, 69.70, 1.23, 0.99, 34.76, 0.61, 21.29",
    "northern, 35, 62.97, 1.26, 0.86, 30.62, 0.58, 17.80",
    "eastern, 49, 74.99, 0.49, 0.63, 34.51, 0.19, 6.56"
  })
  void reproducesThePaper(
      String scenario,
      int cells,
      double K,
      double r,
      double M,
      double bMsy,
      double hMsy,
      double msy)
      throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/ishimura-brodziak-2009-grids.csv")) {
      Files.copy(in, here.path("paper.csv"));
    }
    Result result =
        here.run("weights ./paper.csv --model production --out ./out --where scenario=" + scenario)
            .exits(0);
    Table weights = here.table("out/weights.csv");
    Table summary = here.table("out/summary.csv");

    assertThat(result.err()).isEmpty();
    assertThat(Arrays.stream(numbers(weights, "weight_bic")).map(w -> 100 * w).toArray())
        .hasSize(cells)
        .containsExactly(numbers(weights, "weight_percent"), within(0.05));
    Map.of("K", K, "r", r, "M", M, "plug_in_Bmsy", bMsy, "plug_in_Hmsy", hMsy, "plug_in_MSY", msy)
        .forEach(
            (name, printed) ->
                assertThat(figure(summary, name, "mean"))
                    .as(name)
                    .isCloseTo(printed, withinPercentage(1)));
  }

  /** The second fit has a third of the likelihood and 9 times the prior weight, so 3/4 in all. */
  @Test
  void usesPriorWeightsAndSdsAndCarriesOtherColumns() throws IOException {
    here.write(
        "fits.csv",
        "name,bic,prior_weight,mean_K,sd_K,mean_r|\"a, b\",5000,1,10,2,1|c,"
            + (5000 + 2 * Math.log(3))
            + ",9,14,4,2");
    here.run("weights ./fits.csv --out ./out").exits(0);
    Table weights = here.table("out/weights.csv");
    Table summary = here.table("out/summary.csv");

    assertThat(header(weights))
        .containsExactly("name", "bic", "prior_weight", "mean_K", "sd_K", "mean_r", "weight_bic");
    assertThat(texts(weights, "name")).containsExactly("a, b", "c");
    assertThat(numbers(weights, "weight_bic"))
        .containsExactly(new double[] {0.25, 0.75}, within(1e-9));
    assertThat(header(summary)).containsExactly("variable", "mean", "sd");
    assertThat(figure(summary, "K", "mean")).isCloseTo(13, within(1e-9));
    assertThat(figure(summary, "K", "sd"))
        .isCloseTo(Math.sqrt(0.25 * (4 + 9) + 0.75 * (16 + 1)), within(1e-9));
    assertThat(figure(summary, "r", "sd")).isNaN();
  }

  @Test
  void readsAEuropeanSpreadsheetWithCapitalHeaders() throws IOException {
    here.write("fits.csv", "BIC;MEAN_K;MEAN_R;MEAN_M|-1,5;100;0,5;1");
    here.run("weights ./fits.csv --model production --out ./out").exits(0);

    assertThat(figure(here.table("out/summary.csv"), "plug_in_MSY", "mean"))
        .isCloseTo(100 * 0.5 / 4, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      bic,mean K|1,2 # nothing is averaged
      bic,mean_K,prior.weights|1,2,3 # Name it 'prior_weight'
      bic,mean_K,sd_r|1,2,3 # no mean_ column goes with it
      fit,bic,mean_K|a,-1,2|b,-2,2|Total,-3,4 # line 4 is weighed as a fit
      """)
  void warnsOfWhatWasProbablyNotMeant(String text, String warning) throws IOException {
    here.write("fits.csv", text);

    assertThat(here.run("weights ./fits.csv --out ./out").exits(0).err()).contains(warning);
    assertThat(here.json("out/run.json").at("/warnings/0").asText()).contains(warning);
  }

  /**
   * With K 1000 and r 0.4. JABBA's MSY is r / m K m^(-1 / (m - 1)), and r K / e in Fox's limit.
   * With M it is r M / (M + 1) K (M + 1)^(-1 / M).
   */
  @ParameterizedTest
  @CsvSource({
    "m, 2, 100",
    "M, 2, 153.96007178",
    "M, 1, 100",
    "m, 1, 147.15177647",
    "m, 1.0000000000000002, 147.15177647",
    "m, 0.9999999999999999, 147.15177647",
    "m, 0.5, 200"
  })
  void tellsJabbasShapeFromOurs(String name, String shape, double msy) throws IOException {
    here.write("fits.csv", "bic,mean_K,mean_r,mean_" + name + "|1,1000,0.4," + shape);

    assertThat(here.run("weights ./fits.csv --model production --out ./out").exits(0).err())
        .isEmpty();
    assertThat(figure(here.table("out/summary.csv"), "plug_in_MSY", "mean"))
        .isCloseTo(msy, within(1e-6));
  }

  @Test
  void warnsWhereTheCaseOfTheNamesWasChanged() throws IOException {
    here.write("fits.csv", "bic,mean_k,mean_r,mean_m,sd_M|1,1000,0.4,2,0.1");

    assertThat(here.run("weights ./fits.csv --model production --out ./out").exits(0).err())
        .contains("only if case is ignored", "taken as the SD of m");
    assertThat(figure(here.table("out/summary.csv"), "plug_in_MSY", "mean"))
        .isCloseTo(100, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"'curve: schaefer, parameters: jabba', 15", "curve: fox, 22.07276647"})
  void aGridWithJabbasShapeHasPlugInValuesToo(String options, double msy) throws IOException {
    here.write(
        "a.yaml",
        Workspace.STOCK
            + "priors: {K: 120, r: 0.5}|grid: {priors.sigma2: [0.01, 0.02]}|options: {"
            + options
            + "}");
    here.run("grid ./a.yaml --no-report --out ./grid" + Workspace.BRIEF).exits(3);
    here.run("weights ./grid/grid.csv --model production --out ./out").exits(0);

    assertThat(figure(here.table("grid/summary.csv"), "MSY", "plug_in"))
        .isCloseTo(msy, within(1e-6));
    assertThat(figure(here.table("out/summary.csv"), "plug_in_MSY", "mean"))
        .isCloseTo(msy, within(1e-6));
  }
}
