package org.broadbill.core.internal.graph;

import static org.broadbill.core.internal.graph.Binary.ADD;
import static org.broadbill.core.internal.graph.Binary.DIVIDE;
import static org.broadbill.core.internal.graph.Binary.MULTIPLY;
import static org.broadbill.core.internal.graph.Node.constant;

import java.util.List;
import org.broadbill.core.internal.kernel.Exp;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Log;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;

/** Functions of one array, element by element. */
public enum Unary implements Operation {
  EXP,
  LOG,
  SQRT,
  /** ln(1 + x). */
  LOG1P,
  /** ln(1 + e^x). */
  SOFTPLUS,
  /** 1 / (1 + e^-x). */
  LOGISTIC,
  /** ln Phi(x), where Phi is the standard normal distribution function. */
  LOG_PHI,
  /** The derivative of ln Phi. */
  INVERSE_MILLS,
  /** x plus that, and the derivative of the sum: forms that do not cancel in the left tail. */
  MILLS_GAP,
  MILLS_GAP_SLOPE,
  /** The inverse of Phi. */
  PROBIT,
  /** Phi itself, to within 1e-15. */
  PHI,
  SIN,
  COS,
  ATAN,
  FLOOR;

  public Node of(Node x) {
    if (x.operation() instanceof Broadcast || Gather.repeatsAll(x)) {
      return x.operation().on(List.of(of(x.operand(0))));
    }
    // Near 0 and 1, a logistic has lost the digits that these logarithms need.
    if (this == LOG && x.is(LOGISTIC)) {
      return Binary.negate(SOFTPLUS.of(Binary.negate(x.operand(0))));
    }
    if (this == LOG1P && Algebra.isNegation(x) && x.operand(0).is(LOGISTIC)) {
      return Binary.negate(SOFTPLUS.of(x.operand(0).operand(0)));
    }
    return this == LOG && Logarithms.cancels(x) ? Logarithms.expand(x) : node(x.size(), x);
  }

  @Override
  public Node on(List<Node> operands) {
    return of(operands.get(0));
  }

  @Override
  public Node pullBack(Node y, int operand, Node adjoint) {
    Node x = y.operand(0);
    return switch (this) {
      case EXP -> MULTIPLY.of(adjoint, y);
      case LOG -> DIVIDE.of(adjoint, x);
      case SQRT -> DIVIDE.of(MULTIPLY.of(adjoint, constant(0.5)), y);
      case LOG1P -> DIVIDE.of(adjoint, ADD.of(x, constant(1)));
      case SOFTPLUS -> MULTIPLY.of(adjoint, LOGISTIC.of(x));
      case LOGISTIC -> MULTIPLY.of(adjoint, MULTIPLY.of(y, LOGISTIC.of(Binary.negate(x))));
      case LOG_PHI -> MULTIPLY.of(adjoint, INVERSE_MILLS.of(x));
      case INVERSE_MILLS -> Binary.negate(MULTIPLY.of(adjoint, MULTIPLY.of(y, MILLS_GAP.of(x))));
      case MILLS_GAP -> MULTIPLY.of(adjoint, MILLS_GAP_SLOPE.of(x));
      case MILLS_GAP_SLOPE ->
          MULTIPLY.of(
              MULTIPLY.of(adjoint, INVERSE_MILLS.of(x)),
              Binary.SUBTRACT.of(MULTIPLY.of(MILLS_GAP.of(x), MILLS_GAP.of(x)), y));
      case PHI ->
          MULTIPLY.of(
              adjoint,
              EXP.of(
                  ADD.of(
                      MULTIPLY.of(MULTIPLY.of(x, x), constant(-0.5)),
                      constant(-StandardNormal.LOG_SQRT_2PI))));
      case FLOOR -> Broadcast.of(constant(0), y.size());
      case SIN -> MULTIPLY.of(adjoint, COS.of(x));
      case COS -> Binary.negate(MULTIPLY.of(adjoint, SIN.of(x)));
      case ATAN -> DIVIDE.of(adjoint, ADD.of(MULTIPLY.of(x, x), constant(1)));
      case PROBIT ->
          MULTIPLY.of(
              adjoint,
              EXP.of(
                  ADD.of(
                      MULTIPLY.of(MULTIPLY.of(y, y), constant(0.5)),
                      constant(StandardNormal.LOG_SQRT_2PI))));
    };
  }

  private double apply(double x) {
    return switch (this) {
      case EXP -> Exp.of(x);
      case LOG -> Log.of(x);
      case SQRT -> Math.sqrt(x);
      case LOG1P -> StrictMath.log1p(x);
      case SOFTPLUS -> Math.max(x, 0) + StrictMath.log1p(Exp.of(-Math.abs(x)));
      case LOGISTIC -> Exp.of(Math.min(x, 0)) / (1 + Exp.of(-Math.abs(x)));
      case LOG_PHI -> StandardNormal.logCdf(x);
      case INVERSE_MILLS -> StandardNormal.inverseMills(x);
      case MILLS_GAP -> StandardNormal.millsGap(x);
      case MILLS_GAP_SLOPE -> StandardNormal.millsGapSlope(x);
      case PROBIT -> StandardNormal.quantile(x);
      case PHI -> NormalTable.below(x);
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case ATAN -> StrictMath.atan(x);
      case FLOOR -> Math.floor(x);
    };
  }

  @Override
  public Step step(Kernels kernels, List<Slot> in, Slot out) {
    Slot x = in.get(0);
    int from = x.at();
    int to = out.at();
    int n = out.size();
    return switch (this) {
      case EXP -> n == 1 ? m -> m[to] = Exp.of(m[from]) : kernels.exp(x, out);
      case LOG -> n == 1 ? m -> m[to] = Log.of(m[from]) : kernels.log(x, out);
      case SQRT -> n == 1 ? m -> m[to] = Math.sqrt(m[from]) : kernels.sqrt(x, out);
      case PHI -> m -> NormalTable.below(m, from, to, n);
      default ->
          m -> {
            for (int i = 0; i < n; i++) {
              m[to + i] = apply(m[from + i]);
            }
          };
    };
  }

  @Override
  public boolean isElementwise() {
    return true;
  }
}
