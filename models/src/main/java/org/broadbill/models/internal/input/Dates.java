package org.broadbill.models.internal.input;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.jspecify.annotations.Nullable;

/**
 * Reads the dates of some columns, which share one order of day and month: ISO dates, those with
 * the day or the month first, and a spreadsheet's day numbers.
 */
public final class Dates {
  private static final String CLOCK = "(?:[ T]\\d\\d?:.*)?";
  private static final Pattern ISO =
      Pattern.compile("(\\d{4})[-/.](\\d\\d?)(?:[-/.](\\d\\d?)" + CLOCK + "|(?<=[-/]\\d\\d?))");
  private static final Pattern PACKED = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)?");
  private static final Pattern NUMERIC =
      Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4}|\\d\\d)" + CLOCK);
  private static final Pattern NAMED =
      Pattern.compile(
          "(?:(\\d\\d?)[- /.]*(\\p{L}{3,9})|(\\p{L}{3,9})[ .]+(\\d\\d?))[- /.,]*(\\d{4}|\\d\\d)");

  /** Spreadsheets count days from here. These bounds are the years 1927 and 2091. */
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  private static final int FIRST_SERIAL = 10_000;
  private static final int LAST_SERIAL = 70_000;

  /** Two digits below this are a year of this century, as in Excel's later versions. */
  private static final int PIVOT = 50;

  /** The day of a date such as 200503. */
  private static final int MID_MONTH = 15;

  private final @Nullable DateOrder order;

  /** Unless the order is given, a number above 12 anywhere in the columns shows it. */
  Dates(Table table, List<Table.Column> columns, @Nullable DateOrder given) {
    Set<DateOrder> shown = EnumSet.noneOf(DateOrder.class);
    for (Table.Column column : columns) {
      for (int row = 0; row < table.size(); row++) {
        Matcher date = NUMERIC.matcher(column.text(row));
        if (date.matches() && (part(date, 1) > 12 || column.text(row).contains("."))) {
          shown.add(DateOrder.DMY);
        } else if (date.matches() && part(date, 2) > 12) {
          shown.add(DateOrder.MDY);
        }
      }
    }
    order = given != null ? given : shown.size() == 1 ? shown.iterator().next() : null;
  }

  /** Whether a cell is a date, and not a number of years. */
  public static boolean isDate(String text) {
    double number = Fields.number(text);
    return Double.isNaN(number) || isSerial(number) || PACKED.matcher(text).matches();
  }

  public LocalDate read(Table.Column column, int row) {
    String text = column.text(row);
    try {
      return parse(column, row)
          .orElseThrow(
              () -> column.error(row, "'" + text + "' is not a date. Write it as 1990-12-31."));
    } catch (DateTimeException impossible) {
      throw column.error(
          row, "there is no date '" + text + "'. Correct it, or check data.date_order.");
    }
  }

  private Optional<LocalDate> parse(Table.Column column, int row) {
    String text = column.text(row);
    for (Pattern yearFirst : List.of(ISO, PACKED)) {
      Matcher date = yearFirst.matcher(text);
      if (date.matches()) {
        return Optional.of(
            LocalDate.of(
                part(date, 1), part(date, 2), date.group(3) == null ? MID_MONTH : part(date, 3)));
      }
    }
    Matcher date = NUMERIC.matcher(text);
    if (date.matches()) {
      if (order == null) {
        throw column.error(
            row,
            "the dates do not show whether '%s' has the day or the month first. Add 'date_order: dmy' or 'date_order: mdy' to data."
                .formatted(text));
      }
      int day = order == DateOrder.DMY ? 1 : 2;
      return Optional.of(LocalDate.of(year(date, 3), part(date, 3 - day), part(date, day)));
    }
    Matcher named = NAMED.matcher(text);
    if (named.matches()) {
      boolean dayFirst = named.group(1) != null;
      String name = named.group(dayFirst ? 2 : 3).toUpperCase(Locale.ROOT);
      return Stream.of(Month.values())
          .filter(month -> month.name().startsWith(name))
          .findFirst()
          .map(month -> LocalDate.of(year(named, 5), month, part(named, dayFirst ? 1 : 4)));
    }
    double number = Fields.number(text);
    return isSerial(number) ? Optional.of(DAY_ZERO.plusDays((long) number)) : Optional.empty();
  }

  private static boolean isSerial(double number) {
    return number >= FIRST_SERIAL && number <= LAST_SERIAL;
  }

  private static int year(Matcher date, int group) {
    int year = part(date, group);
    return year >= 100 ? year : year + (year < PIVOT ? 2000 : 1900);
  }

  private static int part(Matcher date, int group) {
    return Integer.parseInt(date.group(group));
  }
}
