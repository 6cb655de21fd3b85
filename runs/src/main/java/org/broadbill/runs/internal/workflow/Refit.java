package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.Variables;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Model;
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

  /** The medians are those of {@code centre}, and the intervals those of {@code spread}. */
  record Source(Draws centre, Draws spread, boolean converged, List<Warning> warnings) {
    static Source sampled(Sampled sampled) {
      Draws draws = sampled.sample().draws();
      Health health = sampled.health();
      return new Source(draws, draws, health.converged(), health.warnings());
    }

    static Source optimized(Cell cell) {
      OptimumSearch search = OptimumSearch.of(cell, 1);
      Draws mode = Draws.single(cell.model().unknowns(), search.optimum().values());
      return new Source(
          mode,
          search.optimum().approximation().orElse(mode),
          search.converged(),
          search.warnings());
    }

    /** By the name of the model's variable. */
    private Function<String, Interval> intervals(Model model, List<String> names) {
      Draws middle = model.derive(centre, names);
      Draws wide = centre == spread ? middle : model.derive(spread, names);
      return name -> {
        Spread all = Spread.of(wide.of(name));
        return new Interval(
            all.quantile(0.025),
            wide == middle ? all.median() : Spread.of(middle.of(name)).median(),
            all.quantile(0.975));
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
      Retrospective.Variant variant,
      Cell cell,
      List<String> constants,
      Source source,
      List<String> ofInputs) {
    Timeline timeline = Retrospective.timeline(cell);
    List<Wanted> estimates = new ArrayList<>();
    constants.forEach(name -> estimates.add(new Wanted(name, null, name)));
    for (String name : timeline.trajectories().keySet()) {
      timeline
          .years()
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
            cell.model(),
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

  /** That of a constant, or of a trajectory in this year; NaN if the fit has none. */
  double median(String variable, int year) {
    return find(estimates, variable, year);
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
