package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.input.Prose;

/** The first step of the method: every stratum's mixtures, and what the screen made of them. */
record Screening(List<Outcome> outcomes) {

  record Outcome(Lengths.Sample sample, List<Mixture> fits, ScreenVerdict verdict) {}

  static Screening of(
      Lengths lengths, Screen screen, Function<Histogram, Mixtures> mixtures, Notes notes) {
    CohortRule rule = CohortRule.of(screen);
    List<Outcome> outcomes = new ArrayList<>();
    for (Lengths.Sample sample : lengths.samples()) {
      Optional<ScreenVerdict> unfit = ScreenVerdict.unfit(sample.histogram(), screen.least());
      List<Mixture> fits =
          unfit.isPresent() ? List.of() : mixtures.apply(sample.histogram()).upTo(screen.most());
      outcomes.add(new Outcome(sample, fits, unfit.orElseGet(() -> ScreenVerdict.of(fits, rule))));
    }
    Screening screening = new Screening(List.copyOf(outcomes));
    screening.report(notes);
    screening.warnOfLumps(rule, notes);
    if (lengths.longest() > 0
        && (rule.Linf() > 3 * lengths.longest() || rule.Linf() < lengths.longest() / 5)) {
      notes.warn(
          "%sLinf is %s and the longest fish is %s. Check that they are in the same unit."
              .formatted(
                  Screen.KEY, Wording.rounded(rule.Linf()), Wording.rounded(lengths.longest())));
    }
    return screening;
  }

  List<Stratum> strata() {
    return outcomes.stream()
        .filter(o -> o.verdict.isKept())
        .map(o -> new Stratum(o.sample.fleet(), o.sample.name(), o.verdict.modes()))
        .toList();
  }

  /** Why there are no strata, if there are none. */
  String whyEmpty() {
    List<String> parts = new ArrayList<>();
    rejected()
        .forEach(
            (kind, count) ->
                parts.add(Prose.strata(count) + " " + kind.words + ": " + kind.cure + "."));
    return "No stratum passes the screen. " + String.join(" ", parts);
  }

  private void report(Notes notes) {
    List<String> reasons = new ArrayList<>();
    rejected().forEach((kind, count) -> reasons.add(count + " " + kind.words));
    notes.describe(
        "The screen keeps %s of %s%s."
            .formatted(
                strata().size(),
                Prose.strata(outcomes.size()),
                reasons.isEmpty() ? "" : ", and drops " + String.join(", ", reasons)));
    Set<String> lost = new TreeSet<>();
    outcomes.forEach(o -> lost.add(o.sample.fleet()));
    strata().forEach(stratum -> lost.remove(stratum.fleet()));
    if (!lost.isEmpty() && !strata().isEmpty()) {
      notes.warn("The screen keeps no stratum of " + Prose.some(lost) + ".");
    }
  }

  private void warnOfLumps(CohortRule rule, Notes notes) {
    long lumped =
        strata().stream()
            .filter(each -> rule.beforeLump(each.modes()).size() < each.modes().size())
            .count();
    if (2 * lumped > strata().size()) {
      notes.warn(
          "In %d of the %s kept, a mode is too wide for one cohort. A lump of several ages makes K too low and Linf too high. Set %slumps: drop."
              .formatted(lumped, Prose.strata(strata().size()), Screen.KEY));
    }
  }

  private Map<ScreenVerdict.Kind, Integer> rejected() {
    Map<ScreenVerdict.Kind, Integer> counts = new EnumMap<>(ScreenVerdict.Kind.class);
    outcomes.forEach(o -> counts.merge(o.verdict.kind(), 1, Integer::sum));
    counts.remove(ScreenVerdict.Kind.KEPT);
    return counts;
  }
}
