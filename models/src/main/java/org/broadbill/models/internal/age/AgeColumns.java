package org.broadbill.models.internal.age;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.UnusedColumns;
import org.jspecify.annotations.Nullable;

/**
 * Names the columns that no key of {@code data} reads, and values far from their like. One table
 * may serve several keys.
 */
final class AgeColumns {
  private record Use(AgeRows rows, String purpose, List<Table.Column> columns) {}

  private final AgeTables tables;
  private final Map<Table, Use> uses = new LinkedHashMap<>();

  private AgeColumns(AgeTables tables) {
    this.tables = tables;
  }

  /** For tables that have been read without a mistake. */
  static void check(AgeTables tables, Intake notes) {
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
        (table, use) -> {
          UnusedColumns.report(table, use.rows.kept(), use.columns, use.purpose, notes);
          checkSizes(use, notes);
        });
  }

  /** Each age of each survey has its own scale. */
  private static void checkSizes(Use use, Intake intake) {
    Table table = use.rows.table();
    Predicate<Table.Column> isKey = column -> column.name().matches("(?i)survey|series|fleet|age");
    List<Table.Column> keys = use.columns.stream().filter(isKey).toList();
    Collection<List<Integer>> groups =
        use.rows.kept().stream()
            .filter(row -> !intake.keys.cuts(use.rows.year(row)))
            .collect(
                Collectors.groupingBy(
                    row -> keys.stream().map(key -> key.text(row)).toList(),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values();
    use.columns.stream()
        .filter(isKey.negate().and(column -> !column.name().matches("(?i)year|yr|timing")))
        .distinct()
        .forEach(
            column ->
                groups.forEach(
                    rows ->
                        intake.checkSizes(
                            table, column, rows.stream().mapToInt(row -> row), false)));
  }

  private void atAge(String key, @Nullable Table table) {
    add(
        table,
        "data." + key + " is one value for each year and age",
        rows -> AtAge.columns(rows, key));
  }

  private void add(
      @Nullable Table table, String purpose, Function<AgeRows, List<Table.Column>> columns) {
    if (table != null) {
      Use use =
          uses.computeIfAbsent(
              table, first -> new Use(AgeRows.of(table, tables), purpose, new ArrayList<>()));
      use.columns.addAll(columns.apply(use.rows));
      Stream.of("year", "yr").flatMap(name -> table.find(name).stream()).forEach(use.columns::add);
    }
  }
}
