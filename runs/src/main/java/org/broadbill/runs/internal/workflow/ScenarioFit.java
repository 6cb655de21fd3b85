package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Timeline;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.config.Cell;
import org.jspecify.annotations.Nullable;

/**
 * What a batch keeps of one fit. Stocks end in different years, so the names of headlines and
 * statements count from the fit's own last year: {@code B_Bmsy[last]}.
 *
 * @param lastYear null for a model that does not run through years
 * @param warnings those of its inputs first
 * @param findings how many things its run says to bear in mind
 */
public record ScenarioFit(
    boolean converged,
    @Nullable Integer lastYear,
    Map<String, Headline> headlines,
    Map<String, Double> probabilities,
    List<Trajectory> trajectories,
    @Nullable StockStatus status,
    Verdict verdict,
    SamplerTotals sampler,
    Stopwatch.Cost cost,
    List<Warning> warnings,
    int findings) {

  /** The posterior of one headline quantity. */
  public record Headline(double mean, double sd, Interval interval, String meaning) {
    public static final Headline NONE = new Headline(Double.NaN, Double.NaN, Interval.NONE, "");
  }

  static ScenarioFit of(Cell cell, Fit fit, @Nullable StockStatus status, Stopwatch.Cost cost) {
    Outcome outcome = fit.outcome();
    Integer last = cell.analysis().timeline().map(Timeline::lastYear).orElse(null);
    Map<String, Summary> summaries =
        outcome.summaries().stream().collect(Collectors.toMap(Summary::variable, row -> row));
    Map<String, Headline> headlines = new LinkedHashMap<>();
    for (Map.Entry<String, String> headline : cell.model().headlines().entrySet()) {
      String name = headline.getKey();
      String meaning =
          cell.analysis()
              .definition(Variables.base(name))
              .orElse(undated(headline.getValue(), last));
      Summary row = requireNonNull(summaries.get(name));
      headlines.put(
          undated(name, last), new Headline(row.mean(), row.sd(), Interval.of(row), meaning));
    }
    Map<String, Double> probabilities = new LinkedHashMap<>();
    outcome
        .probabilities()
        .forEach((statement, p) -> probabilities.put(undated(statement, last), p));
    Function<String, Interval> interval =
        name -> Optional.ofNullable(summaries.get(name)).map(Interval::of).orElse(Interval.NONE);
    return new ScenarioFit(
        outcome.converged(),
        last,
        headlines,
        probabilities,
        Trajectory.of(cell, names -> names.stream().map(interval).toList()),
        status,
        outcome.health().verdict(),
        outcome.sampler(),
        cost,
        Stream.concat(Warning.quoted(cell.notes().warnings()).stream(), outcome.warnings().stream())
            .toList(),
        fit.findings().size());
  }

  private static String undated(String name, @Nullable Integer last) {
    return last == null
        ? name
        : name.replace("[" + last + "]", "[last]")
            .replace("[" + (last + 1) + "]", "[last+1]")
            .replaceAll(" in " + last + "\\b", " in the last year");
  }
}
