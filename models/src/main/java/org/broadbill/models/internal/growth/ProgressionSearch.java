package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.broadbill.core.model.Domain.POSITIVE;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Descent;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.input.DatedSample;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.ProgressionOptions;
import org.broadbill.models.internal.growth.input.ProgressionOptions.Start;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;

/**
 * Finds the optima of modal progression, with one curve for all fleets. No sampler crosses between
 * them, and the best decides how many ages and spawnings the model has.
 */
final class ProgressionSearch {
  private static final List<Double> START_K = List.of(0.1, 0.2, 0.4, 0.8, 1.6);
  private static final List<Double> START_TAU = List.of(0.125, 0.375, 0.625, 0.875);

  /** Counts that are taken to be this noisy leave a smoother surface to start on. */
  private static final double START_THETA = 50;

  /**
   * The plus group starts at about DECAY / (K + Z) years, by when its fish are few and full grown.
   */
  private static final double DECAY = 9;

  private static final int FIRST_AGES = 10;
  private static final int FEWEST_AGES = 4;
  private static final int MOST_AGES = 50;

  /** In log posterior density: a rival is this close, and a second spawning must gain this much. */
  private static final double CLOSE = 10;

  private static final double SECOND_SPAWNING = 20;

  /** Spawnings that are closer than this, in years, are one long one. */
  private static final double LEAST_GAP = 0.2;

  /** So many widths above L50, 95% of fish are caught. */
  private static final double FULLY_SELECTED = 3;

  /** So many of the best optima are tried again when the model changes. */
  private static final int CARRIED = 3;

  /** So many are judged again by the whole model. */
  private static final int REJUDGED = 6;

  /** Optima are one if they are this close in log K and in the time of spawning. */
  private static final double SAME = 0.06;

  private final GrowthOptions options;
  private final ProgressionOptions given;
  private final List<DatedSample> samples;
  private final Optional<Function<ProgressionOptions, Model>> whole;

  /**
   * @param selective whether the gear misses some of the smallest class
   */
  private record Peak(double objective, Start at, boolean selective) {}

  /**
   * @param whole the model of all the data, if it holds more than the search's own does
   */
  ProgressionSearch(
      GrowthOptions options,
      List<DatedSample> samples,
      Optional<Function<ProgressionOptions, Model>> whole) {
    this.whole = whole;
    this.options = options;
    this.samples = samples;
    given = options.progression();
  }

  /** The options with all that they left open. */
  ProgressionOptions run(Notes notes) {
    List<Start> starts = given.starts();
    if (starts != null) {
      return given.found(
          ages(starts),
          requireNonNullElse(given.spawnings(), starts.get(0).gap() == null ? 1 : 2),
          given.selects(),
          starts);
    }
    int ages = requireNonNullElse(given.ages(), FIRST_AGES);
    boolean toldOfTwo = Stream.of("gap", "second_share").anyMatch(options.priors()::containsKey);
    int spawnings = requireNonNullElse(given.spawnings(), toldOfTwo ? 2 : 1);
    List<Peak> peaks = climb(ages, spawnings, false, grid());
    // Too few ages mislead the search, so the best are found again whenever the model grows.
    for (boolean grown = given.cohortsDiffer(), done = false; !done; grown = false) {
      int wanted = ages(best(peaks, 1));
      done = wanted <= 1.3 * ages;
      ages = done ? ages : wanted;
      boolean afresh = grown || !done;
      List<Start> next =
          Stream.concat(
                  best(peaks, afresh ? CARRIED : 0).stream(), multiples(peaks.get(0).at, 0.5, 2))
              .toList();
      List<Peak> again = climb(ages, spawnings, given.cohortsDiffer(), next);
      peaks = afresh ? again : distinct(Stream.concat(peaks.stream(), again.stream()));
    }
    if (given.spawnings() == null && !toldOfTwo) {
      List<Peak> twice = climb(ages, 2, given.cohortsDiffer(), twoSpawnings(peaks.get(0).at));
      if (spawnsTwice(ages, peaks.get(0), twice.get(0))) {
        notes.remark(
            "Two spawnings a year fit better than one, by %d in log posterior density, and are used. options.progression.spawnings: 1 overrides that."
                .formatted(Math.round(peaks.get(0).objective - twice.get(0).objective)));
        spawnings = 2;
        peaks = twice;
      }
    }
    peaks = rejudged(peaks, spawnings);
    double limit = peaks.get(0).objective + CLOSE;
    report(peaks, limit, notes);
    List<Start> close =
        peaks.stream()
            .filter(peak -> peak.objective < limit)
            .limit(1 + CARRIED)
            .map(Peak::at)
            .toList();
    boolean selective =
        requireNonNullElse(
            given.selectivity(),
            peaks.stream().anyMatch(peak -> peak.objective < limit && peak.selective)
                || Stream.of("L50", "width").anyMatch(options.priors()::containsKey));
    if (!selective && given.selectivity() == null) {
      notes.describe(
          "The gear seems to catch even the smallest class fully, so selectivity is left out.");
    }
    return given.found(ages(close), spawnings, selective, close);
  }

