package org.broadbill.core.internal.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Target;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.LogNormal;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.core.sampling.Guidance;
import org.broadbill.core.sampling.Sample;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.core.sampling.SamplerSettings.Algorithm;
import org.broadbill.core.sampling.Sampling;
import org.broadbill.core.testing.Estimate;
import org.junit.jupiter.api.Test;

/** Linear normal chains, whose likelihood is a multivariate normal density, and harder ones. */
class GuidedTest {
  private static final int TIMES = 8;
  private static final Dimension TIME = Dimension.range("time", 0, TIMES - 1);
  private static final Dimension SERIES = Dimension.of("series", List.of("a", "b", "c"));
  private static final double PERSISTENCE = 0.8;
  private static final double SHOCK = 0.3;
  private static final double[] ERRORS = {0.2, 0.5, 0.3};
  private static final double[] Y =
      IntStream.range(0, 3 * TIMES)
          .mapToDouble(i -> Math.sin(i % TIMES) + 0.4 * Math.cos(7 * i) + Math.floorDiv(i, TIMES))
          .toArray();

  /**
   * x[t] ~ N(0.8 x[t-1] + 0.3 e[t], sd) from x[0] = 0, and y[j,t] ~ N(log q[j] + x[t], errors[j]).
   * The shocks e and the log q are standard normal, and so is log sd.
   */
  private static Model linear() {
    var model = new ModelBuilder();
    Prior standard = Prior.lognormalWithLogSd(1, 1);
    Expr sd = model.parameter("sd", Domain.POSITIVE, standard);
    Expr q = model.scaledParameters("q", SERIES, PriorsByLabel.all(standard), Expr.of(1, 1, 1));
    Expr e = model.effects("e", Normal.of(Expr.of(0), Expr.of(1)), TIME.butFirst());
    Expr x =
        model.states(
            "x",
            TIME,
            Expr.of(0),
            before -> Normal.of(before.times(PERSISTENCE).shift(TIME).plus(e.times(SHOCK)), sd));
    model.observe(
        "y",
        Expr.of(Y).along(SERIES, TIME),
        Normal.of(q.log().plus(x), Expr.of(ERRORS).along(SERIES)));
    return model.build();
  }

  /** The density of log sd, log q[a] and the data; with a NaN for the second, of the other two. */
  private static double exact(double logSd, double logQ) {
    double step = Math.exp(2 * logSd) + SHOCK * SHOCK;
    boolean given = !Double.isNaN(logQ);
    double[] mean = new double[Y.length];
    double[][] covariance = new double[Y.length][Y.length];
    for (int i = 0; i < Y.length; i++) {
      int series = i / TIMES;
      mean[i] = given && series == 0 ? logQ : 0;
      for (int k = 0; k < Y.length; k++) {
        for (int t = 1; t <= Math.min(i % TIMES, k % TIMES); t++) {
          covariance[i][k] += step * Math.pow(PERSISTENCE, i % TIMES + k % TIMES - 2 * t);
        }
        covariance[i][k] += series == k / TIMES && !(given && series == 0) ? 1 : 0;
      }
      covariance[i][i] += ERRORS[series] * ERRORS[series];
    }
    return new MultivariateNormalDistribution(mean, covariance).density(Y)
        * Math.exp(-(logSd * logSd + (given ? logQ * logQ : 0)) / 2);
  }

  /** A posterior mean of a function of log sd, by quadrature. */
  private static double exactMean(DoubleUnaryOperator f) {
    double total = 0;
    double sum = 0;
    for (double logSd = -6; logSd < 3; logSd += 0.1) {
      double density = exact(logSd, Double.NaN);
      total += density;
      sum += density * f.applyAsDouble(logSd);
    }
    return sum / total;
  }

  private static void assertExactPosterior(double[][] sd) {
    Estimate.mean(sd, Math::log).assertNear("mean of log sd", exactMean(x -> x));
    Estimate.mean(sd, x -> Math.pow(Math.log(x), 2))
        .assertNear("its square", exactMean(x -> x * x));
  }

  private static Pilot pilot(Target target, UniformRandomProvider random) {
    var pilot = new Pilot(((Guidable) target).stateSpace(random), random);
    pilot.run();
    return pilot;
  }

