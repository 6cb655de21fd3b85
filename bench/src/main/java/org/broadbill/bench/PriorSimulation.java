package org.broadbill.bench;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The production model's probability of being overfished, by brute force and with none of the
 * engine's code. Whole paths come from the prior, and are weighed by the likelihood of one index,
 * with q and tau2 integrated out exactly. It needs no mixing, but suits only short or noisy series:
 * it misses a posterior that needs unusual process errors, and its effective number does not show
 * that.
 *
 * @param years each one's catch and index, which is NaN where it is missing
 * @param priors the median and log SD of r, then of P1; the others are the defaults
 */
record PriorSimulation(List<double[]> years, List<Double> priors) {
  /** With its standard error, and the effective number of paths. */
  record Result(double overfished, double error, double effective) {}

  Result run(long paths) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    var shape = AhrensDieterMarsagliaTsangGammaSampler.of(random, 2, 0.5);
    var precision = AhrensDieterMarsagliaTsangGammaSampler.of(random, 4, 100);
    double largest = years.stream().mapToDouble(year -> year[0]).max().orElseThrow();
    double[] logIndex = years.stream().mapToDouble(year -> Math.log(year[1])).toArray();
    // Sums of the weights, and of their squares, where the stock is not overfished and where it is.
    double[] weights = new double[2];
    double[] squares = new double[2];
    for (long path = 0; path < paths; path++) {
      double K = 8 * largest * Math.exp(Math.sqrt(Math.log(2)) * normal.sample());
      double r = priors.get(0) * Math.exp(priors.get(1) * normal.sample());
      double M = shape.sample();
      double sigma = 1 / Math.sqrt(precision.sample());
      double u = Math.log(priors.get(2)) + priors.get(3) * normal.sample();
      int count = 0;
      double mean = 0;
      double spread = 0;
      for (int t = 0; t < logIndex.length && !Double.isNaN(u); t++) {
        if (!Double.isNaN(logIndex[t])) {
          double gap = logIndex[t] - u - mean;
          mean += gap / ++count;
          spread += gap * (logIndex[t] - u - mean);
        }
        if (t < logIndex.length - 1) {
          double left = Math.exp(u) * (1 + r * (1 - Math.exp(M * u))) - years.get(t)[0] / K;
          u = left < 0.001 ? Double.NaN : Math.log(left) + sigma * normal.sample();
        }
      }
      if (!Double.isNaN(u)) {
        double weight = Math.pow(0.05 + spread / 2, -2 - (count - 1) / 2.0);
        int status = u < -Math.log1p(M) / M ? 1 : 0;
        weights[status] += weight;
        squares[status] += weight * weight;
      }
    }
    double total = weights[0] + weights[1];
    double p = weights[1] / total;
    double error = Math.sqrt(squares[0] * p * p + squares[1] * (1 - p) * (1 - p)) / total;
    return new Result(p, error, total * total / (squares[0] + squares[1]));
  }
}
