package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.broadbill.core.internal.Numbers;
import org.broadbill.models.internal.growth.Screen.Rule;
import org.broadbill.models.internal.growth.Stratum.Mode;

/** Tests whether a mixture's modes could be cohorts {@code spacing} years apart. */
record CohortRule(Rule rule, double K, double Linf, double spacing) {
  private static final double LEAST_FISH = 10;
  private static final double LEAST_SHARE = 0.05;
  private static final double LEAST_SEPARATION = 2;

  static CohortRule of(Screen screen) {
    return new CohortRule(
        requireNonNullElse(screen.rule(), Rule.GENTLE),
        requireNonNullElse(screen.K(), Double.NaN),
        requireNonNullElse(screen.Linf(), Double.NaN),
        screen.spacing());
  }

  /** The first test that the modes fail, if any. */
  Optional<Verdict> objection(List<Mode> modes) {
    double fish = modes.stream().mapToDouble(Mode::n).sum();
    double least = Math.max(LEAST_FISH, LEAST_SHARE * fish);
    for (Mode mode : modes) {
      if (mode.mean() <= 0) {
        return object(Verdict.Kind.SMALL_MODE, "a mode is at %s, which is no length", mode.mean());
      }
      if (rule == Rule.GENTLE && mode.n() < least) {
        return object(
            Verdict.Kind.SMALL_MODE,
            "the mode at %s has %s fish, under %s",
            mode.mean(),
            mode.n(),
            least);
      }
    }
    for (int t = 1; t < modes.size(); t++) {
      Mode p = modes.get(t - 1);
      Mode q = modes.get(t);
      double gap = q.mean() - p.mean();
      double needed = leastGap(p.mean(), q.mean());
      if (gap <= 0 || gap < needed) {
        return object(
            Verdict.Kind.TOO_CLOSE,
            "the step from %s to %s is under the %s needed",
            p.mean(),
            q.mean(),
            Math.max(0, needed));
      }
      double sd = Math.sqrt((p.sd() * p.sd() + q.sd() * q.sd()) / 2);
      if (rule == Rule.GENTLE && modes.size() > 2 && gap < LEAST_SEPARATION * sd) {
        return object(
            Verdict.Kind.OVERLAP,
            "the modes at %s and %s are %s SDs apart, under %s",
            p.mean(),
            q.mean(),
            gap / sd,
            LEAST_SEPARATION);
      }
    }
    return Optional.empty();
  }

  /** L(age + spacing) / L(age) on the assumed curve: Zhou et al.'s 1.45 and 1.14 at K = 0.8. */
  double ratio(double age) {
    return StrictMath.expm1(-K * (age + spacing)) / StrictMath.expm1(-K * age);
  }

  private double leastGap(double p, double q) {
    return switch (rule) {
      // Half the Ford-Walford step.
      case GENTLE -> -(Linf - p) * StrictMath.expm1(-K * spacing) / 2;
      case PAPER -> p * (ratio(spacing * Math.max(1, Math.floor(age(q) / spacing))) - 1);
      case NONE -> 0;
    };
  }

  private double age(double length) {
    return length < Linf ? -StrictMath.log1p(-length / Linf) / K : Double.POSITIVE_INFINITY;
  }

  private static Optional<Verdict> object(Verdict.Kind kind, String words, double... numbers) {
    Object[] texts = Arrays.stream(numbers).mapToObj(Numbers::rounded).toArray();
    return Optional.of(new Verdict(kind, words.formatted(texts), List.of()));
  }
}