  /**
   * A start as the names of the model's parameters, with its times moved into the year of their
   * priors, or else into that about another start's.
   */
  static Map<String, Double> values(Start start, Start centre, GrowthOptions options) {
    Map<String, Double> values =
        new HashMap<>(
            Map.of(
                "mu_K", start.K(), "mu_Linf", start.Linf(), "Z", start.Z(), "theta", START_THETA));
    values.put("tau", options.inItsYear("tau", start.tau(), centre.tau()));
    for (String fleet : options.fleets()) {
      Map.of("K", start.K(), "Linf", start.Linf(), "Z", start.Z())
          .forEach((name, value) -> values.put(Variables.name(name, fleet), value));
    }
    if (start.C() != null && start.ts() != null) {
      values.putAll(
          Season.start(
              start.C(),
              options.inItsYear("ts", start.ts(), requireNonNullElse(centre.ts(), 0.5))));
    }
    Optional.ofNullable(start.s0()).ifPresent(s0 -> values.put("s0", s0));
    Optional.ofNullable(start.sd_birthday()).ifPresent(sd -> values.put("sd_birthday", sd));
    values.put("gap", requireNonNullElse(start.gap(), 0.5));
    values.put("second_share", requireNonNullElse(start.share(), 0.4));
    return values;
  }

  /**
   * Cohorts that differ in K can pass for a second spawning, so it must also win where they may.
   */
  private boolean spawnsTwice(int ages, Peak once, Peak twice) {
    boolean apart = Math.abs(requireNonNullElse(twice.at.gap(), 0.5) - 0.5) < 0.5 - LEAST_GAP;
    return apart
        && once.objective - twice.objective > SECOND_SPAWNING
        && (given.cohortsDiffer()
            || climb(ages, 1, true, List.of(once.at)).get(0).objective
                    - climb(ages, 2, true, List.of(twice.at)).get(0).objective
                > SECOND_SPAWNING);
  }

  private List<Start> grid() {
    double Linf = 0.95 * samples.stream().mapToDouble(DatedSample::longest).max().orElseThrow();
    return START_K.stream()
        .flatMap(
            K ->
                START_TAU.stream()
                    .map(tau -> new Start(K, Linf, tau, 2 * K, null, null, null, null, null, null)))
        .toList();
  }

  private static Stream<Start> multiples(Start start, double... factors) {
    return Arrays.stream(factors)
        .mapToObj(factor -> start.withGrowth(factor * start.K(), factor * start.Z()));
  }

  /** One spawning in place of two gives about half to all of the true K. */
  private static List<Start> twoSpawnings(Start one) {
    return multiples(one, 1, 1.5, 2)
        .flatMap(
            start ->
                Stream.of(
                    start.withSpawning(start.tau()), start.withSpawning((start.tau() + 0.25) % 1)))
        .toList();
  }

  private int ages(List<Start> optima) {
    double slowest =
        optima.stream().mapToDouble(start -> start.K() + start.Z()).min().orElseThrow();
    return requireNonNullElse(
        given.ages(),
        (int)
            Math.max(
                FEWEST_AGES, Math.min(MOST_AGES, Math.ceil(DECAY / slowest) + Progression.YOUNG)));
  }

  /** The time of spawning may stray half a year beyond its own, and is then wrapped. */
  private List<Peak> climb(int ages, int spawnings, boolean cohortsDiffer, List<Start> starts) {
    var above = new Hierarchy(options);
    List<Expr> curve =
        CurveParameter.ofGrowth(options, false).stream()
            .map(each -> above.parameter(each.mean(), POSITIVE, each.usual()))
            .toList();
    var plain =
        new ProgressionOptions(
            ages, spawnings, given.selectivity(), cohortsDiffer, null, null, null);
    new Progression(above, samples, plain)
        .declare(
            new GrowthCurve(curve.get(0).along(above.fleet()), curve.get(1).along(above.fleet())),
            options.seasonal() ? Season.parts(above) : Season.NONE,
            Prior.normal(0.5, 2).above(-0.5).below(1.5));
    List<Descent> ends =
        above
            .model()
            .build()
            .descend(starts.stream().map(start -> values(start, start, options)).toList());
    if (ends.isEmpty()) {
      throw InputException.atKey(
          "priors",
          "the lengths have no density at any starting point. Check that the priors are in the units of the data.");
    }
    return distinct(ends.stream().map(this::peak));
  }

