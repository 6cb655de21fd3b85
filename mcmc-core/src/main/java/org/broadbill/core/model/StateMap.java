package org.broadbill.core.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.broadbill.core.internal.graph.Graphs;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Pivots;
import org.broadbill.core.internal.graph.Recurrence;

/**
 * The Gauss-Newton map for a chain of states u with normal steps: u = h + L'^-1 D^-1/2 z, where L D
 * L' is their tridiagonal precision given the parameters, and h is one Newton step from a fixed
 * path.
 *
 * <p>Scaled parameters, such as catchabilities, trade off against the height of the whole path.
 * Their mean coordinate, the level, is therefore mapped with the states, as one more row of the
 * precision.
 */
final class StateMap {
  /**
   * Added to the level's precision. Where the data leave the level loose, a Newton step overshoots
   * it.
   */
  private static final double DAMPING = 30;

  private static final Expr ZERO = Expr.of(0);
  private static final Expr ONE = Expr.of(1);

  private final JointDensity joint;
  private final Unknown.States states;
  private final Normal step;
  private final Expr u;
  private final List<Unknown.Free> scaled;

  private StateMap(JointDensity joint, Unknown.States states, Normal step) {
    this.joint = joint;
    this.states = states;
    this.step = step;
    this.u = joint.input(states);
    this.scaled = joint.free.stream().filter(StateMap::isScaled).toList();
  }

  /** The map for a model's first chain of states, about a mode in the plain coordinates. */
  static Optional<LatentMap> of(JointDensity joint, double[] mode) {
    for (Unknown.Free block : joint.free) {
      if (block instanceof Unknown.States states && states.names().size() > 1) {
        return Normal.behind(states.distribution())
            .map(step -> new StateMap(joint, states, step).about(mode));
      }
    }
    return Optional.empty();
  }

  private LatentMap about(double[] mode) {
    int n = u.size();
    List<Node> arguments = joint.inCoordinates(step.arguments());
    Expr data = joint.sum(joint.dataTerms().stream().map(Labelled::values).toList());

    // Newton is unsafe where the process is near a fold, as a stock is when fished to MSY. Starting
    // halfway from the mode to its highest state keeps to the stable side.
    Expr atMode = joint.at(states, mode);
    Expr lift = Expr.of(Arrays.stream(atMode.values()).max().orElseThrow()).minus(atMode).over(2);
    Expr path = atMode.plus(lift);
    Expr drop = scaled.isEmpty() ? ZERO : lift.sum().over(n);
    Expr base = level(block -> joint.at(block, mode)).minus(drop);

    // Only what drives the process moves the map.  The rest stays at the mode, and folds into
    // constants.
    Set<Node> drivers = Set.copyOf(Node.inOrder(arguments));
    Map<Node, Node> point = new HashMap<>(Map.of(u.node, path.node));
    for (Unknown.Free block : joint.free) {
      if (scaled.contains(block) || !drivers.contains(joint.input(block).node)) {
        point.putIfAbsent(
            joint.input(block).node,
            joint.at(block, mode).minus(scaled.contains(block) ? drop : ZERO).node);
      }
    }
    UnaryOperator<Expr> there =
        expression -> new Expr(Graphs.substitute(List.of(expression.node), point).get(0));

    // A step with precision w and slope k adds w to its own state, k^2 w to the one before, and -k
    // w between.
    Expr w = there.apply(ONE.over(new Expr(arguments.get(1)))).sized(n);
    Expr k = there.apply(slope(new Expr(arguments.get(0)).sized(n), u)).slice(0, n - 1);
    Expr link = k.times(w.slice(1, n));
    Expr information = there.apply(slope(slope(data, u), u)).negate().atLeast(0);
    Expr diagonal = w.plus(information).plus(Expr.concat(k.times(link), ZERO));
    Expr d = new Expr(Pivots.of(diagonal.node, Expr.concat(ZERO, link.square()).node));
    Expr inverse = ONE.over(d);
    Expr carry = Expr.concat(ZERO, link.times(inverse.slice(0, n - 1)));
    Expr y = Expr.recurrence(carry, there.apply(slope(joint.total, u)));

    // The level's row, eliminated last.
    Expr pull = levelSlope(joint.total);
    Expr coupling = Expr.recurrence(carry, there.apply(slope(levelSlope(data), u)).negate());
    Expr lever = coupling.times(inverse);
    Expr pivot =
        there
            .apply(levelSlope(pull))
            .negate()
            .minus(lever.times(coupling).sum())
            .atLeast(0)
            .plus(scaled.isEmpty() ? 1 : DAMPING);
    Expr newton = there.apply(pull).minus(lever.times(y).sum()).over(pivot);

    Expr level = level(joint::input);
    Expr rise = newton.plus(level.over(pivot.sqrt()));
    Expr whitened = y.times(inverse).minus(lever.times(rise)).plus(u.times(inverse.sqrt()));
    Map<Node, Node> forward = withLevel(base.plus(rise));
    forward.put(
        u.node, path.plus(new Expr(Recurrence.BACKWARD.of(carry.node, whitened.node))).node);

    Expr offset = u.minus(path);
    Expr lifted = offset.minus(Expr.concat(carry.times(offset).slice(1, n), ZERO));
    Map<Node, Node> backward = withLevel(level.minus(base).minus(newton).times(pivot.sqrt()));
    backward.put(
        u.node,
        lifted.minus(y.times(inverse)).plus(lever.times(level.minus(base))).times(d.sqrt()).node);
    return new LatentMap(forward, backward, d.log().sum().plus(pivot.log()).times(-0.5));
  }

  /** The scaled parameters' coordinates, all moved alike so that their mean is the given one. */
  private Map<Node, Node> withLevel(Expr wanted) {
    Expr shift = wanted.minus(level(joint::input));
    Map<Node, Node> moved = new HashMap<>();
    scaled.forEach(
        block -> moved.put(joint.input(block).node, joint.input(block).plus(shift).node));
    return moved;
  }

  private Expr level(Function<Unknown.Free, Expr> coordinates) {
    int count = scaled.stream().mapToInt(block -> block.names().size()).sum();
    return scaled.stream()
        .map(block -> coordinates.apply(block).sum().over(count))
        .reduce(ZERO, Expr::plus);
  }

  private Expr levelSlope(Expr terms) {
    return scaled.stream()
        .map(block -> slope(terms, joint.input(block)).sum())
        .reduce(ZERO, Expr::plus);
  }

  private static boolean isScaled(Unknown.Free block) {
    return block instanceof Unknown.Parameter parameter
        && parameter.scale() != null
        && parameter.prior().density().lower() == 0
        && Double.isInfinite(parameter.prior().density().upper());
  }

  private static Expr slope(Expr terms, Expr input) {
    return new Expr(Graphs.gradient(terms.sum().node, List.of(input.node)).get(0));
  }
}
