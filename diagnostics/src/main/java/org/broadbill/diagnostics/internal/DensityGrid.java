package org.broadbill.diagnostics.internal;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.figure.Spread;

/** Equal bins over a range, on which densities can be compared. */
public record DensityGrid(double from, double to) {
  private static final int BINS = 64;

  /** Over all but the far tails of some draws; empty for a constant. */
  public static Optional<DensityGrid> over(Spread draws) {
    double low = draws.quantile(0.002);
    double high = draws.quantile(0.995);
    double margin = (high - low) / 5;
    return margin > 0 && Double.isFinite(margin)
        ? Optional.of(
            new DensityGrid(low >= 0 ? Math.max(0, low - margin) : low - margin, high + margin))
        : Optional.empty();
  }

  public double[] midpoints() {
    return IntStream.range(0, BINS).mapToDouble(i -> from + (i + 0.5) * width()).toArray();
  }

  /** The mean density in each bin, from a distribution function. */
  public double[] exact(DoubleUnaryOperator below) {
    double[] edges =
        IntStream.rangeClosed(0, BINS)
            .mapToDouble(i -> below.applyAsDouble(from + i * width()))
            .toArray();
    return IntStream.range(0, BINS).mapToDouble(i -> (edges[i + 1] - edges[i]) / width()).toArray();
  }

  /** The histogram of draws, under a normal kernel a sixth of their interquartile range wide. */
  public double[] smoothed(Spread draws) {
    double[] raw = exact(draws::shareBelow);
    double sd = Math.max(0.5, (draws.quantile(0.75) - draws.quantile(0.25)) / 6 / width());
    double[] kernel =
        IntStream.range(0, BINS).mapToDouble(k -> StrictMath.exp(-k * k / (2 * sd * sd))).toArray();
    double[] smooth = new double[BINS];
    for (int i = 0; i < BINS; i++) {
      double weights = 0;
      for (int j = 0; j < BINS; j++) {
        smooth[i] += kernel[Math.abs(i - j)] * raw[j];
        weights += kernel[Math.abs(i - j)];
      }
      smooth[i] /= weights;
    }
    return smooth;
  }

  private double width() {
    return (to - from) / BINS;
  }
}
