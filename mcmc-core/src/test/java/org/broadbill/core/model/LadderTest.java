package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.core.model.Domain.POSITIVE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.broadbill.core.sampling.Sample;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.core.testing.Estimate;
import org.broadbill.core.testing.Labels;
import org.junit.jupiter.api.Test;

/** A long funnel: 500 values of unknown spread, each seen once through more noise than that. */
@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class LadderTest {
  private static final int COUNT = 500;

  @Test
  void theSpreadHasItsExactPosteriorAndMixesWell() {
    double[] y =
        IntStream.range(0, COUNT)
            .mapToDouble(
                i ->
                    NormalDistribution.of(0, Math.sqrt(1.09))
                        .inverseCumulativeProbability((i + 0.5) / COUNT))
            .toArray();
    var model = new ModelBuilder();
    Expr sd = model.parameter("sd", POSITIVE, Prior.lognormalWithLogSd(0.3, 0.3));
    Expr x =
        model.path(
            Labels.upTo(COUNT),
            Expr.of(new double[COUNT]).plus(1).values(),
            0,
            all -> LogNormal.of(Expr.of(1), sd));
    model.observe("y", Labels.upTo(COUNT), y, Normal.of(x.log(), Expr.of(1)));
    Sample sample =
        Sampling.run(model.build().posterior(), SamplerSettings.withSeed(1).keeping(750, 1));
    assertThat(sample.statistics().metric()).isEqualTo("sparse");

    // With x integrated out, y is normal with variance 1 + sd^2. The rest is quadrature over ln sd.
    double squares = Arrays.stream(y).map(value -> value * value).sum();
    double[] moments = new double[3];
    for (double z = -8; z < 8; z += 0.01) {
      double s = 0.3 * Math.exp(0.3 * z);
      double density =
          Math.exp(-z * z / 2 - (squares / (1 + s * s) + COUNT * Math.log(1 + s * s) - COUNT) / 2);
      for (int k = 0; k < 3; k++) {
        moments[k] += density * Math.pow(s, k);
      }
    }
    double mean = moments[1] / moments[0];
    Estimate.assertMoments(
        "sd", sample.draws().of("sd"), mean, Math.sqrt(moments[2] / moments[0] - mean * mean));
  }
}
