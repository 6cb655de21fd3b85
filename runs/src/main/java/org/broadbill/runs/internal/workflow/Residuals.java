package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ResidualTerm;
import org.broadbill.diagnostics.OneStepAhead;
import org.broadbill.runs.internal.config.Cell;

/** A model's one-step-ahead and process residuals. */
public record Residuals(List<Value> values) {
  private static final double NUDGE = 1e-6;

  /** The residual of one term. */
  public record Value(ResidualTerm term, double residual) {}

  /**
   * Empty for a model that lists no terms.
   *
   * @param centre the value of each unknown at which the model is linearised
   * @param draws of the unknowns; the last gives the process residuals
   */
  static Optional<Residuals> of(Cell cell, ToDoubleFunction<String> centre, Draws draws) {
    List<ResidualTerm> terms = cell.analysis().residualTerms();
    if (terms.isEmpty()) {
      return Optional.empty();
    }
    Model model = cell.model();
    double[] ahead =
        OneStepAhead.of(linearised(model, terms, centre), CellResult.spareStream(cell));
    Draws drawn =
        model.derive(
            Draws.single(model.unknowns(), name -> draws.of(name)[0][draws.iterations() - 1]),
            terms.stream().map(ResidualTerm::standardised).toList());
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < ahead.length; i++) {
      ResidualTerm term = terms.get(i);
      if (term.kind() != ResidualTerm.Kind.BOUNDED) {
        boolean process = term.kind() == ResidualTerm.Kind.PROCESS;
        values.add(new Value(term, process ? drawn.of(term.standardised())[0][0] : ahead[i]));
      }
    }
    return Optional.of(new Residuals(List.copyOf(values)));
  }

  /** In the logarithms of the states. */
  private static List<OneStepAhead.Term> linearised(
      Model model, List<ResidualTerm> terms, ToDoubleFunction<String> centre) {
    Draws nudged =
        model.derive(
            point(model, centre, model.states()),
            terms.stream()
                .flatMap(term -> Stream.of(term.standardised(), term.width()))
                .filter(name -> !name.isEmpty())
                .toList());
    List<OneStepAhead.Term> linear = new ArrayList<>();
    for (ResidualTerm term : terms) {
      double[] values = nudged.of(term.standardised())[0];
      Map<Integer, Double> slopes = new HashMap<>();
      for (int k = 1; k < values.length; k++) {
        if (values[k] != values[0]) {
          slopes.put(k, (values[k] - values[0]) / StrictMath.log1p(NUDGE));
        }
      }
      linear.add(
          new OneStepAhead.Term(
              values[0],
              slopes,
              switch (term.kind()) {
                case PROCESS, OBSERVED -> 0;
                case CENSORED -> Double.POSITIVE_INFINITY;
                case BOUNDED -> nudged.of(term.width())[0][0];
              }));
    }
    return linear;
  }

  /** The point as a first draw, then again with each of these unknowns nudged in turn. */
  private static Draws point(Model model, ToDoubleFunction<String> value, List<String> nudged) {
    Draws draws =
        new Draws(model.unknowns(), new double[model.unknowns().size()][1][1 + nudged.size()]);
    draws.names().forEach(name -> Arrays.fill(draws.of(name)[0], value.applyAsDouble(name)));
    for (int k = 0; k < nudged.size(); k++) {
      draws.of(nudged.get(k))[0][k + 1] *= 1 + NUDGE;
    }
    return draws;
  }
}
