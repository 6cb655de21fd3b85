package org.broadbill.core.internal.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Program;
import org.broadbill.core.internal.kernel.Kernels;

/** Computes named quantities from the natural values of a model's unknowns. */
public final class Derivation {
  /** An array of more elements is cut down to the part that is wanted. */
  private static final int LONG = 2000;

  /** Draws that are taken at once, so that each variable's memory is visited in order. */
  private static final int BLOCK = 16;

  private final List<String> inputs;
  private final List<String> wanted;
  private final int[] positions;
  private final int resultSize;

  /** Of the unknowns of one draw, then any noise. */
  private final int pointSize;

  private final Program.Frame frame;

  public Derivation(
      List<Unknown> unknowns, List<Node> noises, List<Labelled> available, List<String> wanted) {
    Set<String> lookup = new HashSet<>(wanted);
    List<Labelled> needed =
        available.stream()
            .filter(block -> !Collections.disjoint(lookup, block.names()))
            .map(block -> block.names().size() > LONG ? block.around(lookup) : block)
            .toList();
    Map<String, Integer> position = new HashMap<>();
    for (String name : needed.stream().flatMap(block -> block.names().stream()).toList()) {
      if (position.put(name, position.size()) != null) {
        throw new IllegalArgumentException("two quantities are named " + name);
      }
    }
    if (!position.keySet().containsAll(lookup)) {
      throw new IllegalArgumentException("the model lacks some of " + wanted);
    }
    this.inputs = unknowns.stream().flatMap(block -> block.names().stream()).toList();
    this.wanted = wanted;
    this.positions = wanted.stream().mapToInt(position::get).toArray();
    this.resultSize = position.size();
    List<Node> outputs = needed.stream().map(Labelled::values).toList();
    List<Node> sources = new ArrayList<>(unknowns.stream().map(Unknown::value).toList());
    if (!Collections.disjoint(Set.copyOf(noises), Node.inOrder(outputs))) {
      sources.addAll(noises);
    }
    this.pointSize = sources.stream().mapToInt(Node::size).sum();
    this.frame = Program.compile(sources, outputs, Kernels.fastest()).newFrame();
  }

  /** The wanted quantities for each draw; NaN where one is not finite. */
  public Draws over(Draws unknowns) {
    double[][][] from = inputs.stream().map(unknowns::of).toArray(double[][][]::new);
    double[][][] to = new double[wanted.size()][unknowns.chains()][unknowns.iterations()];
    double[][] points = new double[Math.min(BLOCK, unknowns.iterations())][pointSize];
    double[][] results = new double[points.length][resultSize];
    for (int chain = 0; chain < unknowns.chains(); chain++) {
      for (int first = 0; first < unknowns.iterations(); first += BLOCK) {
        deriveBlock(from, to, chain, first, points, results);
      }
    }
    return new Draws(wanted, to);
  }

  private void deriveBlock(
      double[][][] from,
      double[][][] to,
      int chain,
      int first,
      double[][] points,
      double[][] results) {
    int count = Math.min(BLOCK, to[0][chain].length - first);
    read(from, chain, first, count, points);
    for (int i = 0; i < count; i++) {
      // Rejection and resampling repeat draws, whose results are still in the frame.
      if (i == 0 || !Arrays.equals(points[i], 0, from.length, points[i - 1], 0, from.length)) {
        frame.run(withNoise(points[i]));
      }
      frame.read(0, results[i]);
    }
    write(results, to, chain, first, count);
  }

  private static void read(double[][][] from, int chain, int first, int count, double[][] points) {
    for (int k = 0; k < from.length; k++) {
      double[] values = from[k][chain];
      for (int i = 0; i < count; i++) {
        points[i][k] = values[first + i];
      }
    }
  }

  private void write(double[][] results, double[][][] to, int chain, int first, int count) {
    for (int k = 0; k < to.length; k++) {
      double[] values = to[k][chain];
      for (int i = 0; i < count; i++) {
        double value = results[i][positions[k]];
        values[first + i] = Math.abs(value) < Double.POSITIVE_INFINITY ? value : Double.NaN;
      }
    }
  }

  /** Fills in the noise, which the unknowns seed. */
  private double[] withNoise(double[] point) {
    int unknowns = inputs.size();
    if (point.length > unknowns) {
      long seed = 0;
      for (int k = 0; k < unknowns; k++) {
        seed =
            (Long.rotateLeft(seed, 23) ^ Double.doubleToLongBits(point[k])) * 0x9e3779b97f4a7c15L;
      }
      SplitMix64 noise = new SplitMix64(seed);
      for (int k = unknowns; k < point.length; k++) {
        point[k] = ((noise.next() >>> 12) + 0.5) * 0x1p-52;
      }
    }
    return point;
  }
}
