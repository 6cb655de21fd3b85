package org.broadbill.core.internal.compiler;

import java.util.ArrayList;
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

  private final List<String> inputs;
  private final List<String> wanted;
  private final int[] positions;
  private final double[] results;

  /** The unknowns of one draw, then any noise. */
  private final double[] point;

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
    this.results = new double[position.size()];
    List<Node> outputs = needed.stream().map(Labelled::values).toList();
    List<Node> sources = new ArrayList<>(unknowns.stream().map(Unknown::value).toList());
    if (!Collections.disjoint(Set.copyOf(noises), Node.inOrder(outputs))) {
      sources.addAll(noises);
    }
    this.point = new double[sources.stream().mapToInt(Node::size).sum()];
    this.frame = Program.compile(sources, outputs, Kernels.fastest()).newFrame();
  }

  /** The wanted quantities for each draw; NaN where one is not finite. */
  public Draws over(Draws unknowns) {
    double[][][] from = inputs.stream().map(unknowns::of).toArray(double[][][]::new);
    double[][][] to = new double[wanted.size()][unknowns.chains()][unknowns.iterations()];

    for (int chain = 0; chain < unknowns.chains(); chain++) {
      for (int i = 0; i < unknowns.iterations(); i++) {
        deriveDraw(from, to, chain, i);
      }
    }
    return new Draws(wanted, to);
  }

  private void deriveDraw(double[][][] from, double[][][] to, int chain, int i) {
    long seed = 0;
    for (int k = 0; k < from.length; k++) {
      point[k] = from[k][chain][i];
      seed = (Long.rotateLeft(seed, 23) ^ Double.doubleToLongBits(point[k])) * 0x9e3779b97f4a7c15L;
    }
    if (point.length > from.length) {
      SplitMix64 noise = new SplitMix64(seed);
      for (int k = from.length; k < point.length; k++) {
        point[k] = ((noise.next() >>> 12) + 0.5) * 0x1p-52;
      }
    }
    frame.run(point, results);
    for (int k = 0; k < positions.length; k++) {
      double value = results[positions[k]];
      to[k][chain][i] = Double.isFinite(value) ? value : Double.NaN;
    }
  }
}
