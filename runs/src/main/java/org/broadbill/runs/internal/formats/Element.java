package org.broadbill.runs.internal.formats;

import java.util.List;
import org.broadbill.core.Variables;

/** A variable's name taken apart: N[1990,3] is the array N at the labels 1990 and 3. */
record Element(String name, String array, List<String> labels) {
  static Element of(String name) {
    String array = Variables.base(name);
    String labels = Variables.label(name);
    return !array.isEmpty() && name.equals(Variables.name(array, labels))
        ? new Element(name, array, List.of(labels.split(",", -1)))
        : new Element(name, name, List.of());
  }
}
