package org.broadbill.core.internal.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.broadbill.core.Target;
import org.broadbill.core.Variables;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.kernel.Kernels;

/**
 * The map for group effects. A group's data are taken as normal in its effects, as they are at the
 * mode; with the prior that gives the effects' mean and precision L L' for any parameters. Groups
 * with few data stay non-centred, and those with many become centred.
 */
final class EffectsMap {
  private static final double DIFFERENCE = 1e-4;

  private final JointDensity joint;
  private final List<Unknown.Effects> families;
  private final int groups;

  /** The effects, or their logarithms, are mean + sd x for the plain coordinates x. */
  private final List<Node> means = new ArrayList<>();

  private final List<Node> sds = new ArrayList<>();

  private EffectsMap(JointDensity joint, List<Unknown.Effects> families) {
    this.joint = joint;
    this.families = families;
    this.groups = families.get(0).names().size();
    for (Unknown.Effects family : families) {
      List<Node> both = spread(joint, family);
      means.add(both.get(0).sized(groups));
      sds.add(both.get(1).sized(groups));
    }
  }

  /** One map for each set of effects over the same groups. */
  static List<LatentMap> of(JointDensity joint, Target plain, double[] mode) {
    Set<Node> latent =
        joint.free.stream()
            .filter(Unknown.Latent.class::isInstance)
            .map(block -> joint.input(block))
            .collect(Collectors.toSet());
    Map<List<String>, List<Unknown.Effects>> byGroups = new LinkedHashMap<>();
    for (Unknown.Free block : joint.free) {
      // Effects that vary about other latent values stay non-centred.
      if (block instanceof Unknown.Effects effects
          && Collections.disjoint(latent, Node.inOrder(spread(joint, effects)))) {
        byGroups
            .computeIfAbsent(
                block.names().stream().map(Variables::label).toList(), labels -> new ArrayList<>())
            .add(effects);
      }
    }
    return byGroups.values().stream()
        .map(families -> new EffectsMap(joint, families).about(plain.newEvaluator(), mode))
        .toList();
  }

  private LatentMap about(Target.Evaluator density, double[] mode) {
    int k = families.size();
    double[] atMode = new double[2 * k * groups];
    Program.compile(
            joint.inputs(), Stream.concat(means.stream(), sds.stream()).toList(), Kernels.plain())
        .newFrame()
        .run(mode, atMode);
    IntFunction<Node> piece =
        i -> Node.constant(Arrays.copyOfRange(atMode, i * groups, (i + 1) * groups));
    double[][][] information = information(density, mode);

    // G = I + S Lambda S, and the data's pull at x = 0 is S (slope + Lambda (effect at the mode -
    // mean)).
    Node[][] lower = new Node[k][k];
    Node[] y = new Node[k];
    for (int a = 0; a < k; a++) {
      Node pull = joint.at(families.get(a), mode).over(piece.apply(k + a));
      for (int b = 0; b < k; b++) {
        Node lambda =
            Node.constant(information[a][b]).over(piece.apply(k + a)).over(piece.apply(k + b));
        pull =
            pull.plus(
                lambda.times(
                    piece
                        .apply(b)
                        .plus(piece.apply(k + b).times(joint.at(families.get(b), mode)))
                        .minus(means.get(b))));
        if (b <= a) {
          Node entry = lambda.times(sds.get(a)).times(sds.get(b)).plus(a == b ? 1 : 0);
          for (int c = 0; c < b; c++) {
            entry = entry.minus(lower[a][c].times(lower[b][c]));
          }
          lower[a][b] = a == b ? entry.sqrt() : entry.over(lower[b][b]);
        }
      }
      y[a] = pull.times(sds.get(a));
      for (int c = 0; c < a; c++) {
        y[a] = y[a].minus(lower[a][c].times(y[c]));
      }
      y[a] = y[a].over(lower[a][a]);
    }
    return whitening(lower, y);
  }

  /** x = L'^-1 (y + z), and z = L' x - y. */
  private LatentMap whitening(Node[][] lower, Node[] y) {
    int k = families.size();
    Map<Node, Node> forward = new HashMap<>();
    Map<Node, Node> inverse = new HashMap<>();
    Node[] x = new Node[k];
    Node logJacobian = Node.constant(0);
    for (int a = k - 1; a >= 0; a--) {
      Node input = joint.input(families.get(a));
      x[a] = y[a].plus(input);
      Node z = lower[a][a].times(input).minus(y[a]);
      for (int c = a + 1; c < k; c++) {
        x[a] = x[a].minus(lower[c][a].times(x[c]));
        z = z.plus(lower[c][a].times(joint.input(families.get(c))));
      }
      x[a] = x[a].over(lower[a][a]);
      forward.put(input, x[a]);
      inverse.put(input, z);
      logJacobian = logJacobian.minus(lower[a][a].sized(groups).log().sum());
    }
    return new LatentMap(forward, inverse, logJacobian);
  }

  /**
   * The data's information on the plain coordinates, by family, family and group; never negative.
   */
  private double[][][] information(Target.Evaluator density, double[] mode) {
    int k = families.size();
    double[][][] curvature = new double[k][k][groups];
    double[] gradient = new double[mode.length];
    for (int b = 0; b < k; b++) {
      for (int sign : new int[] {-1, 1}) {
        double[] x = mode.clone();
        for (int g = 0; g < groups; g++) {
          x[joint.offset(families.get(b)) + g] += sign * DIFFERENCE;
        }
        density.logDensity(x, gradient);
        for (int a = 0; a < k; a++) {
          for (int g = 0; g < groups; g++) {
            curvature[a][b][g] -=
                sign * gradient[joint.offset(families.get(a)) + g] / (2 * DIFFERENCE);
          }
        }
      }
    }
    for (int g = 0; g < groups; g++) {
      removePriorAndClip(curvature, g);
    }
    return curvature;
  }

  private static void removePriorAndClip(double[][][] curvature, int group) {
    int k = curvature.length;
    RealMatrix matrix = MatrixUtils.createRealMatrix(k, k);
    for (int i = 0; i < k * k; i++) {
      double entry =
          (curvature[i / k][i % k][group] + curvature[i % k][i / k][group]) / 2
              - (i / k == i % k ? 1 : 0);
      matrix.setEntry(i / k, i % k, Double.isFinite(entry) ? entry : 0);
    }
    EigenDecomposition eigen = new EigenDecomposition(matrix);
    RealMatrix values =
        MatrixUtils.createRealDiagonalMatrix(
            Arrays.stream(eigen.getRealEigenvalues()).map(value -> Math.max(value, 0)).toArray());
    RealMatrix clipped = eigen.getV().multiply(values).multiply(eigen.getVT());
    for (int i = 0; i < k * k; i++) {
      curvature[i / k][i % k][group] = clipped.getEntry(i / k, i % k);
    }
  }

  /** The mean and the SD, in the coordinates. */
  private static List<Node> spread(JointDensity joint, Unknown.Effects family) {
    return joint.inCoordinates(List.of(family.normal().mean(), family.normal().sd()));
  }
}
