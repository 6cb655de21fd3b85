package org.broadbill.core.internal.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.internal.graph.Graphs;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Pivots;
import org.broadbill.core.internal.graph.Recurrence;

/**
 * The Gauss-Newton map for chains of states u with normal steps: u = h + L'^-1 D^-1/2 z, where L D
 * L' is their tridiagonal precision given the parameters, and h is one Newton step from a fixed
 * path. Several chains lie end to end in it, each as if the others stood still.
 *
 * <p>Scaled parameters, such as catchabilities, trade off against the height of the whole path.
 * Their mean coordinate, the level, is therefore mapped with the states, as one more row of the
 * precision.
 */
final class StateMap {
  private static final Node ZERO = Node.constant(0);
  private static final Node ONE = Node.constant(1);

  private final JointDensity joint;
  private final Unknown.States states;
  private final Unknown.Gaussian step;
  private final Node u;
  private final List<Unknown.Free> scaled;

  /** The positions of the states when each chain is laid after the one before, and the way back. */
  private final int[] byChain;

  private final int[] byTime;

  private StateMap(
      JointDensity joint, Unknown.States states, Unknown.Gaussian step, List<Unknown.Free> scaled) {
    this.joint = joint;
    this.states = states;
    this.step = step;
    this.u = joint.input(states);
    this.scaled = scaled;
    int chains = states.chains();
    int length = u.size() / chains;
    byChain = IntStream.range(0, u.size()).map(i -> i % length * chains + i / length).toArray();
    byTime = IntStream.range(0, u.size()).map(i -> i % chains * length + i / chains).toArray();
  }

  /**
   * A map for each block of chains with normal steps, about a mode in the plain coordinates. Scaled
   * parameters go with the first block that they trade off against.
   */
  static List<LatentMap> of(JointDensity joint, double[] mode) {
    Node data = joint.sum(joint.declared.terms().stream().map(Labelled::values).toList());
    List<Unknown.Free> left = new ArrayList<>(joint.free);
    left.removeIf(block -> !(block instanceof Unknown.Parameter parameter && parameter.scaled()));
    List<LatentMap> maps = new ArrayList<>();
    for (Unknown.Free block : joint.free) {
      if (block instanceof Unknown.States states
          && states.step().isPresent()
          && states.names().size() > states.chains()) {
        Set<Node> linked = Set.copyOf(Node.inOrder(List.of(slope(data, joint.input(states)))));
        List<Unknown.Free> scaled =
            left.stream().filter(each -> linked.contains(joint.input(each))).toList();
        left.removeAll(scaled);
        maps.add(new StateMap(joint, states, states.step().get(), scaled).about(mode, data));
      }
    }
    return maps;
  }

