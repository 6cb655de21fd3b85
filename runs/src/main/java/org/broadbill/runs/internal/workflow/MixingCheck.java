package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.broadbill.diagnostics.Stationarity;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.diagnostics.internal.VariableReport;
import org.broadbill.runs.internal.workflow.Symptom.Graded;

/** Holds R-hat and the effective sample sizes to their limits. */
final class MixingCheck {
  private MixingCheck() {}

  /** Faults in the decisive variables fail the run; those in the others draw a warning. */
  static List<Graded> of(List<VariableReport> all, Predicate<String> decisive, int minEss) {
    List<Graded> found = new ArrayList<>();
    List<VariableReport> varying = where(all, v -> !v.fixed() && !v.incomplete());
    if (varying.isEmpty()) {
      found.add(new Graded(true, new Symptom.NothingVaries()));
    }
    found.addAll(faults(where(varying, v -> decisive.test(v.name())), minEss, true));
    found.addAll(faults(where(varying, v -> !decisive.test(v.name())), minEss, false));
    List<VariableReport> incomplete = where(all, VariableReport::incomplete);
    if (!incomplete.isEmpty()) {
      found.add(new Graded(false, new Symptom.Incomplete(names(incomplete))));
    }
    return found;
  }

  private static List<Graded> faults(List<VariableReport> variables, int minEss, boolean fails) {
    List<VariableReport> brief = where(variables, v -> Double.isNaN(v.summary().essBulk()));
    if (!brief.isEmpty()) {
      return List.of(new Graded(fails, new Symptom.TooFewDistinct(names(brief))));
    }
    List<Graded> found = new ArrayList<>();
    List<VariableReport> apart = beyond(variables, row -> -row.rhat(), -Verdict.RHAT_LIMIT);
    if (!apart.isEmpty()) {
      found.add(
          new Graded(fails, new Symptom.ChainsDisagree(summaries(apart), burnIn(apart.get(0)))));
    }
    List<VariableReport> few = beyond(variables, Summary::essBulk, minEss);
    List<VariableReport> rough = beyond(variables, Summary::essTail, minEss);
    if (!few.isEmpty()) {
      found.add(new Graded(fails, new Symptom.FewEffective(summaries(few), minEss)));
    } else if (!rough.isEmpty()) {
      found.add(new Graded(false, new Symptom.RoughTails(summaries(rough), minEss)));
    }
    return found;
  }

  /** A burn-in is the cure only where most chains settle after a start that differs. */
  private static long burnIn(VariableReport worst) {
    List<Stationarity> chains = worst.byChain();
    double[] late = chains.stream().mapToDouble(Stationarity::start).filter(s -> s > 1).toArray();
    return 2 * late.length > chains.size() ? (long) Arrays.stream(late).max().orElseThrow() - 1 : 0;
  }

  /** Those whose figure is under the limit, the lowest first. */
  private static List<VariableReport> beyond(
      List<VariableReport> variables, ToDoubleFunction<Summary> figure, double limit) {
    return variables.stream()
        .filter(v -> figure.applyAsDouble(v.summary()) < limit)
        .sorted(Comparator.comparingDouble(v -> figure.applyAsDouble(v.summary())))
        .toList();
  }

  private static List<VariableReport> where(
      List<VariableReport> variables, Predicate<VariableReport> test) {
    return variables.stream().filter(test).toList();
  }

  private static List<String> names(List<VariableReport> variables) {
    return variables.stream().map(VariableReport::name).toList();
  }

  private static List<Summary> summaries(List<VariableReport> variables) {
    return variables.stream().map(VariableReport::summary).toList();
  }
}
