package org.broadbill.runs.internal.console;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.broadbill.core.Wording;
import org.broadbill.core.figure.Exhibit;

/** Rows of text in aligned columns: the first few to the left, the rest to the right. */
public final class TextTable {
  private final int leftColumns;
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(int leftColumns) {
    this.leftColumns = leftColumns;
  }

  public void add(String... cells) {
    add(List.of(cells));
  }

  public void add(String label, Stream<String> cells) {
    add(Stream.concat(Stream.of(label), cells).toList());
  }

  public void add(List<String> cells) {
    rows.add(cells);
  }

  /** For a report, with the first row as its header. */
  public Exhibit.Listing listing(String title, String caption) {
    return new Exhibit.Listing(title, caption, rows.get(0), rows.subList(1, rows.size()));
  }

  /** Under a blank line and a title. */
  void print(String title, PrintWriter out) {
    out.println();
    out.println(title);
    print(out);
  }

  public void print(PrintWriter out) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int c = 0; c < row.size(); c++) {
        widths[c] = Math.max(widths[c], row.get(c).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < row.size(); c++) {
        String padding = " ".repeat(widths[c] - row.get(c).length());
        line.append("  ").append(c < leftColumns ? row.get(c) + padding : padding + row.get(c));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  /** A figure for a table, with a dash where there is none. */
  public static String figure(double value) {
    return Double.isNaN(value) ? "-" : Wording.rounded(value);
  }
}
