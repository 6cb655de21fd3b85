package org.broadbill.diagnostics;

/**
 * All that a model average needs of one variable in one cell.
 *
 * @param mean over the draws that are not NaN
 * @param variance over the same draws
 * @param defined their share of all draws
 * @param errorVariance the Monte Carlo variance of the mean
 * @param errorCovariance the Monte Carlo covariance of the mean with the mean deviance
 */
public record Moments(
    double mean, double variance, double defined, double errorVariance, double errorCovariance) {

  /** Figures from elsewhere, taken as exact. A NaN mean is a variable that the cell lacks. */
  public static Moments given(double mean, double sd) {
    return new Moments(mean, sd * sd, Double.isNaN(mean) ? 0 : 1, 0, 0);
  }

  /** From a variable and the deviance of the same draws, with errors by batch means. */
  public static Moments of(double[][] chains, double[][] deviance) {
    int n = Samples.iterations(chains);
    if (deviance.length != chains.length || Samples.iterations(deviance) != n) {
      throw new IllegalArgumentException("the variable and the deviance differ in shape");
    }
    double mean = meanOfDefined(chains);
    double meanDeviance = meanOfDefined(deviance);
    // Batches of n^(2/3) draws are long enough to hold the autocorrelation of a slow chain.
    int perChain = (int) Math.ceil(StrictMath.cbrt(n));
    double count = 0;
    double squares = 0;
    double batchSquares = 0;
    double batchProducts = 0;
    for (int chain = 0; chain < chains.length; chain++) {
      for (long k = 0; k < perChain; k++) {
        int from = (int) (k * n / perChain);
        int to = (int) ((k + 1) * n / perChain);
        Batch x = Batch.of(chains[chain], from, to, mean);
        count += x.count();
        squares += x.squares();
        batchSquares += x.sum() * x.sum();
        batchProducts += x.sum() * Batch.of(deviance[chain], from, to, meanDeviance).sum();
      }
    }
    if (count == 0) {
      return given(Double.NaN, Double.NaN);
    }
    double size = (double) chains.length * n;
    double batches = (double) chains.length * perChain;
    double unbiased = batches / (batches - 1);
    return new Moments(
        mean,
        // A lone draw is a point mass; a NaN here would take the sd from the whole average.
        squares / Math.max(count - 1, 1),
        count / size,
        unbiased * batchSquares / count / count,
        unbiased * batchProducts / count / size);
  }

  /** Summed about the first finite draw, so that the mean of a constant is exact. */
  private static double meanOfDefined(double[][] chains) {
    double origin = firstFinite(chains);
    double sum = 0;
    double count = 0;
    for (double[] chain : chains) {
      Batch whole = Batch.of(chain, 0, chain.length, origin);
      sum += whole.sum();
      count += whole.count();
    }
    return origin + sum / count;
  }

  private static double firstFinite(double[][] chains) {
    for (double[] chain : chains) {
      for (double value : chain) {
        if (Double.isFinite(value)) {
          return value;
        }
      }
    }
    return 0;
  }

  /** Sums about a centre, over the draws in a range that are not NaN. */
  private record Batch(int count, double sum, double squares) {
    static Batch of(double[] x, int from, int to, double centre) {
      int count = 0;
      double sum = 0;
      double squares = 0;
      for (int i = from; i < to; i++) {
        if (!Double.isNaN(x[i])) {
          double deviation = x[i] - centre;
          count++;
          sum += deviation;
          squares += deviation * deviation;
        }
      }
      return new Batch(count, sum, squares);
    }
  }
}
