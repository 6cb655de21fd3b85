package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.models.internal.UnusedColumns;
import org.jspecify.annotations.Nullable;

/** Finds the columns that no key of {@code data} reads. One table may serve several keys. */
final class AgeColumns {
  private record Use(Rows rows, String purpose, List<Table.Column> columns) {}

  private final AgeTables tables;
  private final Map<Table, Use> uses = new LinkedHashMap<>();

  private AgeColumns(AgeTables tables) {
    this.tables = tables;
  }

  /** For tables that have been read without a mistake. */
  static void reportUnused(AgeTables tables, Notes notes) {
    var all = new AgeColumns(tables);
    all.add(
        tables.surveys(),
        "all values of a survey share one estimated error, sd_survey, whatever their own CVs or weights",
        rows -> SurveyTable.Columns.of(rows).all());
    all.add(
        tables.landings(),
        "the error of landings is priors.sd_landings, and their bounds come from data.bounds",
        rows ->
            Stream.concat(
                    Stream.of(Fishery.landingsColumn(rows)), rows.table().find("age").stream())
                .toList());
    all.add(
        tables.bounds(),
        "bounds are read from lower and upper",
        rows -> List.of(rows.column("lower"), rows.column("upper")));
    all.atAge("catch", tables.catches());
    all.atAge("stock_weight", tables.stockWeight());
    all.atAge("catch_weight", tables.catchWeight());
    all.atAge("maturity", tables.maturity());
    all.atAge("natural_mortality", tables.naturalMortality());
    all.atAge("f_before_spawning", tables.fBeforeSpawning());
    all.atAge("m_before_spawning", tables.mBeforeSpawning());
    all.uses.forEach(
        (table, use) ->
            UnusedColumns.report(table, use.rows.kept(), use.columns, use.purpose, notes));
  }

  private void atAge(String key, @Nullable Table table) {
    add(
        table,
        "data." + key + " is one value for each year and age",
        rows -> AtAge.columns(rows, key));
  }

  private void add(
      @Nullable Table table, String purpose, Function<Rows, List<Table.Column>> columns) {
    if (table != null) {
      Use use =
          uses.computeIfAbsent(
              table, first -> new Use(Rows.of(table, tables), purpose, new ArrayList<>()));
      use.columns.addAll(columns.apply(use.rows));
      Stream.concat(
              Stream.of("year", "yr"),
              requireNonNullElse(tables.where(), Map.<String, String>of()).keySet().stream())
          .flatMap(name -> table.find(name).stream())
          .forEach(use.columns::add);
    }
  }
}
