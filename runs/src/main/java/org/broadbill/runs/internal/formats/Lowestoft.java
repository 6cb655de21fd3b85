package org.broadbill.runs.internal.formats;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;

/**
 * Reads the Lowestoft files of ICES assessments as tidy tables: year, age and value, and for
 * surveys also survey and timing.
 */
final class Lowestoft {
  private static final int MOST_YEARS = 2000;
  private static final int MOST_AGES = 200;

  /** Too few to hold a whole survey, which would be passed over. */
  private static final int MOST_TITLES = 5;

  private record Range(int first, int last) {
    int size() {
      return last - first + 1;
    }
  }

  /** The line at which the data start, and their kind. */
  private record Start(int at, boolean surveys) {}

  private final String source;
  private final TableForm form;
  private final Deque<LowestoftLine> lines;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<Integer> places = new ArrayList<>();
  private int line;

  private Lowestoft(List<LowestoftLine> lines, String source, TableForm form) {
    this.source = source;
    this.form = form;
    this.lines = new ArrayDeque<>(lines);
  }

  /**
   * Whether the text starts as one does: titles, then a range of years above either the ages and a
   * layout code, or a survey's timing and ages.
   */
  static boolean isOne(String text) {
    return start(LowestoftLine.all(text.lines().limit(40), false)).isPresent();
  }

  static Table read(String text, String source, TableForm form) {
    Start start = start(LowestoftLine.all(text.lines().limit(40), false)).orElseThrow();
    List<LowestoftLine> all =
        LowestoftLine.all(text.lines(), form.decimal() == TableForm.DecimalMark.COMMA);
    var file = new Lowestoft(all.subList(start.at, all.size()), source, form);
    if (start.surveys) {
      file.surveys();
    } else {
      file.matrix();
    }
    return Table.of(
        source,
        start.surveys
            ? List.of("survey", "timing", "year", "age", "value")
            : List.of("year", "age", "value"),
        file.rows,
        file.places.stream().mapToInt(place -> place).toArray());
  }

  private static Optional<Start> start(List<LowestoftLine> lines) {
    for (int at = 0; at <= MOST_TITLES && at + 2 < lines.size(); at++) {
      LowestoftLine years = lines.get(at);
      LowestoftLine second = lines.get(at + 1);
      LowestoftLine third = lines.get(at + 2);
      boolean small = second.cell(0).matches("-?\\d{1,2}");
      if (!isYears(years)) {
        continue;
      }
      if (third.values() == 1 && third.cell(0).matches(small ? "\\d" : "5")) {
        return Optional.of(new Start(at, false));
      }
      if (at > 0 && small && second.values() > Math.max(years.values(), third.values())) {
        return Optional.of(new Start(at - 1, true));
      }
    }
    return Optional.empty();
  }

  private static boolean isYears(LowestoftLine line) {
    return line.cell(0).matches("\\d{4}") && line.cell(1).matches("\\d{4}");
  }

  private void matrix() {
    Range years = range(next("the years"), "years", MOST_YEARS);
    LowestoftLine ageLine = next("the ages");
    String code = next("the layout code").cell(0);
    if (!code.matches("[1235]")) {
      throw error(
          "the layout code is '"
              + code
              + "'. Give 1 (years by ages), 2 (by age), 3 (one value) or 5 (by year).");
    }
    boolean byYear = code.matches("[15]");
    boolean byAge = code.matches("[12]");
    // A file of landings has a line of ages only because every file does.
    Range ages =
        code.equals("5")
            ? parsed(ageLine, MOST_AGES).orElse(new Range(0, 0))
            : range(ageLine, "ages", MOST_AGES);
    List<LowestoftLine> body = byYear ? yearly(years) : List.of(repeated(ages, byAge, code));
    for (int t = 0; t < years.size(); t++) {
      double[] values = atAge(body.get(byYear ? t : 0), ages, byAge, code);
      for (int a = 0; a < ages.size(); a++) {
        add(
            List.of(
                String.valueOf(years.first + t), String.valueOf(ages.first + a), text(values[a])));
      }
    }
    // Notes in words may follow the data.
    for (LowestoftLine further : lines) {
      if (further.hasValue(0)) {
        line = further.number();
        throw error(
            "there are more rows than the years %s to %s need. Correct that range, or delete the rows."
                .formatted(years.first, years.last));
      }
    }
  }

