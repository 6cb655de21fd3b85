package org.broadbill.core.internal.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.internal.graph.Dependence;
import org.broadbill.core.internal.graph.Graphs;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.graph.Unrolling;
import org.broadbill.core.internal.kernel.Kernels;

/**
 * The part that each coordinate plays in a model with one chain of single states. All are given as
 * positions in a point.
 */
final class ChainRoles {
  /** A mixture of more parameters than this fits too loosely to be of use. */
  private static final int MOST_PARAMETERS = 40;

  /** The unrolled graph grows with the data, and past this it no longer fits in a fast cache. */
  private static final int MOST_TERMS = 3000;

  /** Such as catch errors: standard normal effects, of which each moves one step at the most. */
  record Shocks(Unknown.Free block, Node slopes, List<List<Integer>> ofStep) {}

  final JointDensity joint;
  final Node u;

  /** Of each step, and the slope of its mean in the state before. */
  final Node mean;

  final Node variance;
  final Node slope;
  final int[] states;

  /**
   * Scaled parameters, such as catchabilities, which are drawn with the states. The best known one
   * is left among the parameters, where it fixes the height of the path. That height is far from
   * normal, and given it the path is nearly so.
   */
  final int[] scales;

  final List<Shocks> shocks = new ArrayList<>();

  /** Shocks that are half-normal. They are too skewed to steer, and come from their prior. */
  final List<Unknown.OtherEffects> halfNormals = new ArrayList<>();

  /** All the rest. */
  final int[] parameters;

  private ChainRoles(JointDensity joint, Unknown.States chain, double[] typical) {
    this.joint = joint;
    u = joint.input(chain);
    Unknown.Gaussian step = chain.step().orElseThrow();
    List<Node> moments = joint.inCoordinates(List.of(step.mean(), step.variance()));
    mean = moments.get(0).sized(u.size());
    variance = moments.get(1);
    slope = slope(mean, u);
    states = positions(chain).toArray();
    scales = scales(typical);
    for (Unknown.Free block : joint.free) {
      if (block instanceof Unknown.Effects) {
        shocks(block).ifPresent(shocks::add);
      } else if (block instanceof Unknown.OtherEffects effects
          && effects.halfNormalSd().filter(Node::isConstant).isPresent()
          && shocks(block).isPresent()) {
        halfNormals.add(effects);
      }
    }
    int[] latents = latents();
    Arrays.sort(latents);
    parameters =
        IntStream.range(0, joint.dimension())
            .filter(i -> Arrays.binarySearch(latents, i) < 0)
            .toArray();
  }

  /** Why the model cannot be guided. */
  static Optional<String> obstacle(JointDensity joint) {
    List<Unknown.Free> processes = joint.free.stream().filter(Unknown::isProcess).toList();
    if (processes.size() != 1
        || !(processes.get(0) instanceof Unknown.States states && states.chains() == 1)) {
      return Optional.of("it has no single chain of states, one for each time");
    }
    if (states.step().isEmpty()) {
      return Optional.of("the steps of its states are neither normal nor lognormal");
    }
    int terms = joint.declared.terms().stream().mapToInt(term -> term.names().size()).sum();
    if (terms + states.names().size() > MOST_TERMS) {
      return Optional.of("it has over " + MOST_TERMS + " states and observations");
    }
    if (!Unrolling.suits(List.of(joint.total))) {
      return Optional.of(
          "its density has an operation that cannot be done for many points at once");
    }
    ChainRoles roles = of(joint, new double[joint.dimension()]);
    if (roles.scales.length >= MOST_PARAMETERS) {
      return Optional.of(
          "it has over " + MOST_PARAMETERS + " scaled parameters, such as catchabilities");
    }
    int parameters = roles.parameters.length;
    return parameters == 0 || parameters > MOST_PARAMETERS
        ? Optional.of(
            "it has %d unknowns beside its states, not 1 to %d"
                .formatted(parameters, MOST_PARAMETERS))
        : Optional.empty();
  }

  /** For a model with no {@link #obstacle}, given a point of high density. */
  static ChainRoles of(JointDensity joint, double[] typical) {
    Unknown chain = joint.free.stream().filter(Unknown::isProcess).findFirst().orElseThrow();
    return new ChainRoles(joint, (Unknown.States) chain, typical);
  }

  /** The states, the scales, then the shocks. */
  int[] latents() {
    return Stream.of(
            Stream.of(IntStream.of(states), IntStream.of(scales)),
            shocks.stream().map(each -> positions(each.block)),
            halfNormals.stream().map(this::positions))
        .flatMap(each -> each)
        .flatMapToInt(each -> each)
        .toArray();
  }

  IntStream positions(Unknown.Free block) {
    return IntStream.range(0, joint.input(block).size()).map(i -> joint.offset(block) + i);
  }

  /** The derivatives of a sum by every coordinate, as one array. */
  Node slopes(Node terms) {
    return Node.concat(Graphs.gradient(terms.sum(), joint.inputs()));
  }

  static Node slope(Node terms, Node input) {
    return Graphs.gradient(terms.sum(), List.of(input)).get(0);
  }

  /** Those that the data tie to the states and that move no step, less the most precise. */
  private int[] scales(double[] typical) {
    Node data = joint.sum(joint.declared.terms().stream().map(Labelled::values).toList());
    List<Node> linked = Node.inOrder(List.of(slope(data, u)));
    List<Node> drivers = Node.inOrder(List.of(mean, variance));
    List<Unknown.Free> blocks =
        joint.free.stream()
            .filter(block -> block instanceof Unknown.Parameter parameter && parameter.scaled())
            .filter(block -> linked.contains(joint.input(block)))
            .filter(block -> !drivers.contains(joint.input(block)))
            .toList();
    int[] all = blocks.stream().flatMapToInt(this::positions).toArray();
    if (all.length < 2) {
      return new int[0];
    }
    double[] curvatures = new double[all.length];
    List<Node> diagonal =
        blocks.stream().map(joint::input).map(a -> slope(slope(data, a), a)).toList();
    Program.compile(joint.inputs(), diagonal, Kernels.plain()).newFrame().run(typical, curvatures);
    int best = 0;
    for (int j = 1; j < all.length; j++) {
      best = curvatures[j] < curvatures[best] ? j : best;
    }
    int anchor = all[best];
    return IntStream.of(all).filter(position -> position != anchor).toArray();
  }

  private Optional<Shocks> shocks(Unknown.Free block) {
    Node e = joint.input(block);
    int[][] ofStep = Dependence.of(List.of(mean), joint.inputs());
    int first = joint.offset(block);
    List<List<Integer>> own =
        Arrays.stream(ofStep)
            .map(all -> IntStream.of(all).filter(i -> i >= first && i < first + e.size()))
            .map(positions -> positions.boxed().toList())
            .toList();
    long moves = own.stream().mapToInt(List::size).sum();
    boolean apart = own.stream().flatMap(List::stream).distinct().count() == moves;
    return apart && moves > 1 && 2 * moves >= e.size()
        ? Optional.of(new Shocks(block, slope(mean, e), own))
        : Optional.empty();
  }
}
