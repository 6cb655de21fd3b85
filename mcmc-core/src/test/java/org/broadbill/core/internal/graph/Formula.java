package org.broadbill.core.internal.graph;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A node, beside a naive evaluator of the same expression that rewrites and shares nothing. */
record Formula(Node node, UnaryOperator<double[]> naive) {
  static Formula constant(double... values) {
    return new Formula(Node.constant(values), point -> values);
  }

  static double[] array(int size, IntToDoubleFunction element) {
    return IntStream.range(0, size).mapToDouble(element).toArray();
  }

  int size() {
    return node.size();
  }

  double[] at(double[] point) {
    return naive.apply(point);
  }

  Formula apply(UnaryOperator<Node> operation, UnaryOperator<double[]> meaning) {
    return new Formula(operation.apply(node), point -> meaning.apply(at(point)));
  }

  Formula apply(BinaryOperator<Node> operation, BinaryOperator<double[]> meaning, Formula other) {
    return new Formula(
        operation.apply(node, other.node), point -> meaning.apply(at(point), other.at(point)));
  }

  Formula map(UnaryOperator<Node> operation, DoubleUnaryOperator meaning) {
    return apply(operation, x -> Arrays.stream(x).map(meaning).toArray());
  }

  Formula zip(BinaryOperator<Node> operation, DoubleBinaryOperator meaning, Formula other) {
    int n = Math.max(size(), other.size());
    return apply(
        operation,
        (a, b) -> array(n, i -> meaning.applyAsDouble(a[i % a.length], b[i % b.length])),
        other);
  }

  Formula plus(Formula other) {
    return zip(Binary.ADD::of, Double::sum, other);
  }

  Formula times(Formula other) {
    return zip(Binary.MULTIPLY::of, (a, b) -> a * b, other);
  }

  Formula over(Formula other) {
    return zip(Binary.DIVIDE::of, (a, b) -> a / b, other);
  }

  Formula exp() {
    return map(Unary.EXP::of, Math::exp);
  }

  Formula log() {
    return map(Unary.LOG::of, Math::log);
  }

  Formula sum() {
    return apply(Reduction::sum, x -> new double[] {Arrays.stream(x).sum()});
  }

  Formula slice(int from, int to) {
    return apply(x -> Slice.of(x, from, to), x -> Arrays.copyOfRange(x, from, to));
  }

  Formula gather(int[] positions) {
    return apply(
        x -> Gather.of(x, new Index(positions, size())),
        x -> array(positions.length, i -> x[positions[i]]));
  }

  Formula join(Formula other) {
    return apply(
        (a, b) -> Concat.of(Arrays.asList(a, b)),
        (a, b) -> array(a.length + b.length, i -> i < a.length ? a[i] : b[i - a.length]),
        other);
  }
}