  /** The one row of layouts 2 and 3, which many files repeat for every year. */
  private LowestoftLine repeated(Range ages, boolean byAge, String code) {
    LowestoftLine first = next("the values");
    double[] values = atAge(first, ages, byAge, code);
    while (!lines.isEmpty() && lines.getFirst().hasValue(0)) {
      if (!Arrays.equals(values, atAge(lines.removeFirst(), ages, byAge, code))) {
        throw error(
            "layout %s holds one row for all years, and this one differs from line %s. Give the layout code %s, or delete the further rows."
                .formatted(code, first.number(), byAge || first.values() >= ages.size() ? 1 : 5));
      }
    }
    return first;
  }

  private double[] atAge(LowestoftLine row, Range ages, boolean byAge, String code) {
    boolean full = row.values() == ages.size();
    double[] values =
        values(
            row,
            byAge || full ? ages.size() : 1,
            row.values() == 1
                ? "If it is one value for all ages, give the layout code "
                    + (code.equals("1") ? 5 : 3)
                : "Fill it with NA, or correct the range of ages");
    if (!byAge && Arrays.stream(values).distinct().count() > 1) {
      throw error(
          "layout %s holds one value for all ages, and these differ. Give the layout code %s."
              .formatted(code, code.equals("5") ? 1 : 2));
    }
    return IntStream.range(0, ages.size()).mapToDouble(a -> values[byAge ? a : 0]).toArray();
  }

  /** Every block is a survey of its own, so each gets a name of its own. */
  private void surveys() {
    List<String> titles = new ArrayList<>();
    List<Integer> starts = new ArrayList<>(List.of(0));
    while (!lines.isEmpty()) {
      LowestoftLine title = next("a survey");
      if (title.values() > 1 && title.values() == title.cells().size()) {
        throw error(
            "a survey's name should be here. Check the range of years of the survey above.");
      }
      titles.add(title.text().replaceFirst("^\"(.+)\"$", "$1").replaceAll("\\h+", " "));
      survey();
      starts.add(rows.size());
    }
    List<String> names =
        Boolean.TRUE.equals(form.asIs())
            ? titles.stream().map(LowestoftLine::withoutComment).toList()
            : names(titles);
    for (int k = 0; k < names.size(); k++) {
      String name = names.get(k);
      rows.subList(starts.get(k), starts.get(k + 1))
          .replaceAll(row -> Stream.concat(Stream.of(name), row.stream()).toList());
    }
  }

