package org.broadbill.runs.internal.formats;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;

/**
 * Reads a Gmacs data file of 2015 or 2016 as one tidy table, whose column {@code table} says what
 * each row is.
 */
final class Gmacs {
  private static final List<String> COLUMNS =
      List.of(
          "table",
          "year",
          "season",
          "fleet",
          "name",
          "sex",
          "type",
          "shell",
          "maturity",
          "units",
          "value",
          "cv",
          "multiplier",
          "effort",
          "discard_mortality",
          "sample_size",
          "size_lower",
          "size_upper",
          "weight",
          "premolt_size",
          "increment");

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,3})?");

  private final String source;
  private final Deque<Row> lines;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<Integer> places = new ArrayList<>();
  private Row current = new Row(1, List.of());

  /** How many cells of the current line have been read. */
  private int taken;

  private Gmacs(String text, String source) {
    this.source = source;
    this.lines = new ArrayDeque<>(body(text.lines().toList()));
  }

  /** Whether the text starts as one does: two years and three counts, each on its own line. */
  static boolean isOne(String text) {
    return body(text.lines().limit(200).toList()).stream()
        .limit(5)
        .map(row -> String.join(" ", row.cells()))
        .collect(Collectors.joining("|"))
        .matches("\\d{4}\\|\\d{4}(\\|[\\d.]{1,4}){3}");
  }

  static Table read(String text, String source) {
    var file = new Gmacs(text, source);
    file.readAll();
    return Table.of(
        source, COLUMNS, file.rows, file.places.stream().mapToInt(place -> place).toArray());
  }

  private void readAll() {
    int first = count("the first year", 0, 9999);
    int last = count("the last year", first, 9999);
    if (Double.parseDouble(cells("the time step", 1).get(0)) != 1) {
      throw seasonal();
    }
    int fleets = count("the number of fleets", 1, 50);
    int sexes = count("the number of sexes", 1, 2);
    count("the number of shell conditions", 1, 2);
    if (count("the number of maturity states", 1, 2) > 1) {
      throw notRead("files with two maturity states", "pooled over them");
    }
    int classes = count("the number of size classes", 1, 100);
    // A seasonal file of one season names it here for each event of the year.
    if (numbersAhead().limit(2).filter("1"::equals).count() == 2) {
      throw seasonal();
    }
    List<String> breaks = cells("the size breaks", classes + 1);
    sizes(breaks, sexes);
    names(fleets);

    List<String> span = List.of(String.valueOf(first), String.valueOf(last));
    for (int row = total("catch"); row > 0; row--) {
      add(
          "catch",
          "year season fleet sex value cv type units multiplier effort discard_mortality",
          dated(row("a catch", 11), span));
    }
    for (int row = total("index"); row > 0; row--) {
      add("index", "year season fleet sex value cv units", dated(row("an index", 7), span));
    }
    int matrices = count("the number of composition matrices", 0, 1000);
    int[] heights =
        IntStream.range(0, matrices)
            .map(m -> count("a composition matrix's rows", 0, 9999))
            .toArray();
    int[] widths =
        IntStream.range(0, matrices)
            .map(m -> count("a composition matrix's bins", 1, breaks.size() - 1))
            .toArray();
    for (int m = 0; m < matrices; m++) {
      for (int row = 0; row < heights[m]; row++) {
        composition(dated(row("a composition", 8 + widths[m]), span), breaks);
      }
    }
    for (int row = count("the number of growth rows", 0, 99_999); row > 0; row--) {
      add("growth", "premolt_size sex increment cv", row("growth", 4));
    }
    count("the end mark", 9999, 9999);
  }

  /**
   * Weight is a size^b at the midpoint, unless the file has a table of weights and chooses that.
   * Its mature weights are not used, as in Gmacs.
   */
  private void sizes(List<String> breaks, int sexes) {
    int breaksLine = current.line();
    int classes = breaks.size() - 1;
    // The layout of 2016 adds a choice of method, and the table.
    long added = numbersAhead().count() - (2 * sexes + classes + sexes * classes);
    boolean choice = added > 0 && numbersAhead().limit(1).anyMatch(cell -> cell.matches("[123]"));
    int method = choice ? count("the weight-at-size method", 1, 3) : 1;
    if (method == 3) {
      throw notRead("files with weights by year", "with one weight for each size class");
    }
    List<String> a = cells("the weight-at-size coefficients", sexes);
    List<String> b = cells("the weight-at-size exponents", sexes);
    List<String> weights =
        cells("the weights at size", method == 2 || (choice && added > 1) ? sexes * classes : 0);
    cells("the mature male weights", classes);
    for (int h = 0; h < sexes; h++) {
      List<String> mature = cells("the maturities", breaks.size() - 1);
      for (int l = 0; l < mature.size(); l++) {
        double middle =
            (Double.parseDouble(breaks.get(l)) + Double.parseDouble(breaks.get(l + 1))) / 2;
        if (!(Double.parseDouble(breaks.get(l)) < middle)) {
          throw Row.error(
              source,
              breaksLine,
              "the size break "
                  + breaks.get(l + 1)
                  + " is not above "
                  + breaks.get(l)
                  + ". Give them in rising order.");
        }
        add(
            "sizes",
            "sex size_lower size_upper weight maturity",
            List.of(
                String.valueOf(h + 1),
                breaks.get(l),
                breaks.get(l + 1),
                method == 2
                    ? weights.get(h * classes + l)
                    : String.valueOf(
                        Double.parseDouble(a.get(h))
                            * StrictMath.pow(middle, Double.parseDouble(b.get(h)))),
                mature.get(l)));
      }
    }
  }

  /** The numbers from here to the next word, which are left unread. */
  private Stream<String> numbersAhead() {
    return Stream.concat(
            current.cells().stream().skip(taken),
            lines.stream().flatMap(row -> row.cells().stream()))
        .takeWhile(NUMBER.asMatchPredicate());
  }

  private InputException seasonal() {
    return notRead("seasonal GMACS files", "by year");
  }

  private InputException notRead(String kind, String how) {
    return error(
        "%s are not read, and this is one. Give its data, %s, as the tables data.sizes, data.catch, data.index and data.compositions."
            .formatted(kind, how));
  }

  /** The fisheries, then the surveys, with colons between names. */
  private void names(int fleets) {
    List<String> names =
        Stream.of("the fisheries' names", "the surveys' names")
            .flatMap(what -> Stream.of(next(what).split(":", -1)))
            .toList();
    if (names.size() != fleets) {
      throw error(
          "there are "
              + names.size()
              + " names for "
              + fleets
              + " fleets. Give one each, with colons between them and no spaces.");
    }
    for (int k = 0; k < fleets; k++) {
      add("fleets", "fleet name", List.of(String.valueOf(k + 1), names.get(k)));
    }
  }

  /** A matrix with fewer bins than there are classes has the rest in its last. */
  private void composition(List<String> cells, List<String> breaks) {
    for (int c = 8; c < cells.size(); c++) {
      add(
          "compositions",
          "year season fleet sex type shell maturity sample_size size_lower size_upper value",
          Stream.concat(
                  cells.stream().limit(8),
                  Stream.of(
                      breaks.get(c - 8),
                      breaks.get(c == cells.size() - 1 ? breaks.size() - 1 : c - 7),
                      cells.get(c)))
              .toList());
    }
  }

  private List<String> dated(List<String> cells, List<String> span) {
    double year = Double.parseDouble(cells.get(0));
    if (year < Integer.parseInt(span.get(0)) || year > Integer.parseInt(span.get(1))) {
      throw error(
          cells.get(0)
              + " is outside the file's years, "
              + String.join(" to ", span)
              + ". Correct one or the other.");
    }
    if (Double.parseDouble(cells.get(1)) != 1) {
      throw error(
          "the season is " + cells.get(1) + ", and the model has one season a year. Give 1.");
    }
    return cells;
  }

  /** The rows of all the tables of one kind. */
  private int total(String kind) {
    return IntStream.range(0, count("the number of " + kind + " tables", 0, 1000))
        .map(table -> count("the rows of a " + kind + " table", 0, 9999))
        .sum();
  }

  private List<String> row(String what, int width) {
    if (taken < current.size() || lines.isEmpty() || lines.getFirst().size() != width) {
      throw Row.error(
          source,
          taken < current.size() || lines.isEmpty() ? current.line() : lines.getFirst().line(),
          "a row of "
              + what
              + " with "
              + width
              + " values should come here. Correct it, or the number of rows given above.");
    }
    return cells(what, width);
  }

  private List<String> cells(String what, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              String cell = next(what);
              if (!NUMBER.matcher(cell).matches()) {
                throw error(
                    "'"
                        + cell
                        + "' stands where "
                        + what
                        + " should. Give a number, or check the counts above.");
              }
              return cell;
            })
        .toList();
  }

  private int count(String what, int least, int most) {
    double value = Double.parseDouble(cells(what, 1).get(0));
    if (value < least || value > most || value % 1 != 0) {
      throw error(
          what
              + " should be here, and is "
              + current.cell(taken - 1)
              + ". Give "
              + (least == most
                  ? String.valueOf(least)
                  : "a whole number from " + least + " to " + most)
              + ", or check the counts above.");
    }
    return (int) value;
  }

  private String next(String what) {
    if (taken == current.size()) {
      if (lines.isEmpty()) {
        throw error(
            "the file ends before " + what + ". Add what is missing, or check the counts above.");
      }
      current = lines.removeFirst();
      taken = 0;
    }
    return current.cell(taken++);
  }

  private void add(String table, String columns, List<String> cells) {
    Limits.require(rows.size() + 1L, Limits.ROWS, source, "rows");
    List<String> names = List.of(columns.split(" ", -1));
    rows.add(
        COLUMNS.stream()
            .map(
                column ->
                    column.equals("table")
                        ? table
                        : names.contains(column) ? cells.get(names.indexOf(column)) : "")
            .toList());
    places.add(current.line());
  }

  private InputException error(String problem) {
    return Row.error(source, current.line(), problem);
  }

  private static List<Row> body(List<String> lines) {
    return IntStream.range(0, lines.size())
        .mapToObj(
            i ->
                new Row(i + 1, List.of(Row.clean(lines.get(i).split("#", 2)[0]).split("\\h+", -1))))
        .filter(row -> row.filled() > 0)
        .toList();
  }
}
