package org.broadbill.models.internal.production.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.broadbill.core.InputException;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Meaning;
import org.broadbill.models.internal.input.Prose;
import org.broadbill.models.internal.input.Series;
import org.broadbill.models.internal.input.SeriesRoles;
import org.broadbill.models.internal.input.SeriesTable;
import org.jspecify.annotations.Nullable;

/**
 * The abundance indices of a table.
 *
 * @param used those to fit. One may have no values in the years that are kept.
 * @param offered all that could be fitted, in the order of the table
 */
record Indices(SeriesTable table, List<Series> used, List<Series> offered) {
  private static final String KEY = "data.series";

  /** Takes the names of the series that are catches, if the table holds those too. */
  static Indices read(
      SeriesTable table,
      @Nullable List<String> names,
      List<String> taken,
      Catches catches,
      Intake intake) {
    List<Series> candidates = new ArrayList<>(table.series());
    candidates.removeIf(series -> taken.contains(series.name()));
    List<Series> used =
        names == null
            ? all(table, candidates, catches, intake)
            : named(table, names, candidates, intake);
    for (Series series : used) {
      series.present().forEach(year -> check(series, year, catches));
      table.checkSizes(series, intake);
    }
    Set<Meaning> fittable = Set.of(Meaning.INDEX, Meaning.UNKNOWN);
    candidates.removeIf(
        each -> !used.contains(each) && (each.isText() || !fittable.contains(table.meaning(each))));
    return new Indices(table, used, candidates);
  }

  private static List<Series> named(
      SeriesTable table, List<String> names, List<Series> candidates, Intake intake) {
    List<Series> chosen = table.named(KEY, names);
    for (Series series : chosen) {
      if (!candidates.contains(series)) {
        throw InputException.atKey(
            KEY, "'" + series.name() + "' is a catch, so it cannot be an index. Remove it.");
      }
      if (series.present().isEmpty() && !intake.keys.cutsYears()) {
        throw InputException.atKey(
            KEY, "'%s' has no values in %s. Remove it.".formatted(series.name(), table.source()));
      }
    }
    return chosen;
  }

  private static List<Series> all(
      SeriesTable table, List<Series> candidates, Catches catches, Intake intake) {
    List<Series> notErrors = new ArrayList<>(candidates);
    notErrors.removeIf(
        each ->
            table.meaning(each) == Meaning.SPREAD
                && (each.isNamed("se")
                    || each.isNamed("cv")
                    || candidates.stream().anyMatch(each::isSeOf)));
    List<Series> chosen = new ArrayList<>();
    for (Series series : SeriesRoles.indices(table, notErrors, catches.totals(), KEY, intake)) {
      if (series.present().isEmpty() && !intake.keys.cutsYears()) {
        intake.warn(
            "'%s' in %s is left out: it has no values.".formatted(series.name(), table.source()));
      } else {
        chosen.add(series);
      }
    }
    if (chosen.isEmpty()) {
      throw InputException.atKey(
          "data.index",
          "%s has no index values%s. Add a series, or list in %s the ones to fit."
              .formatted(
                  table.source(),
                  notErrors.isEmpty() ? "" : ", only " + Prose.some(Series.names(notErrors)),
                  KEY));
    }
    return chosen;
  }

  private static void check(Series index, int year, Catches catches) {
    if (index.value(year) <= 0) {
      throw index.errorUnlessCode(
          year, "the index of %s is %s, but must be above 0.".formatted(year, index.text(year)));
    }
    if (year < catches.firstYear() || year > catches.lastYear() + 1) {
      throw index.error(
          year,
          "%s has an index value, but the catch years run from %s to %s. Extend the catches to that year, or add '%s' to data."
              .formatted(
                  year,
                  catches.firstYear(),
                  catches.lastYear(),
                  year < catches.firstYear()
                      ? "first_year: " + catches.firstYear()
                      : "last_year: " + (catches.lastYear() + 1)));
    }
  }
}
