package org.broadbill.models.internal.growth.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;

/** What became of a stratum and why, with the modes chosen if it was kept. */
public record ScreenVerdict(Kind kind, String reason, List<Mode> modes) {
  private static final String POOL =
      "pool samples by listing fewer columns in data.columns.stratum";

  /** The kinds of outcome, each with the setting that would change it. */
  public enum Kind {
    KEPT("kept", ""),
    EMPTY("with no fish", "check data.columns.count"),
    FEW_FISH("with too few fish", "lower options.screen.least_fish, or " + POOL),
    FEW_CLASSES(
        "with too few classes",
        "check data.class_width, and that data.columns.stratum does not list the lengths"),
    ONE_MODE("best fitted by one mode", POOL),
    SMALL_MODE("with a mode too small", "try another options.screen.rule, or " + POOL),
    TOO_CLOSE(
        "with modes too close for the assumed growth",
        "check options.screen.K, Linf (in the unit of the data) and cohort_spacing; lower values ask for smaller steps"),
    LUMP(
        "with fewer than two modes before a lump of several ages",
        "raise options.screen.most_modes, or use options: {method: integrated, cohorts: {plus_group: true}}"),
    OVERLAP("with modes that overlap", "try another options.screen.rule");

    final String words;
    final String cure;

    Kind(String words, String cure) {
      this.words = words;
      this.cure = cure;
    }
  }

  /** A rejection. Its reason has a %s for each number. */
  static Optional<ScreenVerdict> against(Kind kind, String reason, double... numbers) {
    Object[] texts = Arrays.stream(numbers).mapToObj(Wording::rounded).toArray();
    return Optional.of(new ScreenVerdict(kind, reason.formatted(texts), List.of()));
  }

  /** The verdict on a histogram that cannot be fitted, if this is one. */
  static Optional<ScreenVerdict> unfit(Histogram histogram, int leastFish) {
    if (histogram.classes().isEmpty()) {
      return against(Kind.EMPTY, "no fish");
    }
    if (histogram.fish() < leastFish) {
      return against(Kind.FEW_FISH, "%s fish, fewer than %s", histogram.fish(), leastFish);
    }
    return histogram.widths().count() < 2
        ? against(Kind.FEW_CLASSES, "fewer than 2 closed classes have fish")
        : Optional.empty();
  }

  /**
   * Of the mixtures that beat one normal on AIC and pass the rule, the one of lowest AIC. The rule
   * comes first: the best fit often spends a mode on the skew of one cohort.
   */
  static ScreenVerdict of(List<Mixture> fits, Screen screen) {
    List<Mixture> ranked =
        fits.stream()
            .filter(fit -> fit.aic() < fits.get(0).aic())
            .sorted(Comparator.comparingDouble(Mixture::aic))
            .toList();
    if (ranked.isEmpty()) {
      return new ScreenVerdict(Kind.ONE_MODE, "one mode has the lowest AIC", List.of());
    }
    List<String> reasons = new ArrayList<>();
    List<Kind> kinds = new ArrayList<>();
    for (Mixture fit : ranked) {
      Optional<ScreenVerdict> objection = screen.objection(fit.modes());
      if (objection.isEmpty()) {
        reasons.add(
            fit.size() + " modes have the lowest AIC" + (reasons.isEmpty() ? "" : " of the rest"));
        List<Mode> cohorts = screen.cohorts(fit.modes());
        if (cohorts.size() < fit.size()) {
          reasons.add(
              "those from mode " + (cohorts.size() + 1) + " on are left out, as a lump of ages");
        }
        return new ScreenVerdict(Kind.KEPT, String.join("; ", reasons), cohorts);
      }
      reasons.add("with " + fit.size() + " modes " + objection.get().reason);
      kinds.add(objection.get().kind);
    }
    return new ScreenVerdict(kinds.get(0), String.join("; ", reasons), List.of());
  }

  public boolean isKept() {
    return kind == Kind.KEPT;
  }
}
