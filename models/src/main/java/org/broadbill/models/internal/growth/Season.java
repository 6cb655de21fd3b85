package org.broadbill.models.internal.growth;

import static org.broadbill.core.model.Domain.NON_NEGATIVE;
import static org.broadbill.core.model.Domain.REAL;

import java.util.Map;
import java.util.stream.Stream;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.input.GrowthSettings.CurveShape;

/**
 * Growth that runs at 1 + C cos(2 pi (t - ts)) times its mean rate (Somers 1988).
 *
 * @param cosine C cos(2 pi ts)
 * @param sine C sin(2 pi ts)
 */
public record Season(Expr cosine, Expr sine) {
  public static final Season NONE = new Season(Expr.of(0), Expr.of(0));

  private static final double TURN = 2 * Math.PI;
  private static final String COSINE = "C_cos";
  private static final String SINE = "C_sin";

  public static Season of(Expr C, Expr ts) {
    return new Season(C.times(ts.times(TURN).cos()), C.times(ts.times(TURN).sin()));
  }

  /** With a normal prior on each of its two parts, so that no time of year is an edge. */
  static Season parts(Hierarchy above) {
    Prior usual = Prior.normal(0, above.options().curve() == CurveShape.SOMERS ? 1 : 0.5);
    return new Season(above.parameter(COSINE, REAL, usual), above.parameter(SINE, REAL, usual));
  }

  /**
   * By C and ts if the config has a prior on either. ts lies within half a year of the rough peak.
   */
  static Season declare(Hierarchy above, double peak) {
    ModelBuilder model = above.model();
    Expr C;
    Season season;
    if (Stream.of("C", "ts").anyMatch(above.options().priors()::containsKey)) {
      C = above.parameter("C", NON_NEGATIVE, Prior.halfNormal(1));
      season = of(C, above.parameter("ts", REAL, yearAbout(peak)));
    } else {
      season = parts(above);
      C = model.derive("C", season.cosine.square().plus(season.sine.square()).sqrt());
      Season turned = of(Expr.of(1), Expr.of(peak));
      Expr along = season.cosine.times(turned.cosine).plus(season.sine.times(turned.sine));
      Expr across = season.sine.times(turned.cosine).minus(season.cosine.times(turned.sine));
      model.derive("ts", across.over(C.plus(along)).atan().over(Math.PI).plus(peak));
    }
    model.headline("C", "amplitude of seasonal growth");
    model.headline("ts", "time of fastest growth, in years");
    model.caution(
        "C is over 1, so that fish shrink for part of the year",
        Expr.of(1).below(C),
        "Few do. It may stand for a long pause in growth, or fill a gap in the samples. priors.C: {dist: uniform, lower: 0, upper: 1} rules it out.");
    return season;
  }

  /** Flat over the year that has this time in its middle. */
  static Prior yearAbout(double time) {
    long hundredths = Math.round(100 * time);
    return Prior.uniform().above((hundredths - 50) / 100.0).below((hundredths + 50) / 100.0);
  }

  /** For a search, under both forms. */
  static Map<String, Double> start(double C, double ts) {
    return Map.of(
        "C",
        C,
        "ts",
        ts,
        COSINE,
        C * StrictMath.cos(TURN * ts),
        SINE,
        C * StrictMath.sin(TURN * ts));
  }

  /** Where a search of its {@link #parts} ended. */
  static double amplitude(Map<String, Double> found) {
    return StrictMath.hypot(found.getOrDefault(COSINE, 0.0), found.getOrDefault(SINE, 0.0));
  }

  /** From 0 to 1. */
  static double peak(Map<String, Double> found) {
    double turns =
        StrictMath.atan2(found.getOrDefault(SINE, 0.0), found.getOrDefault(COSINE, 0.0)) / TURN;
    return turns - Math.floor(turns);
  }

  /** The years' worth of growth in so many years from a time. */
  Expr between(Expr from, Expr years) {
    return equals(NONE) ? years : years.plus(lead(from.plus(years))).minus(lead(from));
  }

  /** The rate of growth at a time, over its mean. */
  Expr rate(Expr time) {
    return cosine.times(time.times(TURN).cos()).plus(sine.times(time.times(TURN).sin())).plus(1);
  }

  /** How far growth has run ahead of the clock: C sin(2 pi (t - ts)) / (2 pi). */
  Expr lead(Expr time) {
    return cosine
        .times(time.times(TURN).sin())
        .minus(sine.times(time.times(TURN).cos()))
        .over(TURN);
  }
}
