package org.broadbill.models.internal.production;

import java.util.ArrayList;
import java.util.List;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.internal.Spelling;

/** Picks the series that a key of the config lists, or would list by default. */
final class Choice {
  private Choice() {}

  /** The series named, in the order given. */
  static List<Series> named(String key, List<String> names, Layout layout) {
    if (names.isEmpty()) {
      throw InputException.atKey(key, "the list is empty. Name a series, or remove the key.");
    }
    List<Series> chosen = new ArrayList<>();
    for (String given : names) {
      // An empty item of a YAML list arrives as null.
      String name = String.valueOf(given);
      if (Series.find(chosen, name).isPresent()) {
        throw InputException.atKey(key, "'" + name + "' is listed twice. Remove one.");
      }
      chosen.add(Series.find(layout.series(), name).orElseThrow(() -> unknown(key, name, layout)));
    }
    return chosen;
  }

  /** The candidates that can be measurements, with a warning for each of the others. */
  static List<Series> plausible(String key, List<Series> candidates, Layout layout, Notes notes) {
    List<Series> chosen = new ArrayList<>();
    for (Series series : candidates) {
      String leftOut = "'" + series.name() + "' in " + layout.source() + " is left out: ";
      if (series.isText()) {
        notes.warn(leftOut + "it holds text, not numbers.");
      } else if (series.looksLikeSpread()) {
        notes.warn(leftOut + "it looks like an SE or a CV. If it is not, list it in " + key + ".");
      } else {
        chosen.add(series);
      }
    }
    return chosen;
  }

  private static InputException unknown(String key, String name, Layout layout) {
    String cure = Spelling.suggest(name, Series.names(layout.series()));
    return InputException.atKey(key, layout.source() + " has no '" + name + "'. " + cure);
  }
}
