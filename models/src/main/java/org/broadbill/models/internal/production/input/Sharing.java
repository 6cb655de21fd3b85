package org.broadbill.models.internal.production.input;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Lookup;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.jspecify.annotations.Nullable;

/**
 * Which series share a parameter. A series that is in no group has one under its own name.
 *
 * @param group the labels of the parameters
 * @param listed the group of each series that is in one
 */
public record Sharing(Dimension group, Map<String, String> listed, PriorsByLabel priors) {
  /** Leaves out the priors that only series which were cut or left out would have had. */
  static Sharing of(
      String key,
      @Nullable Map<String, List<String>> groups,
      PriorsByLabel priors,
      ProductionData data) {
    List<String> known = Stream.concat(data.series().stream(), data.dropped().stream()).toList();
    Map<String, String> listed = groups == null ? Map.of() : byMember(key, groups, known);
    UnaryOperator<String> groupOf = name -> listed.getOrDefault(name, name);
    Dimension group = Dimension.of(key, data.series().stream().map(groupOf).distinct().toList());
    Map<String, Prior> own = new LinkedHashMap<>(priors.own());
    data.dropped().stream().map(groupOf).filter(label -> !group.has(label)).forEach(own::remove);
    return new Sharing(group, listed, new PriorsByLabel(priors.others(), own));
  }

  /** Leads to the groups from a dimension whose labels belong to these series. */
  public Lookup from(Dimension dimension, List<String> series) {
    return dimension.into(group, series.stream().map(this::of).toList());
  }

  /** Whether a group's parameter is anything but fixed at 0. */
  public boolean isPresent(String label) {
    return !Prior.fixed(0).equals(priors.own().getOrDefault(label, priors.others()));
  }

  String of(String series) {
    return listed.getOrDefault(series, series);
  }

  private static Map<String, String> byMember(
      String key, Map<String, List<String>> groups, List<String> known) {
    Map<String, String> groupOf = new HashMap<>();
    for (String group : groups.keySet()) {
      String at = "options." + key + "." + group;
      List<String> names = ProductionColumns.names(groups.get(group));
      if (names.isEmpty() || (known.contains(group) && !names.contains(group))) {
        throw InputException.atKey(
            at, "give the group a name of its own and a list of series, as longline: [JPN, TWN].");
      }
      for (String name : names) {
        if (!known.contains(name)) {
          throw InputException.atKey(
              at, "this fit has no '" + name + "'. " + Wording.suggest(name, known));
        }
        if (groupOf.put(name, group) != null) {
          throw InputException.atKey(at, "'" + name + "' is listed twice. Remove one.");
        }
      }
    }
    return groupOf;
  }
}
