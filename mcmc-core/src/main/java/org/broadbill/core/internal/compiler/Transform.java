package org.broadbill.core.internal.compiler;

import java.util.Arrays;
import org.broadbill.core.internal.graph.Node;

/** A smooth one-to-one map from the real coordinates that are sampled to an unknown's values. */
public interface Transform {
  Node value(Node x);

  /** ln |d value / dx|: element by element, or in total where the map mixes the elements. */
  Node logJacobian(Node x);

  Node coordinate(Node value);

  /** Onto an interval. Where that is the positive numbers, x = 0 gives {@code scale}. */
  static Transform onto(double lower, double upper, Node scale) {
    if (lower > 0 && Double.isFinite(upper)) {
      return exponential(
          new Logistic(Node.constant(StrictMath.log(lower)), Node.constant(StrictMath.log(upper))));
    }
    if (lower == 0 && Double.isInfinite(upper)) {
      return exponential(new Affine(scale.log(), Node.constant(1)));
    }
    return between(Node.constant(lower), Node.constant(upper));
  }

  /** Onto an interval whose ends may be unknown, or infinite. */
  static Transform between(Node lower, Node upper) {
    Transform identity = new Affine(Node.constant(0), Node.constant(1));
    if (isEndless(upper)) {
      return isEndless(lower) ? identity : new Exponential(identity, lower, 1);
    }
    return isEndless(lower) ? new Exponential(identity, upper, -1) : new Logistic(lower, upper);
  }

  /** exp(inner(x)). */
  static Transform exponential(Transform inner) {
    return new Exponential(inner, Node.constant(0), 1);
  }

  private static boolean isEndless(Node bound) {
    long endless =
        bound.isConstant() ? Arrays.stream(bound.values()).filter(Double::isInfinite).count() : 0;
    if (endless > 0 && endless < bound.size()) {
      throw new IllegalArgumentException(
          "some of these unknowns have a bound that others lack. Declare the two kinds apart.");
    }
    return endless > 0;
  }

  /** bound + sign exp(inner(x)). */
  record Exponential(Transform inner, Node bound, int sign) implements Transform {
    @Override
    public Node value(Node x) {
      return inner.value(x).exp().times(sign).plus(bound);
    }

    @Override
    public Node logJacobian(Node x) {
      return inner.value(x).plus(inner.logJacobian(x));
    }

    @Override
    public Node coordinate(Node value) {
      return inner.coordinate(value.minus(bound).times(sign).log());
    }
  }

  /** lower + (upper - lower) logistic(x). */
  record Logistic(Node lower, Node upper) implements Transform {
    @Override
    public Node value(Node x) {
      return x.logistic().times(upper.minus(lower)).plus(lower);
    }

    @Override
    public Node logJacobian(Node x) {
      return x.minus(x.softplus().times(2)).plus(upper.minus(lower).log());
    }

    @Override
    public Node coordinate(Node value) {
      return value.minus(lower).over(upper.minus(value)).log();
    }
  }

  /** origin + scale x, for a positive scale. */
  record Affine(Node origin, Node scale) implements Transform {
    @Override
    public Node value(Node x) {
      return x.times(scale).plus(origin);
    }

    @Override
    public Node logJacobian(Node x) {
      return scale.log();
    }

    @Override
    public Node coordinate(Node value) {
      return value.minus(origin).over(scale);
    }
  }
}
