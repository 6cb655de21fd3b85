package org.broadbill.runs.internal.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.internal.Numbers;
import org.broadbill.core.model.Timeline;
import org.broadbill.diagnostics.RunsTest;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.folder.Fitted;
import org.broadbill.runs.internal.folder.RunRecord;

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

  /**
   * For each series of the model with the most draws, from the rows of a fit or an average. A model
   * that has other values under the series' name takes no part.
   */
  public static List<SeriesResiduals> of(List<Cell> cells, Draws rows) {
    if (cells.get(0).analysis().timeline().isEmpty()) {
      return List.of();
    }
    List<Fitted.Part> parts = parts(cells, Fitted.spaced(rows, DRAWS));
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

  /** One sentence that names the series that fail, if any do. */
  public static Optional<String> finding(List<SeriesResiduals> all) {
    List<String> failed =
        all.stream()
            .filter(SeriesResiduals::fails)
            .map(each -> each.series.name() + " (p " + Numbers.rounded(each.test.p()) + ")")
            .toList();
    return failed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The runs test fails for "
                + String.join(", ", failed)
                + ": the residuals keep their sign for too long, so the model misses a trend. Look for series that disagree, or for a change in catchability.");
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

  RunRecord.SeriesTest record() {
    boolean tested = !Double.isNaN(test.p());
    return new RunRecord.SeriesTest(
        series.name(),
        residuals.length,
        test.runs(),
        tested ? test.p() : null,
        tested ? !fails() : null);
  }

  /**
   * The largest first. An average leaves out the unknowns that its models do not share; they are
   * NaN here, and so is any fit that needs one.
   */
  private static List<Fitted.Part> parts(List<Cell> cells, Draws rows) {
    List<Fitted.Part> parts = new ArrayList<>();
    for (Cell cell : cells) {
      int[] own =
          IntStream.range(0, rows.iterations())
              .filter(i -> !rows.has(Fitted.CELL) || rows.of(Fitted.CELL)[0][i] == cell.number())
              .toArray();
      if (own.length > 0) {
        List<String> unknowns = cell.model().unknowns();
        double[][] missing = {new double[rows.iterations()]};
        Arrays.fill(missing[0], Double.NaN);
        double[][][] values =
            unknowns.stream()
                .map(name -> rows.has(name) ? rows.of(name) : missing)
                .toArray(double[][][]::new);
        parts.add(new Fitted.Part(cell, new Draws(unknowns, values).at(new int[][] {own})));
      }
    }
    parts.sort(Comparator.comparingInt(part -> -part.size()));
    return parts;
  }

  private static List<Timeline.Series> seriesOf(Fitted.Part part) {
    return part.cell().analysis().timeline().map(Timeline::series).orElse(List.of());
  }

  private static List<String> names(Timeline.Series series) {
    return series.values().keySet().stream().map(series::fitted).toList();
  }
}
