package org.broadbill.core.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.broadbill.core.internal.Numbers;
import org.broadbill.core.internal.graph.Graphs;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.graph.Totals;
import org.broadbill.core.internal.kernel.Kernels;

/** A model's log density as a graph in real coordinates: one input for each free block. */
final class JointDensity {
  final Model model;
  final List<Unknown.Free> free = new ArrayList<>();

  /** The log density, Jacobians included. */
  final Expr total;

  /** Its two terms: all but the model's constraints, and their 0 or minus infinity. */
  final Expr uncut;

  final Expr cut;

  private final Map<Unknown, Expr> coordinates = new HashMap<>();
  private final Map<Node, Node> natural;

  JointDensity(Model model) {
    this(model, true);
  }

  /** Without priors, the density is flat in the coordinates of parameters and first states. */
  JointDensity(Model model, boolean withPriors) {
    this.model = model;
    for (Unknown block : model.blocks) {
      if (block instanceof Unknown.Free estimated) {
        free.add(estimated);
        coordinates.put(block, Unknown.placeholder(block.names().size()));
      }
    }
    natural = naturalValues((block, x) -> x);
    uncut =
        sum(
            Stream.concat(
                    free.stream()
                        .map(
                            block ->
                                withPriors
                                    ? block.coordinateDensity(input(block))
                                    : withoutPrior(block)),
                    dataTerms().stream().map(Labelled::values))
                .toList());
    cut = sum(model.constraints.stream().map(JointDensity::wall).toList());
    total = uncut.plus(cut);
  }

  /** 0 where every margin is met, else minus infinity. It adds nothing to the gradient. */
  private static Expr wall(Labelled margins) {
    return margins.values().below(0).sum().below(1).log();
  }

  private Expr withoutPrior(Unknown.Free block) {
    Expr density = block.coordinateDensity(input(block));
    return block instanceof Unknown.Path path
        ? density.slice(path.initial(), density.size())
        : block instanceof Unknown.Parameter ? Expr.of(0) : density;
  }

  Expr input(Unknown block) {
    return requireNonNull(coordinates.get(block));
  }

  /** In the order of a point's coordinates. */
  List<Node> inputs() {
    return Expr.nodes(free.stream().map(this::input).toList());
  }

  int dimension() {
    return free.stream().mapToInt(block -> block.names().size()).sum();
  }

  /** Where a block's coordinates start in a point. */
  int offset(Unknown.Free block) {
    return free.subList(0, free.indexOf(block)).stream()
        .mapToInt(earlier -> earlier.names().size())
        .sum();
  }

  /** A block's coordinates in a point. */
  Expr at(Unknown.Free block, double[] point) {
    return Expr.of(Arrays.copyOfRange(point, offset(block), offset(block) + block.names().size()));
  }

  /** Expressions in the unknowns, written in the coordinates instead. */
  List<Node> inCoordinates(List<Expr> expressions) {
    return Graphs.substitute(Expr.nodes(expressions), natural);
  }

  /** The sum of every element of some expressions in the unknowns, written in the coordinates. */
  Expr sum(List<Expr> terms) {
    return new Expr(Totals.of(inCoordinates(terms)));
  }

  /** The observations' terms and the factors. */
  List<Labelled> dataTerms() {
    return Stream.concat(
            model.observed.stream().map(Observation::logLikelihood), model.factors.stream())
        .toList();
  }

  /** Turns noise between -1 and 1 into a point to start from. */
  Program starts() {
    List<Node> starts = Expr.nodes(free.stream().map(block -> block.start(input(block))).toList());
    return Program.compile(
        inputs(), Graphs.substitute(starts, naturalValues(Unknown.Free::start)), Kernels.plain());
  }

  /** Names the first constraint that a point breaks, or else the first term that is not finite. */
  String explain(double[] x) {
    double[] margins = values(model.constraints, x);
    for (int i = 0; i < margins.length; i++) {
      if (margins[i] < 0) {
        return Model.names(model.constraints).get(i);
      }
    }
    List<Labelled> terms =
        Stream.concat(
                free.stream().map(block -> new Labelled(block.names(), block.logDensity())),
                dataTerms().stream())
            .toList();
    List<String> names = Model.names(terms);
    double[] densities = values(terms, x);
    for (int i = 0; i < densities.length; i++) {
      if (!Double.isFinite(densities[i])) {
        Double datum = model.data().get(names.get(i));
        return "the log density of "
            + names.get(i)
            + (datum == null ? "" : " = " + Numbers.rounded(datum))
            + " is "
            + densities[i];
      }
    }
    return "the gradient is not finite";
  }

  /** The natural value of every unknown at a point. */
  double[] unknownsAt(double[] x) {
    return values(
        model.blocks.stream().map(block -> new Labelled(block.names(), block.value())).toList(), x);
  }

  /** Every element of some expressions in the unknowns, at a point. */
  private double[] values(List<Labelled> blocks, double[] x) {
    double[] values = new double[Model.names(blocks).size()];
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
  private Map<Node, Node> naturalValues(BiFunction<Unknown.Free, Expr, Expr> coordinate) {
    Map<Node, Node> values = new HashMap<>();
    for (Unknown block : model.blocks) {
      Expr value =
          block instanceof Unknown.Free estimated
              ? estimated.transform().value(coordinate.apply(estimated, input(block)))
              : Expr.of(((Unknown.Fixed) block).prior().mean()).sized(block.names().size());
      values.put(block.value().node, Graphs.substitute(List.of(value.node), values).get(0));
    }
    return values;
  }
}
