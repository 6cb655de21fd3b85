package org.broadbill.core.internal.compiler;

import java.util.List;
import java.util.Map;
import org.broadbill.core.internal.graph.Graphs;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.Totals;

/**
 * A change of coordinates under which latent values are about standard normal whatever the
 * parameters, so that a variance and the values it governs make no funnel (Kleppe 2019, arXiv
 * 1806.02068). It is exact however rough the approximation behind it: only speed depends on that.
 * Old and new coordinates use the same inputs.
 *
 * @param forward each old coordinate that changes, as a function of the new ones
 * @param inverse the reverse
 */
record LatentMap(Map<Node, Node> forward, Map<Node, Node> inverse, Node logJacobian) {

  /** Functions of the old coordinates, as functions of the new. */
  List<Node> apply(List<Node> outputs) {
    return Graphs.substitute(outputs, forward);
  }

  List<Node> undo(List<Node> outputs) {
    return Graphs.substitute(outputs, inverse);
  }

  /** The log density of the new coordinates. */
  Node density(Node old) {
    return Totals.of(Graphs.substitute(List.of(apply(List.of(old)).get(0), logJacobian), Map.of()));
  }
}
