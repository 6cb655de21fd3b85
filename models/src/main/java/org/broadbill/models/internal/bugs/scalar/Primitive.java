package org.broadbill.models.internal.bugs.scalar;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.LogGamma;
import org.broadbill.core.model.Expr;

/** The operations from which all functions are built. */
public enum Primitive implements Formula {
  ADD(x -> x[0] + x[1], x -> x.get(0).plus(x.get(1))),
  SUBTRACT(x -> x[0] - x[1], x -> x.get(0).minus(x.get(1))),
  MULTIPLY(x -> x[0] * x[1], x -> x.get(0).times(x.get(1))),
  DIVIDE(x -> x[0] / x[1], x -> x.get(0).over(x.get(1))),
  MAX(x -> Math.max(x[0], x[1]), x -> x.get(0).atLeast(x.get(1))),
  MIN(x -> Math.min(x[0], x[1]), x -> x.get(0).atMost(x.get(1))),
  LESS(x -> x[0] < x[1] ? 1 : 0, x -> x.get(0).below(x.get(1))),
  EXP(x -> StrictMath.exp(x[0]), x -> x.get(0).exp()),
  LOG(x -> StrictMath.log(x[0]), x -> x.get(0).log()),
  SQRT(x -> Math.sqrt(x[0]), x -> x.get(0).sqrt()),
  LOGISTIC(x -> 1 / (1 + StrictMath.exp(-x[0])), x -> x.get(0).logistic()),
  PHI(x -> Erfc.value(-x[0] / Math.sqrt(2)) / 2, x -> x.get(0).logPhi().exp()),
  PROBIT(x -> -Math.sqrt(2) * InverseErfc.value(2 * x[0]), x -> x.get(0).probit()),
  LOG_GAMMA(x -> LogGamma.value(x[0]), x -> x.get(0).logGamma()),
  FLOOR(x -> Math.floor(x[0]), x -> x.get(0).floor()),
  SIN(x -> StrictMath.sin(x[0]), x -> x.get(0).sin()),
  COS(x -> StrictMath.cos(x[0]), x -> x.get(0).cos()),
  ATAN(x -> StrictMath.atan(x[0]), x -> x.get(0).atan()),

  /** Of any number of operands. Its lists are their sums already. */
  SUM(x -> Arrays.stream(x).sum(), x -> x.get(0)),

  /**
   * The operand that the first one counts to, from 1. Its lists are a total and a count of matches.
   */
  SELECT(
      x -> x[0] >= 1 && x[0] < x.length && x[0] % 1 == 0 ? x[(int) x[0]] : Double.NaN,
      x -> x.get(0).over(x.get(1)));

  @SuppressWarnings("ImmutableEnumChecker")
  private final ToDoubleFunction<double[]> one;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Function<List<Expr>, Expr> many;

  Primitive(ToDoubleFunction<double[]> one, Function<List<Expr>, Expr> many) {
    this.one = one;
    this.many = many;
  }

  @Override
  public double of(double[] operands) {
    return one.applyAsDouble(operands);
  }

  @Override
  public Expr of(List<Expr> operands) {
    return many.apply(operands);
  }

  @Override
  public int code() {
    return name().hashCode();
  }
}
