package org.broadbill.core.internal.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.core.internal.graph.Lane;
import org.broadbill.core.internal.graph.LaneGraph;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Unrolling;

/**
 * What the data say of the states u and the scales a, to second order about a point. Terms that are
 * exactly quadratic are expanded about zero instead, so that every pass shares that work.
 */
final class DataExpansion {
  /** The sum over t of b u - Omega u^2 / 2 - u c'a, plus g'a - a'H a / 2. H is a lower triangle. */
  static final class Quadratic {
    final Lane[] omega;
    final Lane[] b;
    final Lane[][] c;
    final Lane[] g;
    final Lane[][] H;

    private Quadratic(int states, int scales, Lane zero) {
      omega = filled(states, zero);
      b = filled(states, zero);
      c = IntStream.range(0, states).mapToObj(t -> filled(scales, zero)).toArray(Lane[][]::new);
      g = filled(scales, zero);
      H = IntStream.range(0, scales).mapToObj(j -> filled(j + 1, zero)).toArray(Lane[][]::new);
    }
  }

  /** Each over all coordinates: a gradient, a diagonal for u, and the Hessian's row for each a. */
  private record Part(Node slopes, Node diagonal, List<Node> rows) {}

  private final ChainRoles roles;
  private final Part exact;
  private final Part local;

  DataExpansion(ChainRoles roles) {
    this.roles = roles;
    JointDensity joint = roles.joint;
    List<Node> quadratic = new ArrayList<>();
    List<Node> others = new ArrayList<>();
    List<Node> standIns = new ArrayList<>();
    List<Node> terms = new ArrayList<>();
    joint.declared.terms().forEach(term -> terms.add(term.values()));
    List<Unknown.Free> scaled =
        joint.free.stream()
            .filter(block -> roles.positions(block).anyMatch(this::isScale))
            .toList();
    scaled.forEach(block -> terms.add(block.coordinateDensity(joint.input(block))));
    Set<Node> moving = scaled.stream().map(joint::input).collect(Collectors.toSet());
    moving.add(roles.u);
    for (Node term : terms) {
      Node standIn = joint.declared.standIns().getOrDefault(term, term);
      if (standIn == term && isQuadratic(joint.sum(List.of(term)), moving)) {
        quadratic.add(term);
      } else {
        others.add(term);
        standIns.add(standIn);
      }
    }
    exact = part(joint.sum(quadratic), joint.sum(quadratic));
    local = part(joint.sum(others), joint.sum(standIns));
  }

  /**
   * About a point.
   *
   * @param at gives the graph's values at any point
   */
  Quadratic about(Lane[] point, LaneGraph graph, Function<Lane[], Unrolling> at) {
    Lane zero = graph.constant(0);
    Lane[] origin = point.clone();
    IntStream.concat(IntStream.of(roles.states), IntStream.of(roles.scales))
        .forEach(i -> origin[i] = zero);
    var sum = new Quadratic(roles.states.length, roles.scales.length, zero);
    add(sum, exact, origin, at.apply(origin));
    add(sum, local, point, at.apply(point));
    return sum;
  }

  /** With precision Q and gradient s at x, the linear coefficients are s + Q x. */
  private void add(Quadratic sum, Part part, Lane[] x, Unrolling there) {
    int[] u = roles.states;
    int[] a = roles.scales;
    for (int t = 0; t < u.length; t++) {
      Lane omega = there.of(part.diagonal, t).negate().atLeast(0);
      Lane b = there.of(part.slopes, u[t]).plus(omega.times(x[u[t]]));
      for (int j = 0; j < a.length; j++) {
        Lane c = there.of(part.rows.get(j), u[t]).negate();
        b = b.plus(c.times(x[a[j]]));
        sum.c[t][j] = sum.c[t][j].plus(c);
        sum.g[j] = sum.g[j].plus(c.times(x[u[t]]));
      }
      sum.omega[t] = sum.omega[t].plus(omega);
      sum.b[t] = sum.b[t].plus(b);
    }
    for (int j = 0; j < a.length; j++) {
      sum.g[j] = sum.g[j].plus(there.of(part.slopes, a[j]));
      for (int l = 0; l < a.length; l++) {
        Lane h = there.of(part.rows.get(j), a[l]).negate();
        sum.g[j] = sum.g[j].plus(h.times(x[a[l]]));
        if (l <= j) {
          sum.H[j][l] = sum.H[j][l].plus(h);
        }
      }
    }
  }

  private Part part(Node terms, Node curved) {
    Node slopes = roles.slopes(curved);
    return new Part(
        roles.slopes(terms),
        ChainRoles.slope(ChainRoles.slope(curved, roles.u), roles.u),
        IntStream.of(roles.scales).mapToObj(i -> roles.slopes(slopes.slice(i, i + 1))).toList());
  }

  private boolean isScale(int position) {
    return IntStream.of(roles.scales).anyMatch(scale -> scale == position);
  }

  private boolean isQuadratic(Node term, Set<Node> moving) {
    List<Node> second =
        moving.stream().map(x -> ChainRoles.slope(ChainRoles.slope(term, x), x)).toList();
    return Collections.disjoint(moving, Node.inOrder(second));
  }

  private static Lane[] filled(int size, Lane value) {
    Lane[] lanes = new Lane[size];
    Arrays.fill(lanes, value);
    return lanes;
  }
}
