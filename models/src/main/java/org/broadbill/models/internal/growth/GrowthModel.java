package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.models.internal.growth.GrowthSettings.Form;
import org.broadbill.models.internal.growth.GrowthSettings.Options;
import org.broadbill.models.internal.growth.GrowthSettings.Scatter;

/**
 * Puts the hierarchy and each kind of data together, and refuses settings that would do nothing.
 */
final class GrowthModel {
  private final GrowthData data;
  private final GrowthPriors priors;
  private final Options options;

  GrowthModel(GrowthData data, GrowthSettings given) {
    this.data = data;
    this.priors = requireNonNullElse(given.priors(), GrowthPriors.NONE);
    this.options = withDefaults(given.optionsOrNone(), data);
  }

  ModelFamily.Setup<GrowthSettings> declare() {
    List<String> names =
        Stream.of(
                data.strata().stream().map(Stratum::fleet),
                data.samples().stream().map(each -> each.sample().fleet()),
                data.aged().stream().map(AgedFish::fleet),
                data.tagged().stream().map(TaggedFish::fleet))
            .flatMap(fleet -> fleet)
            .distinct()
            .sorted()
            .toList();
    double largest = largestLength();
    boolean paper = options.hierarchy() == Form.PAPER;
    PriorsByLabel sigmaVb =
        paper && !data.strata().isEmpty()
            ? PriorsByLabel.orElse(priors.sigma_vB(), Hierarchy.VAGUE_SD)
            : null;

    var model = new ModelBuilder();
    GrowthGroups fleets =
        paper
            ? Hierarchy.paper(model, names, priors, requireNonNull(options.maxLength()))
            : Hierarchy.standard(model, names, isPooled(names), priors, largest);
    if (!data.aged().isEmpty()) {
      FishLikelihood.declareAges(
          model,
          fleets,
          data.aged(),
          requireNonNull(options.curve()),
          requireNonNull(options.error()),
          priors,
          largest);
    }
    if (!data.tagged().isEmpty()) {
      FishLikelihood.declareTags(model, fleets, data.tagged(), priors, largest);
    }
    if (!data.strata().isEmpty()) {
      Expr sigma =
          sigmaVb != null
              ? model.parameters("sigma_vB", names, Domain.NON_NEGATIVE, sigmaVb)
              : model.parameter(
                  "sigma",
                  Domain.NON_NEGATIVE,
                  requireNonNullElse(priors.sigma(), Prior.halfNormal(0.1 * largest)));
      new ModeLikelihood(data.strata(), data.cohortSpacing()).declare(model, fleets, sigma, paper);
    }
    if (!data.samples().isEmpty()) {
      new CohortLikelihood(model, data.samples(), requireNonNull(options.cohorts()), priors)
          .declare(fleets, data.aged().isEmpty() && data.tagged().isEmpty());
    }
    headlines(model, fleets);
    model.caution(
        "Linf of some fleet is over 1.5 times the largest length fitted",
        Expr.of(0).below(Expr.of(1.5 * largest).below(fleets.Linf()).sum()),
        "Growth hardly slows within these data, so Linf rests on its prior and K moves with it. Take priors.mu_Linf from other studies.");

    Model built = model.build();
    GrowthPriors used = GrowthPriors.of(built.priors(), sigmaVb);
    requireOnly(used, built);
    return new ModelFamily.Setup<>(
        built,
        new GrowthSettings(data.resolvedTables(), used, options),
        data.tables(),
        new GrowthFigures(
            data,
            names,
            requireNonNull(options.curve()),
            requireNonNullElse(options.error(), Scatter.NORMAL),
            requireNonNullElse(options.unit(), "data units")));
  }

  /** One group is no hierarchy, unless the priors say how groups vary. */
  private boolean isPooled(List<String> names) {
    return names.size() > 1
        || (data.hasFleets()
            && Stream.of(priors.sd_logK(), priors.sd_logLinf(), priors.sd_t0())
                .anyMatch(Objects::nonNull));
  }

