package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.GrowthTables.Layout;
import org.broadbill.models.internal.growth.Histogram.SizeClass;
import org.broadbill.models.internal.growth.Labels.StratumKey;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Years;

/** Reads lengths with a column a sample, usually a year, and a cell a fish. */
final class FishColumns {
  private FishColumns() {}

  /** Whether every header is a year, but for R's row numbers. */
  static boolean fits(Table table) {
    return table.columns().size() > 1
        && table.columns().stream()
            .filter(FishColumns::isSample)
            .allMatch(column -> Years.ofHeader(column.name()).isPresent());
  }

  /** Whether some columns are years, which can then be cut. */
  static boolean hasYears(Table table) {
    return table.columns().stream().anyMatch(column -> Years.ofHeader(column.name()).isPresent());
  }

  static Tallies read(GrowthRows rows) {
    Labels labels = new Labels(rows, rows.stratum());
    Map<StratumKey, List<SizeClass>> strata = new HashMap<>();
    for (Table.Column sample : rows.spare()) {
      if (!isSample(sample)
          || Years.ofHeader(sample.name()).stream().anyMatch(rows.notes.keys::cuts)) {
        continue;
      }
      rows.checkSizes(sample);
      for (int row : rows.kept()) {
        if (!sample.isMissing(row)) {
          double length = Fields.positive(sample, row, "a length");
          strata
              .computeIfAbsent(labels.key(row).with(sample.name()), first -> new ArrayList<>())
              .add(new SizeClass(length, length, 1));
        }
      }
    }
    if (strata.isEmpty()) {
      throw new InputException(
          rows.source() + " has no lengths in use. Check the file, data.first_year and last_year.");
    }
    rows.notes.describe(
        "Each column of %s is read as a sample, and each cell as a fish.".formatted(rows.source()));
    return new Tallies(Layout.FISH_COLUMNS, ClassLabel.MIDPOINT, strata);
  }

  private static boolean isSample(Table.Column column) {
    return !column.name().equals("row_names");
  }
}
