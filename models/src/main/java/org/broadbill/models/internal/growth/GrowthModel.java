package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Descent;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.models.internal.growth.input.Grouping;
import org.broadbill.models.internal.growth.input.GrowthData;
import org.broadbill.models.internal.growth.input.GrowthData.AgedFish;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.GrowthSettings.CurveShape;
import org.broadbill.models.internal.growth.input.GrowthSettings.Effect;
import org.broadbill.models.internal.growth.input.ProgressionOptions;
import org.broadbill.models.internal.growth.input.ProgressionOptions.Start;
import org.broadbill.models.internal.growth.input.Traits;

/**
 * The growth model: a hierarchy of curves, and beneath it each kind of data that is given.
 *
 * @param parameters those of its curve
 * @param progression with what the search found, if cohorts are followed
 * @param peak the time about which ts is reported, if growth is seasonal
 */
public record GrowthModel(
    Model model,
    List<CurveParameter> parameters,
    Optional<ProgressionOptions> progression,
    Optional<Double> peak) {
  /** So many groups say too little of their spread to fix a species mean. */
  public static final int FEW_GROUPS = 2;

  /**
   * The auxiliaries that figures compare with some of the data, and how many of those they have.
   */
  public static final String FITTED_AGES = "fitted_length";

  public static final String FITTED_TAGS = "fitted_recapture";
  public static final String FITTED_COUNTS = "fitted_count";
  public static final int MOST_FITTED = 1000;
  public static final int MOST_SAMPLES = 12;

  /** Up to so many separate groups, the closing summary says which has the larger value. */
  private static final int MOST_COMPARED = 3;

  public static GrowthModel of(GrowthData data, GrowthOptions options, Notes notes) {
    Optional<ProgressionOptions> progression =
        data.dated().isEmpty() ? Optional.empty() : Optional.of(search(data, options, notes));
    Optional<Double> peak =
        !options.seasonal()
            ? Optional.empty()
            : options
                .peak()
                .or(() -> progression.map(found -> requireNonNullElse(best(found).ts(), 0.5)))
                .or(() -> Optional.of(roughPeak(data, options)));
    GrowthModel growth = declare(data, options, progression, peak);
    growth.checkKeys(options, notes);
    return growth;
  }

  private static ProgressionOptions search(GrowthData data, GrowthOptions options, Notes notes) {
    Function<ProgressionOptions, Model> whole =
        found -> declare(data, options, Optional.of(found), Optional.empty()).model;
    boolean more =
        data.traits().findAny().isPresent()
            || Stream.of("K", "Linf").anyMatch(options.priors()::containsKey);
    return new ProgressionSearch(
            options, data.dated(), more ? Optional.of(whole) : Optional.empty())
        .run(notes);
  }

  /** A season without a peak has the form that a search needs. */
  private static GrowthModel declare(
      GrowthData data,
      GrowthOptions options,
      Optional<ProgressionOptions> progression,
      Optional<Double> peak) {
    var above = new Hierarchy(options);
    ModelBuilder model = above.model();
    boolean tagsAlone = !data.hasLengths() && data.aged().isEmpty() && !options.asInPaper();
    List<CurveParameter> ofGrowth = CurveParameter.ofGrowth(options, tagsAlone);
    List<CurveParameter> ofAges =
        data.aged().isEmpty() ? List.of() : CurveParameter.ofAges(options);
    List<CurveParameter> parameters = Stream.concat(ofGrowth.stream(), ofAges.stream()).toList();
    Map<String, Expr> values =
        new LinkedHashMap<>(options.asInPaper() ? above.paper() : above.standard(ofGrowth));
    values.putAll(above.standard(ofAges));
    headlines(above, data, ofGrowth, ofAges);
    Season season =
        !options.seasonal()
            ? Season.NONE
            : peak.map(time -> Season.declare(above, time)).orElseGet(() -> Season.parts(above));
    var curves = new Curve(options, values, season);
    // An age is no date, so only Somers's curve lets it follow the season.
    var byAge =
        new Curve(
            options, values, options.curve() == CurveShape.SOMERS ? curves.season() : Season.NONE);

    var predictors =
        new Predictors(
            above, parameters, byAge, data.aged().stream().map(AgedFish::traits).toList());
    if (!data.aged().isEmpty()) {
      new AgeLikelihood(above, predictors, data).declare();
    }
    if (!data.tagged().isEmpty()) {
      TagLikelihood.declare(above, predictors, curves.season(), data.tagged());
    }
    if (!data.strata().isEmpty()) {
      new ModeLikelihood(
              data.strata(), above.fleet(), options.screen().spacing(), options.asInPaper())
          .declare(model, curves.asymptotic(), above.sigma());
    }
    if (!data.samples().isEmpty()) {
      new CohortLikelihood(above, data.samples())
          .declare(curves.asymptotic(), data.aged().isEmpty() && data.tagged().isEmpty());
    }
    progression.ifPresent(found -> follow(above, data, curves, found));

    derive(above, data, byAge);
    cells(above, predictors);
    compare(above, parameters, curves);
    return new GrowthModel(model.build(), parameters, progression, peak);
  }

  private static void follow(
      Hierarchy above, GrowthData data, Curve curves, ProgressionOptions found) {
    ModelBuilder model = above.model();
    new Progression(above, data.dated(), found)
        .declare(curves.asymptotic(), curves.season(), Season.yearAbout(best(found).tau()));
    model.startFrom(
        requireNonNull(found.starts()).stream()
            .map(start -> ProgressionSearch.values(start, best(found), above.options()))
            .toList());
    model.leaveOutOfBic(Progression.STRENGTH, Progression.PACE);
    model.headline("tau", "time of year at which a cohort has length zero");
  }

  private static Start best(ProgressionOptions found) {
    return requireNonNull(found.starts()).get(0);
  }

  /** From searches that start in each quarter of the year. */
  private static double roughPeak(GrowthData data, GrowthOptions options) {
    Model trial = declare(data, options, Optional.empty(), Optional.empty()).model;
    List<Descent> ends =
        trial.descend(Stream.of(0.0, 0.25, 0.5, 0.75).map(ts -> Season.start(0.5, ts)).toList());
    return ends.isEmpty() ? 0.5 : Math.rint(100 * Season.peak(ends.get(0).unknowns())) / 100;
  }

  private static void derive(Hierarchy above, GrowthData data, Curve curves) {
    ModelBuilder model = above.model();
    GrowthOptions options = above.options();
    if (options.curve() != CurveShape.SCHNUTE) {
      GrowthCurve curve = curves.asymptotic();
      if (!curves.values().containsKey("K")) {

        model.derive("mu_K", model.derive("K", curve.K()).log().mean(above.fleet()).exp());
        model.derive("mu_Linf", model.derive("Linf", curve.Linf()).log().mean(above.fleet()).exp());
        model.headline("mu_K", "growth coefficient");
      }
      String unreached = "Linf of some fleet is over 1.5 times the largest length fitted";
      model.reword(unreached, unreached.replace("fleet", options.word()));
      model.caution(
          unreached,
          Expr.of(0).below(Expr.of(1.5 * options.Ls()).below(curve.Linf()).sum()),
          curves.values().containsKey("K")
              ? "Growth hardly slows within these data, so Linf rests on its prior and K moves with it. Take priors.mu_Linf from other studies."
              : "Growth hardly slows within these data, so they do not fix Linf, and its mean and SD are of no use. Report growth within the lengths seen.");
    }
    if (curves.values().containsKey("g_alpha")) {
      Expr slowing = curves.slowing();
      model.require(
          above.fleet().labels().stream()
              .map(fleet -> "g_alpha - g_beta of " + fleet + " is not between 0 and beta - alpha")
              .toList(),
          slowing.times(Expr.of(1).minus(slowing)));
    } else if (options.francis().isPresent()) {
      model.derive(
          "g_alpha",
          curves.asymptotic().increment(Expr.of(options.francis().get().alpha()), Expr.of(1)));
      model.derive(
          "g_beta",
          curves.asymptotic().increment(Expr.of(options.francis().get().beta()), Expr.of(1)));
    }
    if (!data.aged().isEmpty()
        && !curves.values().containsKey("L0")
        && options.curve() != CurveShape.SCHNUTE) {
      model.derive("L0", curves.lengthAt(Expr.of(0)));
    }
    LifeHistory.lengths(above, curves);
    LifeHistory.indices(above, curves);
  }

  /** The parameters of each combination of levels. */
  private static void cells(Hierarchy above, Predictors predictors) {
    List<Traits> cells = above.options().grouping().cells();
    if (!cells.isEmpty()) {
      var frame = DataFrame.labelled("cell", cells, Grouping::label);
      predictors
          .at(frame)
          .values()
          .forEach((name, value) -> above.model().derive(name, value.along(frame.dimension())));
    }
  }

  private static void compare(Hierarchy above, List<CurveParameter> parameters, Curve curves) {
    List<String> fleets = above.fleet().labels();
    for (CurveParameter each : parameters) {
      if (above.effect(each) == Effect.SEPARATE && fleets.size() <= MOST_COMPARED) {
        Function<String, Expr> of = fleet -> curves.of(each.name()).at(above.fleet(), fleet);
        for (String one : fleets) {
          for (String other : fleets.subList(fleets.indexOf(one) + 1, fleets.size())) {
            above
                .model()
                .event(
                    "%s is higher for %s %s than for %s"
                        .formatted(each.name(), above.options().word(), one, other),
                    of.apply(other).below(of.apply(one)));
          }
        }
      }
    }
  }

  /** One or two groups say little of a species, so their own curves come first. */
  private static void headlines(
      Hierarchy above,
      GrowthData data,
      List<CurveParameter> ofGrowth,
      List<CurveParameter> ofAges) {
    ModelBuilder model = above.model();
    List<String> fleets = above.fleet().labels();
    boolean apart =
        ofGrowth.stream().anyMatch(each -> above.effect(each) == Effect.SEPARATE)
            && fleets.size() <= 2 * FEW_GROUPS;
    boolean few = data.hasFleets() && (fleets.size() <= FEW_GROUPS || apart);
    for (String fleet : few ? fleets : List.<String>of()) {
      boolean aged = data.aged().stream().anyMatch(fish -> fish.fleet().equals(fleet));
      Stream.concat(ofGrowth.stream(), aged ? ofAges.stream() : Stream.empty())
          .forEach(each -> model.headline(Variables.name(each.name(), fleet), each.meaning()));
    }
    for (CurveParameter each : ofGrowth) {
      String rest =
          above.effect(each) == Effect.HIERARCHICAL
              ? ", widened by its prior"
              : fleets.size() == 1 ? ": the same, with one group" : "";
      model.headline(each.mean(), few ? "species' " + each.name() + rest : each.meaning());
    }
    if (!data.hasFleets()) {
      ofAges.forEach(each -> model.headline(each.mean(), each.meaning()));
    }
  }

  /**
   * Refuses a prior or an effect on no parameter, unless another curve or grouping could use it.
   */
  private void checkKeys(GrowthOptions options, Notes notes) {
    Set<String> known =
        model.priors().keySet().stream()
            .map(Variables::base)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    parameters.forEach(each -> known.add(each.mean()));
    for (String key : options.priors().keySet()) {
      if (!known.contains(key) && options.variesForm() && CurveParameter.isOfSomeCurve(key)) {
        notes.warn(
            "priors.%s is not used, since this curve and its effects have no such parameter."
                .formatted(key));
      } else if (!known.contains(key)) {
        throw InputException.atKey(
            "priors." + key,
            "with these data and this hierarchy there is no such parameter. Remove it. The parameters are: %s."
                .formatted(String.join(", ", known)));
      }
    }
    List<String> names =
        Stream.concat(
                parameters.stream().map(CurveParameter::name),
                Stream.of(Grouping.ALL, "sigma_age", "sigma_tag"))
            .toList();
    for (String key : options.grouping().effects().keySet()) {
      if (!names.contains(key) && key.matches("K|Linf|t0|L0|b|y1|y2|k|v|g|T|t1|g_alpha|g_beta")) {
        notes.warn(
            "options.effects.%s is not used, since this curve has no such parameter."
                .formatted(key));
      } else if (!names.contains(key)) {
        throw InputException.atKey(
            "options.effects." + key, "there is no such parameter. " + Wording.suggest(key, names));
      }
    }
  }
}
