package org.broadbill.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.graph.Node;

/**
 * Draws a block of values from its distribution, one event at a time. An event is an element, or
 * all those that a multivariate distribution joins.
 *
 * @param axes of the values; none if they are a plain list
 */
record Generator(Distribution distribution, Axes axes, int size) {
  /** The number of elements in an event. */
  int width() {
    return event().size();
  }

  int events() {
    return size / width();
  }

  /** The values' positions, event after event. */
  int[] positions() {
    return event().isEmpty()
        ? IntStream.range(0, size).toArray()
        : axes.ending(event()).positionsIn(axes, List.of());
  }

  /** Each argument, with its values for one event after those for another. */
  List<Node> arguments() {
    List<Expr> given = distribution.arguments();
    if (!(distribution instanceof Multivariate joint)) {
      return given.stream().map(argument -> axes.spread(argument).sized(size)).toList();
    }
    List<Node> arguments = new ArrayList<>();
    for (Axes own : joint.argumentAxes()) {
      Axes layout = axes.without(event()).ending(own);
      arguments.add(layout.spread(given.get(arguments.size())).sized(layout.size()));
    }
    return arguments;
  }

  /** One event, from its own values of each argument. */
  double[] draw(double[][] arguments, UniformRandomProvider random) {
    if (distribution instanceof Multivariate joint) {
      return joint.drawEvent(arguments, random);
    }
    double[] own = new double[arguments.length];
    Arrays.setAll(own, k -> arguments[k][0]);
    return new double[] {distribution.draw(own, random)};
  }

  /** One event, from all the values of the {@link #arguments()}. */
  double[] draw(int event, double[][] arguments, UniformRandomProvider random) {
    double[][] own = new double[arguments.length][];
    for (int k = 0; k < own.length; k++) {
      int each = arguments[k].length / events();
      own[k] = Arrays.copyOfRange(arguments[k], event * each, (event + 1) * each);
    }
    return draw(own, random);
  }

  /** Every element of a distribution whose arguments are known. */
  static Expr sample(Distribution distribution, UniformRandomProvider random) {
    Axes axes =
        distribution instanceof Multivariate joint
            ? joint.batch().ending(joint.event)
            : Axes.common(distribution.arguments());
    int size =
        distribution.arguments().stream()
            .filter(argument -> axes.isEmpty())
            .mapToInt(Expr::size)
            .max()
            .orElse(axes.size());
    var generator = new Generator(distribution, axes, size);
    double[][] arguments =
        generator.arguments().stream()
            .map(node -> new Expr(node).values())
            .toArray(double[][]::new);
    double[] values =
        IntStream.range(0, generator.events())
            .mapToObj(event -> generator.draw(event, arguments, random))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return new Expr(Node.constant(values), axes);
  }

  private Axes event() {
    return distribution instanceof Multivariate joint ? joint.event : Axes.NONE;
  }
}