  /** What follows a # is a comment, unless it tells two surveys apart. Else a number does. */
  private static List<String> names(List<String> titles) {
    Set<String> seen = new HashSet<>();
    Set<String> shared = new HashSet<>();
    titles.stream()
        .map(title -> LowestoftLine.withoutComment(title).toLowerCase(Locale.ROOT))
        .filter(name -> !seen.add(name))
        .forEach(shared::add);
    List<String> names = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (String title : titles) {
      String bare = LowestoftLine.withoutComment(title);
      String base = shared.contains(bare.toLowerCase(Locale.ROOT)) ? title : bare;
      String name = base;
      for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = base + " (" + copy + ")";
      }
      names.add(name);
    }
    return names;
  }

  /** Adds its rows, without its name. */
  private void survey() {
    Range years = range(next("the first and last years"), "years", MOST_YEARS);
    double[] season =
        values(next("the survey's timing"), 4, "Give two codes, then the survey's start and end");
    if (!(season[2] <= season[3] && season[3] <= 1)) {
      throw error(
          "the third and fourth numbers are the survey's start and end. Give fractions of the year, in order.");
    }
    Range ages = range(next("the first and last ages"), "ages", MOST_AGES);
    int year = years.first;
    for (LowestoftLine row : yearly(years)) {
      double[] values =
          values(
              row,
              1 + ages.size(),
              "Give the effort (1 for an index) and then each age, with NA for a gap, or correct the range of ages");
      for (int age = ages.first; age <= ages.last; age++) {
        add(
            List.of(
                Wording.exact((season[2] + season[3]) / 2),
                String.valueOf(year),
                age < 0 ? "SSB" : String.valueOf(age),
                text(index(values[1 + age - ages.first], values[0]))));
      }
      year++;
    }
  }

  private double index(double value, double effort) {
    if (value == 0 && form.zeros() == null) {
      throw error(
          "a zero may mean no fish or no survey. To say which, "
              + TableForm.setting("zeros", "zero")
              + ", or missing.");
    }
    if (effort == 0 && value > 0) {
      throw error("the effort, which comes first, is 0. Give 1 if the values are already indices.");
    }
    return value / effort;
  }

  /** A row for each year. If each starts with its own year, that is no value. */
  private List<LowestoftLine> yearly(Range years) {
    List<LowestoftLine> body =
        IntStream.rangeClosed(years.first, years.last)
            .mapToObj(year -> next("the values of " + year))
            .toList();
    boolean dated =
        years.size() > 1
            && IntStream.range(0, body.size())
                .allMatch(t -> body.get(t).cell(0).equals(String.valueOf(years.first + t)));
    return dated ? body.stream().map(LowestoftLine::withoutFirst).toList() : body;
  }

  /** The first so many. Further ones are older ages that the file's range leaves out. */
  private double[] values(LowestoftLine row, int count, String cureIfShort) {
    line = row.number();
    int found = row.values();
    String comma =
        " If the comma is a decimal mark, " + TableForm.setting("decimal", "comma") + ".";
    if (found < Math.min(count, row.cells().size())) {
      throw error(
          "'%s' is not a number. Write one such as 1234.5, or check the range of years above.%s"
              .formatted(row.cell(found), row.cell(found).contains(",") ? comma : ""));
    }
    if (found < count) {
      throw error("the row has only " + found + " values. " + cureIfShort + ".");
    }
    if (found > count && row.commas()) {
      throw error(
          "commas part the row into %s values, and it should have %s. Remove any that mark thousands, and any further values.%s"
              .formatted(found, count, comma));
    }
    return IntStream.range(0, count).mapToDouble(row::value).toArray();
  }

  private Range range(LowestoftLine row, String of, int most) {
    line = row.number();
    return parsed(row, most)
        .orElseThrow(
            () ->
                error(
                    "%s is not a range of %s. Give the first and the last, as whole numbers under %s apart."
                        .formatted(new Row(line, row.cells()).excerpt(), of, most)));
  }

  private static Optional<Range> parsed(LowestoftLine row, int most) {
    if (!row.cell(0).matches("-1|\\d{1,4}") || !row.cell(1).matches("-1|\\d{1,4}")) {
      return Optional.empty();
    }
    return Optional.of(new Range(Integer.parseInt(row.cell(0)), Integer.parseInt(row.cell(1))))
        .filter(range -> range.size() > 0 && range.size() <= most);
  }

  private String text(double value) {
    if (Double.isInfinite(value)) {
      throw error("a value is too large to hold. Check its exponent.");
    }
    return Double.isNaN(value) || (value == 0 && form.zeros() == TableForm.Zeros.MISSING)
        ? "NA"
        : Wording.exact(value);
  }

  private void add(List<String> row) {
    Limits.require(rows.size() + 1L, Limits.ROWS, source, "rows");
    rows.add(row);
    places.add(line);
  }

  private LowestoftLine next(String wanted) {
    LowestoftLine row = lines.poll();
    if (row == null) {
      throw error(
          "the file ends before " + wanted + ". Add the rows, or correct the range of years.");
    }
    line = row.number();
    return row;
  }

  private InputException error(String problem) {
    return Row.error(source, line, problem);
  }
}
