package org.broadbill.core.internal.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;

/**
 * Random events, each from its own share of every operand but the first. That one is a uniform
 * number, which seeds them. It serves reported quantities, and is no part of a density.
 */
public record RandomDraw(Source source, int events) implements Operation {
  /** Draws one event. */
  public interface Source {
    double[] draw(double[][] arguments, UniformRandomProvider random);
  }

  public Node of(int size, Node seed, List<Node> arguments) {
    return node(size, Stream.concat(Stream.of(seed), arguments.stream()).toArray(Node[]::new));
  }

  @Override
  public Node on(List<Node> operands) {
    throw new IllegalStateException("a random draw is no part of a density");
  }

  @Override
  public Node pullBack(Node result, int operand, Node adjoint) {
    throw new IllegalStateException("a random draw has no derivative");
  }

  @Override
  public Step step(Kernels kernels, List<Slot> in, Slot out) {
    int width = out.size() / events;
    return m -> {
      var random = new SplitMix64(Double.doubleToLongBits(m[in.get(0).at()]));
      double[][] own = new double[in.size() - 1][];
      Arrays.setAll(own, k -> new double[in.get(k + 1).size() / events]);
      for (int event = 0; event < events; event++) {
        for (int k = 0; k < own.length; k++) {
          System.arraycopy(m, in.get(k + 1).at() + event * own[k].length, own[k], 0, own[k].length);
        }
        int at = out.at() + event * width;
        try {
          System.arraycopy(source.draw(own, random), 0, m, at, width);
        } catch (IllegalArgumentException | InputException impossibleArguments) {
          Arrays.fill(m, at, at + width, Double.NaN);
        }
      }
    };
  }
}
