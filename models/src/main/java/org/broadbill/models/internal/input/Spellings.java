package org.broadbill.models.internal.input;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.broadbill.core.Table;

/**
 * Makes one label of those that differ only in case, spaces, the width of their letters or a final
 * point.
 */
final class Spellings {
  private Spellings() {}

  /** How often each label occurs. */
  static Map<String, Integer> counts(Table table, Table.Column column) {
    Map<String, Integer> counts = new HashMap<>();
    for (int row = 0; row < table.size(); row++) {
      counts.merge(column.text(row), 1, Integer::sum);
    }
    counts.keySet().removeIf(Table::isMissing);
    return counts;
  }

  /**
   * For each rarer spelling, the commonest, or among equals the first in the alphabet. The order of
   * the rows changes nothing.
   */
  static SortedMap<String, String> corrections(List<Map<String, Integer>> columns) {
    Map<String, Integer> counts = new TreeMap<>();
    columns.forEach(each -> each.forEach((label, n) -> counts.merge(label, n, Integer::sum)));
    Map<String, String> usual = new HashMap<>();
    counts.forEach(
        (label, n) ->
            usual.merge(
                key(label), label, (old, next) -> n > counts.getOrDefault(old, 0) ? next : old));
    SortedMap<String, String> corrections = new TreeMap<>();
    counts.keySet().forEach(label -> corrections.put(label, usual.getOrDefault(key(label), label)));
    corrections.entrySet().removeIf(entry -> entry.getKey().equals(entry.getValue()));
    return corrections;
  }

  private static String key(String label) {
    return Normalizer.normalize(label, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\s+", " ")
        .replaceFirst("(?<=\\p{L})\\.$", "");
  }
}
