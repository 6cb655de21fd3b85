package org.broadbill.models.internal.bugs.input;

import org.broadbill.core.InputException;

/** Where something stands in a file. Lines and columns count from 1. */
public record Place(String file, int line, int column) {
  // The annotation that would check the format is in a library that users do not need.
  @SuppressWarnings("AnnotateFormatMethod")
  public Fault fault(String problem, Object... parts) {
    return new Fault(this, parts.length == 0 ? problem : problem.formatted(parts));
  }

  /** A message about a node there; the name is empty if it is about none. */
  public String says(String node, String problem) {
    return "%s, line %s, column %s%s: %s"
        .formatted(file, line, column, node.isEmpty() ? "" : ", node " + node, problem);
  }

  /** A mistake that is found before the node is known. */
  public static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Place place;
    private final String problem;

    private Fault(Place place, String problem) {
      super(place.says("", problem));
      this.place = place;
      this.problem = problem;
    }

    public InputException in(String node) {
      return new InputException(place.says(node, problem));
    }
  }
}
