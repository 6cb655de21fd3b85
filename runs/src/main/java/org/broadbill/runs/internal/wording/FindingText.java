package org.broadbill.runs.internal.wording;

import java.util.List;
import java.util.stream.Collectors;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.runs.internal.config.Policies;
import org.broadbill.runs.internal.workflow.Finding;
import org.broadbill.runs.internal.workflow.Sensitivity;
import org.broadbill.runs.internal.workflow.SeriesResiduals;

/** Puts into words what a reader of results should bear in mind. */
public final class FindingText {
  private FindingText() {}

  public static List<String> of(List<Finding> findings) {
    return findings.stream().map(FindingText::of).toList();
  }

  public static String of(Sensitivity.Cause cause) {
    return switch (cause) {
      case UNKNOWN -> "could not be judged";
      case INSENSITIVE -> "not sensitive to the priors";
      case BOTH -> "shaped by both the priors and the data";
      case CONFLICT -> "possible conflict: priors and data pull it opposite ways";
      case PRIOR_DOMINATES -> "the priors dominate: the data say little";
    };
  }

  private static String of(Finding finding) {
    if (finding instanceof Finding.AxisEffect effect) {
      return axis(effect);
    }
    if (finding instanceof Finding.FailedRunsTests failed) {
      return runsTests(failed.series());
    }
    if (finding instanceof Finding.PriorConflict conflict) {
      return conflict(conflict);
    }
    if (finding instanceof Finding.Undefined some) {
      return "Variables that are not finite in some draws: %s, such as %s. Their summaries leave those draws out; the column 'undefined' of summary.csv counts them."
          .formatted(some.names().size(), some.names().get(0));
    }
    if (finding instanceof Finding.MoreConflicts more) {
      return "So may the priors of " + String.join(", ", more.names()) + ".";
    }
    if (finding instanceof Finding.Reliance reliance) {
      return reliance(reliance);
    }
    if (finding instanceof Finding.Caution caution) {
      return "%s, with probability %s. %s"
          .formatted(caution.statement(), Wording.percent(caution.probability()), caution.advice());
    }
    if (finding instanceof Finding.CautionAtMode caution) {
      return "At the mode, " + caution.statement() + ". " + caution.advice();
    }
    if (finding instanceof Finding.MaximumLikelihood) {
      return "These are maximum-likelihood estimates: the priors give only fixed values and bounds.";
    }
    if (finding instanceof Finding.NotEstimated random) {
      return "Left out, since they are drawn at random and only 'broadbill fit' gives them: "
          + String.join(", ", random.variables())
          + ".";
    }
    if (finding instanceof Finding.NoForecasts none) {
      return "No MASE for "
          + String.join(", ", none.series())
          + ": it needs a value in the peeled years, and one before that.";
    }
    if (finding instanceof Finding.ProjectedFrom from) {
      return "%s draws of %s are run on from %s, with %s."
          .formatted(from.draws(), from.run(), from.lastYear(), errors(from.noise()));
    }
    if (finding instanceof Finding.PoliciesStart start) {
      return policies(start);
    }
    if (finding instanceof Finding.OpenYear open) {
      return open.given()
          .map(policy -> "%s is fished at %s.".formatted(open.year(), Policies.interim(policy)))
          .orElse("To give the catch of %1$s, write --interim %1$s=12000.".formatted(open.year()));
    }
    if (finding instanceof Finding.Checklist list) {
      return list.failed().isEmpty()
          ? "The fit meets all that acceptance.csv tests. 'broadbill retro' tests the rest."
          : "Not met in acceptance.csv: "
              + list.failed().stream()
                  .map(each -> each.statement() + " (" + Wording.rounded(each.value()) + ")")
                  .collect(Collectors.joining("; "))
              + ".";
    }
    if (finding instanceof Finding.InRuns runs) {
      return runs.count()
          + " of the runs "
          + (runs.count() == 1 ? "has" : "have")
          + " something to bear in mind, such as a prior that decides a result. See the findings in a run's own run.json or report.";
    }
    if (finding instanceof Finding.LastYearsDiffer years) {
      return "The scenarios end in different years, from %s to %s. Each status is that of the scenario's own last year."
          .formatted(years.earliest(), years.latest());
    }
    if (finding instanceof Finding.UnlikeHeadlines unlike) {
      return "These do not mean the same in every scenario, so do not compare them: "
          + String.join(", ", unlike.names())
          + ".";
    }
    return ((Finding.Remark) finding).text();
  }

  private static String axis(Finding.AxisEffect effect) {
    return effect.moves().isEmpty()
        ? effect.axis() + " moves no headline mean by more than a posterior SD."
        : "%s matters: it moves the mean of %s, which is more than a posterior SD."
            .formatted(effect.axis(), moves(effect.moves(), " to ", ", "));
  }

  private static String runsTests(List<SeriesResiduals> failed) {
    return "The runs test fails for "
        + failed.stream()
            .map(each -> each.name() + " (p " + Wording.rounded(each.test().p()) + ")")
            .collect(Collectors.joining(", "))
        + ": the residuals keep their sign for too long, so the model misses a trend. Look for series that disagree, or for a change in catchability.";
  }

  private static String conflict(Finding.PriorConflict conflict) {
    return "Priors and data may conflict on %s: its median of %s is %s SDs %s the centre of its prior, which puts 95%% between %s and %s. Check that prior and the data%s."
        .formatted(
            conflict.name(),
            Wording.rounded(conflict.median()),
            Wording.exact(Math.rint(10 * Math.abs(conflict.distance())) / 10),
            conflict.distance() < 0 ? "below" : "above",
            Wording.rounded(conflict.prior().quantile(0.025)),
            Wording.rounded(conflict.prior().quantile(0.975)),
            conflict.moved().isEmpty()
                ? ""
                : "; the prior moves " + String.join(", ", conflict.moved()));
  }

  private static String reliance(Finding.Reliance reliance) {
    List<String> moved = reliance.moves().stream().map(Finding.Move::variable).toList();
    return "%s %s largely on %s. Raising that prior by one of its SDs would move the median of %s."
        .formatted(
            String.join(", ", moved),
            moved.size() == 1 ? "rests" : "rest",
            moved.equals(List.of(reliance.prior()))
                ? "its prior"
                : "the prior of " + reliance.prior(),
            moves(reliance.moves(), " to about ", ", of "));
  }

  private static String moves(List<Finding.Move> moves, String to, String between) {
    return moves.stream()
        .map(
            move ->
                move.variable()
                    + " from "
                    + Wording.rounded(move.from())
                    + to
                    + Wording.rounded(move.to()))
        .collect(Collectors.joining(between));
  }

  private static String errors(Projection.Noise noise) {
    if (!noise.present()) {
      return "no process errors";
    }
    return noise.autocorrelation() == 0
        ? "independent process errors"
        : "process errors of autocorrelation " + Wording.exact(noise.autocorrelation());
  }

  private static String policies(Finding.PoliciesStart start) {
    boolean catches =
        start.interim().stream().allMatch(policy -> policy.kind() == Policy.Kind.CATCH);
    String interim =
        start.interim().stream()
            .map(catches ? Policies::amount : Policies::interim)
            .collect(Collectors.joining(", "));
    return "The policies start in %s%s. A year's catch shows in the next year's biomass."
        .formatted(
            start.year(),
            interim.isEmpty() ? "" : ", after " + (catches ? "catches of " : "") + interim);
  }
}
