package org.broadbill.runs.internal.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.Table;

/**
 * Named, typed columns of results. Each table is defined once in this form, and then becomes a CSV
 * file or a table of the Java entry. Cells are worked out when they are read.
 */
public record ResultTable(int size, List<Field> fields) {
  /** One column. */
  public sealed interface Field {
    String name();
  }

  /**
   * A column of text.
   *
   * @param setting whether it holds the values of a setting as the user wrote them, which may all
   *     be numbers
   */
  public record Texts(String name, boolean setting, IntFunction<String> cell) implements Field {}

  /** A column of numbers, NaN where one is missing. */
  public record Figures(String name, Kind kind, IntToDoubleFunction cell) implements Field {}

  /** What the numbers of a column stand for. A flag is 1 for true and 0 for false. */
  public enum Kind {
    REAL,
    WHOLE,
    FLAG
  }

  /** Starts a table with a row for each of these. */
  public static <R> Builder<R> of(List<R> rows) {
    return new Builder<>(rows);
  }

  /** The columns of a table of text, in these of its rows. */
  public static Builder<Integer> of(List<Table.Column> columns, List<Integer> rows) {
    Builder<Integer> table = of(rows);
    columns.forEach(column -> table.text(column.name(), column::text));
    return table;
  }

  public void write(Path file) throws IOException {
    write(file, "NA");
  }

  /** With another mark for a missing number. */
  public void write(Path file, String missing) throws IOException {
    try (Csv csv = new Csv(file, missing)) {
      write(csv);
    }
  }

  public void write(Csv csv) throws IOException {
    csv.texts(fields.stream().map(Field::name).toList()).endRow();
    for (int row = 0; row < size; row++) {
      for (Field field : fields) {
        if (field instanceof Texts texts) {
          csv.text(texts.cell.apply(row));
        } else {
          csv.number(((Figures) field).cell.applyAsDouble(row));
        }
      }
      csv.endRow();
    }
  }

  /** Adds columns from left to right. */
  public static final class Builder<R> {
    private final List<R> rows;
    private final Map<String, Field> fields = new LinkedHashMap<>();

    private Builder(List<R> rows) {
      this.rows = rows;
    }

    public Builder<R> text(String name, Function<R, String> cell) {
      return add(new Texts(name, false, row -> cell.apply(rows.get(row))));
    }

    public Builder<R> setting(String name, Function<R, String> cell) {
      return add(new Texts(name, true, row -> cell.apply(rows.get(row))));
    }

    public Builder<R> number(String name, ToDoubleFunction<R> cell) {
      return figures(name, Kind.REAL, cell);
    }

    public Builder<R> whole(String name, ToDoubleFunction<R> cell) {
      return figures(name, Kind.WHOLE, cell);
    }

    public Builder<R> flag(String name, Predicate<R> cell) {
      return figures(name, Kind.FLAG, row -> cell.test(row) ? 1 : 0);
    }

    public Builder<R> figures(String name, Kind kind, ToDoubleFunction<R> cell) {
      return add(new Figures(name, kind, row -> cell.applyAsDouble(rows.get(row))));
    }

    public ResultTable build() {
      return new ResultTable(rows.size(), List.copyOf(fields.values()));
    }

    private Builder<R> add(Field field) {
      fields.put(field.name(), field);
      return this;
    }
  }
}
