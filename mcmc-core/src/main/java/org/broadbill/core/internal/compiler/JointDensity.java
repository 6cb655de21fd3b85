package org.broadbill.core.internal.compiler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.broadbill.core.Wording;
import org.broadbill.core.internal.graph.Graphs;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.graph.Totals;
import org.broadbill.core.internal.kernel.Kernels;

/** A model's log density as a graph in real coordinates: one input for each free block. */
public final class JointDensity {
  public final Declaration declared;
  public final List<Unknown.Free> free = new ArrayList<>();

  /** The log density, Jacobians included. */
  public final Node total;

  /** Its two terms: all but the model's constraints, and their 0 or minus infinity. */
  final Node uncut;

  final Node cut;

  private final Map<Node, Node> coordinates = new HashMap<>();
  private final Map<Node, Node> natural;

  public JointDensity(Declaration declared) {
    this(declared, block -> true);
  }

  /**
   * For a block without its prior, the density is flat in the coordinates of parameters and first
   * states.
   */
  public JointDensity(Declaration declared, Predicate<Unknown> withPrior) {
    this.declared = declared;
    for (Unknown block : declared.blocks()) {
      if (block instanceof Unknown.Free estimated) {
        free.add(estimated);
        coordinates.put(block.value(), Node.input(estimated.coordinates().names().size()));
      }
    }
    natural = naturalValues((block, x) -> x);
    uncut =
        sum(
            Stream.concat(
                    free.stream()
                        .map(
                            block ->
                                withPrior.test(block)
                                    ? block.coordinateDensity(input(block))
                                    : withoutPrior(block)),
                    declared.terms().stream().map(Labelled::values))
                .toList());
    cut = sum(declared.constraints().stream().map(JointDensity::wall).toList());
    total = uncut.plus(cut);
  }

  /** 0 where every margin is met, else minus infinity. It adds nothing to the gradient. */
  private static Node wall(Labelled margins) {
    return margins.values().below(0).sum().below(1).log();
  }

  private Node withoutPrior(Unknown.Free block) {
    Node density = block.coordinateDensity(input(block));
    return block instanceof Unknown.Path path
        ? density.slice(path.initial(), density.size())
        : block instanceof Unknown.Parameter ? Node.constant(0) : density;
  }

  public Node input(Unknown block) {
    return requireNonNull(coordinates.get(block.value()));
  }

  /** In the order of a point's coordinates. */
  public List<Node> inputs() {
    return free.stream().map(this::input).toList();
  }

  int dimension() {
    return free.stream().mapToInt(block -> input(block).size()).sum();
  }

  /** Where a block's coordinates start in a point. */
  int offset(Unknown.Free block) {
    return free.subList(0, free.indexOf(block)).stream()
        .mapToInt(earlier -> input(earlier).size())
        .sum();
  }

  /** A block's coordinates in a point. */
  Node at(Unknown.Free block, double[] point) {
    return Node.constant(
        Arrays.copyOfRange(point, offset(block), offset(block) + input(block).size()));
  }

  /** Expressions in the unknowns, written in the coordinates instead. */
  public List<Node> inCoordinates(List<Node> expressions) {
    return Graphs.substitute(expressions, natural);
  }

  /** The sum of every element of some expressions in the unknowns, written in the coordinates. */
  Node sum(List<Node> terms) {
    return Totals.of(inCoordinates(terms));
  }

  private static Node start(Unknown.Free block, Node noise) {
    return block.coordinates().start().apply(noise);
  }

  /** Turns noise between -1 and 1 into a point to start from. */
  Program starts() {
    List<Node> starts = free.stream().map(block -> start(block, input(block))).toList();
    return Program.compile(
        inputs(), Graphs.substitute(starts, naturalValues(JointDensity::start)), Kernels.plain());
  }

  /** Names the first constraint that a point breaks, or else the first term that is not finite. */
  public String explain(double[] x) {
    double[] margins = values(declared.constraints(), x);
    for (int i = 0; i < margins.length; i++) {
      if (margins[i] < 0) {
        return Labelled.names(declared.constraints()).get(i);
      }
    }
    List<Labelled> terms =
        Stream.concat(
                free.stream().map(block -> new Labelled(block.names(), block.logDensity())),
                declared.terms().stream())
            .toList();
    List<String> names = Labelled.names(terms);
    double[] densities = values(terms, x);
    for (int i = 0; i < densities.length; i++) {
      if (!Double.isFinite(densities[i])) {
        Double datum = declared.values().get(names.get(i));
        return "the log density of "
            + names.get(i)
            + (datum == null ? "" : " = " + Wording.rounded(datum))
            + " is "
            + densities[i];
      }
    }
    return "the gradient is not finite";
  }

  /** Gives the natural value of every unknown from a point. */
  public Program unknowns() {
    return Program.compile(
        inputs(),
        inCoordinates(declared.blocks().stream().map(Unknown::value).toList()),
        Kernels.fastest());
  }

  /** The natural value of every unknown at a point. */
  public double[] unknownsAt(double[] x) {
    return values(
        declared.blocks().stream()
            .map(block -> new Labelled(block.names(), block.value()))
            .toList(),
        x);
  }

  /** Every element of some expressions in the unknowns, at a point. */
  double[] values(List<Labelled> blocks, double[] x) {
    double[] values = new double[Labelled.names(blocks).size()];
    Program.compile(
            inputs(),
            inCoordinates(blocks.stream().map(Labelled::values).toList()),
            Kernels.plain())
        .newFrame()
        .run(x, values);
    return values;
  }

  /**
   * Each placeholder as a function of the inputs, from which {@code coordinate} makes coordinates.
   */
  private Map<Node, Node> naturalValues(BiFunction<Unknown.Free, Node, Node> coordinate) {
    Map<Node, Node> values = new HashMap<>();
    for (Unknown block : declared.blocks()) {
      Node value =
          block instanceof Unknown.Free estimated
              ? estimated.coordinates().transform().value(coordinate.apply(estimated, input(block)))
              : Node.constant(((Unknown.Fixed) block).at()).sized(block.names().size());
      values.put(block.value(), Graphs.substitute(List.of(value), values).get(0));
    }
    return values;
  }
}