  @Test
  void forALinearChainEveryProposalWeighsTheExactMarginal() {
    UniformRandomProvider random = Streams.of(1, 0, 1).get(0);
    Pilot pilot = pilot(linear().posterior(), random);
    var batch = new ProposalBatch(pilot.latent, pilot.latent.wide, pilot.mixture, random);
    batch.drawAfresh();
    // The weights leave out the normal constant of each z, and the exact density those of two
    // priors.
    double constant = (2 + pilot.latent.latents.length) * Math.log(2 * Math.PI) / 2;
    for (Proposal proposal : batch.proposals) {
      assertThat(proposal.theta).hasSize(2);
      assertThat(proposal.logMarginal + constant)
          .isCloseTo(Math.log(exact(proposal.theta[0], proposal.theta[1])), within(1e-8));
    }
  }

  @Test
  void theDefaultIsGuidedAndGivesTheExactPosterior() {
    Sample sample =
        Sampling.run(linear().posterior(), SamplerSettings.withSeed(1).keeping(5000, 1));
    assertThat(sample.statistics().algorithm()).isEqualTo("guided");
    assertExactPosterior(sample.draws().of("sd"));
  }

  /** With a proposal that is far too narrow, the local moves do most of the work in the tails. */
  @Test
  void localMovesKeepThePosterior() {
    Target target = linear().posterior();
    UniformRandomProvider random = Streams.of(2, 0, 1).get(0);
    Pilot pilot = pilot(target, random);
    Component centre = pilot.mixture.components.get(0);
    Component aside = centre.movedTo(new double[] {-1.5, 0}, new double[pilot.latent.guessed]);
    pilot.mixture =
        new TMixture(List.of(centre.widened(0.2), aside.widened(3)), new double[] {0.9, 0.1});
    pilot.efficiency = new Efficiency(1, pilot.efficiency.logEvidence(), 0.02);
    var chain = new GuidedChain(pilot, 4, new AtomicLong(Watch.NEVER), random);
    // So many proposals leave no sign large enough to stop the chain.
    chain.watch.proposals = 1L << 40;
    double[] sd = new double[15_000];
    for (int i = 0; i < sd.length; i++) {
      chain.advance();
      sd[i] = Math.exp(chain.position()[0]);
    }
    assertThat(chain.evaluations()).isGreaterThan(8L * sd.length);
    assertExactPosterior(new double[][] {sd});
  }

  @Test
  void halfNormalShocksKeepTheirPriorWhereNoDataSpeak() {
    var model = new ModelBuilder();
    Expr sd = model.parameter("sd", Domain.POSITIVE, Prior.lognormalWithMedian(1, 0.2));
    Dimension later = TIME.butFirst();
    Expr e =
        model
            .positiveEffects("e", later.labels(), Normal.of(Expr.of(0), Expr.of(2)), 0.7)
            .along(later);
    model.states("x", TIME, Expr.of(0), before -> Normal.of(before.shift(TIME).plus(e), sd));
    Sample sample =
        Sampling.run(model.build().posterior(), SamplerSettings.withSeed(1).keeping(2500, 1));
    assertThat(sample.statistics().wasGuided()).isTrue();
    double mean = 2 * Math.sqrt(2 / Math.PI);
    Estimate.assertMoments("e", sample.draws().of("e[3]"), mean, Math.sqrt(4 - mean * mean));
    Estimate.mean(sample.draws().of("x[7]")).assertNear("x", 7 * mean);
  }

  /** The data see only the square of a drift, so its two signs are as likely as its prior says. */
  @Test
  void modesAreSampledInProportion() {
    var model = new ModelBuilder();
    Expr drift = model.parameter("drift", Domain.REAL, Prior.normal(0.2, 1));
    Expr x =
        model.states(
            "x",
            TIME,
            Expr.of(0),
            before -> Normal.of(before.shift(TIME).plus(drift.square()), Expr.of(0.01)));
    model.observe("y", TIME.values().times(4), Normal.of(x, Expr.of(0.01)));
    Draws draws =
        Sampling.run(model.build().posterior(), SamplerSettings.withSeed(1).keeping(2500, 1))
            .draws();
    double odds = Math.exp((2.2 * 2.2 - 1.8 * 1.8) / 2);
    Estimate.mean(draws.of("drift"), d -> d > 0 ? 1 : 0).assertNear("share", odds / (1 + odds));
  }

