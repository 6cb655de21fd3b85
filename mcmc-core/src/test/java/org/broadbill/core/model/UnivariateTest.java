package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Reproducible;
import org.broadbill.core.Target;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.core.testing.Differences;
import org.broadbill.core.testing.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The numbers in distributions.csv come from scipy, by distributions.py beside it. */
class UnivariateTest {
  /** A row of the file. */
  private record Case(String family, List<Double> arguments, Expr a, Expr b) {
    static Case of(ArgumentsAccessor row) {
      String[] words = row.getString(0).split(" ", -1);
      return new Case(
          words[0],
          Arrays.stream(words).skip(1).map(Double::valueOf).toList(),
          Expr.of(row.getDouble(1)),
          Expr.of(row.getDouble(2)));
    }

    Distribution known() {
      return with(k -> Expr.of(arguments.get(k)));
    }

    Distribution with(IntFunction<Expr> x) {
      return switch (family) {
        case "normal" -> Normal.of(x.apply(0), x.apply(1));
        case "lognormal" -> LogNormal.of(x.apply(0), x.apply(1));
        case "t" -> Distributions.studentT(x.apply(0), x.apply(1), x.apply(2));
        case "gamma" -> Distributions.gamma(x.apply(0), x.apply(1));
        case "inverse-gamma" -> Distributions.inverseGamma(x.apply(0), x.apply(1));
        case "gamma-precision" -> Distributions.gammaPrecision(x.apply(0), x.apply(1));
        case "beta" -> Distributions.beta(x.apply(0), x.apply(1));
        case "uniform" -> Distributions.uniform(x.apply(0), x.apply(1));
        case "log-uniform" -> Distributions.logUniform(x.apply(0), x.apply(1));
        case "poisson" -> Distributions.poisson(x.apply(0));
        case "binomial" -> Distributions.binomial(Expr.of(arguments.get(0)), x.apply(1));
        default -> Distributions.negativeBinomial(x.apply(0), x.apply(1));
      };
    }
  }

  @ParameterizedTest(name = "{0} from {1}")
  @CsvFileSource(resources = "/distributions.csv", numLinesToSkip = 1)
  void densitiesAndTailsMatchTheReference(ArgumentsAccessor row) {
    Case at = Case.of(row);
    Distribution X = at.known();
    Distribution censored = X.censored(at.a, at.b);
    double density = row.getDouble(3);
    assertThat(
            Expr.concat(
                    X.logDensity(at.a),
                    censored.logDensity(Expr.concat(at.a, at.b)),
                    X.logProbability(at.a, at.b),
                    X.truncated(at.a, at.b).logDensity(at.a))
                .values())
        .containsExactly(
            new double[] {
              density,
              row.getDouble(4),
              row.getDouble(5),
              row.getDouble(6),
              density - row.getDouble(6)
            },
            within(1e-7));
    assertThat(X.truncated(at.a, at.b).logDensity(at.b.plus(1)).values()[0])
        .isNotEqualTo(Double.POSITIVE_INFINITY)
        .matches(value -> !Double.isFinite(value));
  }

