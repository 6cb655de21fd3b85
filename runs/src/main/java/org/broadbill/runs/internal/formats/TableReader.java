package org.broadbill.runs.internal.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;

/** Reads a delimited text file or a workbook as people save it, or says on which line it cannot. */
public final class TableReader {
  private TableReader() {}

  /** The table in these bytes. {@code source} is what messages call the file. */
  public static Table read(byte[] bytes, String source) {
    return read(bytes, source, TableForm.UNKNOWN);
  }

  /** The same, with whatever the user has said of the file. */
  public static Table read(byte[] bytes, String source, TableForm form) {
    if (Text.isArchive(bytes)) {
      return readSheet(bytes, source, form);
    }
    if (form.sheet() != null) {
      throw InputException.atKey(
          "sheet", source + " is not an .xlsx workbook, so it has no sheets. Remove this setting.");
    }
    Limits.checkText(bytes, source);
    String text = Text.decode(bytes, source, form.encoding());
    if (form.headerLine() == null && Lowestoft.isOne(text)) {
      return Lowestoft.read(text, source, form);
    }
    if (form.headerLine() == null && form.zeros() == null && Gmacs.isOne(text)) {
      return Gmacs.read(text, source);
    }
    if (form.zeros() != null) {
      throw InputException.atKey(
          "zeros", source + " is not a Lowestoft file. Remove this setting.");
    }
    if (form.headerLine() != null) {
      text = blankAbove(text, form.headerLine());
    }
    Separator separator = form.separator() != null ? form.separator() : Separator.of(text, source);
    List<Row> rows = separator.split(text, source);
    for (Row row : rows) {
      if (separator.swallowsRows(row)) {
        throw error(source, row, "opens a quote that takes in later rows. Close or remove it.");
      }
    }
    return table(rows, source, form, separator, Set.of());
  }

  private static Table readSheet(byte[] bytes, String source, TableForm form) {
    if (form.separator() != null || form.encoding() != null) {
      throw InputException.atKey(
          form.separator() != null ? "separator" : "encoding",
          "it has no effect on a workbook. Remove it.");
    }
    Workbook sheet;
    try {
      sheet = Workbook.read(bytes, source, form);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          source
              + " is damaged, or is not an .xlsx workbook. Open it and save it again as .xlsx or as CSV.");
    }
    // Numbers that a sheet holds as text are in as much doubt as those between semicolons.
    return table(sheet.rows(), sheet.source(), form, Separator.SEMICOLON, sheet.decimals());
  }

  private static String blankAbove(String text, int line) {
    int above = Math.min(line - 1, Limits.ROWS);
    int start = text.lines().limit(above).mapToInt(each -> each.length() + 1).sum();
    return "\n".repeat(above) + text.substring(Math.min(start, text.length()));
  }

  private static Table table(
      List<Row> rows, String source, TableForm form, Separator separator, Set<String> decimals) {
    Integer line = form.headerLine();
    int at =
        line == null
            ? headerPosition(rows, source)
            : IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).line() == line)
                .findFirst()
                .orElseThrow(
                    () ->
                        InputException.atKey(
                            "header_line",
                            "line "
                                + line
                                + " of "
                                + source
                                + " is empty. Give the line of the column names."));
    Row written = rows.get(at);
    int[] below =
        IntStream.range(at + 1, rows.size()).filter(i -> !isRemark(rows.get(i))).toArray();
    List<Row> body = new View<>(below.length, i -> rows.get(below[i]));
    if (body.isEmpty()) {
      throw error(source, written, "is a header with no rows below it. Add the data.");
    }
    Row header = RowNames.shiftHeader(written, body) ? shifted(written) : written;
    checkWidths(header, body, source);

    int[] kept =
        IntStream.range(RowNames.areRedundant(header, body) ? 1 : 0, header.size())
            .filter(c -> c == 0 || !header.cell(c).isEmpty())
            .toArray();
    Row names = names(select(header, kept), source);
    List<Row> data = new View<>(body.size(), i -> select(body.get(i), kept));
    NumberForms numbers = new NumberForms(source, names, data, separator, form.decimal(), decimals);
    return Table.of(
        source,
        names.cells(),
        new View<>(data.size(), i -> numbers.plain(data.get(i))),
        data.stream().mapToInt(Row::line).toArray());
  }

  private static int headerPosition(List<Row> rows, String source) {
    Row first =
        rows.stream()
            .filter(row -> !row.isComment())
            .filter(row -> row.excerpt().chars().anyMatch(Character::isLetterOrDigit))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(source + " is empty. It needs a header and rows of data."));
    int at = Header.find(rows);
    if (at < 0) {
      throw error(
          source, first, "is data with no header above it. Add a row of column names, without #.");
    }
    return at;
  }

  /** A comment among the data is passed over only if it cannot be a row of data. */
  private static boolean isRemark(Row row) {
    return row.isComment() && row.numbers() == 0;
  }

  private static void checkWidths(Row header, List<Row> body, String source) {
    int width = header.size();
    while (header.cell(width - 1).isEmpty()) {
      width--;
    }
    for (Row row : body) {
      if (row.size() < width) {
        throw error(
            source,
            row,
            "has %s of the %s cells that the header on line %s names."
                    .formatted(row.size(), width, header.line())
                + " Write NA for a missing value, or delete the line if it is not data.");
      }
      for (int c = 1; c < row.size(); c++) {
        if (header.cell(c).isEmpty() && !row.cell(c).isEmpty()) {
          throw error(
              source,
              row,
              "has '%s' in column %s, which the header on line %s does not name."
                      .formatted(row.cell(c), c + 1, header.line())
                  + " Name the column, or put quotes round a value that holds the separator.");
        }
      }
    }
  }

  private static Row names(Row header, String source) {
    List<String> names = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (String cell : header.cells()) {
      String name = cell.isEmpty() ? "row_names" : cell.replaceAll("\\s+", " ");
      if (!seen.add(name.toLowerCase(Locale.ROOT))) {
        throw Row.error(
            source, header.line(), "two columns are named '" + name + "'. Rename or remove one.");
      }
      names.add(name);
    }
    return new Row(header.line(), names);
  }

  private static Row shifted(Row header) {
    return new Row(header.line(), Stream.concat(Stream.of(""), header.cells().stream()).toList());
  }

  private static Row select(Row row, int[] columns) {
    return columns.length == row.size()
        ? row
        : new Row(row.line(), new View<>(columns.length, c -> row.cell(columns[c])));
  }

  private static InputException error(String source, Row row, String problem) {
    return Row.error(source, row.line(), row.excerpt() + " " + problem);
  }
}
