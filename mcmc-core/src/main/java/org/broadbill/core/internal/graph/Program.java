package org.broadbill.core.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;

/** A graph compiled to a list of steps. It is immutable: each thread runs it in its own frame. */
public final class Program {
  private final Step[] steps;
  private final Slot[] inputs;
  private final Slot[] outputs;
  private final double[] constants;

  private final int settled;

  private Program(List<Node> inputs, int held, List<Node> outputs, Kernels kernels) {
    Layout layout = new Layout(inputs, held, outputs, kernels);
    this.settled = layout.settled;
    this.steps = layout.steps.toArray(Step[]::new);
    this.inputs = inputs.stream().map(layout::slot).toArray(Slot[]::new);
    this.outputs = outputs.stream().map(layout::slot).toArray(Slot[]::new);
    this.constants = layout.memory();
  }

  public static Program compile(List<Node> inputs, List<Node> outputs, Kernels kernels) {
    return compile(inputs, inputs.size(), outputs, kernels);
  }

  /** For many runs in which the first {@code held} inputs stay the same. */
  public static Program compile(List<Node> inputs, int held, List<Node> outputs, Kernels kernels) {
    return new Program(inputs, held, Graphs.share(Lowering.of(Graphs.share(outputs))), kernels);
  }

  /** The value of an operation on constants, by the same step that would compute it later. */
  static Node fold(Node node) {
    List<Slot> in = new ArrayList<>();
    int size = 0;
    for (int k = 0; k < node.operands().size(); k++) {
      in.add(
          new Slot(
              size, Lowering.sizeOfOperand(node.operation(), k, node.operand(k), node.size())));
      size += Kernels.room(in.get(k).size());
    }
    double[] memory = new double[size + Kernels.room(node.size()) + Kernels.LANES];
    for (int k = 0; k < in.size(); k++) {
      node.operand(k).copyValues(memory, in.get(k).at(), in.get(k).size());
    }
    if (node.operation() instanceof Slice slice) {
      return Node.constant(Arrays.copyOfRange(memory, slice.from(), slice.to()));
    }
    node.operation().step(Kernels.plain(), in, new Slot(size, node.size())).run(memory);
    return Node.constant(Arrays.copyOfRange(memory, size, size + node.size()));
  }

  public Frame newFrame() {
    return new Frame();
  }

  /** The memory of one thread's runs. Running allocates nothing. */
  public final class Frame {
    private final double[] memory = constants.clone();

    /** Runs on the inputs, which lie end to end in {@code values}. */
    public void run(double[] values) {
      runFrom(0, values);
    }

    /** Runs again with the held inputs as they were, and writes all the outputs. */
    public void rerun(double[] values, double[] results) {
      runFrom(settled, values);
      read(0, results);
    }

    private void runFrom(int first, double[] values) {
      int from = 0;
      for (Slot input : inputs) {
        copy(values, from, memory, input.at(), input.size());
        from += input.size();
      }
      for (int i = first; i < steps.length; i++) {
        steps[i].run(memory);
      }
    }

    /** Runs, and writes all the outputs end to end. */
    public void run(double[] values, double[] results) {
      run(values);
      read(0, results);
    }

    /** The first element of one output. */
    public double scalar(int output) {
      return memory[outputs[output].at()];
    }

    /** Writes the outputs from {@code first} on, end to end. */
    public void read(int first, double[] results) {
      int to = 0;
      for (int i = first; i < outputs.length; i++) {
        copy(memory, outputs[i].at(), results, to, outputs[i].size());
        to += outputs[i].size();
      }
    }
  }

  private static void copy(double[] source, int from, double[] target, int to, int n) {
    if (n == 1) {
      target[to] = source[from];
    } else {
      System.arraycopy(source, from, target, to, n);
    }
  }
}
