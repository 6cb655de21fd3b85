package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.orEmpty;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.models.internal.growth.input.GrowthSettings.CurveShape;
import org.broadbill.models.internal.growth.input.GrowthSettings.Options;
import org.broadbill.models.internal.growth.input.GrowthSettings.Origin;
import org.broadbill.models.internal.growth.input.GrowthSettings.Scatter;
import org.broadbill.models.internal.growth.mixture.CohortSettings;
import org.broadbill.models.internal.growth.mixture.Screen;

/**
 * The settings as the equations see them: checked against the data, with every default filled in.
 *
 * @param fleets or other groups, sorted
 * @param word what the user calls one of them
 * @param asInPaper whether the hierarchy is that of Zhou et al. (2019)
 * @param Ls the largest length fitted, which sets the scale of the default priors
 * @param Lmax the centre of the paper's prior on mu_Linf
 * @param oldest the oldest age of any aged fish, and at least 2
 * @param reportAges those at which lengths are reported
 * @param variesForm whether the config names a curve, effects or a season, so that a grid may vary
 *     them
 * @param seasonal whether growth follows the season, by the calendar or by age
 * @param peak the time about which ts is reported, unless a search is to find it
 * @param maxAge the longevity, from which M follows
 * @param priors those that the config gives, by parameter
 */
public record GrowthOptions(
    List<String> fleets,
    String word,
    Grouping grouping,
    boolean asInPaper,
    double Ls,
    double Lmax,
    double oldest,
    CurveShape curve,
    Origin origin,
    List<Double> schnuteAges,
    List<Double> reportAges,
    boolean variesForm,
    boolean seasonal,
    Optional<Double> peak,
    Scatter error,
    String unit,
    Optional<Double> maxAge,
    Screen screen,
    CohortSettings cohorts,
    ProgressionOptions progression,
    Optional<TagOptions> francis,
    Map<String, PriorsByLabel> priors) {
  private static final int MOST_REPORT_AGES = 12;

  public static GrowthOptions of(GrowthSettings settings, GrowthData data) {
    Options given = settings.optionsOrNone();
    Map<String, PriorsByLabel> priors = orEmpty(settings.priors(), GrowthPriors.class).byKey();
    OptionChecks.check(given, data);
    List<String> fleets = data.fleets();
    boolean paper = given.hierarchy() == GrowthSettings.Form.PAPER;
    // One group is no hierarchy, unless the priors say how groups vary.
    boolean stated = Stream.of("sd_logK", "sd_logLinf", "sd_t0").anyMatch(priors::containsKey);
    boolean varies = paper || fleets.size() > 1 || (data.hasFleets() && stated);
    Grouping grouping = Grouping.of(data, varies, given.effects());
    DoubleSummaryStatistics ages = data.ages().summaryStatistics();
    CurveShape curve = requireNonNullElse(given.curve(), CurveShape.VON_BERTALANFFY);
    boolean fromBirth = priors.containsKey("mu_L0") || priors.containsKey("L0");
    return new GrowthOptions(
        fleets,
        requireNonNullElse(
            given.groupName(),
            settings.namesFleets() || grouping.column().isEmpty() ? "fleet" : grouping.column()),
        grouping,
        paper,
        data.largestFitted(),
        requireNonNullElse(given.maxLength(), data.longest()),
        Math.max(2, ages.getMax()),
        curve,
        requireNonNullElse(given.origin(), fromBirth ? Origin.L0 : Origin.T0),
        requireNonNullElse(
            given.schnuteAges(),
            List.of(ages.getMin(), Math.max(ages.getMax(), ages.getMin() + 1))),
        requireNonNullElse(given.reportAges(), wholeAges(ages)),
        Stream.of(given.curve(), given.origin(), given.effects(), given.seasonal())
            .anyMatch(Objects::nonNull),
        curve == CurveShape.SOMERS || requireNonNullElse(given.seasonal(), false),
        Optional.ofNullable(given.peak()),
        requireNonNullElse(given.error(), Scatter.NORMAL),
        requireNonNullElse(given.unit(), "data units"),
        Optional.ofNullable(given.maxAge()),
        given.screenOrNone().resolved(),
        given.resolvedCohorts(),
        given.progressionOrNone(),
        Optional.ofNullable(given.francis()).map(francis -> francis.filledIn(data.tagged())),
        Collections.unmodifiableMap(priors));
  }

  /** The config's prior for a parameter, or else the usual one. */
  public Prior prior(String parameter, Prior usual) {
    PriorsByLabel given = priors(parameter, usual);
    refuseIf(
        !given.own().isEmpty(),
        "priors." + parameter,
        "this is one parameter, so it has no priors by label. Give a number or one distribution.");
    return requireNonNull(given.others());
  }

  /** The same for a parameter with one value a label. */
  public PriorsByLabel priors(String parameter, Prior usual) {
    return PriorsByLabel.orElse(priors.get(parameter), usual);
  }

  /** A time of year, moved by whole years to the middle of its prior, or else to another time. */
  public double inItsYear(String parameter, double time, double other) {
    Prior prior = prior(parameter, Prior.fixed(other));
    return time - Math.rint(time - (prior.isProper() ? prior.quantile(0.5) : other));
  }

  /** The centimetres in a unit of length, if it is known. */
  public Optional<Double> centimetres() {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "mm" -> Optional.of(0.1);
      case "cm" -> Optional.of(1.0);
      case "m" -> Optional.of(100.0);
      case "in", "inch", "inches" -> Optional.of(2.54);
      default -> Optional.empty();
    };
  }

  /** Evenly spaced within the observed ages, or their ends if these span under a year. */
  private static List<Double> wholeAges(DoubleSummaryStatistics ages) {
    if (ages.getCount() == 0) {
      return List.of();
    }
    double first = Math.ceil(ages.getMin());
    double step = Math.ceil((ages.getMax() - first + 1) / MOST_REPORT_AGES);
    return ages.getMax() - first < 1
        ? Stream.of(ages.getMin(), ages.getMax()).distinct().toList()
        : DoubleStream.iterate(first, age -> age <= ages.getMax(), age -> age + step)
            .boxed()
            .toList();
  }
}
