package org.broadbill.models.internal.production;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.models.internal.input.Entry;
import org.broadbill.models.internal.input.Prose;
import org.broadbill.models.internal.input.Series;

/** Gives each value of an index its standard error. */
final class StandardErrors {
  /** On the log scale this is a CV of 730%: more likely a percentage, or the natural scale. */
  private static final double IMPLAUSIBLE = 2;

  /** JABBA means 0.3, and squares it once too often. */
  private static final double JABBAS_MISSING = 0.09;

  private StandardErrors() {}

  /** An SE for each value, in order of year. */
  static double[] of(Series index, Series errors, boolean jabba, Notes notes) {
    NavigableMap<Integer, Entry> values = index.present();
    NavigableMap<Integer, Double> given = new TreeMap<>();
    List<Integer> spare = new ArrayList<>();
    errors
        .present()
        .forEach(
            (year, cell) -> {
              if (values.containsKey(year)) {
                given.put(year, checked(year, cell));
              } else {
                spare.add(year);
              }
            });
    String name = "'" + index.name() + "'";
    if (errors.cells().isEmpty()) {
      throw InputException.atKey(
          "data.se",
          "no value of "
              + name
              + " in these years has an SE. Give its SEs, or write 0 to fit without.");
    }
    if (given.isEmpty()) {
      throw errors
          .cells()
          .getOrDefault(values.firstKey(), errors.cells().firstEntry().getValue())
          .error("no value of " + name + " has an SE. Give its SEs, or write 0 to fit without.");
    }
    double mean =
        jabba
            ? JABBAS_MISSING
            : given.values().stream().mapToDouble(se -> se).average().orElseThrow();
    Set<Integer> lacking = new TreeSet<>(values.keySet());
    lacking.removeAll(given.keySet());
    if (!lacking.isEmpty()) {
      notes.warn(
          "%s has no SE in %s. %s, %s, is used there."
              .formatted(
                  name,
                  Prose.years(lacking),
                  jabba ? "JABBA's stand-in" : "Its mean SE",
                  Prose.number(mean)));
    }
    if (!spare.isEmpty()) {
      notes.warn(
          "%s has an SE but no value in %s. An SE alone is ignored."
              .formatted(name, Prose.years(spare)));
    }
    double[] se = values.keySet().stream().mapToDouble(y -> given.getOrDefault(y, mean)).toArray();
    if (errors.present().entrySet().stream()
        .anyMatch(e -> values.containsKey(e.getKey()) && e.getValue().value() > IMPLAUSIBLE)) {
      notes.warn(
          "The SEs of %s are large (%s). They must be on the log scale, or CVs as fractions, where 0.2 is about 20%%."
              .formatted(name, Prose.range(se)));
    }
    return se;
  }

  private static double checked(int year, Entry cell) {
    if (cell.value() < 0) {
      throw cell.error(
          "the SE of %s is negative (%s). %s"
              .formatted(year, cell.text(), cell.howToDeclareMissing()));
    }
    if (!Double.isFinite(cell.asSe() * cell.asSe())) {
      throw cell.error(cell.text() + " is too large for an SE or a CV. Correct it.");
    }
    return cell.asSe();
  }
}
