package org.broadbill.models.internal.growth;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.broadbill.core.model.Expr;

/** Mean length at age. In the two S-shaped curves, t0 is the age of fastest growth. */
enum GrowthCurve {
  @JsonProperty("von-bertalanffy")
  VON_BERTALANFFY("von Bertalanffy", "age at length zero"),
  GOMPERTZ("Gompertz", "age of fastest growth"),
  LOGISTIC("logistic", "age of fastest growth");

  final String title;

  /** What t0 is. */
  final String origin;

  GrowthCurve(String title, String origin) {
    this.title = title;
    this.origin = origin;
  }

  /** Length over Linf, at x = K (age - t0). */
  Expr share(Expr x) {
    Expr decay = x.negate().exp();
    return switch (this) {
      case VON_BERTALANFFY -> Expr.of(1).minus(decay);
      case GOMPERTZ -> decay.negate().exp();
      case LOGISTIC -> Expr.of(1).over(decay.plus(1));
    };
  }
}
