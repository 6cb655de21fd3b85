package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.broadbill.core.Draws;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Timeline;
import org.broadbill.diagnostics.RunsTest;
import org.broadbill.runs.internal.config.Cell;

/** The logarithm of each value of a series over its median fit, and the runs test of these. */
public final class SeriesResiduals {
  /** As many as the report takes, so that both have the same medians. */
  private static final int DRAWS = 4000;

  private static final double LEVEL = 0.05;

  private final Timeline.Series series;
  private final double[] residuals;
  private final RunsTest test;

  /** From draws of the series' fitted values. */
  public SeriesResiduals(Timeline.Series series, Draws fitted) {
    this.series = series;
    residuals =
        series.values().entrySet().stream()
            .mapToDouble(
                value ->
                    StrictMath.log(value.getValue())
                        - Spread.of(fitted.of(series.fitted(value.getKey()))).median())
            .toArray();
    test = RunsTest.of(Arrays.stream(residuals).filter(Double::isFinite).toArray());
  }

  /** For each series of one model, from draws of its unknowns. */
  static List<SeriesResiduals> of(Cell cell, Draws unknowns) {
    return cell.analysis().timeline().isEmpty()
        ? List.of()
        : of(Fitted.of(cell, unknowns, DRAWS).parts());
  }

  /** The same from the rows of an average. */
  static List<SeriesResiduals> of(List<Cell> cells, Draws rows, Function<Cell, Draws> stored) {
    return cells.get(0).analysis().timeline().isEmpty()
        ? List.of()
        : of(Fitted.of(cells, rows, DRAWS, stored).parts());
  }

  /**
   * For each series of the model with the most draws. A model that has other values under the
   * series' name takes no part.
   */
  private static List<SeriesResiduals> of(List<Fitted.Part> parts) {
    Map<Timeline.Series, List<Draws>> fits = new LinkedHashMap<>();
    seriesOf(parts.get(0)).forEach(series -> fits.put(series, new ArrayList<>()));
    for (Fitted.Part part : parts) {
      List<Timeline.Series> shared = seriesOf(part).stream().filter(fits::containsKey).toList();
      if (!shared.isEmpty()) {
        List<String> names = shared.stream().flatMap(series -> names(series).stream()).toList();
        Draws fitted = part.cell().model().derive(part.unknowns(), names);
        fits.forEach(
            (series, each) -> {
              if (shared.contains(series)) {
                each.add(fitted.select(names(series)));
              }
            });
      }
    }
    return fits.entrySet().stream()
        .map(
            entry ->
                new SeriesResiduals(
                    entry.getKey(),
                    entry.getValue().stream().reduce(Draws::followedBy).orElseThrow()))
        .toList();
  }

  /** Names the series that fail, if any do. */
  static Optional<Finding> finding(List<SeriesResiduals> all) {
    List<SeriesResiduals> failed = all.stream().filter(SeriesResiduals::fails).toList();
    return failed.isEmpty() ? Optional.empty() : Optional.of(new Finding.FailedRunsTests(failed));
  }

  public String name() {
    return series.name();
  }

  public double[] residuals() {
    return residuals.clone();
  }

  public RunsTest test() {
    return test;
  }

  public boolean fails() {
    return test.p() < LEVEL;
  }

  private static List<Timeline.Series> seriesOf(Fitted.Part part) {
    return part.cell().analysis().timeline().map(Timeline::series).orElse(List.of());
  }

  private static List<String> names(Timeline.Series series) {
    return series.values().keySet().stream().map(series::fitted).toList();
  }
}
