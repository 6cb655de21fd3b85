package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoublePredicate;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.broadbill.core.sampling.Sample;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.core.testing.Estimate;
import org.broadbill.core.testing.Shared;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * An independence sampler fails by missing a tail. Those of North Pacific swordfish are known from
 * importance sampling of tens of millions of paths from the prior.
 */
@Tag(Shared.TAG)
@Tag("long")
class TailsTest {
  @Test
  void theGuidedSamplerGivesEachTailItsShare() {
    Model model =
        Config.read(Shared.path("configs/swordfish-north-pacific.yaml"), SamplerBlock.NONE)
            .first()
            .model();
    // With some seeds a rare path raises an alarm, and NUTS takes over.
    Sample sample = Sampling.run(model.posterior(), SamplerSettings.withSeed(2).keeping(50_000, 1));
    assertThat(sample.statistics().wasGuided()).isTrue();
    List<String> headlines = List.copyOf(model.headlines().keySet());
    Draws unknowns = sample.draws();
    Draws derived = model.derive(unknowns, headlines);
    double[][] rM = new double[unknowns.chains()][unknowns.iterations()];
    for (int c = 0; c < rM.length; c++) {
      for (int i = 0; i < rM[c].length; i++) {
        rM[c][i] = unknowns.of("r")[c][i] * unknowns.of("M")[c][i];
      }
    }
    assertShare("K", unknowns.of("K"), K -> K < 100_000, 1.37, 0.02);
    assertShare("r M", rM, x -> x > 2, 0.186, 0.001);
    assertShare("MSY", derived.of("MSY"), x -> x > 80_000, 0.86, 0.01);
    assertShare("B/Bmsy", derived.of(headlines.get(6)), x -> x < 0.6, 0.098, 0.009);
    assertShare("H/Hmsy", derived.of(headlines.get(7)), x -> x > 1, 1.86, 0.05);
    assertShare("sigma2", unknowns.of("sigma2"), x -> x > 0.01, 0.48, 0.02);
  }

  private static void assertShare(
      String name, double[][] draws, DoublePredicate tail, double percent, double error) {
    Estimate found = Estimate.mean(draws, x -> tail.test(x) ? 100 : 0);
    assertThat(found.z(new Estimate(percent, error)))
        .as("the tail of %s: %s against %s", name, found, percent)
        .isLessThan(4);
  }
}
