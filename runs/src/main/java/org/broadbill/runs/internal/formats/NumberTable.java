package org.broadbill.runs.internal.formats;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.broadbill.core.Draws;

/**
 * A header and rows of numbers, read in one pass.
 *
 * @param lineNumbers where each row stands in the file
 * @param comments the lines that start with #, each with the number of rows before it
 */
record NumberTable(
    List<String> names,
    int headerLine,
    List<Column> columns,
    Column lineNumbers,
    List<Comment> comments) {

  /** As #N/A or #DIV/0!, which a spreadsheet leaves. It starts a row and not a comment. */
  private static final Pattern ERROR_CELL = Pattern.compile("#(N/A|[A-Z/0]+[!?])");

  record Comment(int rowsBefore, String text) {}

  static NumberTable read(Lines lines) {
    List<Comment> comments = new ArrayList<>();
    String header = lines.next();
    for (; header != null && header.startsWith("#"); header = lines.next()) {
      comments.add(new Comment(0, header));
    }
    if (header == null) {
      throw lines.error("the file ends before any header or draws. Write it again.");
    }
    int headerLine = lines.number();
    header = lines.withQuotedLines(header);
    char separator = separator(header);
    List<String> names = names(header, separator, lines);
    List<Column> columns = Stream.generate(Column::new).limit(names.size()).toList();
    Column lineNumbers = new Column();
    RowParser parser = new RowParser(lines, names, separator);
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (line.startsWith("#") && !ERROR_CELL.matcher(line).lookingAt()) {
        comments.add(new Comment(lineNumbers.size(), line));
      } else {
        double[] row = parser.parse(line);
        for (int c = 0; c < row.length; c++) {
          columns.get(c).add(row[c]);
        }
        lineNumbers.add(lines.number());
      }
    }
    if (lineNumbers.size() == 0) {
      throw lines.error("the file ends before any draws. Write it again.");
    }
    return new NumberTable(names, headerLine, columns, lineNumbers, comments);
  }

  int rows() {
    return lineNumbers.size();
  }

  int line(int row) {
    return (int) lineNumbers.get(row);
  }

  Column column(String name) {
    return columns.get(names.indexOf(name));
  }

  /** Moves every named column but those left out into draws. */
  Draws take(int[][] rowsByChain, Set<String> leftOut) {
    List<String> kept = new ArrayList<>();
    List<double[][]> values = new ArrayList<>();
    for (int c = 0; c < names.size(); c++) {
      if (!names.get(c).isEmpty() && !leftOut.contains(names.get(c))) {
        kept.add(names.get(c));
        values.add(columns.get(c).take(rowsByChain));
      }
    }
    return new Draws(kept, values.toArray(double[][][]::new));
  }

  private static char separator(String header) {
    String outside = header.replaceAll("\"[^\"]*+\"|\\[[^\\]]*+\\]", "");
    return outside.contains("\t") ? '\t' : outside.contains(";") ? ';' : ',';
  }

  /** A separator inside quotes belongs to the name, as does one in a bare N[1,2]. */
  private static List<String> names(String header, char separator, Lines lines) {
    List<String> names = new ArrayList<>();
    boolean quoted = false;
    boolean indexed = false;
    int start = 0;
    for (int i = 0; i <= header.length(); i++) {
      char c = i < header.length() ? header.charAt(i) : separator;
      quoted ^= c == '"';
      indexed = !quoted && c != ']' && (indexed || (c == '[' && closes(header, i)));
      if (c == separator && !quoted && !indexed) {
        names.add(
            FormulaGuard.removed(
                unquoted(header.substring(start, i).replace('\u00A0', ' ').strip())));
        start = i + 1;
      }
    }
    if (names.stream().allMatch(name -> name.matches("[-+\\d.,eE ]*\\d|"))) {
      throw lines.error("the header is missing. Add a first line that names the columns.");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (name.isEmpty() ? names.subList(1, names.size() - 1).contains("") : !seen.add(name)) {
        throw lines.error(
            (name.isEmpty() ? "a column has no name" : "two columns are named '" + name + "'")
                + ". Give each its own name.");
      }
    }
    return names;
  }

  private static boolean closes(String header, int bracket) {
    int close = header.indexOf(']', bracket);
    int open = header.indexOf('[', bracket + 1);
    return close > 0 && (open < 0 || close < open);
  }

  private static String unquoted(String name) {
    return name.length() > 1 && name.startsWith("\"") && name.endsWith("\"")
        ? name.substring(1, name.length() - 1).replace("\"\"", "\"").strip()
        : name;
  }
}
