package org.broadbill.models.internal.production;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.jspecify.annotations.Nullable;

/** Which series share a parameter. A series that is in no group has one under its own name. */
final class Sharing {
  /** The labels of the parameters. */
  final List<String> labels = new ArrayList<>();

  /** Those that only series which were cut or left out would have had. */
  private final Set<String> dropped;

  private final int[] labelOf;

  Sharing(String key, @Nullable Map<String, List<String>> groups, ProductionData data) {
    List<String> known = Stream.concat(data.series().stream(), data.dropped().stream()).toList();
    Map<String, String> groupOf = new HashMap<>();
    requireNonNullElse(groups, Map.<String, List<String>>of())
        .forEach(
            (group, members) -> {
              String at = "options." + key + "." + group;
              List<String> names = ProductionColumns.names(members);
              if (names.isEmpty() || (known.contains(group) && !names.contains(group))) {
                throw InputException.atKey(
                    at,
                    "give the group a name of its own and a list of series, as longline: [JPN, TWN].");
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
            });
    List<String> each =
        data.series().stream().map(name -> groupOf.getOrDefault(name, name)).toList();
    labels.addAll(new LinkedHashSet<>(each));
    labelOf = each.stream().mapToInt(labels::indexOf).toArray();
    dropped =
        data.dropped().stream()
            .map(name -> groupOf.getOrDefault(name, name))
            .filter(label -> !labels.contains(label))
            .collect(Collectors.toSet());
  }

  /** The position in {@link #labels} for each of these positions of series. */
  int[] of(int... series) {
    return Arrays.stream(series).map(j -> labelOf[j]).toArray();
  }

  PriorsByLabel inUse(PriorsByLabel priors) {
    Map<String, Prior> own = new LinkedHashMap<>(priors.own());
    own.keySet().removeAll(dropped);
    return new PriorsByLabel(priors.others(), own);
  }
}