  /** Each of 60 states is seen through Laplace's sharp peak, which no normal can follow. */
  @Test
  void aPoorPilotGivesWayToNutsAndItsOwnDraws() {
    var model = new ModelBuilder();
    Dimension time = Dimension.range("time", 0, 60);
    Expr sd = model.parameter("sd", Domain.POSITIVE, Prior.lognormalWithMedian(1, 0.1));
    Expr x = model.states("x", time, Expr.of(0), before -> Normal.of(before.shift(time), sd));
    model.factor("peaks", x.square().plus(1e-3).sqrt().times(-5));
    Target target = model.build().modes(1).posterior();
    SamplerSettings settings = SamplerSettings.withSeed(1).keeping(20, 1);
    Sample sample = Sampling.run(target, settings);
    assertThat(sample.statistics().algorithm()).isEqualTo("nuts");
    assertThat(sample.statistics().guidance().end()).isNotEqualTo(Guidance.End.USED);
    assertThat(sample.draws().of("sd"))
        .isDeepEqualTo(Sampling.run(target, settings.algorithm(Algorithm.NUTS)).draws().of("sd"));
  }

  @Test
  void aModelWithNoChainIsRefusedWithTheReason() {
    var model = new ModelBuilder();
    model.parameter("a", Domain.REAL, Prior.normal(0, 1));
    SamplerSettings guided = SamplerSettings.withSeed(1).algorithm(Algorithm.GUIDED);
    assertThatThrownBy(() -> Sampling.run(model.build().posterior(), guided))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no single chain of states", "auto or nuts");
  }

  @Test
  void theWatchKeepsThePlaceOfItsFirstAlarm() {
    var heavy = new Watch(1, 5);
    heavy.record(499, true, new double[] {1}, 0);
    assertThat(heavy.alarm).isEqualTo(Watch.NEVER);
    heavy.record(501, true, new double[] {2}, 0);
    heavy.record(9000, true, new double[] {3}, 0);
    assertThat(heavy.alarm).isEqualTo(2);
    assertThat(heavy.trap).containsExactly(2);

    var stuck = new Watch(1, 20);
    for (int i = 0; i < 2000; i++) {
      stuck.record(1, false, new double[1], 0);
    }
    assertThat(stuck.alarm).isEqualTo(60 * 20 + 1);
  }

  /** Small K cannot supply the catch on the guessed path, but can on lucky ones. */
  @Test
  void aModelThatIsUndefinedOnManyGuessedPathsIsLeftToNuts() {
    var model = new ModelBuilder();
    Expr K = model.parameter("K", Domain.POSITIVE, Prior.lognormalWithLogSd(4, 1));
    Expr P =
        model.states(
            "P",
            TIME,
            Expr.of(1),
            before -> LogNormal.of(before.shift(TIME).minus(Expr.of(0.3).over(K)), Expr.of(0.3)));
    model.observe("y", Expr.of(0.8).along(TIME), LogNormal.of(P, Expr.of(1)));
    Sample sample =
        Sampling.run(model.build().posterior(), SamplerSettings.withSeed(1).keeping(20, 1));
    assertThat(sample.statistics().algorithm()).isEqualTo("nuts");
    assertThat(sample.statistics().guidance().end()).isEqualTo(Guidance.End.INEFFICIENT);
  }

  /** The data see the square of the path, so it has a mirror image with the same parameters. */
  @Test
  void onlyOneOfTwoMirroredPathsCountsAsReached() {
    var model = new ModelBuilder();
    Expr sd = model.parameter("sd", Domain.POSITIVE, Prior.lognormalWithLogSd(0.1, 0.1));
    Expr x = model.states("x", TIME, Expr.of(0), before -> Normal.of(before.shift(TIME), sd));
    model.observe("y", TIME.values().times(0.1).square(), Normal.of(x.square(), Expr.of(0.02)));
    UniformRandomProvider random = Streams.of(1, 0, 1).get(0);
    StateSpace found = ((Guidable) model.build().posterior()).stateSpace(random);
    StateSpace.Peak peak = found.optima().get(0);
    var point = new double[TIMES];
    Arrays.setAll(point, t -> t == 0 ? Math.log(0.1) : -0.1 * t);
    var below = new StateSpace.Peak(Landmark.of(point, i -> 0.1), 1, peak.logDensity());
    var mirrored = point.clone();
    Arrays.setAll(mirrored, t -> t == 0 ? point[t] : -point[t]);
    var above = new StateSpace.Peak(Landmark.of(mirrored, i -> 0.1), 2, peak.logDensity());

    assertThat(
            new Guided(
                    new StateSpace(found.latent(), List.of(below, above), found.priors()), random)
                .reached())
        .hasSize(1);
  }
}
