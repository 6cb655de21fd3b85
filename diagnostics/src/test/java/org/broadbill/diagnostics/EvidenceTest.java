package org.broadbill.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.broadbill.core.Draws;
import org.broadbill.core.Target;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.Sampling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bridge sampling against integrals that are known. */
@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class EvidenceTest {
  private static final List<String> TWO = List.of("a", "b");
  private static final Expr ONE = Expr.of(1);

  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);

  /** With mu ~ N(0, 1) and y = 1 ~ N(mu, 1), y is N(0, var 2) and mu given y is N(1/2, var 1/2). */
  @ParameterizedTest
  @CsvSource({
    "-Infinity, Infinity",
    "0, Infinity",
    "0.5, Infinity",
    "-Infinity, 0.3",
    "-1, 2",
    "0.2, 3"
  })
  void aTruncatedNormalMean(double lower, double upper) {
    ModelBuilder model = new ModelBuilder();
    Expr mu = model.parameter("mu", Domain.REAL, Prior.normal(0, 1).above(lower).below(upper));
    model.observe("y", List.of("1"), new double[] {1}, Normal.of(mu, ONE));
    assertEvidence(
        model,
        normal(0, 2).logDensity(1)
            + Math.log(normal(0.5, 0.5).probability(lower, upper))
            - Math.log(normal(0, 1).probability(lower, upper)));
  }

  /** Two normal values with an inverse-gamma(a, b) variance: a b^a / 2 pi (b + SS/2)^(a + 1). */
  @Test
  void aConjugateVariance() {
    ModelBuilder model = new ModelBuilder();
    Expr variance = model.parameter("variance", Domain.POSITIVE, Prior.inverseGamma(3, 2));
    model.observe("y", TWO, new double[] {1, -3}, Normal.withVariance(Expr.of(0), variance));
    assertEvidence(model, Math.log(3 * 8 / (2 * Math.PI * Math.pow(2 + 5, 4))));
  }

  @Test
  void everyKindOfUnknownIntegratesToOneWithoutData() {
    ModelBuilder model = new ModelBuilder();
    Expr size = model.parameter("size", Domain.POSITIVE, Prior.lognormalWithMean(50, 0.3));
    Expr sd = model.parameter("sd", Domain.POSITIVE, Prior.gamma(20, 40));
    model.parameter("held", Domain.REAL, Prior.fixed(3));
    model.scaledParameters("q", TWO, PriorsByLabel.all(Prior.exponential(2)), ONE.over(size));
    for (Prior prior :
        List.of(
            Prior.uniform().above(-1).below(4),
            Prior.logUniform().above(0.1).below(30),
            Prior.beta(2, 3),
            Prior.halfNormal(2),
            Prior.studentT(5, 1, 2).below(2),
            Prior.inverseGamma(3, 2).above(1))) {
      model.parameters(prior.dist(), TWO, Domain.REAL, PriorsByLabel.all(prior));
    }
    model.effects("shift", TWO, Normal.of(size, sd));
    model.effects("ratio", TWO, LogNormal.of(size, sd));
    model.states("P", List.of("1", "2", "3"), size, before -> LogNormal.of(before, sd));
    assertEvidence(model, 0);
  }

  @Test
  void theLogPriorIsOfFreeProperParametersOnTheNaturalScale() {
    ModelBuilder builder = new ModelBuilder();
    builder.parameter("rate", Domain.POSITIVE, Prior.exponential(3));
    builder.parameter("improper", Domain.POSITIVE, Prior.logUniform());
    builder.parameters(
        "flat", TWO, Domain.REAL, PriorsByLabel.all(Prior.uniform().above(0).below(5)));
    builder.effects("effect", TWO, Normal.of(ONE, ONE));
    Model model = builder.build();
    double[][][] twos =
        model.unknowns().stream().map(name -> new double[][] {{2}}).toArray(double[][][]::new);
    Draws derived = model.derive(new Draws(model.unknowns(), twos), List.of(Model.LOG_PRIOR));
    assertThat(derived.of(Model.LOG_PRIOR)[0][0]).isCloseTo(Math.log(3.0 / 25) - 6, within(1e-12));
  }

  @Test
  void theErrorMatchesTheSpreadOfAutocorrelatedRuns() {
    Simulated simulated = new Simulated(2);
    List<Evidence> runs = new ArrayList<>();
    for (int run = 0; run < 200; run++) {
      runs.add(skewed(simulated, 500));
    }
    double[] logs = Simulated.each(runs, Evidence::log);
    Simulated.assertCalibrated(logs, Simulated.each(runs, Evidence::mcse));
    assertThat(Samples.mean(logs))
        .isCloseTo(0, within(4 * Math.sqrt(Samples.variance(logs) / 200)));
  }

  @Test
  void tooFewDrawsGiveNoEvidenceAndNoWeights() {
    Evidence unknown = skewed(new Simulated(3), 20);
    assertThat(unknown.log()).isNaN();
    List<Evidence> cells = List.of(new Evidence(-1000, 0.03), new Evidence(-1001, 0.04), unknown);
    assertThat(Weights.evidence(cells, new double[] {1, 1, 1}).of(0)).isNaN();

    Weights weights = Weights.evidence(cells, new double[] {1, Math.E, 0});
    assertThat(weights.of(0)).isCloseTo(0.5, within(1e-12));
    assertThat(weights.mcse(0)).isCloseTo(0.05 / 4, within(1e-12));
  }

  /** Five coordinates x for which asinh(x) - 1/2 is standard normal. */
  private Evidence skewed(Simulated simulated, int iterations) {
    List<String> names = IntStream.range(0, 5).mapToObj(i -> "x" + i).toList();
    Target target =
        Target.of(
            names,
            point -> {
              double log = 0;
              for (double x : point) {
                double root = Math.sqrt(1 + x * x);
                double z = Math.log(x + root) - 0.5;
                log -= z * z / 2 + Math.log(root * Math.sqrt(2 * Math.PI));
              }
              return log;
            });
    double[][][] draws =
        names.stream()
            .map(name -> Simulated.map(simulated.ar1(4, iterations, 0.8), z -> Math.sinh(z + 0.5)))
            .toArray(double[][][]::new);
    return Evidence.byBridgeSampling(target, new Draws(names, draws), random);
  }

  private void assertEvidence(ModelBuilder builder, double exact) {
    Model model = builder.build();
    Target target = model.posterior();
    Draws draws = Sampling.run(target, SamplerSettings.withSeed(1).keeping(2000, 1)).draws();
    Evidence evidence = Evidence.byBridgeSampling(target, model.coordinates(draws), random);
    assertThat(evidence.mcse()).isLessThan(0.03);
    assertThat(evidence.log()).isCloseTo(exact, within(4 * evidence.mcse()));
  }

  private static NormalDistribution normal(double mean, double variance) {
    return new NormalDistribution(null, mean, Math.sqrt(variance));
  }
}
