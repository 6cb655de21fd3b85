package org.broadbill.models.internal.age;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.broadbill.core.model.Expr;

/** The median of a year's recruits. */
enum Recruitment {
  @JsonProperty("random-walk")
  RANDOM_WALK,
  RICKER,
  @JsonProperty("beverton-holt")
  BEVERTON_HOLT,
  /** Smooth: its slope is near 2 alpha below delta, and its plateau near 2 alpha delta. */
  @JsonProperty("hockey-stick")
  HOCKEY_STICK;

  /**
   * The hockey stick's corner is rounded over a hundredth of the typical SSB, in any unit. Under a
   * much sharper one, delta has no slope once it passes the largest SSB, and a search stalls there.
   * Babyn's 0.1 is kept for stocks of the size that it suits.
   */
  static double usualGamma2(double spawners) {
    return spawners >= 3 && spawners <= 100 ? 0.1 : (spawners / 100) * (spawners / 100);
  }

  /** The name of the parameter beside alpha. */
  String second() {
    return this == HOCKEY_STICK ? "delta" : "beta";
  }

  /** Its logarithm, from the parents' SSB. Not for the random walk. */
  Expr logOf(Expr S, Expr alpha, Expr second, double gamma2) {
    return alpha
        .log()
        .plus(
            switch (this) {
              case RICKER -> S.log().minus(second.times(S));
              case BEVERTON_HOLT -> S.log().minus(second.times(S).log1p());
              case HOCKEY_STICK ->
                  S.plus(second.square().plus(gamma2 / 4).sqrt())
                      .minus(S.minus(second).square().plus(gamma2 / 4).sqrt())
                      .log();
              case RANDOM_WALK -> throw new IllegalStateException("a random walk has no curve");
            });
  }
}
