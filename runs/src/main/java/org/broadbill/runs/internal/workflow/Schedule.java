package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.core.model.Projection.Plan;
import org.broadbill.core.model.Timeline;

/**
 * What happens between a fit and the first year of its policies.
 *
 * @param opening a plan with no policies
 */
record Schedule(int lastYear, Plan opening) {
  static final Policy STATUS_QUO = new Policy(Policy.Kind.RATE, 1, Policy.Basis.LAST, 0, 0);
  private static final int MOST_INTERIM_YEARS = 100;

  /** A year for which nothing is given is fished as the one before was. */
  static Schedule of(Fitted fitted, Projected.Terms terms) {
    List<Projection> models =
        fitted.parts().stream().map(part -> Outlook.projection(part.cell())).toList();
    List<Timeline> years =
        fitted.parts().stream()
            .map(part -> part.cell().analysis().timeline().orElseThrow())
            .toList();
    int last = years.get(0).lastYear();
    if (years.stream().anyMatch(each -> each.lastYear() != last)) {
      throw new InputException(
          "The models of "
              + terms.run()
              + " end in different years, so they have no common start. Project fits that end in one year.");
    }
    AdviceTerms advice = terms.advice();
    requireRecruits(advice.recruitYears(), models, years);
    int earliest = models.stream().allMatch(Projection::lastYearIsOpen) ? last : last + 1;
    int from =
        requireNonNullElse(
            advice.interimFrom(), advice.ices() || !advice.risks().isEmpty() ? earliest : last + 1);
    if (from < earliest || from > last + MOST_INTERIM_YEARS) {
      throw new InputException(
          "--interim: the first year without a catch is %s, and these start in %s. Correct the year."
              .formatted(earliest, from));
    }
    List<Policy> interim =
        new ArrayList<>(Collections.nCopies(Math.max(0, from - last - 1), STATUS_QUO));
    interim.addAll(terms.interim());
    Optional<Policy> ofLast =
        from == last && !interim.isEmpty() ? Optional.of(interim.remove(0)) : Optional.empty();
    int soonest = last + interim.size() + 1;
    int start =
        requireNonNullElse(
            advice.adviceYear(),
            models.stream()
                .flatMapToInt(each -> each.adviceYear().stream())
                .reduce(soonest, Math::max));
    if (start < soonest || start > last + MOST_INTERIM_YEARS) {
      throw new InputException(
          "--advice-year: the fit and the interim years end in %s. Give a year soon after that."
              .formatted(soonest - 1));
    }
    interim.addAll(Collections.nCopies(start - soonest, STATUS_QUO));
    return new Schedule(
        last,
        new Plan(ofLast, List.copyOf(interim), List.of(), terms.noise(), advice.recruitYears()));
  }

  /** The first year of the policies. */
  int start() {
    return lastYear + opening.interim().size() + 1;
  }

  Plan plan(Policy policy, int years) {
    return new Plan(
        opening.lastYear(),
        opening.interim(),
        Collections.nCopies(years, policy),
        opening.noise(),
        opening.recruitYears());
  }

  private static void requireRecruits(
      List<Integer> wanted, List<Projection> models, List<Timeline> years) {
    if (!wanted.isEmpty() && !models.stream().allMatch(Projection::hasRecruits)) {
      throw new InputException(
          "--recruits: this model has no recruits to draw again. Leave the flag out.");
    }
    for (Timeline each : years) {
      if (!each.years().containsAll(wanted)) {
        throw new InputException(
            "--recruits: the fit runs from %s to %s. Give years among those."
                .formatted(each.firstYear(), each.lastYear()));
      }
    }
  }
}
