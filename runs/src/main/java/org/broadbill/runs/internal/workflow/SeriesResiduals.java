package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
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
  private final List<Interval> expected;
  private final double[] residuals;
  private final RunsTest test;

  /** From draws of the series' fitted values. */
  public SeriesResiduals(Timeline.Series series, Draws fitted) {
    this.series = series;
    List<Interval> logs =
        series.values().keySet().stream()
            .map(year -> Interval.of(Spread.of(fitted.of(series.fitted(year)))))
            .toList();
    expected =
        logs.stream()
            .map(
                log ->
                    new Interval(
                        StrictMath.exp(log.lower()),
                        StrictMath.exp(log.median()),
                        StrictMath.exp(log.upper())))
            .toList();
    Iterator<Interval> each = logs.iterator();
    residuals =
        series.values().values().stream()
            .mapToDouble(value -> StrictMath.log(value) - each.next().median())
            .toArray();
    test = RunsTest.of(Arrays.stream(residuals).filter(Double::isFinite).toArray());
  }

  /** For each series of a run, which gives so many of its draws. */
  static List<SeriesResiduals> of(Cell cell, IntFunction<Fitted> atMost) {
    return cell.analysis().timeline().isEmpty() ? List.of() : of(atMost.apply(DRAWS).parts());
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
        Draws fitted = part.derive(names);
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

  Timeline.Series series() {
    return series;
  }

  /** The fit to each value, without observation error. */
  List<Interval> expected() {
    return expected;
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
