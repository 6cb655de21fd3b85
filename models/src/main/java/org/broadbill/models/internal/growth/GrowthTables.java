package org.broadbill.models.internal.growth;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.models.internal.input.DataKeys;
import org.broadbill.models.internal.input.DateOrder;
import org.broadbill.models.internal.input.Filter;
import org.broadbill.models.internal.input.MissingCode;
import org.jspecify.annotations.Nullable;

/**
 * The config's {@code data} block.
 *
 * @param classWidth the width of a length class; by default, inferred from the gaps
 * @param classLabel what the headers of a {@code class_columns} table are
 */
record GrowthTables(
    @Nullable Table lengths,
    @Nullable Table modes,
    @Nullable Table ages,
    @Nullable Table tags,
    @Nullable Columns columns,
    @Nullable Map<String, Filter> where,
    @Nullable Layout layout,
    @JsonProperty("class_width") @Nullable Double classWidth,
    @JsonProperty("class_label") @Nullable ClassLabel classLabel,
    @Nullable List<MissingCode> missing,
    @JsonProperty("first_year") @Nullable Integer firstYear,
    @JsonProperty("last_year") @Nullable Integer lastYear,
    @JsonProperty("as_is") @Nullable List<String> asIs,
    @JsonProperty("date_order") @Nullable DateOrder dateOrder)
    implements DataKeys {

  /** The shape of the table of lengths. */
  enum Layout {
    /** A row a fish. */
    FISH,
    /** A row a class of one sample, with its count. */
    COUNTS,
    /** A row a class and a column a sample. */
    CLASS_ROWS,
    /** A row a sample and a column a class. */
    CLASS_COLUMNS,
    /** A column a sample and a cell a fish. */
    FISH_COLUMNS
  }

  /** The one number by which a class is known. */
  enum ClassLabel {
    MIDPOINT,
    LOWER,
    UPPER
  }

  @Override
  public List<Table> given() {
    return Stream.of(lengths, modes, ages, tags).filter(Objects::nonNull).toList();
  }

  /** Refuses tables that do not go together, and keys for a table that is not there. */
  void check() {
    if (given().isEmpty()) {
      throw InputException.atKey("data", "no table is named. Give lengths, modes, ages or tags.");
    }
    if (lengths != null && modes != null) {
      throw InputException.atKey(
          "data.modes", "modes are made from lengths, so only one can be given. Remove one.");
    }
    if (lengths == null) {
      Keys.refuse("data.layout", layout, "without data.lengths");
      Keys.refuse("data.class_width", classWidth, "without data.lengths");
    }

    if (layout != Layout.CLASS_COLUMNS) {
      Keys.refuse("data.class_label", classLabel, "unless data.layout is class_columns");
    }
    Keys.positive("data.class_width", classWidth);
  }
}
