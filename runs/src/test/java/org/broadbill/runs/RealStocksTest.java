package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.broadbill.core.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits to real stocks, against long runs of the same model in Stan. */
@Tag(Shared.TAG)
class RealStocksTest extends InWorkspace {
  @ParameterizedTest
  @CsvSource({
    "hake-namibia, json, nuts",
    "hake-namibia, json, metropolis",
    "swordfish-south-atlantic, yaml, nuts",
    "swordfish-north-pacific, yaml, nuts"
  })
  @Tag("long")
  void agreesWithStanWithinMonteCarloError(String stock, String ending, String sampler)
      throws IOException {
    String config = Shared.path("configs").resolve(stock + "." + ending).toString();
    String out = here.path("out").toString();
    here.run(new String[] {"fit", config, "--seed", "1", "--sampler", sampler, "--out", out})
        .exits(0);

    assertThat(
            Agreement.ofFit(
                here.path("out"), Shared.path("reference/production/" + stock + ".json")))
        .hasSizeGreaterThan(30)
        .allSatisfy(
            difference -> assertThat(Math.abs(difference.z())).as("%s", difference).isLessThan(4));
  }
}
