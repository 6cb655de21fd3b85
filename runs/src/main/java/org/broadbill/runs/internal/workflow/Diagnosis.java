package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.broadbill.core.Draws;
import org.broadbill.diagnostics.MultivariateGelmanRubin;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Thinning;
import org.broadbill.diagnostics.internal.VariableReport;
import org.broadbill.runs.internal.formats.Chains;

/**
 * Every diagnostic of some draws, and the verdict on them.
 *
 * @param kept the draws after thinning
 */
public record Diagnosis(
    Chains chains,
    Terms terms,
    Draws kept,
    List<VariableReport> variables,
    MultivariateGelmanRubin multivariate,
    SamplerCheck sampler,
    List<Symptom.Graded> symptoms) {
  /**
   * What to judge, and by which standard.
   *
   * @param burnIn draws a chain that are already dropped
   * @param thin the interval to keep of the rest
   * @param decisive the variables whose mixing decides the verdict
   * @param unconverged whether the run's own record says that it failed
   */
  public record Terms(
      int burnIn, int thin, int minEss, Predicate<String> decisive, boolean unconverged) {}

  public static Diagnosis of(Chains chains, Terms terms) {
    // Thinning would hide divergences and spoil E-BFMI.
    SamplerCheck sampler = SamplerCheck.of(chains);
    Draws kept = Thinning.of(chains.draws(), 0, terms.thin);
    Draws draws = kept.select(chains.variables());
    List<VariableReport> variables =
        Summary.of(draws).stream()
            .map(summary -> VariableReport.of(summary, draws.of(summary.variable())))
            .toList();
    List<Symptom.Graded> symptoms =
        new ArrayList<>(MixingCheck.of(variables, terms.decisive, terms.minEss));
    symptoms.addAll(sampler.symptoms());
    if (draws.chains() == 1) {
      symptoms.add(new Symptom.Graded(false, new Symptom.OneChain()));
    }
    if (terms.unconverged && chains.averaged()) {
      symptoms.add(new Symptom.Graded(true, new Symptom.UnconvergedMembers()));
    } else if (terms.unconverged && symptoms.stream().noneMatch(Symptom.Graded::fails)) {
      symptoms.add(new Symptom.Graded(false, new Symptom.StricterTarget()));
    }
    return new Diagnosis(
        chains,
        terms,
        kept,
        variables,
        MultivariateGelmanRubin.of(draws),
        sampler,
        List.copyOf(symptoms));
  }

  public boolean converged() {
    return failures().isEmpty();
  }

  public List<Symptom> failures() {
    return symptoms.stream().filter(Symptom.Graded::fails).map(Symptom.Graded::symptom).toList();
  }

  public List<Symptom> warnings() {
    return symptoms.stream().filter(each -> !each.fails()).map(Symptom.Graded::symptom).toList();
  }
}
