package org.broadbill.core;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.broadbill.core.internal.PackedTexts;

/** An immutable table of text cells that knows where each came from. Rows count from 0. */
public final class Table {
  private static final Set<String> MISSING = Set.of("", "na", "nan", "n/a", "#n/a", "-", ".");
  // Double.parseDouble alone would also take "1d", "0x1p3" and "Infinity".
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

  private final String source;
  private final int[] lines;
  private final List<Column> columns;

  private Table(String source, List<String> names, List<List<String>> rows, int[] lines) {
    this.source = source;
    this.lines = lines.clone();
    List<PackedTexts.Builder> cells =
        names.stream().map(name -> new PackedTexts.Builder(lines.length)).toList();
    // The rows may be made as they are asked for, so each is visited once.
    for (List<String> row : rows) {
      if (row.size() != names.size()) {
        throw misshapen(source);
      }
      for (int c = 0; c < names.size(); c++) {
        cells.get(c).add(row.get(c).strip());
      }
    }
    this.columns =
        IntStream.range(0, names.size())
            .mapToObj(c -> new Column(names.get(c).strip(), cells.get(c).build()))
            .toList();
  }

  /** A table whose rows are numbered as if they followed a header on line 1. */
  public static Table of(String source, List<String> names, List<List<String>> rows) {
    return of(source, names, rows, IntStream.range(2, rows.size() + 2).toArray());
  }

  /** A table with the line of each row. Names must differ, and a row has one cell a name. */
  public static Table of(String source, List<String> names, List<List<String>> rows, int[] lines) {
    if (lines.length != rows.size()) {
      throw misshapen(source);
    }
    if (names.stream().map(Table::key).distinct().count() < names.size()) {
      throw new IllegalArgumentException(source + ": a column name is repeated in " + names);
    }
    return new Table(source, names, rows, lines);
  }

  /** Whether a cell with this text is missing: blank, NA, NaN, N/A, #N/A, "-" or ".". */
  public static boolean isMissing(String text) {
    return MISSING.contains(key(text));
  }

  /** The name that messages give the table, usually its file's. */
  public String source() {
    return source;
  }

  /** The number of rows, without the header. */
  public int size() {
    return lines.length;
  }

  /** The columns, left to right. */
  public List<Column> columns() {
    return columns;
  }

  /** The column of this name, whatever its case or padding. */
  public Optional<Column> find(String name) {
    return columns.stream().filter(column -> key(column.name).equals(key(name))).findFirst();
  }

  /** As {@link #find}, or an {@link InputException} that offers the nearest name. */
  public Column column(String name) {
    return find(name).orElseThrow(() -> noColumn(name));
  }

  /** The line of the source on which a row starts, counted from 1. */
  public int line(int row) {
    return lines[row];
  }

  private InputException noColumn(String name) {
    String cure = Wording.suggest(name, columns.stream().map(Column::name).toList());
    return new InputException(source + " has no column '" + name + "'. " + cure);
  }

  private static IllegalArgumentException misshapen(String source) {
    return new IllegalArgumentException(source + ": each row needs a line and one cell a name");
  }

  private static String key(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  /** One named column. */
  public final class Column {
    private final String name;
    private final List<String> cells;

    private Column(String name, List<String> cells) {
      this.name = name;
      this.cells = cells;
    }

    /** The header, without padding. */
    public String name() {
      return name;
    }

    /** The cell, without padding. */
    public String text(int row) {
      return cells.get(row);
    }

    /** Whether the cell is blank or one of the marks of {@link Table#isMissing}. */
    public boolean isMissing(int row) {
      return Table.isMissing(text(row));
    }

    /** The cell as a finite number, or NaN if missing. All else is an {@link InputException}. */
    public double number(int row) {
      String text = text(row);
      double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
      if (Double.isFinite(value) || isMissing(row)) {
        return value;
      }
      throw error(
          row,
          "'" + text + "' is not a number. Write a plain one such as 1234.5, or NA if missing.");
    }

    /** An error to throw, with the source, line and column put before the problem. */
    public InputException error(int row, String problem) {
      return new InputException(
          source + ", line " + lines[row] + ", column '" + name + "': " + problem);
    }
  }
}
