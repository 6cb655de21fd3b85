package org.broadbill.runs.internal.wording;

import java.util.ArrayList;
import java.util.List;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Mode;
import org.broadbill.core.sampling.Guidance;
import org.broadbill.diagnostics.Cluster;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.workflow.ModeCheck;
import org.broadbill.runs.internal.workflow.SamplingWarning;

/** The words for faults in the draws or the optimum of one model. */
final class SamplingText {
  private static final String START_AT_MODE =
      " Chains that start from the priors can miss the main mode: leave out --start prior.";
  private static final String DECIDE_BETWEEN_MODES =
      " The usual cause is data that contradict each other, such as two indices: fit them one at a time, or give priors that decide between them.";

  private SamplingText() {}

  static String of(SamplingWarning warning) {
    if (warning instanceof SamplingWarning.Unmixed chains) {
      return "The chains have not converged: "
          + failures(chains.verdict(), chains.minEss())
          + ". "
          + cure(chains);
    }
    if (warning instanceof SamplingWarning.Divergent divergent) {
      return "%s iterations (%s) diverged%s, so that region may have too few draws. Raise --warmup, or give a more informative prior there."
          .formatted(
              divergent.count(),
              Wording.percent(divergent.share()),
              divergent.where().map(at -> ", most of them " + where(at)).orElse(""));
    }
    if (warning instanceof SamplingWarning.CutShort cut) {
      return Wording.percent(cut.share())
          + " of trajectories reached the length limit. That costs speed, not accuracy; the data may not separate some parameters.";
    }
    if (warning instanceof SamplingWarning.FellBack fallback) {
      return fallback.guidance().end() == Guidance.End.STUCK
          ? "The guided sampler stuck in each of %s tries, in parts of the posterior that it seldom proposes, so NUTS made these draws. Such a part may be hard for NUTS too: compare the tails with a run from another seed."
              .formatted(fallback.guidance().attempts())
          : "The guided sampler's proposals fit this posterior too poorly, so NUTS made these draws. --sampler nuts saves the attempt.";
    }
    if (warning instanceof SamplingWarning.ModesMissed missed) {
      boolean oneMatters = missed.modes().modes().stream().filter(Mode::matters).count() == 1;
      return "The posterior has several modes, and the chains do not move between them in proportion."
          + describe(missed.modes())
          + (oneMatters && missed.fromPrior() ? START_AT_MODE : DECIDE_BETWEEN_MODES);
    }
    if (warning instanceof SamplingWarning.SeveralOptima several) {
      return "There are several modes, and the estimates and standard errors describe only one."
          + describe(several.modes())
          + " 'broadbill fit' says whether chains can move between them."
          + DECIDE_BETWEEN_MODES;
    }
    var refuted = (SamplingWarning.Refuted) warning;
    return refuted.statement() + ". " + refuted.advice();
  }

  static String where(Cluster at) {
    return "where %s is %s (about %s)"
        .formatted(at.variable(), at.high() ? "high" : "low", Wording.rounded(at.median()));
  }

  private static String failures(Verdict verdict, int minEss) {
    if (verdict.essBulk() == 0) {
      return "there are too few distinct draws to judge " + verdict.essBulkOf();
    }
    List<String> failures = new ArrayList<>();
    if (verdict.rhat() > Verdict.RHAT_LIMIT) {
      failures.add(
          "R-hat of %s is %s (at most %s is needed)"
              .formatted(verdict.rhatOf(), Wording.rounded(verdict.rhat()), Verdict.RHAT_LIMIT));
    }
    if (verdict.essBulk() < minEss) {
      failures.add(
          "the effective sample size of %s is %s (%s is needed)"
              .formatted(verdict.essBulkOf(), (long) verdict.essBulk(), minEss));
    }
    return String.join(", and ", failures);
  }

  private static String cure(SamplingWarning.Unmixed chains) {
    return chains.setLength()
        ? "Ask for more draws, or leave out --draws and sampling goes on until they do."
        : "The budget of "
            + chains.iterations()
            + " iterations a chain ran out. Raise --max-iterations, or give more informative priors if the chains sit in different places.";
  }

  private static String describe(ModeCheck check) {
    StringBuilder text = new StringBuilder();
    for (int number : check.shown().keySet()) {
      Mode mode = check.modes().get(number - 1);
      text.append(
          " Mode %s holds about %s of the posterior"
              .formatted(number, Wording.percent(mode.share())));
      if (!check.visits().isEmpty()) {
        text.append(
            " and %s of the draws"
                .formatted(Wording.percent(check.visits().get(number - 1).fraction())));
      }
      List<String> place =
          mode.headlines().entrySet().stream()
              .map(each -> each.getKey() + " " + Wording.rounded(each.getValue()))
              .toList();
      text.append(place.isEmpty() ? "" : ", at " + String.join(", ", place)).append('.');
    }
    return text.toString();
  }
}
