package org.broadbill.core.internal.compiler;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.broadbill.core.internal.graph.Graphs;
import org.broadbill.core.internal.graph.Node;

/** An expression with a name for each element, such as {@code B[1990]}. */
public record Labelled(List<String> names, Node values) {
  public Labelled {
    names = names instanceof ElementNames ? names : List.copyOf(names);
    values = values.sized(names.size());
  }

  /** The elements from the first that is wanted to the last, of which there must be some. */
  Labelled around(Set<String> wanted) {
    IntSummaryStatistics found =
        IntStream.range(0, names.size())
            .filter(i -> wanted.contains(names.get(i)))
            .summaryStatistics();
    int from = found.getMin();
    int to = found.getMax() + 1;
    return new Labelled(names.subList(from, to), Graphs.part(values, from, to));
  }

  /** Those of all the blocks, in order. */
  public static List<String> names(List<Labelled> blocks) {
    return blocks.stream().flatMap(block -> block.names().stream()).toList();
  }
}