  /** Ages, tags and the priors of single fleets may favour another optimum than the lengths do. */
  private List<Peak> rejudged(List<Peak> peaks, int spawnings) {
    if (whole.isEmpty()) {
      return peaks;
    }
    List<Start> starts = best(peaks, REJUDGED);
    List<Peak> again = new ArrayList<>();
    for (Start start : starts) {
      whole
          .get()
          .apply(given.found(ages(starts), spawnings, given.selects(), List.of(start)))
          .descend(List.of(values(start, start, options)))
          .forEach(end -> again.add(peak(end)));
    }
    return again.isEmpty() ? peaks : distinct(again.stream());
  }

  private Peak peak(Descent end) {
    return new Peak(end.objective(), start(end.unknowns()), isSelective(end.unknowns()));
  }

  private boolean isSelective(Map<String, Double> found) {
    return samples.stream()
        .anyMatch(
            sample -> {
              ToDoubleFunction<String> value =
                  name ->
                      found.getOrDefault(
                          name, found.getOrDefault(Variables.name(name, sample.fleet()), 0.0));
              SizeClass first = sample.classes().get(0);
              return (first.lower() + first.upper()) / 2
                  < value.applyAsDouble("L50") + FULLY_SELECTED * value.applyAsDouble("width");
            });
  }

  /** Of two spawnings, the larger is the first. */
  private Start start(Map<String, Double> found) {
    ToDoubleFunction<String> mean =
        name ->
            found.keySet().stream()
                .filter(key -> Variables.base(key).equals(name))
                .sorted()
                .mapToDouble(key -> requireNonNull(found.get(key)))
                .average()
                .orElse(0);
    boolean free = !options.priors().containsKey("tau");
    boolean two = found.containsKey("gap");
    double gap = mean.applyAsDouble("gap");
    double share = mean.applyAsDouble("second_share");
    boolean swap =
        free
            && share > 0.5
            && Stream.of("gap", "second_share").noneMatch(options.priors()::containsKey);
    double tau = mean.applyAsDouble("tau") + (swap ? gap : 0);
    return new Start(
        rounded(mean.applyAsDouble(found.containsKey("mu_K") ? "mu_K" : "K")),
        rounded(mean.applyAsDouble(found.containsKey("mu_Linf") ? "mu_Linf" : "Linf")),
        rounded(tau - Math.floor(tau)),
        rounded(mean.applyAsDouble("Z")),
        options.seasonal() ? rounded(Season.amplitude(found)) : null,
        options.seasonal() ? rounded(Season.peak(found)) : null,
        two ? rounded(swap ? 1 - gap : gap) : null,
        two ? rounded(swap ? 1 - share : share) : null,
        rounded(mean.applyAsDouble("s0")),
        rounded(Math.min(1, mean.applyAsDouble("sd_birthday"))));
  }

  private static Double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue();
  }

  private static List<Peak> distinct(Stream<Peak> all) {
    List<Peak> kept = new ArrayList<>();
    for (Peak peak : all.sorted(Comparator.comparingDouble(Peak::objective)).toList()) {
      if (kept.stream().noneMatch(other -> isSame(peak.at, other.at))) {
        kept.add(peak);
      }
    }
    return kept;
  }

  private static boolean isSame(Start a, Start b) {
    // Two spawnings of about equal size can be told in either order.
    return Math.abs(StrictMath.log(a.K() / b.K())) < SAME
        && DoubleStream.of(0, requireNonNullElse(b.gap(), 0.0))
            .anyMatch(gap -> Math.abs(Math.IEEEremainder(a.tau() - b.tau() - gap, 1)) < SAME);
  }

  private static List<Start> best(List<Peak> peaks, int count) {
    return peaks.stream().limit(count).map(Peak::at).toList();
  }

  private static void report(List<Peak> peaks, double limit, Notes notes) {
    Peak best = peaks.get(0);
    notes.describe("The best optimum has " + words(best.at) + ".");
    Map<Boolean, String> others =
        peaks.stream()
            .skip(1)
            .limit(CARRIED)
            .collect(
                Collectors.groupingBy(
                    peak -> peak.objective < limit,
                    Collectors.mapping(
                        peak ->
                            String.format(
                                Locale.ROOT,
                                "%s (%.1f lower)",
                                words(peak.at),
                                peak.objective - best.objective),
                        Collectors.joining("; "))));
    if (others.containsKey(true)) {
      notes.warn(
          "The lengths have a rival optimum. The best has %s. Close to it in log posterior density: %s. Samples of more months, ages, tags, or priors on mu_K or tau would decide between them."
              .formatted(words(best.at), others.get(true)));
    }
    if (others.containsKey(false)) {
      notes.describe(
          "Other optima are far lower in log posterior density: " + others.get(false) + ".");
    }
  }

  private static String words(Start at) {
    return "K %s, Linf %s and spawning at %s of the year"
        .formatted(
            Wording.rounded(at.K()),
            Wording.rounded(at.Linf()),
            Wording.rounded(Math.rint(100 * at.tau()) / 100));
  }
}
