package org.broadbill.models.internal.production.input;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.models.internal.input.Prose;
import org.broadbill.models.internal.input.Series;

/** Gives each value of an index its standard error. */
final class StandardErrors {
  /** On the log scale this is a CV of 730%: more likely a percentage, or the natural scale. */
  private static final double IMPLAUSIBLE = 2;

  /** JABBA means 0.3, and squares it once too often. */
  private static final double JABBAS_MISSING = 0.09;

  private StandardErrors() {}

  /** By year. */
  static Map<Integer, Double> of(Series index, Series errors, boolean jabba, Notes notes) {
    List<Integer> given = errors.present().stream().filter(index::has).toList();
    List<Integer> spare = errors.present().stream().filter(year -> !index.has(year)).toList();
    List<Integer> lacking = index.present().stream().filter(year -> !errors.has(year)).toList();
    String name = "'" + index.name() + "'";
    if (given.isEmpty()) {
      String cure = " has an SE. Give its SEs, or write 0 to fit without.";
      if (errors.years().isEmpty()) {
        throw InputException.atKey("data.se", "no value of " + name + " in these years" + cure);
      }
      int year = errors.years().contains(lacking.get(0)) ? lacking.get(0) : errors.years().first();
      throw errors.error(year, "no value of " + name + cure);
    }
    Map<Integer, Double> se = new TreeMap<>();
    given.forEach(year -> se.put(year, checked(errors, year)));
    if (!lacking.isEmpty()) {
      double standIn =
          jabba ? JABBAS_MISSING : given.stream().mapToDouble(errors::asSe).average().orElseThrow();
      lacking.forEach(year -> se.put(year, standIn));
      String source = jabba ? "JABBA's stand-in" : "Its mean SE";
      notes.warn(
          "%s has no SE in %s. %s, %s, is used there."
              .formatted(name, Prose.years(lacking), source, Prose.number(standIn)));
    }
    if (!spare.isEmpty()) {
      notes.warn(
          "%s has an SE but no value in %s. An SE alone is ignored."
              .formatted(name, Prose.years(spare)));
    }
    if (given.stream().anyMatch(year -> errors.value(year) > IMPLAUSIBLE)) {
      notes.warn(
          "The SEs of %s are large (%s). They must be on the log scale, or CVs as fractions, where 0.2 is about 20%%."
              .formatted(name, Prose.range(se.values())));
    }
    return se;
  }

  private static double checked(Series errors, int year) {
    String text = errors.text(year);
    if (errors.value(year) < 0) {
      throw errors.errorUnlessCode(year, "the SE of %s is negative (%s).".formatted(year, text));
    }
    double se = errors.asSe(year);
    if (!Double.isFinite(se * se)) {
      throw errors.error(year, text + " is too large for an SE or a CV. Correct it.");
    }
    return se;
  }
}
