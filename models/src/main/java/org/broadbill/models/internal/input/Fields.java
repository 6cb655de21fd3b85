package org.broadbill.models.internal.input;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;

/** Checked cells of a table. */
public final class Fields {
  /** Larger amounts are slips, and would overflow. */
  public static final double HUGE = 1e30;

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private static final Pattern AGE_PREFIX = Pattern.compile("(?i)^age[ _.]?(?=\\d)");
  private static final Pattern WHOLE = Pattern.compile("\\d{1,4}(\\.0*)?\\+?");

  private Fields() {}

  /** Text that may or may not be a number: NaN if it is not. */
  public static double number(String text) {
    return DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  /** Whether these rows hold labels such as FU25, and not one number. */
  static boolean isText(Table.Column column, IntStream rows) {
    int[] present = rows.filter(row -> !column.isMissing(row)).toArray();
    return present.length > 0
        && IntStream.of(present)
            .allMatch(row -> Double.isNaN(number(column.text(row).replace("%", ""))));
  }

  /** The first of these columns that the table has. */
  public static Table.Column column(Table table, String... names) {
    return Stream.of(names)
        .flatMap(name -> table.find(name).stream())
        .findFirst()
        .orElseGet(() -> table.column(names[0]));
  }

  public static int year(Table table, int row) {
    return Years.read(column(table, "year", "yr"), row);
  }

  public static int whole(Table.Column column, int row, int most, String what) {
    String text = AGE_PREFIX.matcher(column.text(row)).replaceFirst("");
    if (!WHOLE.matcher(text).matches() || Double.parseDouble(text.replace("+", "")) > most) {
      throw column.error(
          row,
          "'%s' is not %s. Give a whole number up to %s, or delete the row."
              .formatted(text, what, most));
    }
    return (int) Double.parseDouble(text.replace("+", ""));
  }

  /** NaN if it is missing. */
  public static double amount(Table.Column column, int row, double most) {
    double value = column.number(row);
    if (value < 0 || value > most) {
      String range =
          most < HUGE ? "from 0 to " + Wording.exact(most) : "of 0 or more, of a usual size";
      throw column.error(
          row,
          "%s is out of range. Give a number %s, or NA if it is missing.%s"
              .formatted(column.text(row), range, asCode(column, row)));
    }
    return value;
  }

  public static double positive(Table.Column column, int row, String what) {
    double value = column.number(row);
    if (value <= 0) {
      throw outOfRange(column, row, what + " must be above 0");
    }
    return value;
  }

  public static double notNegative(Table.Column column, int row, String what) {
    double value = column.number(row);
    if (value < 0) {
      throw outOfRange(column, row, what + " cannot be negative");
    }
    return value;
  }

  private static InputException outOfRange(Table.Column column, int row, String rule) {
    return column.error(
        row,
        "%s, and this is %s. Correct it, or write NA if missing.%s"
            .formatted(rule, column.text(row), asCode(column, row)));
  }

  private static String asCode(Table.Column column, int row) {
    return column.text(row).matches("-.*|0|9{2,}.*")
        ? " If it is a code, add 'missing: [" + column.text(row) + "]' to data."
        : "";
  }
}
