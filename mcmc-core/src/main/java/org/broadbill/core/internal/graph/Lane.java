package org.broadbill.core.internal.graph;

import static org.broadbill.core.internal.graph.Binary.ADD;
import static org.broadbill.core.internal.graph.Binary.AT_LEAST;
import static org.broadbill.core.internal.graph.Binary.DIVIDE;
import static org.broadbill.core.internal.graph.Binary.MULTIPLY;
import static org.broadbill.core.internal.graph.Binary.SUBTRACT;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One number of a calculation that is done for many points side by side, a point to a SIMD lane. A
 * {@link LaneGraph} makes each only once, so within it equal numbers are the same object.
 */
public final class Lane {
  final LaneGraph graph;

  /** The order of its making, so its operands have lower ones. */
  final int id;

  /** Null for a constant. */
  final @Nullable Operation operation;

  final Lane[] operands;

  /** That of a constant. */
  final double value;

  Lane(LaneGraph graph, int id, @Nullable Operation operation, double value, Lane... operands) {
    this.graph = graph;
    this.id = id;
    this.operation = operation;
    this.value = value;
    this.operands = operands;
  }

  boolean isConstant() {
    return operation == null;
  }

  boolean is(double constant) {
    return isConstant() && value == constant;
  }

  boolean is(Operation other) {
    return other.equals(operation);
  }

  public Lane plus(Lane other) {
    return graph.apply(ADD, this, other);
  }

  public Lane plus(double other) {
    return plus(graph.constant(other));
  }

  public Lane minus(Lane other) {
    return graph.apply(SUBTRACT, this, other);
  }

  public Lane times(Lane other) {
    return graph.apply(MULTIPLY, this, other);
  }

  public Lane times(double other) {
    return times(graph.constant(other));
  }

  public Lane over(Lane other) {
    return graph.apply(DIVIDE, this, other);
  }

  public Lane inverse() {
    return graph.one.over(this);
  }

  public Lane negate() {
    return times(-1);
  }

  public Lane square() {
    return times(this);
  }

  public Lane sqrt() {
    return graph.apply(Unary.SQRT, this);
  }

  public Lane log() {
    return graph.apply(Unary.LOG, this);
  }

  public Lane atLeast(double bound) {
    return graph.apply(AT_LEAST, this, graph.constant(bound));
  }

  public Lane within(double lower, double upper) {
    return negate().atLeast(-upper).negate().atLeast(lower);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Lane that)
        || !Objects.equals(operation, that.operation)
        || Double.compare(value, that.value) != 0) {
      return false;
    }
    for (int k = 0; k < operands.length; k++) {
      if (operands[k].id != that.operands[k].id) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = operation == null ? Double.hashCode(value) : operation.hashCode();
    for (Lane operand : operands) {
      hash = 8191 * hash + operand.id;
    }
    return hash;
  }
}
