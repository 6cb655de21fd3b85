package org.broadbill.runs.internal.draws;

import java.util.List;

/** A variable's name taken apart: N[1990,3] is the array N at the labels 1990 and 3. */
record Element(String name, String array, List<String> labels) {
  static Element of(String name) {
    int open = name.indexOf('[');
    return open > 0 && name.endsWith("]")
        ? new Element(
            name,
            name.substring(0, open),
            List.of(name.substring(open + 1, name.length() - 1).split(",", -1)))
        : new Element(name, name, List.of());
  }
}
