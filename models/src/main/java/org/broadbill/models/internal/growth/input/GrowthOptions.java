package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.orEmpty;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.models.internal.growth.input.GrowthSettings.CurveShape;
import org.broadbill.models.internal.growth.input.GrowthSettings.Form;
import org.broadbill.models.internal.growth.input.GrowthSettings.Options;
import org.broadbill.models.internal.growth.input.GrowthSettings.Scatter;
import org.broadbill.models.internal.growth.mixture.CohortSettings;
import org.broadbill.models.internal.growth.mixture.Screen;

/**
 * The settings as the equations see them: checked against the data, with every default filled in.
 *
 * @param fleets or other groups, sorted
 * @param asInPaper whether the hierarchy is that of Zhou et al. (2019)
 * @param pooled whether the fleets vary about a species mean; if not, there is one
 * @param Ls the largest length fitted, which sets the scale of the default priors
 * @param Lmax the centre of the paper's prior on mu_Linf
 * @param priors those that the config gives, by parameter
 */
public record GrowthOptions(
    List<String> fleets,
    boolean asInPaper,
    boolean pooled,
    double Ls,
    double Lmax,
    CurveShape curve,
    Scatter error,
    String unit,
    Screen screen,
    CohortSettings cohorts,
    Map<String, Prior> priors,
    PriorsByLabel sigmaVb) {

  public static GrowthOptions of(GrowthSettings settings, GrowthData data) {
    Options given = settings.optionsOrNone();
    check(given, data);
    GrowthPriors block = orEmpty(settings.priors(), GrowthPriors.class);
    Map<String, Prior> priors = new HashMap<>();
    for (Map.Entry<String, Object> key : ConfigBlocks.keys(block).entrySet()) {
      if (key.getValue() instanceof Prior prior) {
        priors.put(key.getKey(), prior);
      }
    }
    List<String> fleets = data.fleets();
    boolean paper = given.hierarchy() == Form.PAPER;
    // One group is no hierarchy, unless the priors say how groups vary.
    boolean varies = Stream.of("sd_logK", "sd_logLinf", "sd_t0").anyMatch(priors::containsKey);
    return new GrowthOptions(
        fleets,
        paper,
        paper || fleets.size() > 1 || (data.hasFleets() && varies),
        data.largestFitted(),
        requireNonNullElse(given.maxLength(), data.longest()),
        requireNonNullElse(given.curve(), CurveShape.VON_BERTALANFFY),
        requireNonNullElse(given.error(), Scatter.NORMAL),
        requireNonNullElse(given.unit(), "data units"),
        given.screenOrNone().resolved(),
        given.resolvedCohorts(),
        Map.copyOf(priors),
        PriorsByLabel.orElse(block.sigma_vB(), GrowthPriors.VAGUE_SD));
  }

  /** The config's prior for a parameter, or else the usual one. */
  public Prior prior(String parameter, Prior usual) {
    return priors.getOrDefault(parameter, usual);
  }

  /** Refuses options that would do nothing, or that the data do not allow. */
  private static void check(Options given, GrowthData data) {
    boolean paper = given.hierarchy() == Form.PAPER;
    double Lmax = requireNonNullElse(given.maxLength(), data.longest());
    boolean agesAlone =
        data.strata().isEmpty() && data.samples().isEmpty() && data.tagged().isEmpty();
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
        given.error() != null && data.aged().isEmpty(),
        "options.error",
        "it applies to data.ages alone. Remove it.");
    refuseIf(
        given.curve() != null && given.curve() != CurveShape.VON_BERTALANFFY && !agesAlone,
        "options.curve",
        "modes and tags follow von Bertalanffy growth. Remove it, or fit data.ages alone.");
    refuseIf(
        given.simulation() != null,
        "options.simulation",
        "only 'broadbill simulate' uses it. Run that, or remove it.");
  }
}
