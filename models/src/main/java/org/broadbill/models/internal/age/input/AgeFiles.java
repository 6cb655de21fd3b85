package org.broadbill.models.internal.age.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.UnusedColumns;

/** The tables of the {@code data} block, opened. One that serves several keys is opened once. */
final class AgeFiles {
  private record Use(AgeRows rows, String purpose, List<Table.Column> columns) {}

  final AgeTables settings;
  private final Intake intake;
  private final Map<String, AgeRows> byKey = new LinkedHashMap<>();

  AgeFiles(AgeTables settings, Notes notes) {
    this.settings = settings;
    intake = new Intake(settings, notes);
    Map<Table, AgeRows> opened = new HashMap<>();
    settings
        .byKey()
        .forEach((key, table) -> byKey.put(key, opened.computeIfAbsent(table, this::open)));
  }

  Optional<AgeRows> find(String key) {
    return Optional.ofNullable(byKey.get(key));
  }

  AgeRows require(String key, String content) {
    String problem = "this is required. Name the file with " + content + ".";
    return find(key).orElseThrow(() -> InputException.atKey("data." + key, problem));
  }

  /** Once all are read: names the columns that no key reads, and values far from their like. */
  void checkColumns() {
    Map<Table, Use> uses = new LinkedHashMap<>();
    Stream.concat(Stream.of("surveys", "landings", "bounds"), byKey.keySet().stream())
        .distinct()
        .flatMap(key -> find(key).map(rows -> use(key, rows)).stream())
        .forEach(
            use ->
                uses.computeIfAbsent(
                        use.rows.table(),
                        first -> new Use(use.rows, use.purpose, new ArrayList<>()))
                    .columns
                    .addAll(use.columns));
    for (Use use : uses.values()) {
      use.columns.addAll(use.rows.present("year", "yr"));
      UnusedColumns.report(use.rows.table(), use.rows.kept(), use.columns, use.purpose, intake);
      checkSizes(use.rows, use.columns);
    }
  }

  private AgeRows open(Table given) {
    boolean ofCatch = given.equals(settings.catches()) || given.equals(settings.landings());
    // FLR calls its values data.
    Table table =
        intake.withHeader(
            intake.withYearNamed(intake.openByYear(given, "age", ofCatch)), "value", "data");
    if (given.equals(settings.surveys())) {
      table =
          intake.withOneSpelling(
              table,
              each ->
                  Stream.of("survey", "series", "fleet")
                      .flatMap(name -> each.find(name).stream())
                      .findFirst()
                      .filter(unused -> each.source().equals(given.source())));
    }
    return new AgeRows(
        table,
        Fields.column(table, "year", "yr"),
        IntStream.range(0, table.size()).boxed().toList(),
        settings);
  }

  private Use use(String key, AgeRows rows) {
    return switch (key) {
      case "surveys" ->
          new Use(
              rows,
              "all values of a survey share one estimated error, sd_survey, unless data.survey_errors names a column se, cv or sd_factor",
              SurveyTable.Columns.of(rows, settings).all());
      case "landings" ->
          new Use(
              rows,
              "the error of landings is priors.sd_landings, and their bounds come from data.bounds",
              Stream.concat(
                      Stream.of(FisheryReader.landingsColumn(rows)), rows.present("age").stream())
                  .toList());
      case "bounds" ->
          new Use(
              rows,
              "bounds are read from lower and upper",
              List.of(rows.column("lower"), rows.column("upper")));
      default ->
          new Use(
              rows,
              "data." + key + " is one value for each year and age",
              AtAge.columns(rows, key));
    };
  }

  /** Each age of each survey has its own scale. */
  private void checkSizes(AgeRows rows, List<Table.Column> columns) {
    String keyNames = "(?i)survey|series|fleet|age";
    List<Table.Column> keys = columns.stream().filter(key -> key.name().matches(keyNames)).toList();
    Map<List<String>, List<Integer>> groups = new LinkedHashMap<>();
    for (int row : rows.kept()) {
      if (!settings.cuts(rows.year(row))) {
        List<String> group = keys.stream().map(key -> key.text(row)).toList();
        groups.computeIfAbsent(group, first -> new ArrayList<>()).add(row);
      }
    }
    for (Table.Column column : new LinkedHashSet<>(columns)) {
      if (!column.name().matches(keyNames + "|year|yr|timing")) {
        for (List<Integer> group : groups.values()) {
          intake.checkSizes(rows.table(), column, group.stream().mapToInt(row -> row), false);
        }
      }
    }
  }
}
