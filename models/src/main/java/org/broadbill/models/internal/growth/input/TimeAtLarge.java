package org.broadbill.models.internal.growth.input;

import static java.time.temporal.ChronoUnit.DAYS;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.growth.input.ColumnRoles.Role;
import org.broadbill.models.internal.input.Dates;
import org.broadbill.models.internal.input.Durations;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Prose;

/** The years from a tag's release to its recapture: as given, or from two times. */
record TimeAtLarge(GrowthRows rows) {
  /** No tagged fish has been at large so long, so a larger number is in days or months. */
  private static final int MOST_YEARS = 100;

  /** Most tags come back sooner than this. */
  private static final int USUAL_YEARS = 12;

  /** By row. Rows that lack a time are left out. */
  IntToDoubleFunction years() {
    boolean timesChosen = rows.isMapped(Role.RELEASE_TIME) || rows.isMapped(Role.RECAPTURE_TIME);
    if ((!timesChosen || rows.isMapped(Role.YEARS)) && rows.find(Role.YEARS).isPresent()) {
      return given(rows.require(Role.YEARS));
    }
    refuseIf(
        !timesChosen && rows.find(Role.RELEASE_TIME).isEmpty(),
        "data.columns",
        "%s has no time at large. Name its column as years, or two columns of dates or decimal years as release_time and recapture_time, from: %s."
            .formatted(rows.source(), Prose.headers(rows.spare())));
    return between(rows.require(Role.RELEASE_TIME), rows.require(Role.RECAPTURE_TIME));
  }

  /** By row, the time of release in decimal years. */
  IntToDoubleFunction releases() {
    refuseIf(
        rows.find(Role.RELEASE_TIME).isEmpty(),
        "data.columns.release_time",
        "seasonal growth needs the date of each release. Name its column here, from: %s."
            .formatted(Prose.headers(rows.spare())));
    Table.Column start = rows.require(Role.RELEASE_TIME);
    rows.dropMissing(start);
    Dates dates =
        rows.notes.dates(
            rows.table,
            Stream.concat(Stream.of(start), rows.find(Role.RECAPTURE_TIME).stream()).toList());
    return row ->
        Dates.isDate(start.text(row))
            ? SampleDates.decimal(dates.read(start, row))
            : start.number(row);
  }

  private IntToDoubleFunction given(Table.Column column) {
    rows.dropMissing(column);
    double unit = Durations.perYear(column, rows.notes);
    long slow = rows.kept().filter(row -> Fields.number(column.text(row)) > USUAL_YEARS).count();
    if (unit == 1 && rows.notes.isJudged(column) && 2 * slow > rows.kept().count()) {
      rows.notes.warn(
          "Most fish in %s were at large for over %s years. If '%s' is in days, weeks or months, put that word in its name."
              .formatted(rows.source(), USUAL_YEARS, column.name()));
    }
    return row -> possible(Fields.notNegative(column, row, "a time at large") / unit, column, row);
  }

  private IntToDoubleFunction between(Table.Column start, Table.Column end) {
    rows.dropMissing(start, end);
    int first = rows.kept().findFirst().orElseThrow();
    boolean dated = !rows.notes.isLiteral() && Dates.isDate(start.text(first));
    Dates dates = rows.notes.dates(rows.table, List.of(start, end));
    if (dated) {
      rows.notes.describe(
          "The times of %s are read as dates: '%s' is %s."
              .formatted(rows.source(), start.text(first), dates.read(start, first)));
    }
    return row -> {
      double years =
          dated
              ? DAYS.between(dates.read(start, row), dates.read(end, row)) / Durations.DAYS_A_YEAR
              : end.number(row) - start.number(row);
      if (years < 0) {
        throw end.error(
            row,
            "the recapture at %s is before the release at %s. Correct one."
                .formatted(end.text(row), start.text(row)));
      }
      return possible(years, end, row);
    };
  }

  private double possible(double years, Table.Column column, int row) {
    if (years > MOST_YEARS && rows.notes.isJudged(column)) {
      throw column.error(
          row,
          "this gives %s years at large, which cannot be. Give dates or years. If it is a time at large in days, rename the column 'days' and name it in data.columns.years."
              .formatted(Wording.rounded(years)));
    }
    return years;
  }
}
