package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Optimum;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;

/**
 * One model at its mode, with the latent states integrated out.
 *
 * @param residuals one-step-ahead and process residuals, if the search converged and the model
 *     lists its terms
 * @param tables of results, by name, if the search converged
 */
public record Optimized(
    Cell cell,
    OptimumSearch search,
    Optional<Residuals> residuals,
    Map<String, Table> tables,
    List<Finding> findings) {
  private static final int MOST_STARTS = 10_000;

  /** Refuses a config that is meant for another workflow, and an impossible number of starts. */
  public static void check(Config config, int starts) {
    if (starts < 1 || starts > MOST_STARTS) {
      throw new InputException(
          "--starts: it is %s. Give a whole number from 1 to %s.".formatted(starts, MOST_STARTS));
    }
    config.requireNoScenarios();
    if (config.isGrid()) {
      throw new InputException(
          config.source()
              + " has a grid, and optimize takes one model. Use 'broadbill grid', or remove the key 'grid'.");
    }
  }

  public static Optimized of(Config config, int starts) {
    check(config, starts);
    Cell cell = config.first();
    OptimumSearch search = OptimumSearch.of(cell, starts);
    Optimum optimum = search.optimum();
    Model model = cell.model();
    List<Finding> findings = new ArrayList<>();
    if (model.optimizesLikelihood()) {
      findings.add(new Finding.MaximumLikelihood());
    }
    findings.addAll(Finding.remarks(cell.notes().remarks()));
    findings.addAll(cautions(model, optimum));
    Map<String, Table> tables = new TreeMap<>();
    if (optimum.approximation().isPresent()) {
      IntFunction<Fitted> atMost = most -> search.fitted(cell, most);
      List<SeriesResiduals> fits = SeriesResiduals.of(cell, atMost);
      Map<String, Interval> intervals =
          optimum.estimates().stream()
              .collect(Collectors.toMap(Optimum.Estimate::variable, Interval::of));
      Function<String, Interval> known = name -> intervals.getOrDefault(name, Interval.NONE);
      Review review = Review.of(cell, optimum.values(), known, checks(search));
      tables.putAll(new YearlyTables(cell, atMost, known, fits).all(review));
      review.finding().ifPresent(findings::add);
      SeriesResiduals.finding(fits).ifPresent(findings::add);
    }
    notEstimated(model, optimum).ifPresent(findings::add);
    return new Optimized(
        cell,
        search,
        optimum.approximation().flatMap(draws -> Residuals.of(cell, optimum.values(), draws)),
        tables,
        List.copyOf(findings));
  }

  private static List<Analysis.Criterion> checks(OptimumSearch search) {
    Optimum optimum = search.optimum();
    return List.of(
        Review.check("The search converged", search.converged()),
        Review.check(
            "Every standard error is finite",
            optimum.estimates().stream()
                .allMatch(each -> Double.isNaN(each.value()) || Double.isFinite(each.se()))),
        Review.check(
            "Other starts reach the same optimum",
            optimum.optima().size() < 2 && search.modes().shares().size() < 2));
  }

  public Optimum optimum() {
    return search.optimum();
  }

  private static List<Finding> cautions(Model model, Optimum optimum) {
    if (model.cautions().isEmpty()) {
      return List.of();
    }
    Draws holds =
        model.derive(
            Draws.single(model.unknowns(), optimum.values()),
            List.copyOf(model.cautions().keySet()));
    return model.cautions().entrySet().stream()
        .filter(caution -> holds.of(caution.getKey())[0][0] == 1)
        .<Finding>map(
            caution ->
                new Finding.CautionAtMode(model.wording(caution.getKey()), caution.getValue()))
        .toList();
  }

  /** An array that is left out whole is named once. */
  private static Optional<Finding> notEstimated(Model model, Optimum optimum) {
    Set<String> estimated =
        optimum.estimates().stream().map(Optimum.Estimate::variable).collect(Collectors.toSet());
    Set<String> arrays = estimated.stream().map(Variables::base).collect(Collectors.toSet());
    List<String> leftOut =
        model.variables().stream()
            .filter(name -> !estimated.contains(name))
            .map(name -> arrays.contains(Variables.base(name)) ? name : Variables.base(name))
            .distinct()
            .toList();
    return leftOut.isEmpty() ? Optional.empty() : Optional.of(new Finding.NotEstimated(leftOut));
  }
}
