package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.TagOptions;

/**
 * The curve that the options choose, for the fit, the figures and the tables.
 *
 * @param values of its parameters, by name
 */
public record Curve(GrowthOptions options, Map<String, Expr> values, Season season) {
  private static final Expr ZERO = Expr.of(0);
  private static final Expr ONE = Expr.of(1);

  /** The step, in years, of the difference that gives a growth rate. */
  private static final double INSTANT = 1e-4;

  /**
   * The mean length, or the median one under lognormal errors. Without an origin, the age is that
   * since length zero.
   */
  public Expr lengthAt(Expr age) {
    return switch (options.curve()) {
      case SCHNUTE -> schnute(age);
      case LESTER -> lester(age);
      case RICHARDS -> richards(age, of("b"));
      case GOMPERTZ -> values.containsKey("L0") ? richards(age, ZERO) : fromT0(age);
      case LOGISTIC -> values.containsKey("L0") ? richards(age, Expr.of(-1)) : fromT0(age);
      case VON_BERTALANFFY, SOMERS ->
          values.containsKey("L0")
              ? asymptotic().grown(of("L0"), season.between(ZERO, age))
              : fromT0(age);
    };
  }

  /** In length a year. */
  public Expr rateAt(Expr age) {
    return lengthAt(age.plus(INSTANT)).minus(lengthAt(age.minus(INSTANT))).over(2 * INSTANT);
  }

  /** Its K and Linf. Schnute's curve has none. */
  public GrowthCurve asymptotic() {
    if (values.containsKey("g")) {
      return new GrowthCurve(of("g").over(3).log1p(), of("v").times(3).over(of("g")));
    }
    if (values.containsKey("g_alpha")) {
      Expr slowing = slowing();
      return new GrowthCurve(
          slowing.negate().log1p().negate(),
          of("g_alpha").over(slowing).plus(options.francis().orElseThrow().alpha()));
    }
    return new GrowthCurve(of("K"), of("Linf"));
  }

  /** How much yearly growth falls with each unit of length: (g_alpha - g_beta) / (beta - alpha). */
  Expr slowing() {
    TagOptions francis = options.francis().orElseThrow();
    return of("g_alpha").minus(of("g_beta")).over(francis.beta() - francis.alpha());
  }

  /** With each parameter changed in one way. */
  Curve map(UnaryOperator<Expr> change) {
    Map<String, Expr> changed = new LinkedHashMap<>();
    values.forEach((name, value) -> changed.put(name, change.apply(value)));
    return new Curve(options, changed, season);
  }

  Expr of(String parameter) {
    return requireNonNull(values.get(parameter), parameter);
  }

  private Expr fromT0(Expr age) {
    Expr t0 = values.getOrDefault("t0", ZERO);
    return asymptotic().lengthAt(season.between(t0, age.minus(t0)), ZERO, options.curve());
  }

  /** L^b = Linf^b - (Linf^b - L0^b) exp(-K a) (Richards 1959). */
  private Expr richards(Expr age, Expr b) {
    return Smooth.powerMean(of("L0"), of("Linf"), ONE.minus(asymptotic().gapLeft(age)), b);
  }

  /** L^b = y1^b + (y2^b - y1^b) (1 - exp(-k (a - a1))) / (1 - exp(-k (a2 - a1))) (Schnute 1981). */
  private Expr schnute(Expr age) {
    UnaryOperator<Expr> rise = years -> years.times(Smooth.expRatio(of("k").times(years).negate()));
    double a1 = options.schnuteAges().get(0);
    Expr span = Expr.of(options.schnuteAges().get(1) - a1);
    return Smooth.powerMean(
        of("y1"), of("y2"), rise.apply(age.minus(a1)).over(rise.apply(span)), of("b"));
  }

  /** A straight line until maturity, and von Bertalanffy from there (Lester et al. 2004). */
  private Expr lester(Expr age) {
    Expr immature = of("v").times(age.atMost(of("T")).minus(of("t1")));
    return asymptotic().grown(immature, age.minus(of("T")).atLeast(0));
  }
}
