package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.broadbill.core.model.Domain.REAL;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.sampling.Sample;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.core.testing.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two standard normals whose sum, over root 2, must reach a bound: a truncated normal. */
class ConstraintTest {
  private static Model cutAt(double bound) {
    ModelBuilder model = new ModelBuilder();
    Expr a = model.parameter("a", REAL, Prior.normal(0, 1));
    Expr b = model.parameter("b", REAL, Prior.normal(0, 1));
    Expr sum = model.derive("sum", a.plus(b).over(Math.sqrt(2)));
    model.require(List.of("the sum is too small"), sum.minus(bound));
    return model.build();
  }

  private static void assertTruncated(double[][] draws, double bound) {
    var exact = TruncatedNormalDistribution.of(0, 1, bound, Double.POSITIVE_INFINITY);
    assertThat(Arrays.stream(draws).flatMapToDouble(Arrays::stream).min().orElseThrow())
        .isGreaterThanOrEqualTo(bound);
    Estimate.assertMoments("sum", draws, exact.getMean(), Math.sqrt(exact.getVariance()));
  }

  /** With a bound of 0.5 the mode lies on the edge, and most usual starts are outside. */
  @ParameterizedTest
  @CsvSource({"NUTS, -0.5", "NUTS, 0.5", "METROPOLIS, -0.5", "METROPOLIS, 0.5"})
  void samplingIsExactAndTheEdgeCausesNoDivergence(
      SamplerSettings.Algorithm algorithm, double bound) {
    Model model = cutAt(bound);
    Sample sample =
        Sampling.run(
            model.posterior(), SamplerSettings.withSeed(1).algorithm(algorithm).keeping(4000, 2));

    assertTruncated(model.derive(sample.draws(), List.of("sum")).of("sum"), bound);
    assertThat(sample.statistics().divergent()).isZero();
  }

  @Test
  void simulationsKeepInside() {
    Model model = cutAt(0.5);
    UniformRandomProvider random = Streams.of(1, 0, 1).get(0);
    double[] sums =
        DoubleStream.generate(
                () -> {
                  Map<String, Double> drawn = model.simulate(Map.of(), random);
                  return (drawn.get("a") + drawn.get("b")) / Math.sqrt(2);
                })
            .limit(1000)
            .toArray();

    assertTruncated(new double[][] {sums}, 0.5);
  }

  @Test
  void aConstraintThatCannotBeMetIsNamed() {
    assertThatThrownBy(() -> Sampling.run(cutAt(1000).posterior(), SamplerSettings.withSeed(1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the sum is too small");
  }
}
