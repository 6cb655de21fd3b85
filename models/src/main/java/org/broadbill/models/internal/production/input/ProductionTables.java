package org.broadbill.models.internal.production.input;

import static java.util.Objects.requireNonNullElse;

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
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Meaning;
import org.broadbill.models.internal.input.MissingCode;
import org.broadbill.models.internal.input.SeriesTable;
import org.jspecify.annotations.Nullable;

/**
 * The config's {@code data} block. A file that fills several roles is the same instance in each.
 *
 * @param cv in place of {@code se}
 * @param series the indices to fit; by default, all
 * @param catchColumns the catches to add up; by default, all
 */
public record ProductionTables(
    @JsonProperty("catch") @Nullable Table catches,
    @Nullable Table index,
    @Nullable Table se,
    @Nullable Table cv,
    @Nullable ProductionColumns columns,
    @Nullable List<String> series,
    @JsonProperty("catch_columns") @Nullable List<String> catchColumns,
    @Nullable List<MissingCode> missing,
    @JsonProperty("last_year") @Nullable Integer lastYear,
    @JsonProperty("leave_out") @Nullable List<String> leaveOut,
    @Nullable Map<String, Filter> where,
    @JsonProperty("first_year") @Nullable Integer firstYear,
    @JsonProperty("as_is") @Nullable List<String> asIs,
    @JsonProperty("date_order") @Nullable DateOrder dateOrder)
    implements DataKeys {
  /** For tables that the simulator wrote, whose cells are beyond doubt. */
  static ProductionTables simulated(Table catches, Table index, ProductionData like) {
    String catchCv = like.catchErrors().isPresent() ? "catch_cv" : null;
    var columns = new ProductionColumns(null, null, null, catchCv, null, null, null);
    List<String> series = like.series();
    List<String> asIs = List.of(Intake.ALL);
    return new ProductionTables(
        catches, index, null, null, columns, series, null, null, null, null, null, null, asIs,
        null);
  }

  @Override
  public List<Table> given() {
    return Stream.of(catches, index, se, cv).filter(Objects::nonNull).toList();
  }

  void check(boolean catchOnly) {
    if (catches == null) {
      throw InputException.atKey(
          "data.catch", "this is required. Name the file with the catch of each year.");
    }
    if (index == null && !catchOnly) {
      throw InputException.atKey(
          "data.index",
          "this is required. Name the file with the abundance indices, or set options.catch_only.");
    }
    if (catchOnly && Stream.of(index, se, cv, series, leaveOut).anyMatch(Objects::nonNull)) {
      throw InputException.atKey(
          "options.catch_only",
          "it fits no index. Remove it, or the keys of data that concern indices.");
    }
    if (se != null && cv != null) {
      throw InputException.atKey(
          "data.cv", "SEs and CVs say the same thing. Remove one of the two.");
    }
    names().check(given());
  }

  ProductionColumns names() {
    return requireNonNullElse(columns, ProductionColumns.NONE);
  }

  /** A table as series of catches, indices or their errors. */
  SeriesTable read(Table table, Meaning wanted, Intake intake) {
    ProductionColumns names = names();
    String key = wanted == Meaning.CATCH ? "catch" : wanted == Meaning.INDEX ? "index" : "se";
    List<String> values =
        wanted == Meaning.CATCH ? names.catches() : wanted == Meaning.INDEX ? names.index() : null;
    var headers =
        new SeriesTable.Headers(
            names.year(),
            names.series(),
            ProductionColumns.names(values),
            ProductionColumns.KEY + key,
            names.spreads(),
            names.cv() != null);
    return SeriesTable.of(table, headers, wanted, intake);
  }

  /** With the choices that were made. An empty code adds nothing, as blanks are missing anyway. */
  ProductionTables with(@Nullable List<String> indices, List<String> parts) {
    List<MissingCode> codes =
        missing == null ? List.of() : missing.stream().filter(Objects::nonNull).toList();
    return new ProductionTables(
        catches, index, se, cv, columns, indices, parts, codes, lastYear, leaveOut, where,
        firstYear, asIs, dateOrder);
  }
}
