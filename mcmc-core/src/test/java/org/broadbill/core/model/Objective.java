package org.broadbill.core.model;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.compiler.JointDensity;
import org.broadbill.core.internal.compiler.Laplace;
import org.broadbill.core.internal.graph.Graphs;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.laplace.Marginal;

/**
 * Opens what {@link Model#optimize} minimises to the tests of every module, at given values of the
 * unknowns.
 */
public final class Objective {
  private final JointDensity joint;
  private final List<String> names;
  private final double[] x;

  public Objective(Model model, ToDoubleFunction<String> values) {
    joint = model.objective();
    Draws point = model.coordinates(Draws.single(model.unknowns(), values));
    names = point.names();
    x = names.stream().mapToDouble(name -> point.of(name)[0][0]).toArray();
  }

  /** The negative log joint density. */
  public double joint() {
    return -run(List.of(joint.total))[0];
  }

  /** Its slope along each coordinate. */
  public Map<String, Double> gradient() {
    double[] slopes = run(Graphs.gradient(joint.total, joint.inputs()));
    return IntStream.range(0, x.length)
        .boxed()
        .collect(Collectors.toMap(names::get, i -> -slopes[i]));
  }

  /** With the latent values integrated out. */
  public double marginal() {
    Marginal marginal = new Laplace(joint).marginal;
    return marginal.value(marginal.standAt(x, Marginal.EXACT));
  }

  private double[] run(List<Node> outputs) {
    double[] results = new double[outputs.stream().mapToInt(Node::size).sum()];
    Program.compile(joint.inputs(), outputs, Kernels.plain()).newFrame().run(x, results);
    return results;
  }
}
