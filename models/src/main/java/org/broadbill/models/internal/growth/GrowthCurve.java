package org.broadbill.models.internal.growth;

import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;
import org.broadbill.models.internal.growth.input.GrowthSettings.CurveShape;

/** The equations of growth, for the fit, the figures and the simulator. */
public record GrowthCurve(Expr K, Expr Linf) {
  /**
   * Mean length at age, on the Gompertz, the logistic, or else the von Bertalanffy curve. In the
   * two S-shaped curves, t0 is the age of fastest growth.
   */
  public Expr lengthAt(Expr age, Expr t0, CurveShape shape) {
    Expr decay = K.times(age.minus(t0)).negate().exp();
    return Linf.times(
        switch (shape) {
          case GOMPERTZ -> decay.negate().exp();
          case LOGISTIC -> Expr.of(1).over(decay.plus(1));
          default -> Expr.of(1).minus(decay);
        });
  }

  /** A length so many years later: Linf - (Linf - length) exp(-K years). */
  public Expr grown(Expr length, Expr years) {
    return Linf.minus(Linf.minus(length).times(gapLeft(years)));
  }

  /** What it gains in that time (Fabens 1965): (Linf - length) (1 - exp(-K years)). */
  Expr increment(Expr length, Expr years) {
    return Linf.minus(length).times(Expr.of(1).minus(gapLeft(years)));
  }

  /** The age since length zero: -ln(1 - length / Linf) / K. */
  Expr ageAt(Expr length) {
    return Expr.of(1).minus(length.over(Linf)).log().over(K).negate();
  }

  /** The share of its gap to Linf that a fish has left after so many years: exp(-K years). */
  Expr gapLeft(Expr years) {
    return K.times(years.negate()).exp();
  }

  /** From the curve of each fleet, that of each record. */
  GrowthCurve at(Lookup fleetOf) {
    return new GrowthCurve(K.at(fleetOf), Linf.at(fleetOf));
  }
}
