package org.broadbill.models.internal.production.input;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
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
 * @param timing by series or as "default", the share of the year that has passed when it is taken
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
    @JsonProperty("date_order") @Nullable DateOrder dateOrder,
    @Nullable Table effort,
    @Nullable Map<String, Double> timing)
    implements DataKeys {
  /** For tables that the simulator wrote, whose cells are beyond doubt. */
  static ProductionTables simulated(Map<String, Table> tables, ProductionData like) {
    String catchCv = like.catchErrors().isPresent() ? "catch_cv" : null;
    var columns = new ProductionColumns(null, null, null, catchCv, null, null, null);
    Map<String, Double> timing = new TreeMap<>();
    like.index().stream()
        .filter(each -> each.timing() > 0)
        .forEach(each -> timing.put(each.series(), each.timing()));
    List<String> series =
        like.series().stream().filter(name -> !like.efforts().contains(name)).toList();
    return new ProductionTables(
        tables.get("catch"),
        tables.get("index"),
        null,
        null,
        columns,
        series.isEmpty() ? null : series,
        null,
        null,
        null,
        null,
        null,
        null,
        List.of(Intake.ALL),
        null,
        tables.get("effort"),
        timing.isEmpty() ? null : timing);
  }

  public ProductionTables {
    requireNonNullElse(timing, Map.<String, Double>of())
        .forEach(
            (name, share) -> {
              if (share == null || !(share >= 0 && share <= 1)) {
                throw InputException.atKey(
                    "timing." + name,
                    "give a share of the year from 0 to 1, where 0.5 is the end of June.");
              }
            });
  }

  double timingOf(String series) {
    return timing == null ? 0 : timing.getOrDefault(series, timing.getOrDefault("default", 0.0));
  }

  @Override
  public List<Table> given() {
    return Stream.of(catches, index, se, cv, effort).filter(Objects::nonNull).toList();
  }

  void check(boolean catchOnly) {
    if (catches == null) {
      throw InputException.atKey(
          "data.catch", "this is required. Name the file with the catch of each year.");
    }
    if (index == null && effort == null && !catchOnly) {
      throw InputException.atKey(
          "data.index",
          "this is required. Name the file with the abundance indices, or set options.catch_only.");
    }
    if (catchOnly
        && Stream.of(index, se, cv, series, leaveOut, effort, timing).anyMatch(Objects::nonNull)) {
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

  /** The values of a long table are under effort or value. */
  SeriesTable readEffort(Table table, Intake intake) {
    List<String> values =
        table.find("effort").map(column -> List.of(column.name())).orElse(List.of());
    var headers =
        new SeriesTable.Headers(
            names().year(), names().series(), values, "data.effort", List.of(), false);
    return SeriesTable.of(table, headers, Meaning.INDEX, intake);
  }

  /** With the choices that were made. An empty code adds nothing, as blanks are missing anyway. */
  ProductionTables with(@Nullable List<String> indices, List<String> parts) {
    List<MissingCode> codes =
        missing == null ? List.of() : missing.stream().filter(Objects::nonNull).toList();
    return new ProductionTables(
        catches, index, se, cv, columns, indices, parts, codes, lastYear, leaveOut, where,
        firstYear, asIs, dateOrder, effort, timing);
  }
}
