package org.broadbill.models.internal.bugs;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Model;
import org.broadbill.models.internal.bugs.scalar.Scalar;
import org.broadbill.models.internal.bugs.unroll.NodeArray;
import org.broadbill.models.internal.input.Prose;
import org.jspecify.annotations.Nullable;

/** Chooses the nodes that a run keeps. */
final class Monitors {
  /** Without a list, the longest arrays are left out until there are no more elements than this. */
  private static final int MOST_BY_DEFAULT = 5000;

  private static final Pattern ENTRY =
      Pattern.compile(
          "([^\\[]+)(?:\\[((?:\\d{1,7}(?::\\d{1,7})?)?(?:,(?:\\d{1,7}(?::\\d{1,7})?)?){0,9})])?");

  private Monitors() {}

  /** The elements by name, in the order of the list or else of the file. */
  static Map<String, Scalar> of(
      List<NodeArray> arrays, @Nullable List<String> listed, Notes notes) {
    Map<String, Scalar> kept = new LinkedHashMap<>();
    if (listed == null) {
      usual(arrays, notes).forEach(array -> add(array, "", kept));
    }
    for (String entry : requireNonNullElse(listed, List.<String>of())) {
      Matcher parts = ENTRY.matcher(String.valueOf(entry).replace(" ", ""));
      String name = parts.matches() ? parts.group(1) : String.valueOf(entry);
      Optional<NodeArray> array =
          arrays.stream().filter(each -> each.name.equals(name)).findFirst();
      if (array.isEmpty() && !name.equals(Model.DEVIANCE)) {
        throw InputException.atKey(
            "options.monitor",
            "the model defines no '%s'. %s"
                .formatted(
                    name, Wording.suggest(name, arrays.stream().map(each -> each.name).toList())));
      }
      if (array.isPresent() && !add(array.get(), requireNonNullElse(parts.group(2), ""), kept)) {
        throw InputException.atKey(
            "options.monitor",
            "the model defines no element '%s': %s has %s values. Correct the indices."
                .formatted(entry, name, array.get().shape()));
      }
    }
    return kept;
  }

  /** Those that vary. */
  private static List<NodeArray> usual(List<NodeArray> arrays, Notes notes) {
    List<NodeArray> all = new ArrayList<>(arrays);
    all.removeIf(
        array ->
            IntStream.range(0, array.shape().size())
                .mapToObj(array::value)
                .allMatch(value -> value == null || value.isConstant()));
    List<NodeArray> longest = new ArrayList<>();
    long total = 0;
    for (NodeArray array :
        all.stream().sorted(Comparator.comparingInt(each -> each.shape().size())).toList()) {
      total += array.shape().size();
      if (total > MOST_BY_DEFAULT) {
        longest.add(array);
      }
    }
    if (!longest.isEmpty()) {
      notes.warn(
          "The model has over %s nodes, so these are not kept: %s. List the nodes that you want in options.monitor."
              .formatted(
                  MOST_BY_DEFAULT, Prose.some(longest.stream().map(each -> each.name).toList())));
    }
    all.removeAll(new HashSet<>(longest));
    return all;
  }

  /** Says whether any element is defined within the ranges. */
  private static boolean add(NodeArray array, String subscripts, Map<String, Scalar> kept) {
    List<String> ranges = List.of(subscripts.split(",", -1));
    boolean any = false;
    for (int offset = 0; offset < array.shape().size(); offset++) {
      Scalar value = array.value(offset);
      int[] at = array.shape().indices(offset);
      if (value != null
          && (subscripts.isEmpty()
              || (ranges.size() == at.length
                  && IntStream.range(0, at.length).allMatch(d -> holds(ranges.get(d), at[d]))))) {
        kept.put(array.name(offset), value);
        any = true;
      }
    }
    return any;
  }

  private static boolean holds(String range, int index) {
    return range.isEmpty()
        || (Integer.parseInt(range.replaceFirst(":.*", "")) <= index
            && index <= Integer.parseInt(range.replaceFirst(".*:", "")));
  }
}
