package org.broadbill.models.internal.growth;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.growth.Columns.Role;
import org.broadbill.models.internal.input.Dates;
import org.broadbill.models.internal.input.Durations;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Prose;

/**
 * The years from a tag's release to its recapture: as given, or from two dates or decimal years.
 */
final class TimeAtLarge {
  /** No tagged fish has been at large so long, so a larger number is in days or months. */
  private static final int MOST_YEARS = 100;

  /** Most tags come back sooner than this. */
  private static final int USUAL_YEARS = 12;

  private TimeAtLarge() {}

  /** By row. Rows that lack a time are left out. */
  static ToDoubleFunction<Integer> of(GrowthRows rows) {
    boolean timesChosen = rows.isMapped(Role.RELEASE_TIME) || rows.isMapped(Role.RECAPTURE_TIME);
    Optional<Table.Column> years =
        timesChosen && !rows.isMapped(Role.YEARS) ? Optional.empty() : rows.find(Role.YEARS);
    if (years.isPresent()) {
      Table.Column column = years.get();
      rows.dropMissing(List.of(column));
      double unit = Durations.perYear(column, rows.notes);
      if (unit == 1
          && rows.notes.isJudged(column)
          && 2
                  * rows.kept().stream()
                      .filter(row -> Fields.number(column.text(row)) > USUAL_YEARS)
                      .count()
              > rows.kept().size()) {
        rows.notes.warn(
            "Most fish in %s were at large for over %s years. If '%s' is in days, weeks or months, put that word in its name."
                .formatted(rows.source(), USUAL_YEARS, column.name()));
      }
      return row ->
          possible(Fields.notNegative(column, row, "a time at large") / unit, column, row, rows);
    }
    if (!timesChosen && rows.find(Role.RELEASE_TIME).isEmpty()) {
      throw InputException.atKey(
          "data.columns",
          "%s has no time at large. Name its column as years, or two columns of dates or decimal years as release_time and recapture_time, from: %s."
              .formatted(rows.source(), Prose.headers(rows.spare())));
    }
    return between(rows.require(Role.RELEASE_TIME), rows.require(Role.RECAPTURE_TIME), rows);
  }

  private static ToDoubleFunction<Integer> between(
      Table.Column start, Table.Column end, GrowthRows rows) {
    rows.dropMissing(List.of(start, end));
    boolean dated = !rows.notes.isLiteral() && Dates.isDate(start.text(rows.kept().get(0)));
    Dates dates = rows.notes.dates(rows.table(), List.of(start, end));
    if (dated) {
      rows.notes.describe(
          "The times of %s are read as dates: '%s' is %s."
              .formatted(
                  rows.source(),
                  start.text(rows.kept().get(0)),
                  dates.read(start, rows.kept().get(0))));
    }
    return row -> {
      double years =
          dated
              ? ChronoUnit.DAYS.between(dates.read(start, row), dates.read(end, row))
                  / Durations.DAYS_A_YEAR
              : end.number(row) - start.number(row);
      if (years < 0) {
        throw end.error(
            row,
            "the recapture at %s is before the release at %s. Correct one."
                .formatted(end.text(row), start.text(row)));
      }
      return possible(years, end, row, rows);
    };
  }

  private static double possible(double years, Table.Column column, int row, GrowthRows rows) {
    if (years > MOST_YEARS && rows.notes.isJudged(column)) {
      throw column.error(
          row,
          "this gives %s years at large, which cannot be. Give dates or years. If it is a time at large in days, rename the column 'days' and name it in data.columns.years."
              .formatted(Wording.rounded(years)));
    }
    return years;
  }
}
