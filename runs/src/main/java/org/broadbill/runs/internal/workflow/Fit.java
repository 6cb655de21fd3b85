package org.broadbill.runs.internal.workflow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.broadbill.core.Checkpoints;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Model;
import org.broadbill.core.sampling.Sample;
import org.broadbill.diagnostics.Summary;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;

/**
 * One model, sampled until it has converged or for the length that its settings ask.
 *
 * @param residuals one-step-ahead and process residuals, if the model lists its terms
 */
public record Fit(
    Outcome outcome,
    ModeCheck modes,
    Optional<Residuals> residuals,
    List<Sensitivity> sensitivity,
    List<Finding> findings) {
  /** Refuses a config that is meant for another workflow. */
  public static void check(Config config) {
    config.requireNoScenarios();
    if (config.isGrid()) {
      throw new InputException(
          config.source()
              + " has a grid, and fit samples one model. Use 'broadbill grid', or remove the key 'grid'.");
    }
  }

  public static Fit of(Config config, Journal journal, DoubleConsumer progress) {
    return of(config, journal.chains("fit"), progress);
  }

  static Fit of(Config config, Checkpoints chains, DoubleConsumer progress) {
    check(config);
    Cell cell = config.first();
    Model model = cell.model();
    Sampled sampled = Sampled.of(cell, cell.sampler(), chains, progress);
    Sample sample = sampled.sample();
    Draws unknowns = sample.draws();
    Draws variables = model.derive(unknowns, model.variables());
    List<Summary> summaries = Summary.of(variables);
    Function<String, Interval> known = YearlyTables.from(summaries);
    IntFunction<Fitted> atMost = most -> Fitted.of(cell, unknowns, most);
    List<SeriesResiduals> fits = SeriesResiduals.of(cell, atMost);
    Health health = sampled.health();
    Review review =
        Review.of(
            cell,
            name -> known.apply(name).median(),
            known,
            List.of(
                Review.check("The chains converged", health.converged()),
                Review.check("The search found one mode", sampled.modes().shares().size() < 2)));
    Outcome outcome =
        new Outcome(
            List.of(cell),
            sample.samplerColumns().with(variables),
            summaries,
            probabilities(model, unknowns),
            health,
            SamplerTotals.of(null, List.of(cell), List.of(sample.statistics())),
            fits,
            new YearlyTables(cell, atMost, known, fits).all(review));
    return new Fit(
        outcome,
        sampled.modes(),
        Residuals.of(cell, name -> Spread.of(unknowns.of(name)).median(), unknowns),
        Sensitivity.of(model, variables),
        Stream.concat(review.finding().stream(), Findings.of(outcome).stream()).toList());
  }

  private static Map<String, Double> probabilities(Model model, Draws unknowns) {
    Map<String, Double> probabilities = new LinkedHashMap<>();
    if (!model.events().isEmpty()) {
      Summary.of(model.derive(unknowns, model.events()))
          .forEach(event -> probabilities.put(event.variable(), event.mean()));
    }
    return probabilities;
  }
}
