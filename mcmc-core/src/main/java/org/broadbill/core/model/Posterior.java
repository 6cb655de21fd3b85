package org.broadbill.core.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Target;
import org.broadbill.core.internal.Numbers;
import org.broadbill.core.internal.graph.Graphs;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.graph.Totals;
import org.broadbill.core.internal.kernel.Kernels;

/** A model compiled for sampling: its unknowns are replaced by transforms of real coordinates. */
final class Posterior implements Target {
  private final Model model;
  private final List<Unknown.Free> free = new ArrayList<>();

  /** One input for each free block. */
  private final Map<Unknown, Expr> coordinates = new HashMap<>();

  private final Program value;
  private final Program gradient;
  private final Program report;
  private final Program start;

  Posterior(Model model, Kernels kernels) {
    this.model = model;
    for (Unknown block : model.blocks) {
      if (block instanceof Unknown.Free estimated) {
        free.add(estimated);
        coordinates.put(block, Unknown.placeholder(block.names().size()));
      }
    }
    List<Expr> terms =
        new ArrayList<>(free.stream().map(block -> block.coordinateDensity(input(block))).toList());
    terms().stream().skip(free.size()).forEach(term -> terms.add(term.values()));
    Map<Node, Node> natural = naturalValues((block, x) -> x);
    Node total = Totals.of(Graphs.substitute(Expr.nodes(terms), natural));
    List<Node> withGradient = new ArrayList<>(List.of(total));
    withGradient.addAll(Graphs.gradient(total, inputs()));
    value = Program.compile(inputs(), List.of(total), kernels);
    gradient = Program.compile(inputs(), withGradient, kernels);
    report =
        Program.compile(
            inputs(),
            Graphs.substitute(
                Expr.nodes(model.blocks.stream().map(Unknown::value).toList()), natural),
            kernels);
    List<Node> starts = Expr.nodes(free.stream().map(block -> block.start(input(block))).toList());
    start =
        Program.compile(
            inputs(),
            Graphs.substitute(starts, naturalValues(Unknown.Free::start)),
            Kernels.plain());
  }

  @Override
  public int dimension() {
    return free.stream().mapToInt(block -> block.names().size()).sum();
  }

  @Override
  public List<String> names() {
    return model.unknowns();
  }

  @Override
  public boolean hasGradient() {
    return true;
  }

  @Override
  public Evaluator newEvaluator() {
    Program.Frame valueFrame = value.newFrame();
    Program.Frame gradientFrame = gradient.newFrame();
    Program.Frame reportFrame = report.newFrame();
    return new Evaluator() {
      @Override
      public double logDensity(double[] x) {
        valueFrame.run(x);
        return possible(valueFrame.scalar(0));
      }

      @Override
      public double logDensity(double[] x, double[] slope) {
        gradientFrame.run(x);
        gradientFrame.read(1, slope);
        return possible(gradientFrame.scalar(0));
      }

      @Override
      public void report(double[] x, double[] values) {
        reportFrame.run(x, values);
      }

      @Override
      public void start(UniformRandomProvider random, double[] x) {
        Arrays.setAll(x, i -> random.nextDouble(-1, 1));
        start.newFrame().run(x, x);
      }

      @Override
      public String explain(double[] x) {
        return firstFailingTerm(x);
      }
    };
  }

  /** Overflow can leave NaN or infinity where the density is in truth vanishingly small. */
  private static double possible(double logDensity) {
    return Double.isFinite(logDensity) ? logDensity : Double.NEGATIVE_INFINITY;
  }

  private List<Labelled> terms() {
    List<Labelled> terms = new ArrayList<>();
    free.forEach(block -> terms.add(new Labelled(block.names(), block.logDensity())));
    model.observed.forEach(observation -> terms.add(observation.logLikelihood()));
    terms.addAll(model.factors);
    return terms;
  }

  /**
   * Each placeholder as a function of the inputs, from which {@code coordinate} makes coordinates.
   */
  private Map<Node, Node> naturalValues(BiFunction<Unknown.Free, Expr, Expr> coordinate) {
    Map<Node, Node> values = new HashMap<>();
    for (Unknown block : model.blocks) {
      Expr natural =
          block instanceof Unknown.Free estimated
              ? estimated.transform().value(coordinate.apply(estimated, input(block)))
              : Expr.of(((Unknown.Fixed) block).prior().mean()).sized(block.names().size());
      values.put(block.value().node, Graphs.substitute(List.of(natural.node), values).get(0));
    }
    return values;
  }

  private Expr input(Unknown block) {
    return requireNonNull(coordinates.get(block));
  }

  private List<Node> inputs() {
    return Expr.nodes(free.stream().map(this::input).toList());
  }

  private String firstFailingTerm(double[] x) {
    List<Labelled> terms = terms();
    List<String> names = terms.stream().flatMap(term -> term.names().stream()).toList();
    List<Node> outputs =
        Graphs.substitute(
            Expr.nodes(terms.stream().map(Labelled::values).toList()),
            naturalValues((block, input) -> input));
    double[] densities = new double[names.size()];
    Program.compile(inputs(), outputs, Kernels.plain()).newFrame().run(x, densities);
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
}
