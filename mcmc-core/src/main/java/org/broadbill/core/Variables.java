package org.broadbill.core;

import java.util.Arrays;
import java.util.stream.Collectors;

/** The one form of a variable's name: {@code K}, {@code B[1990]} or {@code N[1990,3]}. */
public final class Variables {
  private Variables() {}

  /** The name of one element. */
  public static String name(String variable, Object... labels) {
    if (labels.length == 1) {
      return variable + "[" + labels[0] + "]";
    }
    return labels.length == 0
        ? variable
        : Arrays.stream(labels)
            .map(String::valueOf)
            .collect(Collectors.joining(",", variable + "[", "]"));
  }

  /** The name without its labels: N for N[1990,3]. */
  public static String base(String name) {
    int bracket = name.indexOf('[');
    return bracket < 0 ? name : name.substring(0, bracket);
  }

  /** What stands in the brackets: 1990,3 for N[1990,3]. It is empty if there are none. */
  public static String label(String name) {
    int bracket = name.indexOf('[');
    return bracket < 0 || !name.endsWith("]") ? "" : name.substring(bracket + 1, name.length() - 1);
  }
}
