package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.internal.compiler.JointDensity;
import org.broadbill.core.internal.compiler.ModeSearch;
import org.broadbill.core.internal.compiler.Unknown;
import org.broadbill.core.internal.graph.Dependence;
import org.broadbill.core.internal.graph.Graphs;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.laplace.Marginal;
import org.broadbill.core.internal.sparse.Pattern;
import org.broadbill.core.testing.Differences;

/** Opens a model's Laplace approximation to the tests of every module. */
public final class MarginalChecks {
  private MarginalChecks() {}

  /** At random points about the mode, where the gradient is far from zero. */
  public static void assertGradientMatchesDifferences(Model model) {
    UniformRandomProvider random = Streams.of(1, 0, 1).get(0);
    ModeSearch modes = ModeSearch.of(new JointDensity(model.declaration()), random);
    double[] mode = modes.first().orElseThrow();
    Marginal marginal = modes.laplace.marginal;
    for (int point = 0; point < 3; point++) {
      double[] parameters = marginal.standAt(mode, Marginal.EXACT);
      for (int i = 0; i < parameters.length; i++) {
        parameters[i] += random.nextDouble(-0.2, 0.2);
      }
      double[] gradient = new double[parameters.length];
      assertThat(marginal.value(parameters)).isFinite();
      marginal.gradient(gradient);
      double[] slopes = Differences.gradient(marginal::value, parameters, 2e-4);
      for (int i = 0; i < slopes.length; i++) {
        assertThat(gradient[i]).isCloseTo(slopes[i], within(1e-6 + 1e-8 * Math.abs(slopes[i])));
      }
    }
  }

  public static Pattern latentPattern(Model model) {
    var joint = new JointDensity(model.declaration());
    List<Node> latent =
        joint.free.stream()
            .filter(block -> block instanceof Unknown.Latent)
            .map(block -> joint.input(block))
            .toList();
    return new Pattern(Dependence.of(Graphs.gradient(joint.total, latent), latent));
  }

  /**
   * Minus the log of the joint density behind the objective, with the latent values on their own
   * scales.
   */
  public static double jointAt(Model model, ToDoubleFunction<String> unknowns) {
    JointDensity joint = model.objective();
    Node total = joint.total.negate();
    for (Unknown.Free block : joint.free) {
      if (block instanceof Unknown.Latent) {
        total =
            total.plus(
                joint
                    .inCoordinates(
                        List.of(block.coordinates().transform().logJacobian(joint.input(block))))
                    .get(0)
                    .sum());
      }
    }
    Draws point = model.coordinates(Draws.single(model.unknowns(), unknowns));
    Program.Frame frame =
        Program.compile(joint.inputs(), List.of(total), Kernels.plain()).newFrame();
    frame.run(point.names().stream().mapToDouble(name -> point.of(name)[0][0]).toArray());
    return frame.scalar(0);
  }
}
