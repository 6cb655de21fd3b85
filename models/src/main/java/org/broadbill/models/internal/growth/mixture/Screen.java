package org.broadbill.models.internal.growth.mixture;

import static org.broadbill.models.internal.growth.mixture.ScreenVerdict.against;

import java.util.List;
import java.util.Optional;
import org.broadbill.models.internal.growth.mixture.ScreenVerdict.Kind;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;

/**
 * Tests whether a mixture's modes could be successive cohorts.
 *
 * @param K the assumed growth rate, per year; NaN where no rule assumes one
 * @param Linf the assumed asymptotic length, likewise
 * @param spacing the years between neighbouring modes
 * @param lumps what to do with a component that is too wide for one cohort
 */
public record Screen(
    Rule rule, double K, double Linf, int mostModes, int leastFish, double spacing, Lumps lumps) {
  private static final double LEAST_FISH = 10;
  private static final double LEAST_SHARE = 0.05;
  private static final double LEAST_SEPARATION = 2;

  /** A CV that one cohort may always have, and one that it seldom passes. */
  private static final double USUAL_CV = 0.1;

  private static final double GREATEST_CV = 0.15;

  /** The least step from one mode to the next. */
  public enum Rule {
    GENTLE,
    PAPER,
    NONE
  }

  /** What becomes of a lump of several ages. */
  public enum Lumps {
    DROP,
    KEEP
  }

  /**
   * The modes that come before any lump of several ages. A lump has an SD over half the assumed
   * step, as two cohorts together do, and a CV that is high, or 1.5 times that of a younger mode.
   */
  List<Mode> beforeLump(List<Mode> modes) {
    double most = GREATEST_CV;
    for (int t = 0; t < modes.size(); t++) {
      Mode mode = modes.get(t);
      // With no growth assumed there is no step, and the CV decides.
      if (mode.sd() > most * mode.mean() && !(mode.sd() <= step(mode.mean()) / 2)) {
        return modes.subList(0, t);
      }
      most = Math.min(most, Math.max(USUAL_CV, 1.5 * mode.sd() / mode.mean()));
    }
    return modes;
  }

  /** The modes that are taken as cohorts. */
  List<Mode> cohorts(List<Mode> modes) {
    return lumps == Lumps.DROP ? beforeLump(modes) : modes;
  }

  /** The first test that the modes fail, if any. */
  Optional<ScreenVerdict> objection(List<Mode> modes) {
    double fish = modes.stream().mapToDouble(Mode::n).sum();
    double least = Math.max(LEAST_FISH, LEAST_SHARE * fish);
    for (Mode mode : modes) {
      if (mode.mean() <= 0) {
        return against(Kind.SMALL_MODE, "a mode is at %s, which is no length", mode.mean());
      }
      if (rule == Rule.GENTLE && mode.n() < least) {
        String reason = "the mode at %s has %s fish, under %s";
        return against(Kind.SMALL_MODE, reason, mode.mean(), mode.n(), least);
      }
    }
    int cohorts = cohorts(modes).size();
    if (cohorts < 2) {
      String reason = "the mode at %s has an SD of %s, too wide for one cohort";
      return against(Kind.LUMP, reason, modes.get(cohorts).mean(), modes.get(cohorts).sd());
    }
    for (int t = 1; t < cohorts; t++) {
      Mode p = modes.get(t - 1);
      Mode q = modes.get(t);
      double gap = q.mean() - p.mean();
      double needed = leastGap(p.mean(), q.mean());
      if (gap <= 0 || gap < needed) {
        String reason = "the step from %s to %s is under the %s needed";
        return against(Kind.TOO_CLOSE, reason, p.mean(), q.mean(), Math.max(0, needed));
      }
      double sd = Math.sqrt((p.sd() * p.sd() + q.sd() * q.sd()) / 2);
      if (rule == Rule.GENTLE && modes.size() > 2 && gap < LEAST_SEPARATION * sd) {
        String reason = "the modes at %s and %s are %s SDs apart, under %s";
        return against(Kind.OVERLAP, reason, p.mean(), q.mean(), gap / sd, LEAST_SEPARATION);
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
      case GENTLE -> step(p) / 2;
      case PAPER -> p * (ratio(spacing * Math.max(1, Math.floor(age(q) / spacing))) - 1);
      case NONE -> 0;
    };
  }

  /** The Ford-Walford step from a length. */
  private double step(double length) {
    return -(Linf - length) * StrictMath.expm1(-K * spacing);
  }

  private double age(double length) {
    return length < Linf ? -StrictMath.log1p(-length / Linf) / K : Double.POSITIVE_INFINITY;
  }
}
