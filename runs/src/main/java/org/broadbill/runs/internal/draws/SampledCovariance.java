package org.broadbill.runs.internal.draws;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Model;
import org.broadbill.runs.internal.folder.StoredRun;
import org.jspecify.annotations.Nullable;

/**
 * How widely draws lie in the coordinates that were sampled. That is what a sampler's inverse
 * metric estimates, and a run keeps no metric.
 */
public record SampledCovariance(Draws coordinates) {
  /** Empty unless the draws come from one model that can be set up here. */
  public static Optional<SampledCovariance> of(
      StoredRun run, @Nullable Integer cell, Chains chains) {
    if (chains.averaged() || (cell == null && !run.command().equals("fit"))) {
      return Optional.empty();
    }
    try {
      Model model = run.models().get(cell == null ? 0 : cell - 1).model();
      return Optional.of(chains.draws())
          .filter(draws -> model.unknowns().stream().allMatch(draws::has))
          .map(draws -> new SampledCovariance(model.coordinates(draws)));
    } catch (InputException pluginNotLoaded) {
      return Optional.empty();
    }
  }

  /** The rows of one chain's covariance, or else its diagonal as one row. */
  List<double[]> rows(int chain, boolean dense) {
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
