package org.broadbill.core.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An immutable array of doubles, given as an operation on other nodes. Equality is identity. */
public final class Node {
  private final Operation operation;
  private final List<Node> operands;
  private final int size;

  Node(Operation operation, int size, Node... operands) {
    if (size < 1) {
      throw new IllegalArgumentException("an array needs at least one element");
    }
    this.operation = operation;
    this.operands = List.of(operands);
    this.size = size;
  }

  /** An array whose values are given when a program runs. */
  public static Node input(int size) {
    return new Node(new Leaf.Input(), size);
  }

  public static Node constant(double... values) {
    int alike = 1;
    while (alike < values.length && Double.compare(values[alike], values[0]) == 0) {
      alike++;
    }
    if (values.length > 1 && alike == values.length) {
      return Broadcast.of(constant(values[0]), values.length);
    }
    return new Node(new Leaf.Constant(values.clone()), values.length);
  }

  public int size() {
    return size;
  }

  Operation operation() {
    return operation;
  }

  List<Node> operands() {
    return operands;
  }

  Node operand(int position) {
    return operands.get(position);
  }

  boolean is(Operation other) {
    return operation.equals(other);
  }

  /** Whether every element is this constant. */
  boolean is(double value) {
    Node single = Broadcast.strip(this);
    return single.size == 1 && single.operation instanceof Leaf.Constant c && c.values[0] == value;
  }

  /** Whether the values are known without running a program. */
  public boolean isConstant() {
    return Broadcast.strip(this).operation instanceof Leaf.Constant;
  }

  /** The values of a node that {@link #isConstant()}. */
  public double[] values() {
    double[] values = new double[size];
    copyValues(values, 0, size);
    return values;
  }

  /** Writes so many values of a constant: all of them, or its one number repeated. */
  void copyValues(double[] to, int at, int count) {
    double[] stored = ((Leaf.Constant) Broadcast.strip(this).operation).values;
    if (stored.length == 1) {
      Arrays.fill(to, at, at + count, stored[0]);
    } else {
      System.arraycopy(stored, 0, to, at, count);
    }
  }

  /** Every node that these need, operands first. Graphs can be deep, so this does not recurse. */
  public static List<Node> inOrder(List<Node> roots) {
    record Visit(Node node, int next) {}
    List<Node> order = new ArrayList<>();
    Set<Node> seen = new HashSet<>();
    Deque<Visit> path = new ArrayDeque<>();
    for (Node root : roots) {
      if (seen.add(root)) {
        path.push(new Visit(root, 0));
      }
      while (!path.isEmpty()) {
        Visit visit = path.pop();
        if (visit.next == visit.node.operands.size()) {
          order.add(visit.node);
          continue;
        }
        path.push(new Visit(visit.node, visit.next + 1));
        Node operand = visit.node.operand(visit.next);
        if (seen.add(operand)) {
          path.push(new Visit(operand, 0));
        }
      }
    }
    return order;
  }

  /** The parts, end to end. */
  public static Node concat(List<Node> parts) {
    return Concat.of(parts);
  }

  public static Node concat(Node... parts) {
    return Concat.of(List.of(parts));
  }

  public Node plus(Node other) {
    return Binary.ADD.of(this, other);
  }

  public Node plus(double other) {
    return plus(constant(other));
  }

  public Node minus(Node other) {
    return Binary.SUBTRACT.of(this, other);
  }

  public Node minus(double other) {
    return minus(constant(other));
  }

  public Node times(Node other) {
    return Binary.MULTIPLY.of(this, other);
  }

  public Node times(double other) {
    return times(constant(other));
  }

  public Node over(Node other) {
    return Binary.DIVIDE.of(this, other);
  }

  public Node over(double other) {
    return over(constant(other));
  }

  public Node atLeast(Node other) {
    return Binary.AT_LEAST.of(this, other);
  }

  public Node atLeast(double other) {
    return atLeast(constant(other));
  }

  public Node below(Node other) {
    return Binary.LESS.of(this, other);
  }

  public Node below(double other) {
    return below(constant(other));
  }

  public Node atMost(Node other) {
    return negate().atLeast(other.negate()).negate();
  }

  public Node exp() {
    return Unary.EXP.of(this);
  }

  public Node log() {
    return Unary.LOG.of(this);
  }

  public Node sqrt() {
    return Unary.SQRT.of(this);
  }

  public Node softplus() {
    return Unary.SOFTPLUS.of(this);
  }

  public Node logistic() {
    return Unary.LOGISTIC.of(this);
  }

  public Node negate() {
    return times(-1);
  }

  public Node square() {
    return times(this);
  }

  public Node sum() {
    return Reduction.sum(this);
  }

  public Node slice(int from, int to) {
    return Slice.of(this, from, to);
  }

  /** This at the given size: itself, or its one element repeated. */
  public Node sized(int wanted) {
    return Broadcast.of(this, wanted);
  }

  /** The elements at these positions, by the cheapest means. */
  public Node select(int[] positions) {
    return Gather.cheapest(this, new Index(positions, size));
  }
}