  /** One or two groups say little of a species, so their own curves come first. */
  private void headlines(ModelBuilder model, GrowthGroups fleets) {
    boolean own = data.hasFleets() && fleets.names().size() <= GrowthGroups.FEW;
    String origin = requireNonNull(options.curve()).origin;
    for (String name : own ? fleets.names() : List.<String>of()) {
      model.headline("K[" + name + "]", "growth coefficient");
      model.headline("Linf[" + name + "]", "asymptotic length");
      if (data.aged().stream().anyMatch(fish -> fish.fleet().equals(name))) {
        model.headline("t0[" + name + "]", origin);
      }
    }
    if (own) {
      String rest = fleets.pooled() ? ", widened by its prior" : ": the same, with one group";
      model.headline("mu_K", "species' K" + rest);
      model.headline("mu_Linf", "species' Linf" + rest);
    } else {
      model.headline("mu_K", "growth coefficient");
      model.headline("mu_Linf", "asymptotic length");
    }
    if (!data.hasFleets() && !data.aged().isEmpty()) {
      model.headline("mu_t0", origin);
    }
  }

  /** Ls, which sets the scale of the default priors. */
  private double largestLength() {
    return Stream.of(
            data.strata().stream()
                .flatMap(stratum -> stratum.modes().stream())
                .mapToDouble(Stratum.Mode::mean),
            data.samples().isEmpty()
                ? DoubleStream.empty()
                : DoubleStream.of(CohortStratum.largest(data.samples())),
            data.aged().stream().mapToDouble(AgedFish::length),
            data.tagged().stream().mapToDouble(fish -> Math.max(fish.release(), fish.recapture())))
        .flatMapToDouble(lengths -> lengths)
        .max()
        .orElseThrow();
  }

  private void requireOnly(GrowthPriors used, Model model) {
    for (String key : priors.keys()) {
      if (!used.keys().contains(key)) {
        throw InputException.atKey(
            "priors." + key,
            "with these data and this hierarchy there is no such parameter. Remove it. The parameters are: "
                + String.join(", ", used.keys())
                + ".");
      }
    }
    model.requireProperPriors(name -> false);
  }

  private static Options withDefaults(Options given, GrowthData data) {
    Form form = requireNonNullElse(given.hierarchy(), Form.DEFAULT);
    boolean ages = !data.aged().isEmpty();
    GrowthCurve curve = requireNonNullElse(given.curve(), GrowthCurve.VON_BERTALANFFY);
    double maxLength = requireNonNullElse(given.maxLength(), data.longest());
    refuse(
        given.maxLength() != null && form != Form.PAPER,
        "max_length",
        "only the paper's hierarchy uses it. Remove it, or set hierarchy: paper.");
    refuse(!(maxLength > 0 && Double.isFinite(maxLength)), "max_length", "give a length above 0.");
    refuse(
        form == Form.PAPER && !data.hasFleets(),
        "hierarchy",
        "the paper's form needs fleets. Name their column in data.columns.fleet, or use the default form.");
    refuse(!ages && given.error() != null, "error", "it applies to data.ages alone. Remove it.");
    refuse(
        curve != GrowthCurve.VON_BERTALANFFY
            && !(data.strata().isEmpty() && data.samples().isEmpty() && data.tagged().isEmpty()),
        "curve",
        "modes and tags follow von Bertalanffy growth. Remove it, or fit data.ages alone.");
    refuse(
        given.simulation() != null,
        "simulation",
        "only 'broadbill simulate' uses it. Run that, or remove it.");
    return new Options(
        form,
        form == Form.PAPER ? maxLength : null,
        data.resolvedScreen(),
        curve,
        ages ? requireNonNullElse(given.error(), Scatter.NORMAL) : null,
        null,
        given.unit(),
        given.method(),
        data.samples().isEmpty()
            ? null
            : requireNonNullElse(given.cohorts(), CohortOptions.UNSET).resolved());
  }

  private static void refuse(boolean wrong, String option, String problem) {
    if (wrong) {
      throw InputException.atKey("options." + option, problem);
    }
  }
}
