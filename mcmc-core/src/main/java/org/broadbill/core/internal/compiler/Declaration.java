package org.broadbill.core.internal.compiler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.internal.graph.Node;

/**
 * What the compiler needs of a model.
 *
 * @param data the known values, by which a term that fails is explained
 * @param terms of the log density, beside those of the unknowns: the likelihood and any factors
 * @param standIns for a term whose own curvature is a poor guide, one whose curvature is better
 * @param constraints margins that must not be negative
 * @param searches how many starts a search for the modes makes at the least
 * @param starts values of some parameters, from which it starts if there are any
 */
public record Declaration(
    List<Unknown> blocks,
    List<Labelled> data,
    List<Labelled> terms,
    Map<Node, Node> standIns,
    List<Labelled> constraints,
    int searches,
    List<Map<String, Double>> starts) {
  /** The name of every element of every block. */
  public List<String> unknowns() {
    return blocks.stream().flatMap(block -> block.names().stream()).toList();
  }

  /** Every datum by name. */
  public Map<String, Double> values() {
    Map<String, Double> values = new HashMap<>();
    for (Labelled block : data) {
      double[] known = block.values().values();
      for (int i = 0; i < known.length; i++) {
        values.put(block.names().get(i), known[i]);
      }
    }
    return values;
  }
}
