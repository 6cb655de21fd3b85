package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Variables;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Timeline;
import org.broadbill.runs.internal.config.Cell;
import org.jspecify.annotations.Nullable;

/**
 * One fit of a retrospective.
 *
 * @param estimates of the constants, then of each trajectory in each year
 * @param forecasts the logarithm of each series in the year after the fit's last, where the model
 *     gives it
 */
public record Refit(
    Retrospective.Variant variant,
    List<Estimate> estimates,
    List<Estimate> forecasts,
    boolean converged,
    List<Warning> warnings) {
  public Refit {
    estimates = List.copyOf(estimates);
    forecasts = List.copyOf(forecasts);
    warnings = List.copyOf(warnings);
  }

  /** A constant has no year. */
  public record Estimate(String variable, @Nullable Integer year, Interval interval) {}

  /** The draws of a fit. Where it has one optimum, its medians are the values there. */
  record Source(Fitted fitted, boolean converged, List<Warning> warnings) {
    static Source sampled(Sampled sampled) {
      Health health = sampled.health();
      return new Source(
          Fitted.of(sampled.cell(), sampled.sample().draws(), Integer.MAX_VALUE),
          health.converged(),
          health.warnings());
    }

    static Source optimized(Cell cell) {
      OptimumSearch search = OptimumSearch.of(cell, 1);
      return new Source(
          search.fitted(cell, Integer.MAX_VALUE), search.converged(), search.warnings());
    }

    /** The cells are weighed afresh. */
    static Source averaged(List<Cell> cells, Retrospective.Terms terms, DoubleConsumer progress) {
      if (terms.optimize()) {
        OptimaAverage average =
            OptimaAverage.ofCells(cells, terms.weighting().orElse(Weighting.AIC), progress);
        return new Source(
            average
                .fitted()
                .orElseThrow(
                    () ->
                        noAverage(
                            average.members().stream()
                                .filter(each -> each.approximation().isEmpty())
                                .map(OptimaAverage.Member::cell))),
            average.converged(),
            average.warnings());
      }
      var journal = new MemoryJournal();
      GridFit grid =
          GridFit.of(
              cells,
              new GridFit.Terms(GridFit.Method.AUTO, terms.weighting().orElse(Weighting.BIC)),
              journal,
              progress);
      if (grid instanceof GridFit.Incomplete some) {
        throw noAverage(
            cells.stream()
                .filter(
                    cell ->
                        some.finished().stream()
                            .noneMatch(done -> done.cell().number() == cell.number())));
      }
      Outcome outcome = ((ModelAverage) grid).outcome();
      return new Source(
          Fitted.of(cells, outcome.draws(), Integer.MAX_VALUE, journal::draws),
          grid.converged(),
          grid.warnings());
    }

    private static InputException noAverage(Stream<Cell> failed) {
      return new InputException(
          "A refit has no average, since these failed: %s. Give fewer --peels, or take them out of the grid."
              .formatted(failed.map(Cell::title).collect(Collectors.joining(", "))));
    }

    /** By the name of the model's variable. */
    private Function<String, Interval> intervals(List<String> names) {
      Draws wide = fitted.derived(names);
      Optional<Draws> middle =
          fitted
              .parts()
              .get(0)
              .centre()
              .filter(mode -> fitted.parts().size() == 1)
              .map(mode -> fitted.main().model().derive(mode, names));
      return name -> {
        Interval all = wide.has(name) ? Interval.of(Spread.of(wide.of(name))) : Interval.NONE;
        return new Interval(
            all.lower(), middle.map(mode -> mode.of(name)[0][0]).orElse(all.median()), all.upper());
      };
    }
  }

  /** An estimate that is wanted, and the model's name for it. */
  private record Wanted(String variable, @Nullable Integer year, String name) {
    Estimate from(Function<String, Interval> intervals) {
      return new Estimate(variable, year, intervals.apply(name));
    }
  }

  /** Takes the warnings that this variant's inputs drew and the full fit's did not. */
  static Refit of(
      Retrospective.Variant variant, List<String> constants, Source source, List<String> ofInputs) {
    Cell cell = source.fitted.main();
    Timeline timeline = Retrospective.timeline(cell);
    List<Wanted> estimates = new ArrayList<>();
    constants.forEach(name -> estimates.add(new Wanted(name, null, name)));
    int end = timeline.lastYear() + (cell.analysis().endsAtNewYear() ? 1 : 0);
    for (String name : timeline.trajectories().keySet()) {
      IntStream.rangeClosed(timeline.firstYear(), end)
          .forEach(year -> estimates.add(new Wanted(name, year, Variables.name(name, year))));
    }
    int next = timeline.lastYear() + 1;
    List<Wanted> forecasts =
        timeline.series().stream()
            .map(series -> new Wanted(series.name(), next, series.fitted(next)))
            .filter(forecast -> cell.model().auxiliaries().contains(forecast.name))
            .toList();
    Function<String, Interval> intervals =
        source.intervals(
            Stream.concat(estimates.stream(), forecasts.stream()).map(Wanted::name).toList());
    return new Refit(
        variant,
        estimates.stream().map(each -> each.from(intervals)).toList(),
        forecasts.stream().map(each -> each.from(intervals)).toList(),
        source.converged,
        Stream.concat(Warning.quoted(ofInputs).stream(), source.warnings.stream())
            .<Warning>map(warning -> new Warning.InRefit(variant, timeline.lastYear(), warning))
            .toList());
  }

  /** The year in which its trajectories end. */
  int end() {
    return estimates.stream()
        .map(Estimate::year)
        .filter(Objects::nonNull)
        .mapToInt(year -> year)
        .max()
        .orElse(0);
  }

  /** That of a constant, or of a trajectory in this year; NaN if the fit has none. */
  double median(String variable, int year) {
    return find(estimates, variable, year);
  }

  /** Whether its interval in a year holds another fit's median. */
  boolean holds(String variable, int year, Refit other) {
    double value = other.median(variable, year);
    return estimates.stream()
        .anyMatch(
            each ->
                each.variable.equals(variable)
                    && Objects.equals(each.year, year)
                    && each.interval.lower() <= value
                    && value <= each.interval.upper());
  }

  /** The median logarithm of a series in this year; NaN if the fit has no such forecast. */
  double forecast(String series, int year) {
    return find(forecasts, series, year);
  }

  private static double find(List<Estimate> among, String variable, int year) {
    return among.stream()
        .filter(each -> each.variable.equals(variable) && (each.year == null || each.year == year))
        .mapToDouble(each -> each.interval.median())
        .findFirst()
        .orElse(Double.NaN);
  }
}
