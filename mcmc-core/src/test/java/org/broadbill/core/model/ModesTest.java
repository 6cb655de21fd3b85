package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.core.model.Domain.REAL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.broadbill.core.Draws;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.core.testing.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Posteriors whose modes and shares are known in closed form. */
class ModesTest {
  private static final double PRIOR_SD = 5;

  /** Three standard errors of a share, from 1,000 proposals a mode of which 800 are effective. */
  private static final double SHARE_ERROR = 0.02;

  /** A normal prior times two normal bumps: a wide one at -4, and a narrow, taller one at 4. */
  private static Model bumps() {
    ModelBuilder model = new ModelBuilder();
    Expr x = model.parameter("x", REAL, Prior.normal(0, PRIOR_SD));
    model.parameter("y", REAL, Prior.normal(0, 1));
    model.factor("bumps", bump(x, 0.7, -4, 0.5).logAddExp(bump(x, 0.3, 4, 0.1)));
    model.headline("x", "position");
    return model.build();
  }

  private static Expr bump(Expr x, double weight, double centre, double sd) {
    return x.minus(centre).over(sd).square().times(-0.5).plus(Math.log(weight / sd));
  }

  private static double mass(double weight, double centre, double sd) {
    double variance = PRIOR_SD * PRIOR_SD + sd * sd;
    return weight * Math.exp(-centre * centre / (2 * variance)) / Math.sqrt(variance);
  }

  @Test
  void everySeedFindsBothModesWithTheirShares() {
    double wide = mass(0.7, -4, 0.5);
    double share = wide / (wide + mass(0.3, 4, 0.1));
    for (long seed : LongStream.rangeClosed(1, 10).toArray()) {
      List<Mode> modes = bumps().modes(seed).all();

      assertThat(modes).hasSize(2).allMatch(Mode::matters);
      assertThat(modes.get(0).share()).isCloseTo(share, within(SHARE_ERROR));
      assertThat(modes.get(0).headlines().get("x")).isCloseTo(-4 * 25 / 25.25, within(1e-3));
      assertThat(modes.get(1).objective()).isLessThan(modes.get(0).objective());
    }
  }

  /** The log of a gamma(0.3) beside a normal. Laplace alone gives the first 79% of its mass. */
  @Test
  void aSkewedModeGetsItsWholeMass() {
    ModelBuilder model = new ModelBuilder();
    Expr x = model.parameter("x", REAL, Prior.uniform().above(-40).below(40));
    Expr z = x.plus(10).times(4);
    Expr skewed = z.times(0.3).minus(z.exp()).plus(Math.log(4 / 2.991568987687591));
    model.factor("both", skewed.logAddExp(bump(x, 1 / Math.sqrt(2 * Math.PI), 10, 1)));

    assertThat(model.build().modes(1).all())
        .hasSize(2)
        .allSatisfy(mode -> assertThat(mode.share()).isCloseTo(0.5, within(SHARE_ERROR)));
  }

  @ParameterizedTest
  @EnumSource(names = {"NUTS", "METROPOLIS"})
  void chainsStartInTheModeThatHoldsMost(SamplerSettings.Algorithm algorithm) {
    Modes modes = bumps().modes(1);
    Draws draws =
        Sampling.run(modes.posterior(), SamplerSettings.withSeed(1).algorithm(algorithm)).draws();

    assertThat(Arrays.stream(modes.nearest(draws)).flatMapToInt(Arrays::stream)).containsOnly(0);
    Estimate.mean(draws.of("x")).assertNear("x", -4 * 25 / 25.25);
  }

  @Test
  void optimizeEndsInTheLowestAndTellsOfTheOther() {
    Optima optima = bumps().optima(1, 3);

    assertThat(optima.best().values().applyAsDouble("x")).isCloseTo(4 * 25 / 25.01, within(1e-5));
    assertThat(optima.modes()).hasSize(2);
  }

  @Test
  void aCurvedRidgeIsOneMode() {
    ModelBuilder model = new ModelBuilder();
    Expr x = model.parameter("x", REAL, Prior.normal(0, 2));
    Expr y = model.parameter("y", REAL, Prior.normal(0, 20));
    model.factor("ridge", y.minus(x.square()).over(0.05).square().times(-0.5));
    for (long seed = 1; seed <= 10; seed++) {
      assertThat(model.build().modes(seed).all()).hasSize(1);
    }
  }
}