  private LatentMap about(double[] mode, Node data) {
    int n = u.size();
    List<Node> moments = joint.inCoordinates(List.of(step.mean(), step.variance()));
    Node atMode = joint.at(states, mode).select(byChain);
    Node lift = lift(atMode.values());
    Node path = atMode.plus(lift);
    Node drop = scaled.isEmpty() ? ZERO : lift.sum().over(n);
    Node base = level(block -> joint.at(block, mode)).minus(drop);
    Map<Node, Node> point = held(mode, moments, drop);
    point.put(u, path.select(byTime));
    UnaryOperator<Node> there = node -> Graphs.substitute(List.of(node), point).get(0);
    UnaryOperator<Node> chained = node -> there.apply(node).sized(n).select(byChain);

    // A step with precision w and slope k adds w to its own state, k^2 w to the one before, and
    // -k w between. A chain's last state has no step after it, so there k is 0.
    Node w = chained.apply(ONE.over(moments.get(1)));
    Node k = chained.apply(slope(moments.get(0).sized(n), u)).slice(0, n - 1);
    Node link = k.times(w.slice(1, n));
    Node information = chained.apply(slope(slope(data, u), u)).negate().atLeast(0);
    Node diagonal = w.plus(information).plus(Node.concat(k.times(link), ZERO));
    Node d = Pivots.of(diagonal, Node.concat(ZERO, link.square()));
    Node inverse = ONE.over(d);
    Node carry = Node.concat(ZERO, link.times(inverse.slice(0, n - 1)));
    Node y = Recurrence.FORWARD.of(carry, chained.apply(slope(joint.total, u)));

    // The level's row, eliminated last. A unit precision keeps its pivot positive. The level takes
    // no Newton step, which would overshoot where the data leave it loose.
    Node coupling =
        Recurrence.FORWARD.of(carry, chained.apply(slope(levelSlope(data), u)).negate());
    Node lever = coupling.times(inverse);
    Node pivot =
        there
            .apply(levelSlope(levelSlope(joint.total)))
            .negate()
            .minus(lever.times(coupling).sum())
            .atLeast(0)
            .plus(1);

    Node level = level(joint::input);
    Node own = u.select(byChain);
    Node rise = level.over(pivot.sqrt());
    Node whitened = y.times(inverse).minus(lever.times(rise)).plus(own.times(inverse.sqrt()));
    Map<Node, Node> forward = withLevel(base.plus(rise));
    forward.put(u, path.plus(Recurrence.BACKWARD.of(carry, whitened)).select(byTime));

    Node offset = own.minus(path);
    Node lifted = offset.minus(Node.concat(carry.times(offset).slice(1, n), ZERO));
    Node standard =
        lifted.minus(y.times(inverse)).plus(lever.times(level.minus(base))).times(d.sqrt());
    Map<Node, Node> backward = withLevel(level.minus(base).times(pivot.sqrt()));
    backward.put(u, standard.select(byTime));
    return new LatentMap(forward, backward, d.log().sum().plus(pivot.log()).times(-0.5));
  }

  /**
   * Newton is unsafe where a process is near a fold. Starting halfway from the mode to each chain's
   * highest state keeps to the stable side.
   */
  private Node lift(double[] atMode) {
    int length = atMode.length / states.chains();
    double[] highest = new double[states.chains()];
    Arrays.setAll(
        highest, c -> Arrays.stream(atMode, c * length, (c + 1) * length).max().orElseThrow());
    return Node.constant(
        IntStream.range(0, atMode.length)
            .mapToDouble(i -> (highest[i / length] - atMode[i]) / 2)
            .toArray());
  }

  /**
   * Only what drives the process moves the map. The rest stays at the mode, and folds into
   * constants; so does all that another such map moves.
   */
  private Map<Node, Node> held(double[] mode, List<Node> moments, Node drop) {
    Set<Node> drivers = Set.copyOf(Node.inOrder(moments));
    Map<Node, Node> point = new HashMap<>();
    for (Unknown.Free block : joint.free) {
      boolean mapped =
          block instanceof Unknown.States
              || (block instanceof Unknown.Parameter parameter && parameter.scaled());
      if (mapped || !drivers.contains(joint.input(block))) {
        point.put(
            joint.input(block), joint.at(block, mode).minus(scaled.contains(block) ? drop : ZERO));
      }
    }
    return point;
  }

  /** The scaled parameters' coordinates, all moved alike so that their mean is the given one. */
  private Map<Node, Node> withLevel(Node wanted) {
    Node shift = wanted.minus(level(joint::input));
    Map<Node, Node> moved = new HashMap<>();
    scaled.forEach(block -> moved.put(joint.input(block), joint.input(block).plus(shift)));
    return moved;
  }

  private Node level(Function<Unknown.Free, Node> coordinates) {
    int count = scaled.stream().mapToInt(block -> block.names().size()).sum();
    return scaled.stream()
        .map(block -> coordinates.apply(block).sum().over(count))
        .reduce(ZERO, Node::plus);
  }

  private Node levelSlope(Node terms) {
    return scaled.stream()
        .map(block -> slope(terms, joint.input(block)).sum())
        .reduce(ZERO, Node::plus);
  }

  private static Node slope(Node terms, Node input) {
    return Graphs.gradient(terms.sum(), List.of(input)).get(0);
  }
}