  @ParameterizedTest(name = "{0} from {1}")
  @CsvFileSource(resources = "/distributions.csv", numLinesToSkip = 1)
  void drawsFollowTheDistribution(ArgumentsAccessor row) {
    Case at = Case.of(row);
    UniformRandomProvider random = Reproducible.random(1);
    if (row.getDouble(6) > -1) {
      double a = row.getDouble(1);
      double b = row.getDouble(2);
      double[][] draws = draws(at.known(), 4000, random);
      Estimate.mean(draws, x -> x <= a ? 1 : 0).assertNear("below", Math.exp(row.getDouble(4)));
      Estimate.mean(draws, x -> x >= b ? 1 : 0).assertNear("above", Math.exp(row.getDouble(5)));
    }
    Estimate.mean(draws(at.known().truncated(at.a, at.b), 800, random))
        .assertNear("mean when truncated", row.getDouble(7));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "normal -1 2 0 3",
        "lognormal 3 0.7 1 4",
        "t 4 1 2 1 3",
        "gamma 0.6 2 0.1 1",
        "inverse-gamma 3 2 1 2",
        "gamma-precision 2 0.5 0.4 1",
        "beta 2 5 0.1 0.6",
        "uniform -1 3 0 2",
        "log-uniform 0.1 20 1 3",
        "poisson 3.5 0 5",
        "binomial 20 0.3 2 20",
        "negative-binomial 6 1.5 1 9"
      })
  void aTruncatedDensityHasTheRightSlopeInEveryArgument(String words) {
    String[] parts = words.split(" ", -1);
    double[] numbers = Arrays.stream(parts).skip(1).mapToDouble(Double::parseDouble).toArray();
    int count = numbers.length - 2;
    var at =
        new Case(
            parts[0],
            Arrays.stream(numbers).boxed().toList(),
            Expr.of(numbers[count]),
            Expr.of(numbers[count + 1]));
    var model = new ModelBuilder();
    Expr change = model.deviations("change", Dimension.range("argument", 1, count));
    model.observe("x", at.b, at.with(k -> change.at(k).plus(numbers[k])).truncated(at.a, at.b));

    Target.Evaluator density = model.build().posterior().newEvaluator();
    double[] gradient = new double[count];
    assertThat(density.logDensity(new double[count], gradient)).isFinite();
    assertThat(gradient)
        .containsExactly(
            Differences.gradient(density::logDensity, new double[count], 1e-4), within(1e-6));
  }

  @Test
  void countsAtTheEndsOfTheirRangeHaveTheirChances() {
    Distribution fair = Distributions.binomial(Expr.of(4), Expr.of(0.5));
    assertThat(fair.logProbability(Expr.of(0, 4, 0, 1), Expr.of(0, 4, 4, 9)).exp().values())
        .containsExactly(new double[] {1 / 16.0, 1 / 16.0, 1, 15 / 16.0}, within(1e-12));
    assertThat(Distributions.binomial(Expr.of(4), Expr.of(0, 1)).logDensity(Expr.of(0, 4)).values())
        .containsExactly(new double[] {0, 0}, within(1e-12));
    assertThat(Distributions.poisson(Expr.of(0)).logDensity(Expr.of(0, 1)).exp().values())
        .containsExactly(new double[] {1, 0}, within(1e-12));
  }

  /** With a gamma(2, 1) prior, 3 deaths in 9.5 years at large make the rate gamma(5, 10.5). */
  @Test
  void censoredLifetimesGiveTheConjugatePosterior() {
    var model = new ModelBuilder();
    Expr rate = model.parameter("rate", Distributions.gamma(Expr.of(2), Expr.of(1)));
    model.observe(
        "life",
        Expr.of(0.5, 3, 1.2, 3, 1.8).along(Dimension.range("tag", 1, 5)),
        Distributions.gamma(Expr.of(1), rate).censored(Expr.of(0), Expr.of(3)));

    Estimate.assertMoments("rate", sample(model).of("rate"), 5 / 10.5, Math.sqrt(5) / 10.5);
  }

  /** The mean of a uniform below a uniform is 1/4, and its square has mean 1/9. */
  @Test
  void aBoundMayBeUnknown() {
    var model = new ModelBuilder();
    Expr top = model.parameter("top", Distributions.beta(Expr.of(1), Expr.of(1)));
    model.effects("x", Distributions.uniform(Expr.of(0), top));

    Draws draws = sample(model);
    Estimate.assertMoments("top", draws.of("top"), 0.5, Math.sqrt(1 / 12.0));
    Estimate.assertMoments("x", draws.of("x"), 0.25, Math.sqrt(1 / 9.0 - 1 / 16.0));
  }

  @Test
  void aCountCannotBeAnUnknown() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ModelBuilder().parameter("n", Distributions.poisson(Expr.of(3))))
        .withMessageContaining("Sum them out");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 5, 0.5})
  void dataThatCannotOccurAreRefused(double count) {
    var model = new ModelBuilder();
    Expr chance = model.parameter("chance", Distributions.beta(Expr.of(1), Expr.of(1)));
    Expr data = Expr.of(2, count).along(Dimension.of("haul", List.of("a", "b")));
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> model.observe("kept", data, Distributions.binomial(Expr.of(4), chance)))
        .withMessageContainingAll("kept[b]", "whole numbers from 0 to 4");
  }

  private static Draws sample(ModelBuilder model) {
    return Sampling.run(model.build().posterior(), SamplerSettings.withSeed(1).keeping(2000, 1))
        .draws();
  }

  private static double[][] draws(Distribution X, int count, UniformRandomProvider random) {
    double[] arguments = X.arguments().stream().mapToDouble(each -> each.values()[0]).toArray();
    return new double[][] {
      DoubleStream.generate(() -> X.draw(arguments, random)).limit(count).toArray()
    };
  }
}
