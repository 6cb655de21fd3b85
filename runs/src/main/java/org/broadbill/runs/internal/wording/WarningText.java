package org.broadbill.runs.internal.wording;

import java.util.List;
import org.broadbill.runs.internal.workflow.AverageWarning;
import org.broadbill.runs.internal.workflow.FitTable;
import org.broadbill.runs.internal.workflow.Retrospective;
import org.broadbill.runs.internal.workflow.SamplingWarning;
import org.broadbill.runs.internal.workflow.TableWarning;
import org.broadbill.runs.internal.workflow.Warning;

/** Puts warnings into words: what is wrong, then the cure. */
public final class WarningText {
  private WarningText() {}

  public static List<String> of(List<Warning> warnings) {
    return warnings.stream().map(WarningText::of).toList();
  }

  public static String of(Warning warning) {
    if (warning instanceof SamplingWarning sampling) {
      return SamplingText.of(sampling);
    }
    if (warning instanceof AverageWarning average) {
      return AverageText.of(average);
    }
    if (warning instanceof TableWarning table) {
      return table.source() + ofTable(table);
    }
    if (warning instanceof Warning.InCell in) {
      return in.cell().title() + ": " + of(in.warning());
    }
    if (warning instanceof Warning.InScenario in) {
      return "Scenario '" + in.name() + "': " + of(in.warning());
    }
    if (warning instanceof Warning.FailedScenario failed) {
      return "Scenario '" + failed.name() + "' failed: " + failed.error();
    }
    if (warning instanceof Warning.InRefit in) {
      return refit(in.variant(), in.lastYear()) + ": " + of(in.warning());
    }
    if (warning instanceof Warning.InReplicate in) {
      return "Replicate " + in.number() + ": " + of(in.warning());
    }
    if (warning instanceof Warning.InPrior in) {
      return "Sampling the prior: " + of(in.warning());
    }
    if (warning instanceof Warning.RuleAppliedOnce rule) {
      return "The ICES rule is applied in %s only, and its scenario keeps that F. For a rule that reacts each year, use --harvest with --trigger and --limit."
          .formatted(rule.year());
    }
    if (warning instanceof Warning.UnconvergedSource source) {
      return "The run in "
          + source.run()
          + " did not converge, so neither can its projection be trusted.";
    }
    return ((Warning.Quoted) warning).text();
  }

  private static String refit(Retrospective.Variant variant, int lastYear) {
    if (!variant.leftOut().isEmpty()) {
      return "Without " + variant.leftOut();
    }
    return variant.peel() > 0 ? "Peel to " + lastYear : "The full fit";
  }

  /** What follows the table's name. */
  private static String ofTable(TableWarning warning) {
    if (warning instanceof TableWarning.NoMeans) {
      return " has no column named like mean_K, so nothing is averaged.";
    }
    if (warning instanceof TableWarning.CaseIgnored ignored) {
      return ": the names "
          + String.join(", ", ignored.names())
          + " fit the model only if case is ignored. Where case tells two parameters apart, as with M and JABBA's m, the name was taken as written. Check that it is the one you mean.";
    }
    if (warning instanceof TableWarning.UnusedWeights unused) {
      return at(unused.column())
          + "it is not used. Name it '"
          + FitTable.PRIOR
          + "' if it holds prior weights.";
    }
    if (warning instanceof TableWarning.UnusedSd unused) {
      return at(unused.column()) + "it is not used, since no mean_ column goes with it.";
    }
    if (warning instanceof TableWarning.SdOfOther sd) {
      return at(sd.column())
          + "it is taken as the SD of %s, though the case differs. Rename it if %s is another quantity."
              .formatted(sd.taken(), sd.written());
    }
    if (warning instanceof TableWarning.EmptyWeights empty) {
      return at(empty.column())
          + "it is empty, as in a grid whose cells have different data. BIC does not compare such fits; choose those with the same data with --where.";
    }
    var total = (TableWarning.TotalRow) warning;
    return at(total.column())
        + "line %s is weighed as a fit. Delete it if '%s' sums up the rows above."
            .formatted(total.line(), total.label());
  }

  private static String at(String column) {
    return ", column '" + column + "': ";
  }
}
