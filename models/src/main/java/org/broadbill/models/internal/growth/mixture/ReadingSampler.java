package org.broadbill.models.internal.growth.mixture;

import static org.broadbill.core.Reproducible.exp;
import static org.broadbill.core.Reproducible.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Reproducible;
import org.broadbill.models.internal.growth.mixture.CohortStratum.Estimate;
import org.broadbill.models.internal.growth.mixture.CohortStratum.Reading;

/**
 * The ways in which one histogram can be read as so many cohorts, by sequential Monte Carlo (Del
 * Moral, Doucet and Jasra 2006). The cohorts' shares are integrated out under a Dirichlet(2). What
 * is left is a quadrature rule: the likelihood under any density p of the modes and CV is the sum
 * of weight times the mean of p over a normal.
 */
public final class ReadingSampler {
  private static final int PARTICLES = 128;
  private static final int SWEEPS = 2;
  private static final int KEPT = 4;

  /** The SDs of ln mode and of ln CV below which one normal stands for a group of particles. */
  private static final double MODE_GRAIN = 0.025;

  private static final double CV_GRAIN = 0.3;

  /** The normal from which ln CV is first drawn. */
  private static final double LOG_CV = StrictMath.log(0.08);

  private static final double LOG_CV_SD = 0.5;

  private final HistogramLikelihood counts;
  private final double logShortest;
  private final double logLongest;
  private final int cohorts;
  private final AgeShares ages;

  /** The number of a particle's unknowns, and so the place of its log likelihood. */
  private final int size;

  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final double[] means;
  private final double[] shares;

  /**
   * Each holds the log modes in rising order, the logs of gamma variates behind the shares, ln CV,
   * any unknown of its {@link AgeShares}, and its log likelihood.
   */
  private double[][] particles = new double[PARTICLES][];

  private ReadingSampler(
      HistogramLikelihood counts, int cohorts, AgeShares ages, UniformRandomProvider random) {
    this.counts = counts;
    this.cohorts = cohorts;
    this.ages = ages;
    this.random = random;
    size = 2 * cohorts + 1 + ages.unknowns;
    logShortest = log(counts.shortest);
    logLongest = log(counts.longest);
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    means = new double[cohorts + ages.older];
    shares = new double[cohorts + ages.older];
  }

  /**
   * All that readings depend on. The spacing of cohorts is not among it.
   *
   * @param fewest cohorts
   * @param effectiveFish the most independent fish that the histogram can be worth
   */
  public record Problem(
      Histogram histogram, int fewest, int most, AgeShares ages, double effectiveFish) {}

  /** For each number of cohorts in the range. Equal histograms give equal readings. */
  public static List<Reading> readings(Problem problem) {
    Histogram histogram = problem.histogram;
    var counts = new HistogramLikelihood(histogram, problem.effectiveFish);
    DoubleStream numbers =
        DoubleStream.concat(histogram.edges(), Arrays.stream(histogram.counts()));
    UniformRandomProvider random = Reproducible.random(Arrays.hashCode(numbers.toArray()));
    List<Reading> readings = new ArrayList<>();
    for (int cohorts = problem.fewest; cohorts <= problem.most; cohorts++) {
      readings.addAll(new ReadingSampler(counts, cohorts, problem.ages, random).run());
    }
    return List.copyOf(readings);
  }

  private List<Reading> run() {
    Arrays.setAll(particles, i -> fromPrior());
    double logEvidence = 0;
    for (double heat = 0; heat < 1; ) {
      double step = 1 - heat;
      while (effectiveShare(step) < 0.6) {
        step *= 0.7;
      }
      logEvidence += resample(step);
      heat = step == 1 - heat ? 1 : heat + step;
      move(heat);
    }
    List<Reading> readings = new ArrayList<>();
    for (List<double[]> group : groups()) {
      readings.add(reading(group, logEvidence + log((double) group.size() / PARTICLES)));
    }
    return readings;
  }

  /** A group as a normal. Its weight is its evidence over the density from which it was drawn. */
  private Reading reading(List<double[]> group, double logSupport) {
    double[] centre =
        IntStream.range(0, size).mapToDouble(axis -> estimate(group, axis).mean()).toArray();
    // In ln CV that is one normal over another: a wider normal, whose SD is held to at most 1.
    Estimate logCv = estimate(group, 2 * cohorts);
    double z = (logCv.mean() - LOG_CV) / LOG_CV_SD;
    double widening =
        1 / Math.max(1 - logCv.variance() / (LOG_CV_SD * LOG_CV_SD), logCv.variance());
    double variance = logCv.variance() * widening;
    double slope = z / LOG_CV_SD;
    double logDensity =
        -(z * z + log(widening) + slope * slope * variance) / 2
            - log(LOG_CV_SD * Math.sqrt(2 * Math.PI));
    for (int t = 0; t < cohorts; t++) {
      // Sorted log-uniform modes have cohorts! times the density of unsorted ones.
      logDensity += log((t + 1) / log(counts.longest / counts.shortest)) - centre[t];
    }
    unpack(centre);
    return new Reading(
        IntStream.range(0, cohorts).mapToObj(t -> estimate(group, t)).toList(),
        Arrays.stream(shares, 0, cohorts).boxed().toList(),
        new Estimate(logCv.mean() + slope * variance, variance),
        logSupport - logDensity,
        logSupport);
  }

