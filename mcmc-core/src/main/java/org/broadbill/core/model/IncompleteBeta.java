package org.broadbill.core.model;

/**
 * The regularised incomplete beta function, by the continued fraction of DLMF 8.17.22. It is
 * written in plain arithmetic, so it has derivatives of every order in all its arguments.
 */
final class IncompleteBeta {
  /** Enough for 9 digits while the smaller shape is under 100,000. */
  private static final int DEPTH = 250;

  private IncompleteBeta() {}

  /** I_x(a, b). It takes y = 1 - x too, whose digits x may have lost. */
  static Expr of(Expr x, Expr y, Expr a, Expr b) {
    // The fraction converges quickly below the mean. Above it, I_x(a, b) = 1 - I_y(b, a).
    Expr swap = a.plus(1).over(a.plus(b).plus(2)).below(x);
    Expr tail =
        tail(
            Univariate.choose(swap, y, x).atLeast(Double.MIN_NORMAL),
            Univariate.choose(swap, x, y),
            Univariate.choose(swap, b, a),
            Univariate.choose(swap, a, b));
    return Univariate.choose(swap, Univariate.ONE.minus(tail), tail);
  }

  private static Expr tail(Expr x, Expr y, Expr a, Expr b) {
    Expr total = a.plus(b);
    Expr fraction = Univariate.ONE;
    for (int m = DEPTH; m >= 0; m--) {
      Expr middle = a.plus(2.0 * m);
      Expr odd = a.plus(m).times(total.plus(m)).times(x).over(middle.times(middle.plus(1)));
      fraction = Univariate.ONE.minus(odd.over(fraction));
      if (m > 0) {
        Expr even = b.minus(m).times(m).times(x).over(middle.times(middle.minus(1)));
        fraction = even.over(fraction).plus(1);
      }
    }
    return a.times(x.log())
        .plus(b.times(y.log()))
        .minus(Univariate.logBeta(a, b))
        .exp()
        .over(a.times(fraction));
  }
}
