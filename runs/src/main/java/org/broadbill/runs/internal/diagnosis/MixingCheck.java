package org.broadbill.runs.internal.diagnosis;

import static org.broadbill.core.internal.Numbers.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.broadbill.diagnostics.Stationarity;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Verdict;

/** Puts R-hat and the effective sample sizes into words. */
final class MixingCheck {
  private static final int MOST_NAMED = 3;

  private MixingCheck() {}

  /** Faults in the decisive variables fail the run; those in the others draw a warning. */
  static List<Remark> of(List<VariableReport> all, Predicate<String> decisive, int minEss) {
    List<Remark> remarks = new ArrayList<>();
    List<VariableReport> varying = where(all, v -> !v.fixed() && !v.incomplete());
    if (varying.isEmpty()) {
      remarks.add(
          new Remark(
              true,
              "No variable both varies and has a value in every draw, so mixing cannot be judged."
                  + " Check that the sampler moved."));
    }
    remarks.addAll(faults(where(varying, v -> decisive.test(v.name())), minEss, true));
    remarks.addAll(faults(where(varying, v -> !decisive.test(v.name())), minEss, false));
    List<VariableReport> incomplete = where(all, VariableReport::incomplete);
    if (!incomplete.isEmpty()) {
      remarks.add(
          new Remark(
              false,
              "Mixing is not judged where draws are missing or infinite: "
                  + some(incomplete.stream().map(VariableReport::name).toList())
                  + "."));
    }
    return remarks;
  }

  private static List<Remark> faults(List<VariableReport> variables, int minEss, boolean fails) {
    List<Remark> remarks = new ArrayList<>();
    List<VariableReport> brief = where(variables, v -> Double.isNaN(v.summary().essBulk()));
    if (!brief.isEmpty()) {
      remarks.add(
          new Remark(
              fails,
              "There are too few distinct draws to judge "
                  + some(brief.stream().map(VariableReport::name).toList())
                  + ". Keep more draws."));
      return remarks;
    }
    List<VariableReport> apart = beyond(variables, row -> -row.rhat(), -Verdict.RHAT_LIMIT);
    if (!apart.isEmpty()) {
      remarks.add(
          new Remark(
              fails,
              "The chains disagree or drift: R-hat is above %s for %s. %s"
                  .formatted(Verdict.RHAT_LIMIT, named(apart, Summary::rhat), cure(apart.get(0)))));
    }
    List<VariableReport> few = beyond(variables, Summary::essBulk, minEss);
    if (!few.isEmpty()) {
      remarks.add(
          new Remark(
              fails,
              ("There are too few effective draws: bulk ESS is under %s for %s. Run at least %s"
                      + " times as long; thinning adds none.")
                  .formatted(
                      minEss,
                      named(few, row -> Math.floor(row.essBulk())),
                      (long) Math.ceil(minEss / few.get(0).summary().essBulk()))));
    }
    List<VariableReport> rough = beyond(variables, Summary::essTail, minEss);
    if (few.isEmpty() && !rough.isEmpty()) {
      remarks.add(
          new Remark(
              false,
              "Tail ESS is under %s for %s. Run longer before quoting their intervals."
                  .formatted(minEss, named(rough, row -> Math.floor(row.essTail())))));
    }
    return remarks;
  }

  /** A burn-in is the cure only where most chains settle after a start that differs. */
  private static String cure(VariableReport worst) {
    List<Stationarity> chains = worst.byChain();
    double[] late = chains.stream().mapToDouble(Stationarity::start).filter(s -> s > 1).toArray();
    return 2 * late.length > chains.size()
        ? "The early draws differ from the rest: drop %s more a chain with --burn-in, or warm up for longer."
            .formatted((long) Arrays.stream(late).max().orElseThrow() - 1)
        : "Run longer. If that does not help, plot the chains: they may sit in different modes, which"
            + " calls for more informative priors or a simpler model.";
  }

  /** Those whose figure is under the limit, the lowest first. */
  private static List<VariableReport> beyond(
      List<VariableReport> variables, ToDoubleFunction<Summary> figure, double limit) {
    return variables.stream()
        .filter(v -> figure.applyAsDouble(v.summary()) < limit)
        .sorted(Comparator.comparingDouble(v -> figure.applyAsDouble(v.summary())))
        .toList();
  }

  private static String named(List<VariableReport> variables, ToDoubleFunction<Summary> figure) {
    return some(
        variables.stream()
            .map(v -> v.name() + " (" + rounded(figure.applyAsDouble(v.summary())) + ")")
            .toList());
  }

  private static String some(List<String> items) {
    int more = items.size() - MOST_NAMED;
    return more > 0
        ? String.join(", ", items.subList(0, MOST_NAMED)) + " and " + more + " more"
        : String.join(", ", items);
  }

  private static List<VariableReport> where(
      List<VariableReport> variables, Predicate<VariableReport> test) {
    return variables.stream().filter(test).toList();
  }
}
