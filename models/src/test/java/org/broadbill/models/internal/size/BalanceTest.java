package org.broadbill.models.internal.size;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.size.input.Sex;
import org.broadbill.models.internal.size.input.SizeAssumptions.GrowthForm;
import org.broadbill.models.internal.size.input.SizeAssumptions.Likelihood;
import org.broadbill.models.internal.size.input.SizeClasses;
import org.broadbill.models.internal.size.input.Sizes;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class BalanceTest {
  private final UniformRandomProvider random = Streams.of(1, 0, 1).get(0);

  /** Over random classes, growth, moulting and fleets. */
  @Test
  void thoseAtTheStartAreTheSurvivorsAndTheDead() {
    for (int trial = 0; trial < 200; trial++) {
      int L = random.nextInt(3, 25);
      Sizes sizes =
          Sizes.of(Arrays.stream(between(L + 1, 2, 20).runningSums(1).values()).boxed().toList());
      Dimension size = sizes.size();
      Dimension sex = Dimension.of("sex", List.of(Sex.MALE));
      Expr ones = Expr.of(1).along(sex, size);
      GrowthForm form = trial % 2 == 0 ? GrowthForm.INCREMENT : GrowthForm.POSTMOLT;
      Expr G = Growth.matrix(form, sizes, between(L, 0.5, 30).along(size), between(1, 0.05, 5));
      Stock stock =
          Stock.of(
              new SizeClasses(sizes, sex, ones, ones, Map.of()),
              List.of(new Growth(G, between(L, 0, 1).along(size))),
              between(L, 0, 1).along(size),
              Expr.of(1));
      Map<String, Gear> fleets = new TreeMap<>();
      for (String name : List.of("a", "b", "c")) {
        Expr s = between(L, 0, 1).along(size);
        Expr y = between(L, 0, 1).along(size);
        fleets.put(name, new Gear(between(1, 0, 3), s, y, between(1, 0, 1), Expr.of(1)));
      }
      Mortality deaths = new Mortality(between(L, 0.05, 1).along(size), fleets);
      Expr S = deaths.S();
      Expr n = between(L, 0, 1000).along(sex, size);
      Expr survivors = stock.next(n, S, Expr.of(0));
      Expr natural = n.times(deaths.M()).over(deaths.Z()).times(ones.minus(S)).sum();
      assertThat(survivors.sum().plus(natural).plus(stock.killed(n, deaths)).values()[0])
          .isCloseTo(n.sum().values()[0], withinPercentage(1e-9));
      assertThat(
              Arrays.stream(survivors.minus(stock.oldShell(n, S, sex)).values())
                  .min()
                  .orElseThrow())
          .isGreaterThan(-1e-9);
      Expr steady = stock.E(S, Expr.of(1000));
      assertThat(stock.next(steady, S, Expr.of(1000)).values())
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
    Dimension bin = Dimension.range("bin", 1, 2);
    ToDoubleFunction<Likelihood> of =
        form ->
            new CompositionLikelihood(
                    form, bin, Expr.of(0.4, 0.6).along(bin), Expr.of(20), Expr.of(0.5))
                .logDensity(Expr.of(0.3, 0.7).along(bin))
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
