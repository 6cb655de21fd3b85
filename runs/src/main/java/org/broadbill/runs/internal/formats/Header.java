package org.broadbill.runs.internal.formats;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Tells the header from the titles and comments above it. */
final class Header {
  private Header() {}

  /** The position of the header, or -1 if nothing above the data could be one. */
  static int find(List<Row> rows) {
    int data = firstData(rows);
    if (data + 1 < rows.size()
        && namesYears(rows.get(data))
        && IntStream.range(0, data)
            .noneMatch(
                i -> !rows.get(i).isComment() && rows.get(i).filled() >= rows.get(data).filled())) {
      return data;
    }
    if (data == rows.size()) {
      return withoutNumbers(rows);
    }
    int width = rows.stream().skip(data).limit(1000).mapToInt(Row::filled).max().orElseThrow();
    int best = -1;
    int mostNamed = 0;
    for (int i = 0; i < data; i++) {
      int named = Math.min(width, named(rows.get(i), rows.get(data)));
      if (!rows.get(i).isComment()
          && (named > mostNamed || (named == mostNamed && !continues(rows, best, i)))) {
        best = i;
        mostNamed = named;
      }
    }
    return best;
  }

  /** Whether a row is a run of years, but for a blank corner or the name of a column after them. */
  static boolean namesYears(Row row) {
    List<String> cells =
        row.cells().stream()
            .map(cell -> cell.replaceFirst("^X(?=\\d)", ""))
            .filter(NumberForms::isNumber)
            .toList();
    return cells.size() > (cells.size() == row.filled() ? 1 : 2)
        && cells.stream().allMatch(cell -> cell.matches("(1[89]|20)\\d\\d(\\.0)?"))
        && IntStream.range(1, cells.size())
            .allMatch(i -> cells.get(i).compareTo(cells.get(i - 1)) > 0);
  }

  /** Whether row i may be data under the row of names at {@code header}, and so must be kept. */
  private static boolean continues(List<Row> rows, int header, int i) {
    Row names = rows.get(header);
    Row row = rows.get(i);
    boolean unbroken = row.line() - names.line() == i - header;
    return row.hasMissingMark() || (unbroken && names.numbers() == 0 && names.size() == row.size());
  }

  /** With no numbers to go by: the first row with several names, or else the first of all. */
  private static int withoutNumbers(List<Row> rows) {
    return IntStream.range(0, rows.size())
        .filter(i -> !rows.get(i).isComment())
        .boxed()
        .min(Comparator.comparing(i -> rows.get(i).filled() < 2))
        .orElse(-1);
  }

  /** The first row that starts with a number, or has one below a row of names. */
  private static int firstData(List<Row> rows) {
    int names = 0;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      Row next = rows.get(Math.min(i + 1, rows.size() - 1));
      if (row.isComment()) {
        continue;
      }
      if (row.numbers() == 0) {
        names = named(row, next);
      } else if ((row.startsWithNumber() || row.filled() <= names) && !isTitle(row, next)) {
        return i;
      }
    }
    return rows.size();
  }

  /**
   * A title may hold a number, such as a year. It has words too, and another shape of row below.
   */
  private static boolean isTitle(Row row, Row next) {
    return row.numbers() < row.filled()
        && next.numbers() == 0
        && !next.isComment()
        && !next.hasMissingMark()
        && (next.filled() > row.filled() || (next.filled() > 1 && next.size() != row.size()));
  }

  /** How many columns a row accounts for. R leaves the first, its row names, without a name. */
  private static int named(Row row, Row data) {
    boolean rowNames = row.cell(0).isEmpty() || row.size() == data.size() - 1;
    return row.filled() + (rowNames && row.filled() > 1 ? 1 : 0);
  }
}
