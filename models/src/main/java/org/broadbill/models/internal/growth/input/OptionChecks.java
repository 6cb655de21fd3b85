package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseUnused;

import org.broadbill.models.internal.growth.input.GrowthSettings.CurveShape;
import org.broadbill.models.internal.growth.input.GrowthSettings.Options;

/** Refuses options that would do nothing, or that the data do not allow. */
final class OptionChecks {
  private OptionChecks() {}

  static void check(Options given, GrowthData data) {
    hierarchy(given, data);
    curve(given, data);
    refuseIf(
        given.francis() != null && data.tagged().isEmpty(),
        "options.francis",
        "it applies to data.tags alone. Remove it.");
    refuseIf(
        Boolean.TRUE.equals(given.seasonal()) && data.dated().isEmpty() && data.tagged().isEmpty(),
        "options.seasonal",
        "it applies to dated lengths and to tags. For lengths at age use 'curve: somers'; for length frequencies, 'method: progression'.");
    refuseIf(
        given.simulation() != null,
        "options.simulation",
        "only 'broadbill simulate' uses it, in a config without data. Remove one of the two.");
  }

  private static void hierarchy(Options given, GrowthData data) {
    boolean paper = given.hierarchy() == GrowthSettings.Form.PAPER;
    double Lmax = requireNonNullElse(given.maxLength(), data.longest());
    refuseIf(
        given.maxLength() != null && !paper,
        "options.max_length",
        "only the paper's hierarchy uses it. Remove it, or set hierarchy: paper.");
    refuseIf(!(Lmax > 0 && Double.isFinite(Lmax)), "options.max_length", "give a length above 0.");
    refuseIf(
        paper && !data.hasFleets(),
        "options.hierarchy",
        "the paper's form needs fleets. Name their column in data.columns.fleet, or use the default form.");
    refuseIf(
        paper
            && (given.effects() != null
                || !data.dated().isEmpty()
                || (given.curve() != null && !given.curve().hasK())),
        "options.hierarchy",
        "the paper's form is of K and Linf by fleet, and goes with neither options.effects, progression nor a curve without them. Use the default form.");
  }

  private static void curve(Options given, GrowthData data) {
    boolean agesAlone = !data.hasLengths() && data.tagged().isEmpty();
    if (data.aged().isEmpty()) {
      refuseIf(given.error() != null, "options.error", "it applies to data.ages alone. Remove it.");
      refuseUnused("options.origin", given.origin(), "without data.ages");
      refuseUnused("options.ageing", given.ageing(), "without data.ages");
      refuseUnused("options.schnute_ages", given.schnuteAges(), "without data.ages");
    }
    refuseIf(
        given.curve() != null && given.curve() != CurveShape.VON_BERTALANFFY && !agesAlone,
        "options.curve",
        "modes and tags follow von Bertalanffy growth. Remove it, or fit data.ages alone.");
  }
}
