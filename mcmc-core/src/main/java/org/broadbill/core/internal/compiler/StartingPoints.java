package org.broadbill.core.internal.compiler;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.graph.Graphs;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.laplace.Multistart;

/** Points for chains and searches to start from, which meet the model's constraints if any can. */
public final class StartingPoints implements Multistart.Starts {
  /** The furthest that a step towards the constraints moves any coordinate. */
  private static final double STEP = 0.25;

  private static final int MOST_STEPS = 100;

  /** How far out a mirror image may lie, where the usual starts reach 1. */
  private static final double FURTHEST = 1.5;

  private final JointDensity joint;
  private final int dimension;
  private final Program fromNoise;

  /** The sum of the negative margins, and its gradient. */
  private final Program deficit;

  StartingPoints(JointDensity joint) {
    this.joint = joint;
    dimension = joint.dimension();
    fromNoise = joint.starts();
    List<Node> inputs = joint.inputs();
    Node total =
        joint.sum(
            joint.declared.constraints().stream()
                .map(margins -> margins.values().atMost(Node.constant(0)))
                .toList());
    deficit =
        Program.compile(
            inputs,
            Stream.concat(Stream.of(total), Graphs.gradient(total, inputs).stream()).toList(),
            Kernels.plain());
  }

  @Override
  public double[] random(UniformRandomProvider random, double width) {
    return inside(at(random.doubles(dimension, -width, width).toArray()));
  }

  @Override
  public double[] opposite(double[] point) {
    double[] noise = new double[dimension];
    double[] centre = across(0);
    double[] edge = across(1);
    for (int i = 0; i < dimension; i++) {
      double place = (point[i] - centre[i]) / (edge[i] - centre[i]);
      noise[i] = Double.isNaN(place) ? 0 : Math.max(-FURTHEST, Math.min(FURTHEST, -place));
    }
    return inside(at(noise));
  }

  /** The middle start, with some parameters moved to given values if their priors allow. */
  public double[] with(Map<String, Double> given) {
    double[] x = across(0);
    for (Unknown.Free block : joint.free) {
      List<String> names = block.coordinates().names();
      if (block instanceof Unknown.Parameter
          && names.equals(block.names())
          && names.stream().anyMatch(given::containsKey)) {
        double[] wanted =
            names.stream().mapToDouble(name -> given.getOrDefault(name, Double.NaN)).toArray();
        Node coordinates = block.coordinates().transform().coordinate(Node.constant(wanted));
        double[] moved = joint.values(List.of(new Labelled(names, coordinates)), x);
        for (int i = 0; i < moved.length; i++) {
          if (Double.isFinite(moved[i])) {
            x[joint.offset(block) + i] = moved[i];
          }
        }
      }
    }
    return inside(x);
  }

  /** The start at one place in every coordinate's range, from -1 to 1. */
  double[] across(double place) {
    double[] noise = new double[dimension];
    Arrays.fill(noise, place);
    return at(noise);
  }

  private double[] at(double[] noise) {
    double[] x = new double[dimension];
    fromNoise.newFrame().run(noise, x);
    return x;
  }

  /** Moves a point up the slope of its negative margins until it has none. */
  private double[] inside(double[] x) {
    Program.Frame frame = deficit.newFrame();
    double[] slope = new double[dimension];
    for (int step = 0; step < MOST_STEPS; step++) {
      frame.run(x);
      frame.read(1, slope);
      double steepest = Arrays.stream(slope).map(Math::abs).max().orElse(0);
      if (!(frame.scalar(0) < 0 && steepest > 0 && Double.isFinite(steepest))) {
        break;
      }
      Arrays.setAll(x, i -> x[i] + STEP * slope[i] / steepest);
    }
    return x;
  }
}
