package org.broadbill.models.internal.age;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.age.input.ResolvedAgeOptions;

/** A stock-recruit curve. */
@FunctionalInterface
public interface RecruitmentCurve {
  /** mu, the logarithm of the median recruits of parents whose SSB is S. */
  Expr mu(Expr S);

  /** The curve that the options name, from its parameters by name. A random walk has none. */
  static Optional<RecruitmentCurve> of(ResolvedAgeOptions options, Function<String, Expr> named) {
    return switch (options.recruitment()) {
      case RANDOM_WALK -> Optional.empty();
      case BEVERTON_HOLT -> Optional.of(bevertonHolt(named.apply("alpha"), named.apply("beta")));
      case RICKER -> Optional.of(ricker(named.apply("alpha"), named.apply("beta")));
      case HOCKEY_STICK ->
          Optional.of(hockeyStick(named.apply("alpha"), named.apply("delta"), options.gamma2()));
    };
  }

  private static RecruitmentCurve bevertonHolt(Expr alpha, Expr beta) {
    return S -> alpha.log().plus(S.log().minus(beta.times(S).log1p()));
  }

  private static RecruitmentCurve ricker(Expr alpha, Expr beta) {
    return S -> alpha.log().plus(S.log().minus(beta.times(S)));
  }

  /** Its slope is near 2 alpha below delta, and its plateau near 2 alpha delta. */
  private static RecruitmentCurve hockeyStick(Expr alpha, Expr delta, double gamma2) {
    UnaryOperator<Expr> smoothAbs = x -> x.square().plus(gamma2 / 4).sqrt();
    return S ->
        alpha
            .log()
            .plus(S.plus(smoothAbs.apply(delta)).minus(smoothAbs.apply(S.minus(delta))).log());
  }
}