  /**
   * Halves the widest group of particles until each is narrow enough for a normal to stand for it.
   */
  private List<List<double[]>> groups() {
    record Cut(List<double[]> group, int axis, double cost) {}
    List<List<double[]>> groups = new ArrayList<>(List.of(List.of(particles)));
    while (groups.size() < KEPT) {
      List<Cut> cuts = new ArrayList<>();
      for (List<double[]> group : groups) {
        for (int t = 0; t < cohorts; t++) {
          cuts.add(new Cut(group, t, scatter(group, t, MODE_GRAIN)));
        }
        cuts.add(new Cut(group, 2 * cohorts, scatter(group, 2 * cohorts, CV_GRAIN)));
      }
      Cut widest = Collections.max(cuts, Comparator.comparingDouble(Cut::cost));
      if (widest.cost < 1) {
        break;
      }
      double middle = estimate(widest.group, widest.axis).mean();
      groups.remove(widest.group);
      groups.add(widest.group.stream().filter(each -> each[widest.axis] < middle).toList());
      groups.add(widest.group.stream().filter(each -> each[widest.axis] >= middle).toList());
    }
    return groups;
  }

  private static Estimate estimate(List<double[]> group, int axis) {
    double mean = group.stream().mapToDouble(each -> each[axis]).average().orElseThrow();
    DoubleStream deviations = group.stream().mapToDouble(each -> each[axis] - mean);
    return new Estimate(mean, deviations.map(d -> d * d).average().orElseThrow());
  }

  /** A group's part of the mean squared distance from centres, in grains. */
  private static double scatter(List<double[]> group, int axis, double grain) {
    return estimate(group, axis).variance() / (grain * grain) * group.size() / PARTICLES;
  }

  private double[] fromPrior() {
    double[] particle = new double[size + 1];
    for (int t = 0; t < cohorts; t++) {
      particle[t] = random.nextDouble(logShortest, logLongest);
      particle[cohorts + t] = log(-log((1 - random.nextDouble()) * (1 - random.nextDouble())));
    }
    Arrays.sort(particle, 0, cohorts);
    particle[2 * cohorts] = LOG_CV + LOG_CV_SD * normal.sample();
    for (int i = 2 * cohorts + 1; i < size; i++) {
      particle[i] = normal.sample();
    }
    score(particle);
    return particle;
  }

  private double[] weights(double step) {
    double best = best();
    return Arrays.stream(particles)
        .mapToDouble(particle -> exp(step * (particle[size] - best)))
        .toArray();
  }

  private double best() {
    return Arrays.stream(particles).mapToDouble(particle -> particle[size]).max().orElseThrow();
  }

  private double effectiveShare(double step) {
    double[] weights = weights(step);
    double sum = sum(weights);
    return sum * sum / sum(Arrays.stream(weights).map(w -> w * w).toArray()) / PARTICLES;
  }

  /** Systematically. Gives the log of the mean weight. */
  private double resample(double step) {
    double[] weights = weights(step);
    double mean = sum(weights) / PARTICLES;
    double gain = log(mean) + step * best();
    double[][] next = new double[PARTICLES][];
    double left = -random.nextDouble() * mean;
    for (int i = 0, from = -1; i < PARTICLES; i++, left -= mean) {
      while (left <= 0 && from < PARTICLES - 1) {
        left += weights[++from];
      }
      next[i] = particles[from].clone();
    }
    particles = next;
    return gain;
  }

  /**
   * Metropolis steps along the difference of two other particles (ter Braak 2006), in all
   * coordinates or in one.
   */
  private void move(double heat) {
    double[] trial = new double[size + 1];
    for (int k = 0; k < SWEEPS * size * PARTICLES; k++) {
      double[] own = particles[k % PARTICLES];
      double[] a = particles[(k + 1 + random.nextInt(PARTICLES - 1)) % PARTICLES];
      double[] b = particles[(k + 1 + random.nextInt(PARTICLES - 1)) % PARTICLES];
      int only = random.nextBoolean() ? random.nextInt(size) : -1;
      double length = (only < 0 ? 1.5 / Math.sqrt(size) : 1.5) * random.nextDouble();
      for (int i = 0; i < size; i++) {
        trial[i] =
            own[i] + (only < 0 || only == i ? length * (a[i] - b[i]) + 1e-3 * normal.sample() : 0);
      }
      double ratio = logPrior(trial) - logPrior(own);
      if (ratio > Double.NEGATIVE_INFINITY
          && log(random.nextDouble()) < ratio + heat * (score(trial) - own[size])) {
        System.arraycopy(trial, 0, own, 0, trial.length);
      }
    }
  }

  private double logPrior(double[] particle) {
    double z = (particle[2 * cohorts] - LOG_CV) / LOG_CV_SD;
    double sum = -z * z / 2;
    for (int i = 2 * cohorts + 1; i < size; i++) {
      sum -= particle[i] * particle[i] / 2;
    }
    for (int t = 0; t < cohorts; t++) {
      if (particle[t] < (t == 0 ? logShortest : particle[t - 1]) || particle[t] > logLongest) {
        return Double.NEGATIVE_INFINITY;
      }
      sum += 2 * particle[cohorts + t] - exp(particle[cohorts + t]);
    }
    return sum;
  }

  private double score(double[] particle) {
    unpack(particle);
    particle[size] = counts.logLikelihood(means, shares, exp(particle[2 * cohorts]));
    return particle[size];
  }

  private void unpack(double[] particle) {
    for (int t = 0; t < cohorts; t++) {
      means[t] = exp(particle[t]);
      shares[t] = exp(particle[cohorts + t]);
    }
    ages.complete(means, shares, particle, 2 * cohorts + 1);
    double total = sum(shares);
    for (int t = 0; t < shares.length; t++) {
      shares[t] /= total;
    }
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
