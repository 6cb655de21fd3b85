package org.broadbill.core.internal.graph;

import static java.util.Objects.requireNonNull;
import static org.broadbill.core.internal.graph.Binary.ADD;
import static org.broadbill.core.internal.graph.Binary.MULTIPLY;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Step;
import org.jspecify.annotations.Nullable;

/**
 * A {@link LaneGraph} compiled for so many points at once. Each number is a row with a place for
 * each point, so the array kernels serve, and a point's results do not depend on the width.
 */
public final class LaneProgram {
  private final int width;
  private final Step[] steps;
  private final int[] outputs;
  private final double[] constants;

  /** The width must be a multiple of {@link Kernels#LANES}. */
  public LaneProgram(List<Lane> inputs, List<Lane> outputs, int width, Kernels kernels) {
    this.width = width;
    Rows rows = new Rows(inputs, outputs, width, kernels);
    this.outputs = outputs.stream().mapToInt(output -> rows.of(output).at()).toArray();
    steps = rows.steps.toArray(Step[]::new);
    constants = rows.memory();
  }

  public int width() {
    return width;
  }

  public Frame newFrame() {
    return new Frame();
  }

  /** The memory of one thread's runs. The inputs keep their values. */
  public final class Frame {
    private final double[] memory = constants.clone();

    /** Sets so many of one point's inputs, from the {@code first} on. */
    public void write(int point, int first, double[] values, int count) {
      for (int i = 0, at = first * width + point; i < count; i++, at += width) {
        memory[at] = values[i];
      }
    }

    public void run() {
      for (Step step : steps) {
        step.run(memory);
      }
    }

    public double read(int point, int output) {
      return memory[outputs[output] + point];
    }
  }

  /** Gives each number its row, which is used again after its last reader. */
  private static final class Rows {
    final List<Step> steps = new ArrayList<>();
    private final int width;
    private final Kernels kernels;
    private final Lane one;
    private final Lane[] all;
    private final int[] readers;
    private final @Nullable Slot[] rows;

    /** Where constants lie as single numbers. */
    private final @Nullable Slot[] factors;

    private final Deque<Slot> vacant = new ArrayDeque<>();
    private int size;

    /** The places left among those set aside for single numbers. */
    private int spare;

    private int nextSpare;

    Rows(List<Lane> inputs, List<Lane> outputs, int width, Kernels kernels) {
      this.width = width;
      this.kernels = kernels;
      LaneGraph graph = outputs.get(0).graph;
      one = graph.one;
      all = graph.all();
      rows = new Slot[all.length];
      factors = new Slot[all.length];
      readers = new int[all.length];
      inputs.forEach(input -> rows[input.id] = reserve());
      outputs.forEach(output -> readers[output.id]++);
      boolean[] fused = new boolean[all.length];
      for (int id = all.length - 1; id >= 0; id--) {
        if (readers[id] > 0) {
          for (Lane operand : all[id].operands) {
            readers[operand.id]++;
          }
        }
      }
      for (Lane lane : all) {
        if (readers[lane.id] > 0 && lane.is(ADD)) {
          for (Lane term : lane.operands) {
            if (term.is(MULTIPLY) && readers[term.id] == 1) {
              fused[term.id] = true;
              break;
            }
          }
        }
      }
      for (Lane lane : all) {
        if (readers[lane.id] > 0 && lane.operands.length > 0 && !fused[lane.id]) {
          steps.add(lane.is(ADD) ? sum(lane, fused) : step(lane));
        }
      }
    }

    /** A product that only this sum reads is done with it. */
    private Step sum(Lane lane, boolean[] fused) {
      Lane a = lane.operands[0];
      Lane b = lane.operands[1];
      if (!fused[a.id] && !fused[b.id]) {
        return b.isConstant()
            ? kernels.scaleAdd(of(one), factor(b), take(a), out(lane))
            : step(lane);
      }
      Lane[] product = fused[a.id] ? a.operands : b.operands;
      Lane other = fused[a.id] ? b : a;
      return product[1].isConstant()
          ? kernels.scaleAdd(take(product[0]), factor(product[1]), take(other), out(lane))
          : kernels.multiplyAdd(take(product[0]), take(product[1]), take(other), out(lane));
    }

    private Step step(Lane lane) {
      if (lane.is(MULTIPLY) && lane.operands[1].isConstant()) {
        return kernels.scale(take(lane.operands[0]), factor(lane.operands[1]), out(lane));
      }
      List<Slot> in = new ArrayList<>();
      for (Lane operand : lane.operands) {
        in.add(take(operand));
      }
      return requireNonNull(lane.operation).step(kernels, in, out(lane));
    }

    /** Every step goes element by element, so it may write the row that it reads last. */
    private Slot take(Lane lane) {
      Slot row = of(lane);
      if (--readers[lane.id] == 0 && lane.operands.length > 0) {
        vacant.push(row);
      }
      return row;
    }

    private Slot out(Lane lane) {
      Slot row = vacant.isEmpty() ? reserve() : vacant.pop();
      rows[lane.id] = row;
      return row;
    }

    Slot of(Lane lane) {
      if (rows[lane.id] == null && lane.isConstant()) {
        rows[lane.id] = reserve();
      }
      return requireNonNull(rows[lane.id], "the graph reads an input that was not listed");
    }

    private Slot factor(Lane constant) {
      if (factors[constant.id] == null) {
        if (spare == 0) {
          nextSpare = reserve().at();
          spare = width;
        }
        spare--;
        factors[constant.id] = new Slot(nextSpare++, 1);
      }
      return requireNonNull(factors[constant.id]);
    }

    private Slot reserve() {
      size += width;
      return new Slot(size - width, width);
    }

    double[] memory() {
      double[] memory = new double[size];
      for (Lane lane : all) {
        if (lane.isConstant()) {
          fill(memory, rows[lane.id], lane.value);
          fill(memory, factors[lane.id], lane.value);
        }
      }
      return memory;
    }

    private static void fill(double[] memory, @Nullable Slot slot, double value) {
      if (slot != null) {
        Arrays.fill(memory, slot.at(), slot.at() + slot.size(), value);
      }
    }
  }
}
