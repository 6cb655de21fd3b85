package org.broadbill.models.internal.size;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.Matrices;
import org.junit.jupiter.api.Test;

class BalanceTest {
  private final UniformRandomProvider random = Streams.of(1, 0, 1).get(0);

  /** Over random classes, growth, moulting and fleets. */
  @Test
  void thoseAtTheStartAreTheSurvivorsAndTheDead() {
    for (int trial = 0; trial < 200; trial++) {
      int L = random.nextInt(3, 25);
      Sizes sizes =
          new Sizes(Arrays.stream(between(L + 1, 2, 20).runningSums(1).values()).boxed().toList());
      Expr ones = between(L, 1, 2).times(0).plus(1);
      SexBiology animal =
          SexBiology.of(
              (trial % 2 == 0 ? Growth.INCREMENT : Growth.POSTMOLT)
                  .matrix(sizes, between(L, 0.5, 30), between(1, 0.05, 5)),
              between(L, 0, 1),
              ones,
              ones,
              1);
      Mortality deaths =
          new Mortality(
              between(L, 0.05, 1),
              Stream.generate(
                      () ->
                          new Gear(
                              between(1, 0, 3),
                              between(L, 0, 1),
                              between(L, 0, 1),
                              between(1, 0, 1)))
                  .limit(3)
                  .toList());
      Expr n = between(L, 0, 1000);
      Expr survivors = animal.next(n, deaths.survival(), Expr.of(0));
      Expr natural =
          n.times(deaths.M()).over(deaths.total()).times(ones.minus(deaths.survival())).sum();
      Expr fished = new Stock(List.of(animal), ones).killed(List.of(n), List.of(deaths));
      assertThat(survivors.sum().plus(natural).plus(fished).values()[0])
          .isCloseTo(n.sum().values()[0], withinPercentage(1e-9));
      assertThat(
              Arrays.stream(survivors.minus(animal.oldShell(n, deaths.survival())).values())
                  .min()
                  .orElseThrow())
          .isGreaterThan(-1e-9);
      Expr steady = animal.equilibrium(deaths.survival(), n);
      assertThat(animal.next(steady, deaths.survival(), n).values())
          .containsExactly(steady.values(), within(1e-8));
    }
  }

  @Test
  void theOverfishingRuleHasItsThreeParts() {
    assertThat(ReferencePoints.limitShare(Expr.of(0.2, 0.25, 0.55, 1, 3)).values())
        .containsExactly(new double[] {0, 0, 0.5, 1, 1}, within(1e-15));
  }

  /**
   * With two bins they are the binomial and the beta. The robust one is worked by hand: z = 0.05 +
   * 0.42 in each bin.
   */
  @Test
  void theLikelihoodsOfTwoBins() {
    ToDoubleFunction<Likelihood> of =
        form ->
            form.of(
                    Matrices.of(2, 1),
                    Expr.of(0.3, 0.7),
                    Expr.of(0.4, 0.6),
                    Expr.of(20),
                    Expr.of(0.5))
                .values()[0];
    assertThat(of.applyAsDouble(Likelihood.MULTINOMIAL))
        .isCloseTo(new BinomialDistribution(20, 0.4).logProbability(6), within(1e-6));
    assertThat(of.applyAsDouble(Likelihood.DIRICHLET))
        .isCloseTo(new BetaDistribution(4, 6).logDensity(0.3), within(1e-6));
    assertThat(of.applyAsDouble(Likelihood.ROBUST))
        .isCloseTo(2 * Math.log(Math.exp(-0.2 / 0.47) + 0.01) - Math.log(0.47), within(1e-6));
  }

  private Expr between(int count, double least, double most) {
    return Expr.of(random.doubles(count, least, most).toArray());
  }
}
