package org.broadbill.models.internal.production.input;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Series;
import org.jspecify.annotations.Nullable;

/**
 * The user's own headers: {@code data.columns}. In a wide table, each index goes with the SE or CV
 * at the same place in its list.
 *
 * @param series the column of names in a long table
 */
public record ProductionColumns(
    @Nullable String year,
    @Nullable String series,
    @JsonProperty("catch") @Nullable List<String> catches,
    @JsonProperty("catch_cv") @Nullable String catchCv,
    @Nullable List<String> index,
    @Nullable List<String> se,
    @Nullable List<String> cv) {
  static final String KEY = "data.columns.";
  static final ProductionColumns NONE =
      new ProductionColumns(null, null, null, null, null, null, null);

  /** Refuses a header that no table has. */
  void check(List<Table> tables) {
    BiConsumer<String, List<String>> require =
        (key, names) -> names.forEach(name -> Intake.requireHeader(KEY + key, name, tables));
    require.accept("catch", names(catches));
    require.accept("catch_cv", Stream.ofNullable(catchCv).toList());
    require.accept("cv", names(cv));
    require.accept("index", names(index));
    require.accept("se", names(se));
    require.accept("series", Stream.ofNullable(series).toList());
    require.accept("year", Stream.ofNullable(year).toList());
    if (se != null && cv != null) {
      throw InputException.atKey(
          KEY + "cv", "SEs and CVs say the same thing. Remove one of the two.");
    }
  }

  /** The columns that hold the SEs or the CVs of the indices. */
  List<String> spreads() {
    return names(se != null ? se : cv);
  }

  String spreadKey() {
    return KEY + (se != null ? "se" : "cv");
  }

  /** Whether a column has been given a part other than that of a catch or an index. */
  boolean isSpread(Series column) {
    return Stream.concat(spreads().stream(), Stream.ofNullable(catchCv)).anyMatch(column::isNamed);
  }

  /** An empty item of a YAML list arrives as null. */
  static List<String> names(@Nullable List<String> given) {
    return given == null ? List.of() : given.stream().map(String::valueOf).toList();
  }
}
