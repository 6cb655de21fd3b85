package org.broadbill.runs;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.runs.internal.config.EditableConfig;
import org.broadbill.runs.internal.formats.ResultTable;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.columns.numbers.IntColumnType;

/** Turns Tablesaw's tables into inputs, and results into Tablesaw's tables. */
final class TablesawTables {
  private TablesawTables() {}

  /**
   * A value with each table in it as the text of a CSV file, which is then checked as any file is.
   */
  static Object asSetting(Object value) {
    if (value instanceof Table table) {
      if (table.columnCount() == 0) {
        throw new InputException(
            "The table '" + table.name() + "' has no columns. Give one with data.");
      }
      return (EditableConfig.CsvText) () -> csv(table).getBytes(StandardCharsets.UTF_8);
    }
    if (value instanceof List<?> list) {
      return list.stream().map(TablesawTables::asSetting).toList();
    }
    if (value instanceof Map<?, ?> map) {
      // Map.of has another order in each run of Java, and one seed must give one result.
      Map<String, Object> changed =
          map instanceof LinkedHashMap ? new LinkedHashMap<>() : new TreeMap<>();
      map.forEach((key, each) -> changed.put(String.valueOf(key), asSetting(each)));
      return changed;
    }
    return value;
  }

  /**
   * Tablesaw ignores case in column names, so the later of two such as M and m gets a suffix: m_2.
   */
  static Table of(String title, ResultTable results) {
    Table table = Table.create(title);
    Map<String, Integer> seen = new HashMap<>();
    for (ResultTable.Field field : results.fields()) {
      int copy = seen.merge(field.name().toLowerCase(Locale.ROOT), 1, Integer::sum);
      String name = copy == 1 ? field.name() : field.name() + "_" + copy;
      table.addColumns(
          field instanceof ResultTable.Texts texts
              ? column(name, texts, results.size())
              : column(name, (ResultTable.Figures) field, results.size()));
    }
    return table;
  }

  private static Column<?> column(String name, ResultTable.Texts texts, int size) {
    List<String> cells = IntStream.range(0, size).mapToObj(texts.cell()).toList();
    return texts.setting()
            && cells.stream().allMatch(cell -> cell.matches("-?\\d+(\\.\\d+)?(e-?\\d+)?"))
        ? DoubleColumn.create(name, cells.stream().mapToDouble(Double::parseDouble))
        : StringColumn.create(name, cells);
  }

  private static Column<?> column(String name, ResultTable.Figures figures, int size) {
    DoubleStream cells = IntStream.range(0, size).mapToDouble(figures.cell());
    return switch (figures.kind()) {
      case REAL -> DoubleColumn.create(name, cells);
      case WHOLE ->
          IntColumn.create(
              name,
              cells.mapToInt(
                  cell -> Double.isNaN(cell) ? IntColumnType.missingValueIndicator() : (int) cell));
      case FLAG -> BooleanColumn.create(name, cells.mapToObj(cell -> cell == 1));
    };
  }

  private static String csv(Table table) {
    StringBuilder text = new StringBuilder(line(table.columnNames().stream()));
    for (int i = 0; i < table.rowCount(); i++) {
      int row = i;
      text.append(line(table.columns().stream().map(column -> cell(column, row))));
    }
    return text.toString();
  }

  /** Every digit, whatever format the column is printed in. */
  private static String cell(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return "NA";
    }
    Object value = column.get(row);
    return value instanceof Double || value instanceof Float
        ? Wording.exact(Double.parseDouble(value.toString()))
        : value.toString();
  }

  private static String line(Stream<String> cells) {
    return cells
        .map(cell -> cell.matches("[^\",\\r\\n]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"')
        .collect(Collectors.joining(",", "", "\n"));
  }
}
