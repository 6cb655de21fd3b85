package org.broadbill.core.internal.graph;

import static org.broadbill.core.internal.graph.Binary.ADD;
import static org.broadbill.core.internal.graph.Binary.MULTIPLY;
import static org.broadbill.core.internal.graph.Binary.SUBTRACT;
import static org.broadbill.core.internal.graph.Node.constant;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Adds up the terms of a log density, collecting like terms: constants become one number, and a
 * Jacobian cancels against the 1/x of a lognormal.
 */
public final class Totals {
  private Totals() {}

  /** The sum of every element of every term. Equal parts must already be one node. */
  public static Node of(List<Node> terms) {
    List<Node> sums =
        collect(terms).entrySet().stream()
            .map(e -> MULTIPLY.of(Reduction.sum(e.getKey()), constant(e.getValue())))
            .toList();
    Map<Double, Node> byWeight = new LinkedHashMap<>();
    double known = 0;
    for (Map.Entry<Node, Double> term : collect(Graphs.share(sums)).entrySet()) {
      if (term.getKey().isConstant()) {
        known += term.getValue() * term.getKey().values()[0];
      } else {
        byWeight.merge(term.getValue(), term.getKey(), ADD::of);
      }
    }
    Node total = constant(known);
    for (Map.Entry<Double, Node> group : byWeight.entrySet()) {
      total = ADD.of(total, MULTIPLY.of(group.getValue(), constant(group.getKey())));
    }
    return Graphs.share(List.of(total)).get(0);
  }

  /**
   * The same total as a weight for the sum of each node that is not itself a linear combination.
   */
  private static Map<Node, Double> collect(List<Node> terms) {
    Map<Node, Double> weights = new HashMap<>();
    terms.forEach(term -> weights.merge(term, 1.0, Double::sum));
    Map<Node, Double> atoms = new LinkedHashMap<>();
    List<Node> order = Node.inOrder(terms);
    for (int i = order.size() - 1; i >= 0; i--) {
      Node node = order.get(i);
      double weight = weights.getOrDefault(node, 0.0);
      if (weight == 0) {
        continue;
      }
      if (node.is(ADD) || node.is(SUBTRACT)) {
        pass(weights, node, 0, weight);
        pass(weights, node, 1, node.is(ADD) ? weight : -weight);
      } else if (Algebra.isScaled(node) && node.operand(1).isConstant()) {
        pass(weights, node, 0, weight * node.operand(1).values()[0]);
      } else {
        atoms.put(node, weight);
      }
    }
    return atoms;
  }

  /** A single number counts once for each element that it was combined with. */
  private static void pass(Map<Node, Double> weights, Node node, int operand, double weight) {
    int repeats = node.size() / node.operand(operand).size();
    weights.merge(node.operand(operand), weight * repeats, Double::sum);
  }
}
