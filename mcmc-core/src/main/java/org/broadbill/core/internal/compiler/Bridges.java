package org.broadbill.core.internal.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.internal.graph.Node;

/**
 * Coordinates for a random walk of many small steps: its values at some knots, and a standard
 * normal for each state between them. That state is the line through two that are already placed,
 * plus the spread of a Brownian bridge (Levy's construction). The map is affine, so it leaves a
 * Laplace approximation unchanged, and it removes the funnel between the SD and the small steps.
 */
public final class Bridges implements Transform {
  /** A state midway between two others. Position 0 is the origin, which is no coordinate. */
  private record Span(int left, int right) {
    int middle() {
      return (left + right) / 2;
    }

    double share() {
      return (double) (middle() - left) / (right - left);
    }

    double spread() {
      return Math.sqrt(share() * (right - middle()));
    }
  }

  private final Node origin;
  private final Node sd;
  private final int[] knots;
  private final List<List<Span>> levels = new ArrayList<>();

  /** For each position, its place when the origin, the knots and the levels lie end to end. */
  private final int[] place;

  /**
   * @param sd of one step
   * @param stride the steps from one knot to the next. The last state is a knot too.
   */
  public Bridges(Node origin, Node sd, int steps, int stride) {
    this.origin = origin;
    this.sd = sd;
    knots = IntStream.rangeClosed(1, steps).filter(i -> i % stride == 0 || i == steps).toArray();
    place = new int[steps + 1];
    List<Span> spans = new ArrayList<>();
    int placed = 1;
    for (int k = 0; k < knots.length; k++) {
      place[knots[k]] = placed++;
      spans.add(new Span(k == 0 ? 0 : knots[k - 1], knots[k]));
    }
    for (List<Span> level = open(spans.stream()); !level.isEmpty(); level = halves(level)) {
      levels.add(level);
      for (Span span : level) {
        place[span.middle()] = placed++;
      }
    }
  }

  @Override
  public Node value(Node x) {
    Node known = Node.concat(origin, x.slice(0, knots.length));
    for (List<Span> level : levels) {
      Node z = x.slice(known.size() - 1, known.size() - 1 + level.size());
      Node between = line(known, level, position -> place[position]);
      known = Node.concat(known, between.plus(z.times(each(level, Span::spread)).times(sd)));
    }
    return known.select(Arrays.copyOfRange(place, 1, place.length));
  }

  @Override
  public Node logJacobian(Node x) {
    List<Node> parts = new ArrayList<>(List.of(Node.constant(new double[knots.length])));
    levels.forEach(level -> parts.add(each(level, Span::spread).log().plus(sd.log())));
    return Node.concat(parts);
  }

  @Override
  public Node coordinate(Node value) {
    Node all = Node.concat(origin, value);
    List<Node> parts = new ArrayList<>(List.of(all.select(knots)));
    for (List<Span> level : levels) {
      Node middles = all.select(level.stream().mapToInt(Span::middle).toArray());
      Node between = line(all, level, position -> position);
      parts.add(middles.minus(between).over(each(level, Span::spread)).over(sd));
    }
    return Node.concat(parts);
  }

  /** The coordinates of straight lines from knot to knot of a path. */
  public Node through(Node value) {
    Node atKnots = value.select(Arrays.stream(knots).map(position -> position - 1).toArray());
    int rest = value.size() - knots.length;
    return rest == 0 ? atKnots : Node.concat(atKnots, Node.constant(new double[rest]));
  }

  /** So many of its coordinates, which come first, are the knots. */
  int knots() {
    return knots.length;
  }

  /** The position, from 1, of the state that each coordinate stands for. */
  public IntStream positions() {
    return IntStream.concat(
        Arrays.stream(knots), levels.stream().flatMap(List::stream).mapToInt(Span::middle));
  }

  private static Node line(Node states, List<Span> level, IntUnaryOperator at) {
    Node left = states.select(level.stream().mapToInt(Span::left).map(at).toArray());
    Node right = states.select(level.stream().mapToInt(Span::right).map(at).toArray());
    return left.plus(right.minus(left).times(each(level, Span::share)));
  }

  private static Node each(List<Span> level, ToDoubleFunction<Span> number) {
    return Node.constant(level.stream().mapToDouble(number).toArray());
  }

  private static List<Span> halves(List<Span> level) {
    return open(
        level.stream()
            .flatMap(
                span ->
                    Stream.of(
                        new Span(span.left, span.middle()), new Span(span.middle(), span.right))));
  }

  private static List<Span> open(Stream<Span> spans) {
    return spans.filter(span -> span.right - span.left > 1).toList();
  }
}
