package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.runs.Agreement.figure;

import java.io.IOException;
import java.util.Map;
import org.broadbill.core.Table;
import org.broadbill.runs.Workspace.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExamplesTest extends InWorkspace {
  @Test
  void everyExampleChecksAndTheFirstFindsItsTrueValues() throws IOException {
    assertThat(here.run("init production ./demo").exits(0).out())
        .contains("simulated", "broadbill fit " + here.path("demo/fit.yaml"));
    Map<String, String> configs =
        Map.of(
            "fit.yaml",
            "ready for 'broadbill fit'",
            "grid.yaml",
            "Grid of 32 cells",
            "grid-northern.yaml",
            "Grid of 35 cells",
            "grid-eastern.yaml",
            "Grid of 49 cells",
            "batch.yaml",
            "Scenario 'low-r'",
            "stocks.yaml",
            "Scenario 'eastern'");
    assertThat(here.list("demo"))
        .filteredOn(name -> name.endsWith(".yaml"))
        .hasSameElementsAs(configs.keySet());
    configs.forEach(
        (name, phrase) -> {
          Result result = here.run("check ./demo/" + name).exits(0);
          assertThat(result.out()).contains(phrase, "from 1952 to 2006", "Priors");
          assertThat(result.err()).isEmpty();
        });

    here.run("fit ./demo/fit.yaml --seed 1 --out ./out").exits(0);

    Table summary = here.table("out/summary.csv");
    Map.of("K", 70.0, "r", 1.2, "M", 1.0, "MSY", 21.0)
        .forEach(
            (name, truth) ->
                assertThat(truth)
                    .as(name)
                    .isBetween(figure(summary, name, "q2.5"), figure(summary, name, "q97.5")));
  }

  @ParameterizedTest
  @CsvSource({
    "models, production",
    "help, weights",
    "help grid, --weights",
    "fit --help, --min-ess",
    "--version, kernels"
  })
  void saysWhatItOffers(String command, String word) {
    assertThat(here.run(command).exits(0).out()).contains(word);
  }
}
