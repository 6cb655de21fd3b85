package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.broadbill.core.Draws;
import org.broadbill.core.Table;
import org.broadbill.core.Variables;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Timeline;
import org.broadbill.diagnostics.Skill;
import org.broadbill.diagnostics.Summary;
import org.broadbill.runs.internal.config.Cell;

/**
 * The tables of results that scripts read, beyond the summary: a model's own, and those of any that
 * runs through years.
 *
 * @param atMost gives so many of the run's draws
 * @param known the interval of a variable, or {@link Interval#NONE}
 */
record YearlyTables(
    Cell cell,
    IntFunction<Fitted> atMost,
    Function<String, Interval> known,
    List<SeriesResiduals> fits) {
  private static final int DRAWS = 4000;
  private static final int FEW_DRAWS = 500;
  private static final String INTERVAL = "q2.5,q50,q97.5";

  static Function<String, Interval> from(List<Summary> summaries) {
    Map<String, Interval> all =
        summaries.stream().collect(Collectors.toMap(Summary::variable, Interval::of));
    return name -> all.getOrDefault(name, Interval.NONE);
  }

  /** By name. One without rows is left out. */
  Map<String, Table> all(Review review) {
    Map<String, Table> tables =
        new TreeMap<>(cell.analysis().tables(() -> atMost.apply(DRAWS).shares()));
    BiConsumer<String, Rows> add =
        (name, rows) -> rows.table(name).ifPresent(table -> tables.put(name, table));
    cell.analysis()
        .timeline()
        .ifPresent(
            timeline -> {
              Fitted fitted = atMost.apply(DRAWS);
              add.accept("yearly", yearly(timeline));
              add.accept("fitted", fitted());
              add.accept("deviations", deviations(fitted));
              add.accept("reference_points", referencePoints(atMost.apply(FEW_DRAWS)));
            });
    add.accept("tests", tests(review));
    add.accept("residuals", review.residualRows());
    add.accept("acceptance", Review.rows(review.checks()));
    return tables;
  }

  /** Every variable that has one value a year, with the main ones first. */
  private Rows yearly(Timeline timeline) {
    Rows rows = new Rows("variable,year," + INTERVAL);
    List<String> main = List.copyOf(timeline.trajectories().keySet());
    Set<String> unknowns = Set.copyOf(cell.model().states());
    cell.model().variables().stream()
        .filter(
            name ->
                Variables.label(name).matches("\\d{1,4}")
                    && !known.apply(name).equals(Interval.NONE))
        .collect(Collectors.groupingBy(Variables::base, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .filter(
            each ->
                main.contains(each.getKey())
                    || (each.getValue().contains(Variables.name(each.getKey(), timeline.lastYear()))
                        && each.getValue().stream().noneMatch(unknowns::contains)))
        .sorted(Comparator.comparing(each -> !main.contains(each.getKey())))
        .flatMap(each -> each.getValue().stream())
        .forEach(name -> rows.add(Variables.base(name), Variables.label(name), known.apply(name)));
    return rows;
  }

  private Rows fitted() {
    Rows rows = new Rows("series,year,observed," + INTERVAL + ",residual");
    for (SeriesResiduals fit : fits) {
      double[] residuals = fit.residuals();
      int i = 0;
      for (Map.Entry<Integer, Double> value : fit.series().values().entrySet()) {
        rows.add(
            fit.name(), value.getKey(), value.getValue(), fit.expected().get(i), residuals[i++]);
      }
    }
    return rows;
  }

  private static Rows deviations(Fitted fitted) {
    Rows rows = new Rows("year," + INTERVAL);
    List<String> names =
        fitted.main().model().auxiliaries().stream()
            .filter(name -> Variables.base(name).equals(Timeline.DEVIATION))
            .toList();
    if (!names.isEmpty()) {
      Draws draws = fitted.derived(names);
      names.forEach(
          name -> rows.add(Variables.label(name), Interval.of(Spread.of(draws.of(name)))));
    }
    return rows;
  }

  /** For an optimum, the middle is the value there. */
  private static Rows referencePoints(Fitted fitted) {
    Map<String, List<double[]>> points = new LinkedHashMap<>();
    Map<String, double[]> atMode = new HashMap<>();
    for (Fitted.Part part : fitted.parts()) {
      part.cell()
          .analysis()
          .projection()
          .ifPresent(
              future -> {
                future
                    .referencePoints(part.unknowns())
                    .forEach(
                        (name, values) ->
                            points.computeIfAbsent(name, first -> new ArrayList<>()).add(values));
                part.centre()
                    .filter(mode -> fitted.parts().size() == 1)
                    .map(future::referencePoints)
                    .ifPresent(atMode::putAll);
              });
    }
    Rows rows = new Rows("variable," + INTERVAL + ",share_undefined");
    points.forEach(
        (name, parts) -> {
          double[] all = parts.stream().flatMapToDouble(Arrays::stream).toArray();
          Interval spread = Interval.of(Spread.of(all));
          double middle = atMode.containsKey(name) ? atMode.get(name)[0] : spread.median();
          rows.add(
              name,
              new Interval(spread.lower(), middle, spread.upper()),
              (double) Arrays.stream(all).filter(Double::isNaN).count() / all.length);
        });
    return rows;
  }

  private Rows tests(Review review) {
    Rows rows = new Rows("series,test,statistic,p,passed");
    for (SeriesResiduals fit : fits) {
      rows.add(fit.name(), "rmse", Skill.rmse(fit.residuals()), Double.NaN, Double.NaN);
      rows.add(
          fit.name(), "runs", fit.test().runs(), fit.test().p(), Review.passed(fit.test().p()));
    }
    review
        .tests()
        .forEach(
            (series, all) ->
                all.forEach((test, p) -> rows.add(series, test, Double.NaN, p, Review.passed(p))));
    return rows;
  }
}
