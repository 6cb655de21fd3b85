package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.Names;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Model;
import org.broadbill.diagnostics.Average;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.config.Cell;

/**
 * The weighted mixture of several posteriors: the cells of a grid, or the runs of a comparison.
 *
 * @param plugIn the model's reference points at the averaged parameters
 */
public record ModelAverage(
    Outcome outcome, WeighedCells weighed, Map<String, Double> plugIn, List<Finding> findings)
    implements GridFit {
  /** What is averaged. */
  public enum Members {
    CELLS,
    RUNS
  }

  static ModelAverage of(
      Posteriors posteriors, Comparability comparability, Weighting weighting, Members members) {
    WeighedCells weighed = WeighedCells.of(posteriors, comparability, weighting);
    List<Cell> cells = weighed.cells().stream().map(CellResult::cell).toList();
    List<String> variables = weighed.common(Model::variables);
    List<String> events = weighed.common(Model::events);
    MixedDraws mixed = new MixedDraws(posteriors, weighed, variables);
    // Cells use the seed's stream families from 1 on.
    Draws rows = mixed.resample(Streams.of(cells.get(0).sampler().seed(), 0, 1).get(0));
    Draws draws =
        rows.select(
            Stream.concat(rows.names().stream().filter(Names::isSamplerColumn), variables.stream())
                .toList());
    List<Average> averages =
        posteriors.averages(
            Stream.concat(variables.stream(), events.stream()).toList(), weighed.inUse());
    List<Summary> summaries = mixed.summarise(draws, averages);
    Map<String, Double> probabilities = new LinkedHashMap<>();
    for (int i = 0; i < events.size(); i++) {
      probabilities.put(events.get(i), averages.get(variables.size() + i).mean());
    }
    IntFunction<Fitted> atMost = most -> Fitted.of(cells, rows, most, posteriors::draws);
    List<SeriesResiduals> fits = SeriesResiduals.of(cells.get(0), atMost);
    Outcome outcome =
        new Outcome(
            cells,
            draws,
            summaries,
            probabilities,
            health(posteriors, weighed, variables, members),
            posteriors.totals(),
            fits,
            new YearlyTables(cells.get(0), atMost, YearlyTables.from(summaries), fits)
                .all(Review.NONE));
    return new ModelAverage(
        outcome,
        weighed,
        cells
            .get(0)
            .family()
            .plugIn(summaries.stream().collect(Collectors.toMap(Summary::variable, Summary::mean))),
        Stream.concat(Findings.ofAxes(weighed).stream(), Findings.of(outcome).stream()).toList());
  }

  @Override
  public boolean converged() {
    return outcome.converged();
  }

  @Override
  public List<Warning> warnings() {
    return outcome.warnings();
  }

  private static Health health(
      Posteriors posteriors, WeighedCells weighed, List<String> averaged, Members members) {
    List<Warning> warnings = new ArrayList<>(weighed.warnings());
    weighed
        .definitions()
        .conflicts()
        .forEach(conflict -> warnings.add(new AverageWarning.NotAveraged(conflict, members)));
    Set<String> common = Set.copyOf(averaged);
    List<String> partial =
        weighed.cells().stream()
            .flatMap(result -> result.cell().model().variables().stream())
            .filter(name -> !common.contains(name) && weighed.definitions().agreeOn(name))
            .distinct()
            .toList();
    if (!partial.isEmpty()) {
      warnings.add(new AverageWarning.LeftOut(partial));
    }
    warnings.addAll(posteriors.warnings());
    return new Health(
        weighed.cells().stream()
            .map(result -> result.health().verdict())
            .reduce(Verdict::and)
            .orElseThrow(),
        weighed.cells().stream().allMatch(CellResult::converged),
        posteriors.totals().divergent(),
        warnings);
  }
}
