package org.broadbill.runs.internal.wording;

import static org.broadbill.core.Wording.percent;
import static org.broadbill.core.Wording.rounded;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.broadbill.diagnostics.Summary;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.workflow.SamplerCheck;
import org.broadbill.runs.internal.workflow.Symptom;

/** Puts into words what a diagnosis found, with the cure for each. */
public final class SymptomText {
  private static final int MOST_NAMED = 3;

  private SymptomText() {}

  public static List<String> of(List<Symptom> symptoms) {
    return symptoms.stream().map(SymptomText::of).toList();
  }

  private static String of(Symptom symptom) {
    if (symptom instanceof Symptom.NothingVaries) {
      return "No variable both varies and has a value in every draw, so mixing cannot be judged. Check that the sampler moved.";
    }
    if (symptom instanceof Symptom.Incomplete missing) {
      return "Mixing is not judged where draws are missing or infinite: "
          + some(missing.variables())
          + ".";
    }
    if (symptom instanceof Symptom.TooFewDistinct few) {
      return "There are too few distinct draws to judge "
          + some(few.variables())
          + ". Keep more draws.";
    }
    if (symptom instanceof Symptom.ChainsDisagree apart) {
      return disagreement(apart);
    }
    if (symptom instanceof Symptom.FewEffective few) {
      return shortage(few);
    }
    if (symptom instanceof Symptom.RoughTails rough) {
      return "Tail ESS is under %s for %s. Run longer before quoting their intervals."
          .formatted(rough.minEss(), named(rough.variables(), row -> Math.floor(row.essTail())));
    }
    if (symptom instanceof Symptom.LowEnergy low) {
      return "E-BFMI of chain %s is %s, under %s: the sampler is slow to reach the tails. Reparameterise the model, or give its variances more informative priors."
          .formatted(low.chain(), rounded(low.bfmi()), SamplerCheck.LEAST_BFMI);
    }
    if (symptom instanceof Symptom.Divergences some) {
      return "%s of iterations diverged%s, so a part of the posterior may have too few draws. Warm up for longer (in Stan, raise adapt_delta), or give a more informative prior there."
          .formatted(
              percent(some.share()),
              some.where().map(at -> ", mostly " + SamplingText.where(at)).orElse(""));
    }
    if (symptom instanceof Symptom.DeepTrees deep) {
      return percent(deep.share())
          + " of trajectories reached the greatest tree depth. That costs speed, not accuracy; look for parameters that the data do not separate.";
    }
    if (symptom instanceof Symptom.OneChain) {
      return "There is one chain, so R-hat compares only its halves. Run several; if these rows hold several, number them in a .chain column.";
    }
    return symptom instanceof Symptom.UnconvergedMembers
        ? "Some of the models in this average did not converge, which resampling can hide. See the warnings in the run's run.json; for a grid, diagnose those cells with --cell."
        : "The run missed its own, stricter target: see the warnings in its run.json.";
  }

  private static String disagreement(Symptom.ChainsDisagree apart) {
    String cure =
        apart.burnIn() > 0
            ? "The early draws differ from the rest: drop %s more a chain with --burn-in, or warm up for longer."
                .formatted(apart.burnIn())
            : "Run longer. If that does not help, plot the chains: they may sit in different modes, which calls for more informative priors or a simpler model.";
    return "The chains disagree or drift: R-hat is above %s for %s. %s"
        .formatted(Verdict.RHAT_LIMIT, named(apart.variables(), Summary::rhat), cure);
  }

  private static String shortage(Symptom.FewEffective few) {
    return "There are too few effective draws: bulk ESS is under %s for %s. Run at least %s times as long; thinning adds none."
        .formatted(
            few.minEss(),
            named(few.variables(), row -> Math.floor(row.essBulk())),
            (long) Math.ceil(few.minEss() / few.variables().get(0).essBulk()));
  }

  private static String named(List<Summary> variables, ToDoubleFunction<Summary> figure) {
    return some(
        variables.stream()
            .map(row -> row.variable() + " (" + rounded(figure.applyAsDouble(row)) + ")")
            .toList());
  }

  private static String some(List<String> items) {
    int more = items.size() - MOST_NAMED;
    return more > 0
        ? String.join(", ", items.subList(0, MOST_NAMED)) + " and " + more + " more"
        : String.join(", ", items);
  }
}
