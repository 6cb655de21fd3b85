package org.broadbill.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.internal.compiler.Coordinates;
import org.broadbill.core.internal.compiler.Transform;
import org.broadbill.core.internal.graph.Node;

/**
 * A smooth one-to-one map from real numbers onto simplexes or matrices. The numbers stand in an
 * array of the same shape, with 0 where an element follows from the others.
 *
 * @param free 1 at each element of an event that has a number of its own
 * @param logJacobian of each event
 */
record Embedding(
    Expr free,
    UnaryOperator<Expr> value,
    UnaryOperator<Expr> logJacobian,
    UnaryOperator<Expr> inverse) {

  Coordinates coordinates(List<String> names, Axes axes) {
    double[] flags = axes.spread(free).sized(axes.size()).values();
    int[] own = IntStream.range(0, flags.length).filter(i -> flags[i] == 1).toArray();
    if (own.length == 0) {
      throw new IllegalArgumentException(
          names.get(0) + " can take only one value. Make it a constant.");
    }
    int[] padded = new int[flags.length];
    Arrays.fill(padded, own.length);
    for (int k = 0; k < own.length; k++) {
      padded[own[k]] = k;
    }
    Transform transform =
        new Transform() {
          @Override
          public Node value(Node x) {
            return axes.spread(value.apply(array(x)));
          }

          @Override
          public Node logJacobian(Node x) {
            Axes events = axes.without(free.axes);
            return events.spread(logJacobian.apply(array(x))).sized(events.size()).sum();
          }

          @Override
          public Node coordinate(Node natural) {
            return axes.spread(inverse.apply(new Expr(natural, axes))).select(own);
          }

          private Expr array(Node x) {
            return new Expr(Node.concat(x, Node.constant(0)).select(padded), axes);
          }
        };
    return new Coordinates(
        Arrays.stream(own).mapToObj(names::get).toList(), transform, noise -> noise);
  }
}
