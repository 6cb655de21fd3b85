package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Workers;
import org.broadbill.core.model.Optimum;
import org.broadbill.diagnostics.Weights;
import org.broadbill.diagnostics.internal.DrawRows;
import org.broadbill.runs.internal.config.Cell;

/**
 * Several optima side by side, and their average under Akaike's weights: the cells of a grid, or
 * the runs of a comparison.
 *
 * @param sameData whether their likelihoods compare. If not, the weights are the prior ones.
 * @param estimates with standard errors that hold the spread among the models (Burnham and
 *     Anderson)
 */
public record OptimaAverage(
    List<Member> members,
    boolean sameData,
    Weighting used,
    Weights weights,
    List<Optimum.Estimate> estimates,
    List<Warning> warnings) {
  private static final int DRAWS = 1000;

  /** One model at its optimum. It has draws of the normal about that if its search converged. */
  public record Member(
      Cell cell,
      List<Optimum.Estimate> estimates,
      double objective,
      Optional<Draws> approximation,
      boolean converged,
      List<Warning> warnings) {
    public int parameters() {
      return cell.model().estimatedParameters().size();
    }

    /** As TMB's and spict's users work it out: any priors in the objective stay there. */
    public double aic() {
      return 2 * objective + 2 * parameters();
    }

    public Optimum.Estimate estimate(String variable) {
      return estimates.stream()
          .filter(each -> each.variable().equals(variable))
          .findFirst()
          .orElse(new Optimum.Estimate(variable, Double.NaN, Double.NaN));
    }

    /** The unknowns at the optimum. */
    public Draws mode() {
      return Draws.single(cell.model().unknowns(), Optimum.values(estimates));
    }
  }

  /** Searches each cell once. */
  public static OptimaAverage ofCells(List<Cell> cells, Weighting wanted, DoubleConsumer progress) {
    requirePossible(wanted);
    CombinedProgress shares = new CombinedProgress(cells.size(), progress);
    try (Workers workers = new Workers(Math.min(cells.size(), cells.get(0).sampler().threads()))) {
      return of(
          workers.map(
              cells,
              cell -> {
                OptimumSearch search = OptimumSearch.of(cell, 1);
                shares.set(cell.number() - 1, 1);
                Optimum found = search.optimum();
                return new Member(
                    cell,
                    found.estimates(),
                    found.objective(),
                    found.approximation(),
                    search.converged(),
                    search.warnings());
              }),
          wanted);
    }
  }

  public static OptimaAverage of(List<Member> members, Weighting wanted) {
    requirePossible(wanted);
    List<Cell> cells = members.stream().map(Member::cell).toList();
    boolean sameData = Comparability.of(cells).sameData();
    Weighting used = sameData ? wanted : Weighting.PRIOR;
    double[] prior = cells.stream().mapToDouble(cell -> cell.point().priorWeight()).toArray();
    Weights weights = used == Weighting.PRIOR ? Weights.equalTo(prior) : akaike(members);
    List<Warning> warnings = new ArrayList<>();
    members.forEach(
        member ->
            member.warnings.forEach(each -> warnings.add(new Warning.InCell(member.cell, each))));
    if (!sameData) {
      warnings.add(new AverageWarning.Incomparable(cells.get(0).model().observations().isEmpty()));
    } else if (used == Weighting.AIC
        && cells.stream().anyMatch(cell -> !cell.model().optimizesLikelihood())) {
      warnings.add(new AverageWarning.PriorsInAic());
    }
    Definitions definitions = Definitions.of(cells);
    return new OptimaAverage(
        members,
        sameData,
        used,
        weights,
        averaged(members, weights, definitions),
        List.copyOf(warnings));
  }

  public static Weights akaike(List<Member> members) {
    return Weights.bic(
        members.stream().mapToDouble(Member::aic).toArray(),
        new double[members.size()],
        members.stream().mapToDouble(each -> each.cell.point().priorWeight()).toArray());
  }

  public boolean converged() {
    return members.stream().allMatch(Member::converged);
  }

  /** The headlines that are averaged. */
  public List<Optimum.Estimate> headlines() {
    Map<String, String> named = members.get(0).cell.model().headlines();
    return estimates.stream().filter(each -> named.containsKey(each.variable())).toList();
  }

  /** Rows that name the models in proportion to their weights; empty unless each has draws. */
  public Optional<Draws> mixture() {
    if (members.stream().anyMatch(each -> each.approximation.isEmpty())) {
      return Optional.empty();
    }
    double[] source = new double[DRAWS];
    double reached = 0;
    for (int k = 0, row = 0; k < members.size(); k++) {
      for (reached += weights.of(k); row < DRAWS && row + 0.5 < reached * DRAWS; row++) {
        source[row] = k + 1;
      }
    }
    return Optional.of(new Draws(List.of(DrawRows.CELL), new double[][][] {{source}}));
  }

  Optional<Fitted> fitted() {
    Function<Cell, Member> of = cell -> members.get(cell.number() - 1);
    return mixture()
        .map(
            rows ->
                Fitted.of(
                        members.stream().map(Member::cell).toList(),
                        rows,
                        DRAWS,
                        cell -> of.apply(cell).approximation.orElseThrow())
                    .about(cell -> of.apply(cell).mode()));
  }

  private static void requirePossible(Weighting wanted) {
    if (wanted != Weighting.AIC && wanted != Weighting.PRIOR) {
      throw new InputException(
          "--weights %s needs posteriors. For optima, give aic or prior."
              .formatted(wanted.label()));
    }
  }

  private static List<Optimum.Estimate> averaged(
      List<Member> members, Weights weights, Definitions definitions) {
    Map<String, List<Optimum.Estimate>> all =
        members.stream()
            .flatMap(each -> each.estimates.stream())
            .collect(
                Collectors.groupingBy(
                    Optimum.Estimate::variable, LinkedHashMap::new, Collectors.toList()));
    List<Optimum.Estimate> averaged = new ArrayList<>();
    all.forEach(
        (name, each) -> {
          if (each.size() == members.size() && definitions.agreeOn(name)) {
            ToDoubleFunction<ToDoubleFunction<Optimum.Estimate>> mean =
                part ->
                    IntStream.range(0, each.size())
                        .mapToDouble(k -> weights.of(k) * part.applyAsDouble(each.get(k)))
                        .sum();
            double value = mean.applyAsDouble(Optimum.Estimate::value);
            averaged.add(
                new Optimum.Estimate(
                    name,
                    value,
                    Math.sqrt(
                        mean.applyAsDouble(
                            one ->
                                one.se() * one.se()
                                    + (one.value() - value) * (one.value() - value)))));
          }
        });
    return List.copyOf(averaged);
  }
}
