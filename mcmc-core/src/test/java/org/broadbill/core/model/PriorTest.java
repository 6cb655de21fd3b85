package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.broadbill.core.InputException;
import org.broadbill.core.Target;
import org.broadbill.core.testing.Differences;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The numbers in priors.csv come from mpmath's quadrature, by priors.py beside it. */
@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class PriorTest {
  private static final double[] PROBABILITIES = {0.025, 0.5, 0.975};

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/priors.csv", numLinesToSkip = 1)
  void densityIntegratesToOne(String prior) {
    assertThat(new Alone(parse(prior)).integral()).isCloseTo(1, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"beta mean=0.9 cv=0.25", "beta a=0.1 b=0.1"})
  void aBetaThatPilesUpAtOneKeepsItsMass(String prior) {
    assertThat(new Alone(parse(prior)).integral(0, 5)).isCloseTo(1, within(1e-8));
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/priors.csv", numLinesToSkip = 1)
  void densityAndItsSlopeMatchTheReference(ArgumentsAccessor row) {
    Alone alone = new Alone(parse(row.getString(0)));
    double step = 1e-3 * alone.width();
    for (int i = 0; i < PROBABILITIES.length; i++) {
      double z = alone.coordinate(row.getDouble(2 + 2 * i));
      double jacobian = Math.log(Math.abs(Differences.slope(alone::value, z, step)));
      double[] gradient = new double[1];
      assertThat(alone.evaluator.logDensity(new double[] {z}, gradient) - jacobian)
          .isCloseTo(row.getDouble(3 + 2 * i), within(1e-7));
      assertThat(gradient[0])
          .isCloseTo(Differences.slope(alone::logDensity, z, step), within(1e-6 / alone.width()));
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/priors.csv", numLinesToSkip = 1)
  void meanAndQuantilesMatchTheReference(ArgumentsAccessor row) {
    Prior prior = parse(row.getString(0));
    double spread = row.getDouble(6) - row.getDouble(2);
    assertThat(prior.isProper()).isTrue();
    for (int i = 0; i < PROBABILITIES.length; i++) {
      double expected = row.getDouble(2 + 2 * i);
      assertThat(prior.quantile(PROBABILITIES[i]))
          .isCloseTo(
              expected, within(1e-10 * (Math.abs(expected) < 1e-20 ? 1 : Math.abs(expected))));
    }
    assertThat(prior.mean()).isCloseTo(row.getDouble(1), within(1e-7 * spread));
  }

  @Test
  void theFactoriesNameTheirArguments() {
    Map.ofEntries(
            Map.entry(Prior.lognormalWithMean(2, 3), "lognormal mean=2 cv=3"),
            Map.entry(Prior.lognormalWithMedian(2, 3), "lognormal median=2 cv=3"),
            Map.entry(Prior.lognormalWithLogSd(2, 3), "lognormal median=2 log_sd=3"),
            Map.entry(Prior.normal(2, 3), "normal mean=2 sd=3"),
            Map.entry(Prior.halfNormal(2), "half-normal sd=2"),
            Map.entry(Prior.studentT(2, 3, 4), "student-t df=2 location=3 scale=4"),
            Map.entry(Prior.gamma(2, 3), "gamma shape=2 rate=3"),
            Map.entry(Prior.inverseGamma(2, 3), "inverse-gamma shape=2 scale=3"),
            Map.entry(Prior.beta(2, 3), "beta a=2 b=3"),
            Map.entry(Prior.exponential(2), "exponential rate=2"),
            Map.entry(Prior.uniform().above(2).below(3).above(1), "uniform lower=2 upper=3"),
            Map.entry(Prior.logUniform().below(3).below(4), "log-uniform upper=3"))
        .forEach((prior, text) -> assertThat(prior).isEqualTo(parse(text)));
  }

  @ParameterizedTest
  @CsvSource({"uniform,0", "uniform lower=1,0", "log-uniform,-1", "log-uniform upper=9,-1"})
  void anImproperPriorIsAPowerWithNoSummaries(String text, double power) {
    Prior prior = parse(text);
    assertThat(prior.isProper()).isFalse();
    assertThat(prior.mean()).isNaN();
    assertThat(prior.quantile(0.5)).isNaN();
    Alone alone = new Alone(prior);
    double z = alone.coordinate(3);
    assertThat(alone.logDensity(z) - Math.log(Differences.slope(alone::value, z, 1e-3)))
        .isCloseTo(power * Math.log(3), within(1e-9));
  }

  /** An empty key blames the prior as a whole. */
  @ParameterizedTest
  @CsvSource({
    "lognormel mean=1 cv=1,dist,lognormal",
    "lognormal mean=0 cv=1,mean,above 0",
    "lognormal median=-1 cv=1,median,above 0",
    "lognormal mean=1 cv=0,cv,above 0",
    "lognormal median=1 log_sd=-1,log_sd,above 0",
    "lognormal mean=1 sd=1,sd,no such argument",
    "lognormal mean=1,,takes mean and cv",
    "lognormal mean=1 median=1 cv=1,,takes mean and cv",
    "normal mean=NaN sd=1,mean,finite",
    "normal mean=0 sd=Infinity,sd,finite",
    "normal mean=0 sd=0,sd,above 0",
    "half-normal sd=-1,sd,above 0",
    "half-normal sd=1 upper=0,,no values are left",
    "student-t df=0 location=0 scale=1,df,above 0",
    "student-t df=1 location=Infinity scale=1,location,finite",
    "student-t df=1 location=0 scale=0,scale,above 0",
    "gamma shape=0 rate=1,shape,above 0",
    "gamma shape=1 rate=0,rate,above 0",
    "gamma shape=1 scale=1,scale,no such argument",
    "inverse-gamma shape=-1 scale=1,shape,above 0",
    "inverse-gamma shape=1 scale=0,scale,above 0",
    "inverse-gamma shape=1 rate=1,rate,no such argument",
    "beta a=0 b=1,a,above 0",
    "beta a=1 b=0,b,above 0",
    "beta mean=1 cv=0.1,mean,below 1",
    "beta mean=0.8 cv=0.6,cv,below 0.5",
    "beta a=1 b=1 lower=1,,no values are left",
    "exponential rate=0,rate,above 0",
    "exponential mean=-1,mean,above 0",
    "uniform min=0,min,no such argument",
    "uniform lower=2 upper=1,,no values are left",
    "uniform lower=NaN upper=1,lower,a number",
    "uniform lower=0 upper=NaN,upper,a number",
    "log-uniform upper=-1,,no values are left",
    "normal mean=0 sd=1 lower=38.4,,no probability",
    "normal mean=0 sd=1 lower=1000,,no probability"
  })
  void aBadArgumentIsNamed(String prior, String key, String advice) {
    assertBlames(() -> parse(prior), key, advice);
  }

  @Test
  void aPriorIsCutToItsParametersDomain() {
    ModelBuilder model = new ModelBuilder();
    model.parameter("x", Domain.POSITIVE, Prior.normal(0, 2));
    assertThat(model.build().priors().get("x").mean())
        .isCloseTo(2 * Math.sqrt(2 / Math.PI), withinPercentage(1e-8));
  }

  @Test
  void aPriorOutsideItsParametersDomainIsNamed() {
    ModelBuilder model = new ModelBuilder();
    assertBlames(
        () -> model.parameter("K", Domain.POSITIVE, Prior.fixed(0)), "priors.K", "above 0");
    assertBlames(
        () -> model.parameter("K", Domain.NON_NEGATIVE, Prior.fixed(-1)), "priors.K", "0 or more");
    assertBlames(
        () -> model.parameter("K", Domain.POSITIVE, Prior.uniform().below(0)),
        "priors.K",
        "positive");
    assertBlames(() -> Prior.fixed(Double.NaN), null, "finite");
  }

  @Test
  void labelsTakeTheirOwnPriorOrTheDefault() {
    Prior own = Prior.fixed(2);
    Prior others = Prior.gamma(2, 3);
    assertThat(byLabel(PriorsByLabel.orElse(new PriorsByLabel(null, Map.of("b", own)), others)))
        .isEqualTo(Map.of("q[a]", others, "q[b]", own, "q[c]", others));
    assertThat(byLabel(PriorsByLabel.orElse(PriorsByLabel.all(own), others)).values())
        .containsOnly(own);
    assertThat(byLabel(PriorsByLabel.orElse(null, others)).values()).containsOnly(others);
    assertBlames(
        () -> byLabel(new PriorsByLabel(others, Map.of("d", own))), "priors.q.d", "no 'd'");
    assertBlames(
        () -> byLabel(new PriorsByLabel(null, Map.of("a", own))), "priors.q", "'b' has no");
    assertBlames(
        () -> byLabel(new PriorsByLabel(others, Map.of("c", Prior.fixed(-1)))),
        "priors.q.c",
        "above 0");
  }

  private static Map<String, Prior> byLabel(PriorsByLabel priors) {
    ModelBuilder model = new ModelBuilder();
    model.parameters("q", List.of("a", "b", "c"), Domain.POSITIVE, priors);
    return model.build().priors();
  }

  private static void assertBlames(ThrowingCallable mistake, String key, String advice) {
    InputException thrown = catchThrowableOfType(InputException.class, mistake);
    assertThat(thrown).hasMessageContaining(advice);
    assertThat(thrown.key()).isEqualTo(Optional.ofNullable(key));
  }

  /** Reads "gamma shape=2 rate=3". */
  private static Prior parse(String text) {
    String[] words = text.split("[ =]", -1);
    Map<String, Double> arguments = new LinkedHashMap<>();
    for (int i = 1; i < words.length; i += 2) {
      arguments.put(words[i], Double.valueOf(words[i + 1]));
    }
    return Prior.of(words[0], arguments);
  }

  /** A model of one parameter and no data, seen as a sampler sees it. */
  private static final class Alone {
    final Prior prior;
    final Target.Evaluator evaluator;

    Alone(Prior prior) {
      ModelBuilder model = new ModelBuilder();
      model.parameter("x", Domain.REAL, prior);
      this.prior = prior;
      this.evaluator = model.build().posterior().newEvaluator();
    }

    double logDensity(double z) {
      return evaluator.logDensity(new double[] {z});
    }

    double value(double z) {
      double[] value = new double[1];
      evaluator.report(new double[] {z}, value);
      return value[0];
    }

    /** Inverts {@link #value} by bisection. */
    double coordinate(double value) {
      boolean rising = value(1) > value(0);
      double z = 0;
      for (double jump = 512; jump > 1e-16; jump /= 2) {
        z += (value(z) < value) == rising ? jump : -jump;
      }
      return z;
    }

    double width() {
      return Math.abs(coordinate(prior.quantile(0.6)) - coordinate(prior.quantile(0.4)));
    }

    double integral() {
      return integral(coordinate(prior.quantile(0.5)), width());
    }

    /** The trapezoid rule in t, where z = centre + width sinh t reaches into the heaviest tail. */
    double integral(double centre, double width) {
      double step = 1.0 / 128;
      double total = 0;
      for (double t = -25; t <= 25; t += step) {
        total += Math.exp(logDensity(centre + width * Math.sinh(t))) * Math.cosh(t);
      }
      return total * width * step;
    }
  }
}
