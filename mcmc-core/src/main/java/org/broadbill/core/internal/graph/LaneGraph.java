package org.broadbill.core.internal.graph;

import static org.broadbill.core.internal.graph.Binary.ADD;
import static org.broadbill.core.internal.graph.Binary.DIVIDE;
import static org.broadbill.core.internal.graph.Binary.MULTIPLY;
import static org.broadbill.core.internal.graph.Binary.SUBTRACT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.jspecify.annotations.Nullable;

/**
 * A graph of single numbers. It has tens of thousands where a graph of arrays has hundreds, so it
 * keeps to a few cheap rules: it folds constants, drops zeros and ones, and makes nothing twice.
 */
public final class LaneGraph {
  private final Map<Lane, Lane> known = new HashMap<>();
  final Lane one = constant(1);

  private boolean dropsZeros = true;

  /** From now on 0 x is worked out, so that it is NaN where x is, as in a graph of arrays. */
  public void keepZeros() {
    dropsZeros = false;
  }

  /** So many new inputs. */
  public Lane[] inputs(int count) {
    Lane[] inputs = new Lane[count];
    for (int i = 0; i < count; i++) {
      inputs[i] = made(new Leaf.Input(), 0);
    }
    return inputs;
  }

  public Lane constant(double value) {
    return made(null, value);
  }

  /** An operation that goes element by element. */
  Lane apply(Operation operation, Lane... operands) {
    boolean constant = true;
    for (Lane operand : operands) {
      constant &= operand.isConstant();
    }
    if (constant) {
      return constant(fold(operation, operands));
    }
    if (operation instanceof Binary binary) {
      return simplify(binary, operands[0], operands[1]);
    }
    return operation == Unary.LOG && operands[0].is(Unary.EXP)
        ? operands[0].operands[0]
        : made(operation, 0, operands);
  }

  private Lane simplify(Binary op, Lane a, Lane b) {
    if ((op == ADD || op == MULTIPLY) && (a.isConstant() || (!b.isConstant() && b.id < a.id))) {
      return simplify(op, b, a);
    }
    if ((op == ADD && b.is(0)) || (op == MULTIPLY && b.is(1))) {
      return a;
    }
    if (dropsZeros && ((op == MULTIPLY && b.is(0)) || (op == DIVIDE && a.is(0)))) {
      return constant(0);
    }
    if (op == MULTIPLY && b.isConstant() && isScaled(a)) {
      return a.operands[0].times(a.operands[1].value * b.value);
    }
    // A factor takes the sign, so that the product and the sum can be fused.
    if (op == SUBTRACT && (a.is(0) || b.isConstant() || isScaled(b))) {
      return a.plus(b.negate());
    }
    return op == DIVIDE && b.isConstant() ? a.times(1 / b.value) : made(op, 0, a, b);
  }

  private static boolean isScaled(Lane x) {
    return x.is(MULTIPLY) && x.operands[1].isConstant();
  }

  private static double fold(Operation operation, Lane[] operands) {
    double[] memory = new double[operands.length + 1];
    List<Slot> in = new ArrayList<>();
    for (int k = 0; k < operands.length; k++) {
      memory[k] = operands[k].value;
      in.add(new Slot(k, 1));
    }
    operation.step(Kernels.plain(), in, new Slot(operands.length, 1)).run(memory);
    return memory[operands.length];
  }

  private Lane made(@Nullable Operation operation, double value, Lane... operands) {
    Lane lane = new Lane(this, known.size(), operation, value, operands);
    Lane earlier = known.putIfAbsent(lane, lane);
    return earlier == null ? lane : earlier;
  }

  /** Each at the position of its id. */
  Lane[] all() {
    Lane[] all = new Lane[known.size()];
    for (Lane lane : known.keySet()) {
      all[lane.id] = lane;
    }
    return all;
  }
}
