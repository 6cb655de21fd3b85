package org.broadbill.models.internal.growth;

import java.util.Optional;
import java.util.regex.Pattern;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.Columns.Role;
import org.broadbill.models.internal.growth.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.Histogram.SizeClass;
import org.broadbill.models.internal.input.Fields;
import org.jspecify.annotations.Nullable;

/**
 * The one or two columns that say which class a row is. With one, it is both {@code first} and
 * {@code last}, and {@code label} says what it holds.
 */
record ClassColumns(Table.Column first, Table.Column last, @Nullable ClassLabel label) {
  private static final Pattern INFINITE = Pattern.compile("(?i)\\+?inf(inity)?");

  /** Edges come before a length, unless only the length was chosen in {@code data.columns}. */
  static Optional<ClassColumns> find(GrowthRows rows) {
    if (!rows.isMapped(Role.LENGTH) || rows.isMapped(Role.LOWER) || rows.isMapped(Role.UPPER)) {
      Optional<Table.Column> lower = rows.find(Role.LOWER);
      Optional<Table.Column> upper = rows.find(Role.UPPER);
      if (lower.isPresent() && upper.isPresent()) {
        return Optional.of(new ClassColumns(lower.get(), upper.get(), null));
      }
      if (lower.isPresent() || upper.isPresent()) {
        ClassLabel label = lower.isPresent() ? ClassLabel.LOWER : ClassLabel.UPPER;
        return lower.or(() -> upper).map(edge -> new ClassColumns(edge, edge, label));
      }
    }
    return rows.find(Role.LENGTH)
        .map(length -> new ClassColumns(length, length, ClassLabel.MIDPOINT));
  }

  static boolean isInfinite(String text) {
    return INFINITE.matcher(text).matches();
  }

  SizeClass read(int row, double count) {
    if (label != null) {
      Optional<SizeClass> open = OpenClasses.parse(first.text(row), count);
      if (open.isPresent()) {
        return open.get();
      }
      double value =
          switch (label) {
            case MIDPOINT -> Fields.positive(first, row, "a length");
            case LOWER -> lower(row);
            case UPPER -> upper(row);
          };
      return new SizeClass(value, value, count);
    }
    if (upper(row) <= lower(row)) {
      throw last.error(
          row,
          "the upper edge %s is not above the lower edge %s. A class ends where the next starts."
              .formatted(last.text(row), first.text(row)));
    }
    return new SizeClass(lower(row), upper(row), count);
  }

  private double lower(int row) {
    return Fields.notNegative(first, row, "a lower edge");
  }

  private double upper(int row) {
    return isInfinite(last.text(row))
        ? Double.POSITIVE_INFINITY
        : Fields.positive(last, row, "an upper edge");
  }
}
