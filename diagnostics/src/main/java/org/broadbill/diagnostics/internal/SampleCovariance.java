package org.broadbill.diagnostics.internal;

import java.util.Arrays;
import java.util.List;
import org.broadbill.core.Draws;

/** The covariance of some draws within each chain. */
public record SampleCovariance(Draws coordinates) {

  /** The rows of one chain's covariance, or else its diagonal as one row. */
  public List<double[]> rows(int chain, boolean dense) {
    List<double[]> centred =
        coordinates.names().stream().map(name -> centred(coordinates.of(name)[chain])).toList();
    return dense
        ? centred.stream()
            .map(x -> centred.stream().mapToDouble(y -> covariance(x, y)).toArray())
            .toList()
        : List.<double[]>of(centred.stream().mapToDouble(x -> covariance(x, x)).toArray());
  }

  /** A draw that was rounded onto a bound has no coordinate, and adds nothing. */
  private static double[] centred(double[] values) {
    double mean = Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
    return Arrays.stream(values).map(x -> Double.isFinite(x) ? x - mean : 0).toArray();
  }

  private static double covariance(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum / Math.max(1, x.length - 1);
  }
}
