package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** Searches from given points, and the functions that seasons and length classes need. */
class DescentTest {
  /** cos x is seen to be 1, so there is an optimum near every multiple of 2 pi. */
  private static ModelBuilder waves() {
    var model = new ModelBuilder();
    Expr x = model.parameter("x", Domain.REAL, Prior.normal(0, 10));
    model.factor("waves", x.cos().times(1000));
    model.headline("x", "");
    return model;
  }

  @Test
  void eachStartGivesItsOwnOptimumOnceWithTheLowestFirst() {
    List<Descent> ends =
        waves().build().descend(List.of(Map.of("x", 13.0), Map.of("x", -6.0), Map.of("x", -6.5)));

    assertThat(ends.stream().mapToDouble(end -> end.unknowns().get("x")).toArray())
        .containsExactly(new double[] {-2 * Math.PI, 4 * Math.PI}, within(1e-3));
    assertThat(ends.get(1).objective() - ends.get(0).objective())
        .isCloseTo(12 * Math.PI * Math.PI / 200, within(1e-3));
  }

  @Test
  void theSearchForModesStartsWhereTheModelSays() {
    ModelBuilder model = waves();
    model.startFrom(List.of(Map.of("x", 63.0)));

    assertThat(model.build().modes(1).all())
        .singleElement()
        .satisfies(
            mode -> assertThat(mode.headlines().get("x")).isCloseTo(20 * Math.PI, within(0.01)));
  }

  @Test
  void theQuickNormalIsGoodToFifteenPlaces() {
    for (double x = -9; x < 9; x += 0.00731) {
      assertThat(Expr.of(x).normalBelow().values()[0])
          .isCloseTo(NormalDistribution.of(0, 1).cumulativeProbability(x), within(1e-15));
    }
  }

  /** The optimum of f(x) - x^2 / 2 lies where the slope of f is x. */
  @Test
  void eachFunctionHasItsSlope() {
    Map<UnaryOperator<Expr>, DoubleUnaryOperator> slopes =
        Map.of(
            Expr::sin,
            Math::cos,
            x -> x.plus(1).cos(),
            x -> -Math.sin(x + 1),
            Expr::atan,
            x -> 1 / (1 + x * x),
            Expr::normalBelow,
            NormalDistribution.of(0, 1)::density);
    slopes.forEach(
        (f, slope) -> {
          var model = new ModelBuilder();
          model.factor("f", f.apply(model.parameter("x", Domain.REAL, Prior.normal(0, 1))));
          double x = model.build().optimize(1, 1).values().applyAsDouble("x");
          assertThat(slope.applyAsDouble(x)).isCloseTo(x, within(1e-6));
        });
  }
}
