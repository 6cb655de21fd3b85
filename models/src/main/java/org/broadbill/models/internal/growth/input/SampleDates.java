package org.broadbill.models.internal.growth.input;

import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.input.ColumnRoles.Role;
import org.broadbill.models.internal.input.Dates;
import org.broadbill.models.internal.input.Fields;

/**
 * The dates of length samples: in a column, in two or three, or as the headers of a wide table.
 *
 * @param poolDays a date is moved to the middle of its block of so many days
 */
record SampleDates(GrowthRows rows, List<Table.Column> columns, int poolDays) {
  private static final int MID_MONTH = 15;
  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 9999;

  static SampleDates of(GrowthRows rows, int poolDays) {
    List<Table.Column> columns =
        rows.isMapped(Role.DATE) ? rows.all(Role.DATE) : rows.find(Role.DATE).stream().toList();
    refuseIf(
        columns.size() > 3,
        "data.columns.date",
        "give one column of dates, or those of the year, the month and perhaps the day.");
    return new SampleDates(rows, columns, poolDays);
  }

  /** Whether a table that is read without dates seems to have some. */
  static boolean areIn(Table table) {
    return table.find("date").isPresent()
        || (table.find("year").isPresent() && table.find("month").isPresent())
        || table.columns().stream()
                .filter(column -> column.name().matches("(?i)x?\\d{4}([-./]\\d\\d?){2}"))
                .count()
            > 2;
  }

  /** By row. Rows that lack one are left out. */
  IntFunction<LocalDate> ofRows() {
    columns.forEach(rows::dropMissing);
    if (columns.size() == 1) {
      requireDates(columns.get(0), rows.kept().toArray());
    }
    Dates dates = rows.notes.dates(rows.table, columns);
    return row -> pooled(columns.size() == 1 ? read(dates, columns.get(0), row) : ofParts(row));
  }

  /** The order of day and month shows in all the headers together. R puts an X before each. */
  LocalDate ofHeader(Table.Column sample) {
    List<List<String>> cells =
        rows.table.columns().stream()
            .map(column -> List.of(column.name().replaceFirst("(?i)^x(?=\\d)", "")))
            .toList();
    int[] lines = cells.stream().mapToInt(cell -> 1).toArray();
    Table headers = Table.of(rows.source(), List.of(sample.name()), cells, lines);
    requireDates(
        headers.columns().get(0),
        IntStream.range(0, cells.size())
            .filter(i -> !Double.isNaN(Fields.number(cells.get(i).get(0))))
            .toArray());
    Dates dates = rows.notes.dates(headers, headers.columns());
    return pooled(read(dates, headers.columns().get(0), rows.table.columns().indexOf(sample)));
  }

  /** A year, and the part of it that has gone by when a day begins. */
  static double decimal(LocalDate date) {
    return date.getYear() + (date.getDayOfYear() - 1.0) / date.lengthOfYear();
  }

  /** Numbers of months or days would pass for years. */
  private static void requireDates(Table.Column column, int[] rows) {
    if (rows.length > 0
        && Arrays.stream(rows)
            .mapToDouble(row -> Fields.number(column.text(row)))
            .allMatch(time -> time % 1 == 0 && time < FIRST_YEAR)) {
      throw column.error(
          rows[0],
          "these small whole numbers are not dates. Write them as 1990-12-31, or give data.columns.date: [year, month].");
    }
  }

  private static LocalDate read(Dates dates, Table.Column column, int row) {
    if (Dates.isDate(column.text(row))) {
      return dates.read(column, row);
    }
    double time = column.number(row);
    if (time < 0 || time > LAST_YEAR) {
      throw column.error(
          row, "this number is no date. Write it as 1990-12-31, or as a decimal year.");
    }
    LocalDate first = LocalDate.of((int) time, 1, 1);
    return first.plusDays(Math.round(time % 1 * first.lengthOfYear()));
  }

  private LocalDate ofParts(int row) {
    int year = Fields.whole(columns.get(0), row, LAST_YEAR, "a year");
    int month = Fields.whole(columns.get(1), row, 12, "a month");
    int day = columns.size() > 2 ? Fields.whole(columns.get(2), row, 31, "a day") : MID_MONTH;
    try {
      return LocalDate.of(year, month, day);
    } catch (DateTimeException impossible) {
      throw columns
          .get(columns.size() - 1)
          .error(
              row,
              "there is no such date. Correct it, and check that data.columns.date lists year, month and day in that order.");
    }
  }

  private LocalDate pooled(LocalDate date) {
    return date.minusDays(Math.floorMod(date.toEpochDay(), poolDays)).plusDays(poolDays / 2);
  }
}
