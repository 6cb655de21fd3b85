package org.broadbill.models.internal.growth.mixture;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.growth.mixture.ScreenVerdict.Kind;
import org.broadbill.models.internal.input.Prose;

/** The first step of the method: every stratum's mixtures, and what the screen made of them. */
public record Screening(Screen screen, List<Outcome> outcomes) {
  /** What became of one stratum. */
  public record Outcome(
      String fleet, String name, Histogram histogram, List<Mixture> fits, ScreenVerdict verdict) {}

  public static Screening of(
      List<LengthSample> samples, Screen screen, Function<Histogram, Mixtures> mixtures) {
    List<Outcome> outcomes = new ArrayList<>();
    for (LengthSample sample : samples) {
      Histogram histogram = sample.histogram();
      Optional<ScreenVerdict> unfit = ScreenVerdict.unfit(histogram, screen.leastFish());
      List<Mixture> fits =
          unfit.isPresent() ? List.of() : mixtures.apply(histogram).upTo(screen.mostModes());
      ScreenVerdict verdict = unfit.orElseGet(() -> ScreenVerdict.of(fits, screen));
      outcomes.add(new Outcome(sample.fleet(), sample.name(), histogram, fits, verdict));
    }
    return new Screening(screen, List.copyOf(outcomes));
  }

  /** Those that are kept. */
  public List<Stratum> strata() {
    return outcomes.stream()
        .filter(each -> each.verdict.isKept())
        .map(each -> new Stratum(each.fleet, each.name, each.verdict.modes()))
        .toList();
  }

  /** Why there are no strata, if there are none. */
  public String whyEmpty() {
    var reasons =
        rejected((kind, count) -> Prose.strata(count) + " " + kind.words + ": " + kind.cure + ".");
    return "No stratum passes the screen. " + String.join(" ", reasons);
  }

  /** Says what was kept, and what is doubtful. Takes the length of the longest fish. */
  public void report(double longest, Notes notes) {
    List<Stratum> kept = strata();
    List<String> reasons = rejected((kind, count) -> count + " " + kind.words);
    String dropped = reasons.isEmpty() ? "" : ", and drops " + String.join(", ", reasons);
    notes.describe(
        "The screen keeps %s of %s%s."
            .formatted(kept.size(), Prose.strata(outcomes.size()), dropped));
    Set<String> lost = new TreeSet<>(outcomes.stream().map(Outcome::fleet).toList());
    kept.forEach(stratum -> lost.remove(stratum.fleet()));
    if (!lost.isEmpty() && !kept.isEmpty()) {
      notes.warn("The screen keeps no stratum of " + Prose.some(lost) + ".");
    }
    long lumped =
        kept.stream().filter(s -> screen.beforeLump(s.modes()).size() < s.modes().size()).count();
    if (2 * lumped > kept.size()) {
      notes.warn(
          "In %d of the %s kept, a mode is too wide for one cohort. A lump of several ages makes K too low and Linf too high. Set options.screen.lumps: drop."
              .formatted(lumped, Prose.strata(kept.size())));
    }
    if (longest > 0 && (screen.Linf() > 3 * longest || screen.Linf() < longest / 5)) {
      notes.warn(
          "options.screen.Linf is %s and the longest fish is %s. Check that they are in the same unit."
              .formatted(Wording.rounded(screen.Linf()), Wording.rounded(longest)));
    }
  }

  /** Words for each kind of rejection, from the number of its strata. */
  private List<String> rejected(BiFunction<Kind, Integer, String> words) {
    Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
    outcomes.forEach(each -> counts.merge(each.verdict.kind(), 1, Integer::sum));
    counts.remove(Kind.KEPT);
    return counts.entrySet().stream().map(e -> words.apply(e.getKey(), e.getValue())).toList();
  }
}
