package org.broadbill.runs.internal.config;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * One fit of a batch: a scenario, at one point of the grid if there is one.
 *
 * @param number its place in the batch, from 1
 */
public record BatchMember(int number, String name, Grid.Point point) {
  /** Short enough for any file system, at four bytes a letter. */
  private static final int LONGEST_FOLDER = 60;

  private static final int LONGEST_VALUE = 20;

  /** Each axis adds its value to the scenario's name, or its position if the value is long. */
  static BatchMember of(int number, Grid.Point point, Grid grid) {
    StringBuilder name = new StringBuilder(requireNonNull(point.scenario()).name());
    for (Grid.Axis axis : grid.axes().subList(1, grid.axes().size())) {
      JsonNode value = requireNonNull(point.values().get(axis.path()));
      boolean brief =
          axis.values().stream()
              .allMatch(each -> each.isValueNode() && Grid.text(each).length() <= LONGEST_VALUE);
      name.append('_').append(brief ? Grid.text(value) : axis.values().indexOf(value) + 1);
    }
    return new BatchMember(number, name.toString(), point);
  }

  /** Its name, with an underscore for whatever Windows, macOS or Linux forbids or hides. */
  public String folder() {
    int length = Math.min(LONGEST_FOLDER, name.codePointCount(0, name.length()));
    return name.substring(0, name.offsetByCodePoints(0, length))
        .replaceAll("[<>:\"/\\\\|?*\\p{C}]|^[. ]|[. ]$", "_")
        .replaceFirst("(?i)^(con|prn|aux|nul|com\\d|lpt\\d)(?= *(\\.|$))", "$1_");
  }

  Scenario scenario() {
    return requireNonNull(point.scenario());
  }
}
