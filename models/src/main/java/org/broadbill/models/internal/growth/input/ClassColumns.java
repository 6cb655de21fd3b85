package org.broadbill.models.internal.growth.input;

import static java.lang.Character.isDigit;

import java.util.Optional;
import java.util.regex.Pattern;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.input.ColumnRoles.Role;
import org.broadbill.models.internal.growth.input.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Prose;
import org.jspecify.annotations.Nullable;

/**
 * The one or two columns that say which class a row is. With one, it is both {@code first} and
 * {@code last}, and {@code label} says what it holds.
 */
record ClassColumns(Table.Column first, Table.Column last, @Nullable ClassLabel label) {
  private static final Pattern INFINITE = Pattern.compile("(?i)\\+?inf(inity)?");
  private static final Pattern BELOW =
      Pattern.compile("(?i)(?:<=?|\u2264|under|below|x\\.) *(\\d+\\.?\\d*)");
  private static final Pattern ABOVE =
      Pattern.compile(
          "(?i)(?:>=?|\u2265|over|above) *(\\d+\\.?\\d*)|x?(\\d+\\.?\\d*) *(?:\\+|plus)|x(\\d+)\\.");

  /** Edges come before a length, unless only the length was chosen in {@code data.columns}. */
  static ClassColumns find(GrowthRows rows) {
    if (!rows.isMapped(Role.LENGTH) || rows.isMapped(Role.LOWER) || rows.isMapped(Role.UPPER)) {
      Optional<Table.Column> lower = rows.find(Role.LOWER);
      Optional<Table.Column> upper = rows.find(Role.UPPER);
      if (lower.isPresent() && upper.isPresent()) {
        return new ClassColumns(lower.get(), upper.get(), null);
      }
      if (lower.isPresent() || upper.isPresent()) {
        Table.Column edge = lower.orElseGet(upper::get);
        return new ClassColumns(
            edge, edge, lower.isPresent() ? ClassLabel.LOWER : ClassLabel.UPPER);
      }
    }
    Table.Column length = rows.find(Role.LENGTH).orElseThrow(() -> noLengths(rows));
    return new ClassColumns(length, length, ClassLabel.MIDPOINT);
  }

  /** A class with one edge, written as "&lt;22" or "60+", with that number as its edge. */
  static Optional<SizeClass> parseOpen(String text, double count) {
    if (text.isEmpty() || (isDigit(text.charAt(0)) && isDigit(text.charAt(text.length() - 1)))) {
      return Optional.empty();
    }
    boolean below = BELOW.matcher(text).matches();
    if (!below && !ABOVE.matcher(text).matches()) {
      return Optional.empty();
    }
    double edge = Double.parseDouble(text.replaceAll("^\\D+|\\D+$", ""));
    return Optional.of(SizeClass.open(below, edge, count));
  }

  SizeClass read(int row, double count) {
    if (label != null) {
      return parseOpen(first.text(row), count)
          .orElseGet(() -> SizeClass.at(number(label, row), count));
    }
    double upper = number(ClassLabel.UPPER, row);
    double lower = number(ClassLabel.LOWER, row);
    if (upper <= lower) {
      throw last.error(
          row,
          "the upper edge %s is not above the lower edge %s. A class ends where the next starts."
              .formatted(last.text(row), first.text(row)));
    }
    return new SizeClass(lower, upper, count);
  }

  private double number(ClassLabel which, int row) {
    return switch (which) {
      case MIDPOINT -> Fields.positive(first, row, "a length");
      case LOWER -> Fields.notNegative(first, row, "a lower edge");
      case UPPER ->
          INFINITE.matcher(last.text(row)).matches()
              ? Double.POSITIVE_INFINITY
              : Fields.positive(last, row, "an upper edge");
    };
  }

  private static InputException noLengths(GrowthRows rows) {
    if (rows.spare().stream().filter(WideLengths::isClass).count() >= 3) {
      return InputException.atKey(
          "data.layout",
          "%s has numbers for headers, so it looks wide. If each row is a sample and each column a class, add 'layout: class_columns' to data."
              .formatted(rows.source()));
    }
    return InputException.atKey(
        "data.columns",
        "%s has no column of lengths. Name one as length (a measurement or a class midpoint), lower or upper, from: %s."
            .formatted(rows.source(), Prose.headers(rows.spare())));
  }
}
