package org.broadbill.core.internal.graph;

import java.util.List;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Log;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;

/**
 * ln Gamma(x) for positive x, or a derivative of it: order 1 is digamma. By Stirling's series, term
 * by term.
 */
public record LogGamma(int order) implements Operation {
  private static final double LARGE = 12;

  /** B(2j) / (2j (2j - 1)), the coefficient of x^(1 - 2j). */
  private static final double[] STIRLING = {
    1.0 / 12,
    -1.0 / 360,
    1.0 / 1260,
    -1.0 / 1680,
    1.0 / 1188,
    -691.0 / 360360,
    1.0 / 156,
    -3617.0 / 122400
  };

  public Node of(Node x) {
    return x.operation() instanceof Broadcast || Gather.repeatsAll(x)
        ? x.operation().on(List.of(of(x.operand(0))))
        : node(x.size(), x);
  }

  @Override
  public Node on(List<Node> operands) {
    return of(operands.get(0));
  }

  @Override
  public Node pullBack(Node y, int operand, Node adjoint) {
    return Binary.MULTIPLY.of(adjoint, new LogGamma(order + 1).of(y.operand(0)));
  }

  @Override
  public Step step(Kernels kernels, List<Slot> in, Slot out) {
    int from = in.get(0).at();
    return m -> {
      for (int i = 0; i < out.size(); i++) {
        m[out.at() + i] = apply(m[from + i]);
      }
    };
  }

  @Override
  public boolean isElementwise() {
    return true;
  }

  private double apply(double at) {
    if (!(at > 0)) {
      return Double.NaN;
    }
    if (order < 2) {
      return order == 0 ? logGamma(at) : digamma(at);
    }
    // Gamma(x) = Gamma(x + 1) / x.
    double x = at;
    double sum = 0;
    for (; x < LARGE; x++) {
      sum -= ofLog(order, x);
    }
    double power = 1 / x;
    for (int j = 0; j < STIRLING.length; j++, power /= x * x) {
      double term = STIRLING[j] * power;
      for (int k = 0; k < order; k++) {
        term *= -(2 * j + 1 + k) / x;
      }
      sum += term;
    }
    return sum + ofLog(order - 1, x) - ofLog(order, x) / 2;
  }

  /** A gradient needs only these two, which are arranged to divide seldom. */
  private static double logGamma(double at) {
    double x = at;
    double product = 1;
    for (; x < LARGE; x++) {
      product *= x;
    }
    double inverse = 1 / x;
    double series = 0;
    for (int j = STIRLING.length - 1; j >= 0; j--) {
      series = series * (inverse * inverse) + STIRLING[j];
    }
    double shifted = (x - 0.5) * Log.of(x) - x + StandardNormal.LOG_SQRT_2PI + series * inverse;
    return at < LARGE ? shifted - Log.of(product) : shifted;
  }

  private static double digamma(double at) {
    double x = at;
    double product = 1;
    double slope = 0;
    for (; x < LARGE; x++) {
      slope = slope * x + product;
      product *= x;
    }
    double inverse = 1 / x;
    double square = inverse * inverse;
    double series = 0;
    for (int j = STIRLING.length - 1; j >= 0; j--) {
      series = series * square + (2 * j + 1) * STIRLING[j];
    }
    return Log.of(x) - inverse / 2 - series * square - slope / product;
  }

  /** The k-th derivative of ln x. */
  private static double ofLog(int k, double x) {
    return k == 0 ? Log.of(x) : k == 1 ? 1 / x : (1 - k) / x * ofLog(k - 1, x);
  }
}
