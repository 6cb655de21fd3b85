package org.broadbill.core.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Target;
import org.broadbill.core.internal.Streams;
import org.junit.jupiter.api.Test;

class ApproximationTest {
  private static Optional<Approximation> about(Target target, double... mode) {
    return Approximation.plain(
        target, new Approximable.AboutMode(mode, Optional.empty(), Optional.empty(), false), true);
  }

  /** The log density -(a x^2 + 2 b x y + c y^2) / 2. */
  private static Target quadratic(double a, double b, double c) {
    return Target.withGradient(
        List.of("x", "y"),
        (x, gradient) -> {
          gradient[0] = -a * x[0] - b * x[1];
          gradient[1] = -b * x[0] - c * x[1];
          return (gradient[0] * x[0] + gradient[1] * x[1]) / 2;
        });
  }

  @Test
  void startsAreTwiceAsWidelySpreadAsTheTarget() {
    Approximation guess = about(quadratic(2, 1, 1), 0, 0).orElseThrow();
    UniformRandomProvider random = Streams.of(1, 0, 1).get(0);
    // The covariance is [[1, -1], [-1, 2]], so x + y has variance 1.
    double variance =
        Stream.generate(() -> guess.start(random))
            .limit(4000)
            .mapToDouble(x -> Math.pow(x[0] + x[1], 2))
            .average()
            .orElseThrow();
    assertThat(variance).isCloseTo(4, within(4 * 4 * Math.sqrt(2 / 4000.0)));
  }

  @Test
  void anUnusableHessianFallsBack() {
    UniformRandomProvider random = Streams.of(1, 0, 1).get(0);
    assertThat(
            about(quadratic(1, 2, 1), 0, 0)
                .orElseThrow()
                .adaptation(new double[2], random)
                .chain
                .metric
                .form())
        .isEqualTo("diagonal");
    assertThat(about(quadratic(1, 0, 0), 0, 0)).isEmpty();
  }
}
