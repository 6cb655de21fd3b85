package org.broadbill.runs.internal.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.broadbill.core.Draws;
import org.broadbill.diagnostics.MultivariateGelmanRubin;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Thinning;
import org.broadbill.runs.internal.draws.Chains;

/** Every diagnostic of some draws, and the verdict on them. */
public final class Diagnosis {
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

  final Chains chains;
  final Terms terms;
  final Draws kept;
  final List<VariableReport> variables;
  final MultivariateGelmanRubin multivariate;
  final SamplerCheck sampler;
  private final List<Remark> remarks = new ArrayList<>();

  public Diagnosis(Chains chains, Terms terms) {
    this.chains = chains;
    this.terms = terms;
    // Thinning would hide divergences and spoil E-BFMI.
    sampler = SamplerCheck.of(chains);
    kept = Thinning.of(chains.draws(), 0, terms.thin());
    Draws draws = kept.select(chains.variables());
    variables =
        Summary.of(draws).stream()
            .map(summary -> VariableReport.of(summary, draws.of(summary.variable())))
            .toList();
    multivariate = MultivariateGelmanRubin.of(draws);
    remarks.addAll(MixingCheck.of(variables, terms.decisive(), terms.minEss()));
    remarks.addAll(sampler.remarks());
    if (draws.chains() == 1) {
      remarks.add(
          new Remark(
              false,
              "There is one chain, so R-hat compares only its halves. Run several; if these rows"
                  + " hold several, number them in a .chain column."));
    }
    if (terms.unconverged() && chains.averaged()) {
      remarks.add(
          new Remark(
              true,
              "Some of the models in this average did not converge, which resampling can hide. See"
                  + " the warnings in the run's run.json; for a grid, diagnose those cells with --cell."));
    } else if (terms.unconverged() && converged()) {
      remarks.add(
          new Remark(
              false, "The run missed its own, stricter target: see the warnings in its run.json."));
    }
  }

  public boolean converged() {
    return remarks.stream().noneMatch(Remark::fails);
  }

  public List<String> failures() {
    return remarks.stream().filter(Remark::fails).map(Remark::text).toList();
  }

  public List<String> warnings() {
    return remarks.stream().filter(remark -> !remark.fails()).map(Remark::text).toList();
  }
}
