package org.broadbill.models.internal.growth.input;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A stratum: its fleet, and its values in the stratum's columns. */
record StratumKey(String fleet, List<String> values) {
  private static final Pattern WHOLE = Pattern.compile("\\d+");
  private static final Comparator<StratumKey> ORDER =
      Comparator.comparing(StratumKey::fleet)
          .thenComparing(key -> key.values.toArray(String[]::new), Arrays::compare);

  /** In order, with their names. Where two would read the same, the later gets "#2", and so on. */
  static Map<StratumKey, String> names(Collection<StratumKey> keys) {
    Map<StratumKey, String> names = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (StratumKey key : keys.stream().sorted(ORDER).toList()) {
      String name = key.name();
      for (int copy = 2; !taken.add(name); copy++) {
        name = key.name() + "#" + copy;
      }
      names.put(key, name);
    }
    return names;
  }

  /** The digits of the longest whole number. */
  static int width(Stream<String> texts) {
    return texts.filter(WHOLE.asMatchPredicate()).mapToInt(String::length).max().orElse(0);
  }

  /** With zeros before a whole number, so that it sorts as one. */
  static String padded(String text, int width) {
    boolean isShort = text.length() < width && WHOLE.matcher(text).matches();
    return isShort ? "0".repeat(width - text.length()) + text : text;
  }

  StratumKey with(String value) {
    return new StratumKey(fleet, Stream.concat(values.stream(), Stream.of(value)).toList());
  }

  /** Joined by "-". Values that already start with the fleet, as in modes.csv, do not repeat it. */
  private String name() {
    String rest = String.join("-", values);
    boolean named = values.size() == 1 && (rest + "-").startsWith(fleet + "-");
    return values.isEmpty() ? fleet : named ? rest : fleet + "-" + rest;
  }
}
