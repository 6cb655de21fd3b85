package org.broadbill.diagnostics;

import java.util.List;
import java.util.stream.IntStream;

/** One variable averaged over the cells of a grid, given that it is defined. */
public record Average(double mean, double sd, double mcseMean) {

  /** The error counts that of the cells' means, that of the weights, and their covariance. */
  public static Average of(List<Moments> cells, Weights weights) {
    Weights.requireCells(weights.size(), cells.size(), "sets of moments");
    double[] mass = new double[cells.size()];
    double total = 0;
    for (int i = 0; i < mass.length; i++) {
      mass[i] = weights.of(i) * cells.get(i).defined();
      total += mass[i];
    }
    if (!(total > 0)) {
      return new Average(Double.NaN, Double.NaN, Double.NaN);
    }
    int[] weighted = IntStream.range(0, mass.length).filter(i -> mass[i] > 0).toArray();

    // Summed about the heaviest cell, so that a constant comes out exactly.
    int heaviest = weighted[0];
    for (int i : weighted) {
      heaviest = mass[i] > mass[heaviest] ? i : heaviest;
    }
    double origin = Double.isFinite(cells.get(heaviest).mean()) ? cells.get(heaviest).mean() : 0;
    double shift = 0;
    for (int i : weighted) {
      shift += mass[i] / total * (cells.get(i).mean() - origin);
    }
    double mean = origin + shift;

    double variance = 0;
    double errorVariance = 0;
    for (int i : weighted) {
      Moments cell = cells.get(i);
      double share = mass[i] / total;
      double gap = cell.mean() - mean;
      variance += share * (cell.variance() + gap * gap);
      errorVariance +=
          share * share * errorFrom(cell, gap, weights.logError(i), weights.slopeOnDeviance(i));
    }
    return new Average(mean, Math.sqrt(variance), Math.sqrt(errorVariance));
  }

  /**
   * The variance of dE[i] + (E[i] - E) dlog w[i], which is how a cell's errors move the average.
   */
  private static double errorFrom(Moments cell, double gap, double logError, double slope) {
    double ofWeight = gap == 0 ? 0 : Math.abs(gap) * logError;
    if (ofWeight == 0) {
      return cell.errorVariance();
    }
    // The three terms come from different estimators, so hold their correlation within [-1, 1].
    double ofMean = Math.sqrt(cell.errorVariance());
    double bound = ofMean * ofWeight;
    double covariance = Math.min(gap * slope * cell.errorCovariance(), bound);
    return (ofMean - ofWeight) * (ofMean - ofWeight) + 2 * Math.max(bound + covariance, 0);
  }
}
