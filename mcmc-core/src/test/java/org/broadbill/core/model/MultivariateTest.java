package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.Reproducible;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.core.testing.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MultivariateTest {
  private static final Dimension ROW = Dimension.of("row", List.of("a", "b", "c"));
  private static final Dimension COLUMN = ROW.named("column");
  private static final Expr ALPHA = Expr.of(1.5, 4, 0.7).along(ROW);
  private static final Expr S =
      Expr.of(2, 0.6, -0.3, 0.6, 1, 0.2, -0.3, 0.2, 0.5).along(ROW, COLUMN);

  /** A variable's mean and SD, by the textbook formulas. */
  private record Moments(String name, double mean, double variance) {}

  /** From scipy.stats; the Dirichlet-multinomial as a product of two beta-binomials. */
  @Test
  void densitiesMatchTheReference() {
    Expr x = Expr.of(0.2, 0.5, 0.3).along(ROW);
    Expr counts = Expr.of(3, 0, 7).along(ROW);
    Expr ten = Expr.of(10);
    assertThat(
            Expr.concat(
                    Distributions.dirichlet(ALPHA, ROW).logDensity(x),
                    Distributions.multinomial(ten, Expr.of(2, 1, 7).along(ROW), ROW)
                        .logDensity(counts),
                    Distributions.dirichletMultinomial(ten, ALPHA, ROW).logDensity(counts),
                    Distributions.multivariateNormal(ALPHA, S, ROW, COLUMN).logDensity(x),
                    Distributions.wishart(Expr.of(5.5), S, ROW, COLUMN)
                        .logDensity(Expr.of(9, 1, 2, 1, 4, -1, 2, -1, 3).along(ROW, COLUMN)))
                .values())
        .containsExactly(
            new double[] {
              0.6774856531137132,
              -2.53754660209138,
              -8.28877496778344,
              -9.16447229930345,
              -16.015764649766158
            },
            within(1e-10));
  }

  /** Correlation matrices of size 3 fill pi^2 / 2, and det R has mean 3/8 over them. */
  @Test
  void theLkjHasItsConstant() {
    Expr R = Expr.of(1, 0.5, 0, 0.5, 1, 0, 0, 0, 1).along(ROW, COLUMN);
    Expr eta = Dimension.range("eta", 1, 2).values();
    double flat = 2 / (Math.PI * Math.PI);
    assertThat(Distributions.lkj(eta, ROW, COLUMN).logDensity(R).exp().values())
        .containsExactly(new double[] {flat, flat * 0.75 / 0.375}, within(1e-12));
  }

  static Stream<Arguments> priors() {
    return Stream.of(
        Arguments.of(
            Distributions.dirichlet(ALPHA, ROW),
            List.of(ROW),
            List.of(share("x[a]", 1.5, 6.2), share("x[c]", 0.7, 6.2))),
        Arguments.of(
            Distributions.multivariateNormal(ALPHA, S, ROW, COLUMN),
            List.of(ROW),
            List.of(new Moments("x[a]", 1.5, 2), new Moments("x[c]", 0.7, 0.5))),
        // The variance is df (S[i,j]^2 + S[i,i] S[j,j]).
        Arguments.of(
            Distributions.wishart(Expr.of(5.5), S, ROW, COLUMN),
            List.of(ROW, COLUMN),
            List.of(
                new Moments("x[a,a]", 11, 44),
                new Moments("x[a,c]", -1.65, 5.5 * 1.09),
                new Moments("x[c,b]", 1.1, 5.5 * 0.54),
                new Moments("x[c,c]", 2.75, 2.75))),
        // The variance is 1 / (2 eta + p - 1).
        Arguments.of(
            Distributions.lkj(Expr.of(2), ROW, COLUMN),
            List.of(ROW, COLUMN),
            Stream.of("x[b,a]", "x[a,c]", "x[c,b]").map(x -> new Moments(x, 0, 1 / 6.0)).toList()));
  }

  /** Sampling goes through each one's Jacobian, and simulation through its own generator. */
  @ParameterizedTest
  @MethodSource("priors")
  void samplingAndSimulationGiveThePrior(
      Distribution prior, List<Dimension> along, List<Moments> expected) {
    var builder = new ModelBuilder();
    builder.parameter("x", prior, along.toArray(Dimension[]::new));
    Model model = builder.build();
    Draws sampled = sample(model);
    UniformRandomProvider random = Reproducible.random(1);
    List<Map<String, Double>> simulated =
        Stream.generate(() -> model.simulate(Map.of(), random)).limit(2000).toList();

    for (Moments x : expected) {
      Estimate.assertMoments(x.name, sampled.of(x.name), x.mean, Math.sqrt(x.variance));
      double[][] values = {simulated.stream().mapToDouble(each -> each.get(x.name)).toArray()};
      Estimate.assertMoments("simulated " + x.name, values, x.mean, Math.sqrt(x.variance));
    }
  }

  /** Each year's shares are Dirichlet with alpha plus its counts. Years come last in the data. */
  @Test
  void countsByYearGiveTheConjugatePosteriorAndReplicates() {
    Dimension year = Dimension.range("year", 2001, 2002);
    var builder = new ModelBuilder();
    Expr p = builder.parameter("p", Distributions.dirichlet(ALPHA, ROW), year, ROW);
    Expr counts = Expr.of(3, 20, 0, 5, 7, 5).along(ROW, year);
    builder.observe("n", counts, Distributions.multinomial(counts.sum(ROW), p, ROW));
    Model model = builder.build();
    Draws draws = sample(model);

    for (Moments x : List.of(share("p[2001,c]", 7.7, 16.2), share("p[2002,a]", 21.5, 36.2))) {
      Estimate.assertMoments(x.name, draws.of(x.name), x.mean, Math.sqrt(x.variance));
    }
    assertThat(model.likelihoodTerms()).hasSize(2);
    Draws again = model.replicate(draws, Reproducible.random(1)).orElseThrow();
    Estimate.mean(again.of("n[c,2001]")).assertNear("n[c,2001]", 10 * 7.7 / 16.2);
    Estimate.mean(again.of("n[a,2002]")).assertNear("n[a,2002]", 30 * 21.5 / 36.2);
  }

  /** The variance is n p (1 - p) (n + A) / (1 + A), for alpha that add up to A. */
  @Test
  void dirichletMultinomialCountsVaryMore() {
    Dimension haul = Dimension.range("haul", 1, 4000);
    Expr counts =
        Distributions.dirichletMultinomial(Expr.of(50).along(haul), ALPHA, ROW)
            .sample(Reproducible.random(1));
    double p = 4 / 6.2;
    assertThat(counts.sum(ROW).values()).containsOnly(50);
    Estimate.assertMoments(
        "b",
        new double[][] {counts.at(ROW, "b").values()},
        50 * p,
        Math.sqrt(50 * p * (1 - p) * 56.2 / 7.2));
  }

  /** With no data, the covariance keeps its prior, and the effects have its mean as theirs. */
  @Test
  void correlatedEffectsLeaveTheirCovarianceItsPrior() {
    var builder = new ModelBuilder();
    Expr V = builder.parameter("V", Distributions.wishart(Expr.of(8), S, ROW, COLUMN), ROW, COLUMN);
    Dimension group = Dimension.range("group", 1, 2);
    builder.effects("u", Distributions.multivariateNormal(ALPHA, V, ROW, COLUMN), group, ROW);
    Draws draws = sample(builder.build());

    Estimate.assertMoments("V", draws.of("V[b,b]"), 8, 4);
    Estimate.assertMoments("u", draws.of("u[2,c]"), 0.7, 2);
  }

  @Test
  void anArrayWithoutTheJoinedDimensionIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ModelBuilder().parameter("p", Distributions.dirichlet(ALPHA, ROW)))
        .withMessageContaining("row");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Distributions.dirichlet(ALPHA, ROW).truncated(Expr.of(0), Expr.of(1)))
        .withMessageContaining("single values");
  }

  private static Moments share(String name, double alpha, double total) {
    double mean = alpha / total;
    return new Moments(name, mean, mean * (1 - mean) / (total + 1));
  }

  private static Draws sample(Model model) {
    return Sampling.run(model.posterior(), SamplerSettings.withSeed(1).keeping(1500, 1)).draws();
  }
}
