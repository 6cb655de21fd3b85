package org.broadbill.runs.internal.formats;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.broadbill.core.Variables;

/**
 * Names that Stan's readers accept: an identifier, then positions from 1 after dots. An array that
 * is not a full rectangle becomes a vector, since padding would add variables that do not exist.
 */
final class StanNames {
  /** rstan reads the header with read.csv, which would add a dot to these. */
  private static final String RESERVED =
      "if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA";

  private StanNames() {}

  /** Each variable's Stan name, in the order of the columns: first index fastest. */
  static Map<String, String> of(List<String> variables) {
    Map<String, List<Element>> arrays = new LinkedHashMap<>();
    for (String variable : variables) {
      Element element = Element.of(variable);
      String key = element.array() + (element.labels().isEmpty() ? "" : "[]");
      arrays.computeIfAbsent(key, absent -> new ArrayList<>()).add(element);
    }
    Map<String, String> names = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (List<Element> array : arrays.values()) {
      String base = unique(identifier(array.get(0).array()), taken);
      List<List<String>> axes = axes(array);
      double size = axes.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
      boolean rectangle =
          size == array.size() && array.stream().allMatch(e -> e.labels().size() == axes.size());
      for (int k = 0; k < array.size(); k++) {
        if (rectangle && !axes.isEmpty()) {
          putElement(names, array.get(0).array(), base, axes, k);
        } else {
          names.put(array.get(k).name(), axes.isEmpty() ? base : base + "." + (k + 1));
        }
      }
    }
    return names;
  }

  /** The name itself, or with the first number that makes it new. It is then taken. */
  static String unique(String name, Set<String> taken) {
    String free = name;
    for (int copy = 2; !taken.add(free); copy++) {
      free = name + "_" + copy;
    }
    return free;
  }

  private static void putElement(
      Map<String, String> names, String array, String base, List<List<String>> axes, int position) {
    List<String> labels = new ArrayList<>();
    StringBuilder name = new StringBuilder(base);
    int rest = position;
    for (List<String> axis : axes) {
      labels.add(axis.get(rest % axis.size()));
      name.append('.').append(rest % axis.size() + 1);
      rest /= axis.size();
    }
    names.put(Variables.name(array, labels.toArray()), name.toString());
  }

  /** The labels along each index, in order of first appearance. */
  private static List<List<String>> axes(List<Element> array) {
    List<List<String>> axes = new ArrayList<>();
    int rank = array.stream().mapToInt(element -> element.labels().size()).min().orElseThrow();
    for (int d = 0; d < rank; d++) {
      int index = d;
      axes.add(array.stream().map(element -> element.labels().get(index)).distinct().toList());
    }
    return axes;
  }

  private static String identifier(String name) {
    String plain = name.replaceAll("\\W", "_").replaceFirst("__+$", "_");
    return plain.matches("[A-Za-z].*") && !plain.matches(RESERVED) ? plain : "v" + plain;
  }
}
