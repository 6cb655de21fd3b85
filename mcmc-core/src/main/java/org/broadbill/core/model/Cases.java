package org.broadbill.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.internal.graph.Node;

/**
 * An array whose elements take different formulas. Each formula sees only its own elements, so it
 * costs nothing, and can make no NaN, at the others.
 */
final class Cases {
  /** Makes its elements' values, given the means to pick those elements from any array. */
  interface Formula {
    Expr of(UnaryOperator<Expr> pick);
  }

  private final Axes axes;
  private final int[] places;
  private final List<Node> parts = new ArrayList<>();
  private int filled;

  /** Over the elements that all these arrays make together. */
  Cases(List<Expr> arrays, Expr... more) {
    List<Expr> all = Stream.concat(arrays.stream(), Arrays.stream(more)).toList();
    axes = Axes.common(all);
    places = new int[all.stream().mapToInt(Expr::size).reduce(axes.size(), Math::max)];
    Arrays.fill(places, -1);
  }

  /** For each element, whether a <= b is sure before any unknown is. */
  boolean[] knownAtMost(Expr a, Expr b) {
    double[] low = known(a, Double.POSITIVE_INFINITY);
    double[] high = known(b, Double.NEGATIVE_INFINITY);
    boolean[] sure = new boolean[places.length];
    for (int i = 0; i < sure.length; i++) {
      sure[i] = low[i] <= high[i];
    }
    return sure;
  }

  /** For the elements that pass a test, and have no formula yet. */
  Cases where(IntPredicate test, Formula formula) {
    int[] own =
        IntStream.range(0, places.length).filter(i -> places[i] < 0 && test.test(i)).toArray();
    if (own.length > 0) {
      parts.add(formula.of(array -> new Expr(flat(array).select(own))).node.sized(own.length));
      for (int i : own) {
        places[i] = filled++;
      }
    }
    return this;
  }

  Expr otherwise(Formula formula) {
    where(i -> true, formula);
    return new Expr(Node.concat(parts).select(places), axes);
  }

  /** Each element of an array, or a stand-in if the array depends on unknowns. */
  double[] known(Expr array, double otherwise) {
    return flat(array.node.isConstant() ? array : Expr.of(otherwise)).values();
  }

  private Node flat(Expr array) {
    return axes.spread(array).sized(places.length);
  }
}
