package org.broadbill.runs.internal.workflow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Model;
import org.broadbill.core.sampling.SamplerSettings;
import org.broadbill.diagnostics.Criteria;
import org.broadbill.diagnostics.Dic;
import org.broadbill.diagnostics.Evidence;
import org.broadbill.diagnostics.Loo;
import org.broadbill.diagnostics.Moments;
import org.broadbill.diagnostics.Predictive;
import org.broadbill.diagnostics.Waic;
import org.broadbill.runs.internal.config.Cell;

/**
 * What stays in memory of a sampled cell. The journal has its draws.
 *
 * @param moments of the headlines, the events and the deviance at least
 * @param intervals of the headlines
 * @param deviance its draws, and no others
 * @param evidence NaN where it was not estimated for this cell alone
 */
public record CellResult(
    Cell cell,
    Map<String, Moments> moments,
    Map<String, Interval> intervals,
    Draws deviance,
    Waic waic,
    Loo loo,
    Evidence evidence,
    Health health) {
  static final Evidence NO_EVIDENCE = new Evidence(Double.NaN, Double.NaN);

  /** From a cell's own draws of its unknowns. */
  static CellResult of(Cell cell, Draws unknowns, Health health, boolean withEvidence) {
    Model model = cell.model();
    Draws all =
        model.derive(
            unknowns, Stream.concat(model.variables().stream(), model.events().stream()).toList());
    Map<String, Moments> moments = new HashMap<>();
    all.names()
        .forEach(
            name -> moments.put(name.intern(), Moments.of(all.of(name), all.of(Model.DEVIANCE))));
    Evidence evidence =
        withEvidence
            ? Evidence.byBridgeSampling(
                model.posterior(), model.coordinates(unknowns), spareStream(cell))
            : NO_EVIDENCE;
    return of(
        cell,
        moments,
        intervals(model, all),
        all.select(List.of(Model.DEVIANCE)),
        unknowns,
        evidence,
        health);
  }

  static CellResult of(
      Cell cell,
      Map<String, Moments> moments,
      Map<String, Interval> intervals,
      Draws deviance,
      Draws unknowns,
      Evidence evidence,
      Health health) {
    LikelihoodTerms terms = new LikelihoodTerms(cell.model(), unknowns);
    Predictive criteria = Predictive.of(terms.count(), terms::draws);
    return new CellResult(
        cell, moments, intervals, deviance, criteria.waic(), criteria.loo(), evidence, health);
  }

  /** Of a model's headlines, from unweighted draws that hold them. */
  static Map<String, Interval> intervals(Model model, Draws draws) {
    return model.headlines().keySet().stream()
        .collect(Collectors.toMap(name -> name, name -> Interval.of(Spread.of(draws.of(name)))));
  }

  /** The stream after those of the cell's chains. */
  static UniformRandomProvider spareStream(Cell cell) {
    SamplerSettings sampler = cell.sampler();
    return Streams.of(sampler.seed(), cell.number(), sampler.chains() + 1).get(sampler.chains());
  }

  /** NaN for a variable that this cell does not have. */
  public Moments of(String variable) {
    return moments.getOrDefault(variable, Moments.given(Double.NaN, Double.NaN));
  }

  public double bic() {
    return of(Model.DEVIANCE).mean() + penalty();
  }

  public Dic dic() {
    return Dic.of(deviance.of(Model.DEVIANCE));
  }

  public boolean converged() {
    return health.converged();
  }

  double penalty() {
    return cell.model().observations().isEmpty()
        ? Double.NaN
        : Criteria.bicPenalty(
            cell.model().countedInBic().size(), cell.model().observations().size());
  }
}
