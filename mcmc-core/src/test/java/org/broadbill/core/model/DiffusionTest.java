package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class DiffusionTest {
  /** A walk of 11 steps from 0, with knots at 4, 8 and 11, whose state 6 is seen to be 1.5. */
  @Test
  void aWalkSeenOnceHasItsExactMarginalAndMeans() {
    var builder = new ModelBuilder();
    Dimension time = Dimension.range("time", 0, 11);
    Expr sd = builder.parameter("sd", Domain.POSITIVE, Prior.lognormalWithLogSd(1, 1));
    builder.flatAtOptimum("sd");
    Expr x = builder.diffusion("x", time, Expr.of(0), before -> before, sd, 4, Expr.of(0));
    builder.observe("y", Expr.of(1.5), Normal.of(x.at(time, 6), Expr.of(0.5)));
    Optimum optimum = builder.build().optimize(1, 1);

    // y ~ N(0, 6 sd^2 + 0.25), whose variance is best at y^2.
    assertThat(optimum.values().applyAsDouble("sd")).isCloseTo(Math.sqrt(2.0 / 6), within(1e-6));
    assertThat(optimum.objective()).isCloseTo(0.5 + Math.log(2 * Math.PI * 2.25) / 2, within(1e-9));
    for (int t = 1; t <= 11; t++) {
      assertThat(optimum.values().applyAsDouble("x[" + t + "]"))
          .isCloseTo(1.5 * 2 / 2.25 * Math.min(t, 6) / 6, within(1e-6));
    }
  }
}
