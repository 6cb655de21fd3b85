package org.broadbill.models.internal.continuous.input;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.input.Dates;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Meaning;
import org.broadbill.models.internal.input.UnusedColumns;

/** Reads a table whose rows have their own times: start and end, or for indices, time. */
record TimedTable(Datum.Kind kind, Table table, Intake intake) {
  private static final String FACTOR = "sd_factor";
  private static final double LAST_YEAR = 9999;

  static boolean is(Datum.Kind kind, Table table) {
    return kind == Datum.Kind.INDEX
        ? table.find("time").isPresent()
        : table.find("start").isPresent() || table.find("end").isPresent();
  }

  /** In order of series, then of time. Values that are missing or 0 are left out. */
  static List<Datum> read(Datum.Kind kind, Table given, Intake intake) {
    Table table = intake.open(given);
    table = intake.withoutSummaries(table, table.find("series").stream().toList());
    table = intake.withOneSpelling(table, each -> each.find("series"));
    return new TimedTable(kind, table, intake).read();
  }

  private List<Datum> read() {
    boolean index = kind == Datum.Kind.INDEX;
    Table.Column start = table.column(index ? "time" : "start");
    Table.Column end = index ? start : table.column("end");
    Optional<Table.Column> names = table.find("series").filter(column -> index);
    List<Table.Column> used = new ArrayList<>(List.of(start, end));
    Stream.of(names, table.find(FACTOR)).flatMap(Optional::stream).forEach(used::add);
    List<Table.Column> values = values(used, names.isPresent() || !index);
    used.addAll(values);
    List<Integer> rows = IntStream.range(0, table.size()).boxed().toList();
    UnusedColumns.report(
        table, rows, used, "the error of a value is scaled only by " + FACTOR, intake);
    Dates dates = intake.dates(table, List.of(start, end));
    Map<String, NavigableMap<Double, Integer>> seen = new LinkedHashMap<>();
    List<Datum> data = new ArrayList<>();
    for (Table.Column column : values) {
      for (int row : rows) {
        if (isObserved(column, row)) {
          String series =
              names.map(each -> name(each, row)).orElse(index ? column.name() : kind.key());
          var datum =
              new Datum(
                  kind,
                  series,
                  time(start, row, dates),
                  index ? time(end, row, dates) : end(start, end, row, dates),
                  column.number(row),
                  factor(row));
          if (!index && !(datum.end() > datum.start())) {
            throw end.error(
                row, "an interval must end after it starts. The year 1990 runs from 1990 to 1991.");
          }
          if (seen.computeIfAbsent(series, first -> new TreeMap<>()).put(datum.start(), row)
              != null) {
            throw start.error(
                row,
                "'%s' has this time twice. Add the rows up or keep one, or choose with data.where."
                    .formatted(series));
          }
          data.add(datum);
        }
      }
    }
    seen.forEach(
        (series, own) ->
            intake.checkSizes(
                table,
                values.size() > 1 ? table.column(series) : values.get(0),
                own.values().stream().mapToInt(row -> row),
                true));
    List<String> order = List.copyOf(seen.keySet());
    data.sort(
        Comparator.<Datum>comparingInt(each -> order.indexOf(each.series()))
            .thenComparingDouble(Datum::start));
    for (int i = 1; i < data.size() && !index; i++) {
      if (data.get(i).start() < data.get(i - 1).end() - TimeGrid.TIE) {
        int row = requireNonNull(requireNonNull(seen.get(kind.key())).get(data.get(i).start()));
        throw start.error(
            row,
            "this interval starts before the last one ends, at %s. Correct one of them."
                .formatted(Wording.exact(data.get(i - 1).end())));
      }
    }
    return data;
  }

  /** The column named value or for its kind. Without one, each column of numbers is a series. */
  private List<Table.Column> values(List<Table.Column> used, boolean single) {
    Optional<Table.Column> named =
        Stream.of("value", kind.key()).flatMap(name -> table.find(name).stream()).findFirst();
    List<Table.Column> rest =
        table.columns().stream()
            .filter(
                column ->
                    !used.contains(column) && !intake.isFiltered(column) && mayHoldValues(column))
            .filter(
                column ->
                    IntStream.range(0, table.size())
                        .anyMatch(row -> !Double.isNaN(Fields.number(column.text(row)))))
            .toList();
    return named.isPresent() || rest.isEmpty() || (single && rest.size() > 1)
        ? List.of(named.orElseGet(() -> table.column("value")))
        : rest;
  }

  /** Effort, counts of hauls and confidence limits are often kept beside an index. */
  private boolean mayHoldValues(Table.Column column) {
    Meaning meaning =
        Meaning.of(column.name(), table.columns().stream().map(Table.Column::name).toList());
    return meaning == Meaning.UNKNOWN || meaning.name().equals(kind.name());
  }

  private boolean isObserved(Table.Column column, int row) {
    double value = Fields.amount(column, row, Fields.HUGE);
    if (value == 0) {
      intake.warn(
          "Values of 0 in %s are left out, since the errors are lognormal. A closed fishery needs a small catch instead."
              .formatted(table.source()));
    }
    return value > 0;
  }

  private static String name(Table.Column names, int row) {
    if (names.isMissing(row) || Stream.of("catch", "effort").anyMatch(names.text(row)::equals)) {
      throw names.error(
          row, "the series needs a name of its own, other than catch or effort. Give it one.");
    }
    return names.text(row);
  }

  /** A date such as 31 December is the last day within, unless the next interval starts on it. */
  private double end(Table.Column start, Table.Column end, int row, Dates dates) {
    if (end.isMissing(row) || !Dates.isDate(end.text(row))) {
      return time(end, row, dates);
    }
    LocalDate date = dates.read(end, row);
    boolean after =
        date.getDayOfMonth() == 1
            || IntStream.range(0, table.size())
                .anyMatch(other -> other != row && start.text(other).equals(end.text(row)));
    return startOf(after ? date : date.plusDays(1));
  }

  private static double startOf(LocalDate date) {
    return date.getYear() + (date.getDayOfYear() - 1.0) / date.lengthOfYear();
  }

  /** A decimal year, or a date as the start of its day. */
  private static double time(Table.Column column, int row, Dates dates) {
    if (!column.isMissing(row) && Dates.isDate(column.text(row))) {
      return startOf(dates.read(column, row));
    }
    double time = column.number(row);
    if (!(time >= 0 && time <= LAST_YEAR)) {
      throw column.error(
          row,
          "this value needs a time. Give a decimal year, such as 1990.5 for the end of June, or a date.");
    }
    return time;
  }

  private double factor(int row) {
    return table
        .find(FACTOR)
        .filter(column -> !column.isMissing(row))
        .map(column -> Fields.positive(column, row, "a factor"))
        .orElse(1.0);
  }
}
