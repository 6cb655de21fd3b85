package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.Table;

/** Says which stratum each row is in, and names the strata. */
final class Labels {
  private static final Pattern WHOLE = Pattern.compile("\\d+");

  /** A stratum: its fleet, and its values in the stratum's columns. */
  record StratumKey(String fleet, List<String> values) implements Comparable<StratumKey> {
    /**
     * Joined by "-". Values that already start with the fleet, as in modes.csv, do not repeat it.
     */
    String name() {
      String rest = String.join("-", values);
      boolean named = values.size() == 1 && (rest + "-").startsWith(fleet + "-");
      return values.isEmpty() ? fleet : named ? rest : fleet + "-" + rest;
    }

    StratumKey with(String value) {
      return new StratumKey(fleet, Stream.concat(values.stream(), Stream.of(value)).toList());
    }

    @Override
    public int compareTo(StratumKey other) {
      int order = fleet.compareTo(other.fleet);
      return order != 0
          ? order
          : Arrays.compare(values.toArray(String[]::new), other.values.toArray(String[]::new));
    }
  }

  private final GrowthRows rows;
  private final List<Table.Column> columns;
  private final int[] widths;

  /** Leaves out the rows with a blank label. */
  Labels(GrowthRows rows, List<Table.Column> columns) {
    this.rows = rows;
    this.columns = columns;
    this.widths = columns.stream().mapToInt(column -> width(rows.unfiltered(column))).toArray();
    rows.dropMissing(columns);
  }

  /** The digits of the longest whole number. */
  static int width(Stream<String> texts) {
    return texts.filter(WHOLE.asMatchPredicate()).mapToInt(String::length).max().orElse(0);
  }

  static String padded(String text, int width) {
    return text.length() < width && WHOLE.matcher(text).matches()
        ? "0".repeat(width - text.length()) + text
        : text;
  }

  /** A name for each stratum. Where two would read the same, the later gets "#2", and so on. */
  static Map<StratumKey, String> names(Collection<StratumKey> keys) {
    Map<StratumKey, String> names = new TreeMap<>();
    Set<String> taken = new HashSet<>();
    for (StratumKey key : new TreeSet<>(keys)) {
      String name = key.name();
      for (int copy = 2; !taken.add(name); copy++) {
        name = key.name() + "#" + copy;
      }
      names.put(key, name);
    }
    return names;
  }

  StratumKey key(int row) {
    List<String> values = new ArrayList<>();
    for (int c = 0; c < widths.length; c++) {
      values.add(padded(columns.get(c).text(row), widths[c]));
    }
    return new StratumKey(rows.fleet(row), values);
  }

  /** The rows in use, by stratum. */
  Map<StratumKey, List<Integer>> groups() {
    return rows.kept().stream().collect(Collectors.groupingBy(this::key));
  }
}
