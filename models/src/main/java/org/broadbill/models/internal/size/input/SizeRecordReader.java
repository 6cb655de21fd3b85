package org.broadbill.models.internal.size.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.size.input.SizeRecords.Molt;
import org.broadbill.models.internal.size.input.SizeTables.Kind;

/** Reads and checks every record, in an order that does not depend on the files'. */
final class SizeRecordReader {
  private static final int MOST_FLEETS = 50;
  private static final double LARGEST_CV = 2;
  private static final List<CatchType> TYPES = List.of(CatchType.values());

  /** The name of each fleet, under its code and under the name itself. */
  private final Map<String, String> names = new LinkedHashMap<>();

  private final Sizes sizes;
  private final List<Sex> sexes;
  private final Intake notes;

  SizeRecordReader(SizeClasses classes, Intake notes) {
    this.sizes = classes.sizes();
    this.sexes = List.of(Sex.values()).subList(0, classes.sex().size() + 1);
    this.notes = notes;
  }

  SizeRecords read(Map<Kind, List<TableRow>> tables) {
    List<TableRow> catchRows = Kind.CATCH.required(tables);
    List<TableRow> listed = Kind.FLEETS.in(tables);
    if (listed.isEmpty()) {
      catchRows.forEach(row -> declare(row, "fleet"));
      Kind.INDEX.in(tables).forEach(row -> declare(row, "fleet"));
    }
    listed.forEach(row -> declare(row, row.has("name") ? "name" : "fleet"));
    List<String> fleets = names.values().stream().distinct().sorted().toList();
    List<Amounts> catches = amounts(catchRows, true);
    List<Amounts> indices = amounts(Kind.INDEX.in(tables), false);
    var fishery = new SizeRecords(fleets, catches, indices, List.of(), List.of());
    List<Composition> samples = compositions(Kind.COMPOSITIONS.in(tables), fishery);
    checkCodes(Kind.COMPOSITIONS.in(tables), "sample_size", "proportion", "value", "count");
    return new SizeRecords(fleets, catches, indices, samples, molts(Kind.GROWTH.in(tables)));
  }

  private void declare(TableRow row, String column) {
    if (!row.has("fleet") || row.text(column).matches(".*[,\\[\\]].*")) {
      throw row.error(column, "give the fleet a name, with no comma or bracket.");
    }
    String name = row.text(column);
    if (!names.computeIfAbsent(row.text("fleet"), code -> name).equals(name)
        || !names.computeIfAbsent(name, own -> name).equals(name)) {
      throw row.error(column, "this fleet has two names. Keep one row for it.");
    }
    if (names.size() > 2 * MOST_FLEETS) {
      throw row.error(
          column,
          "there are too many fleets; " + MOST_FLEETS + " is the limit. Check this column.");
    }
  }

  private String fleet(TableRow row) {
    String code = row.text("fleet");
    String name = names.get(code);
    if (name == null) {
      throw row.error(
          "fleet",
          "there is no fleet '%s'. A fleet is known from data.fleets, or else from its catch or index. %s"
              .formatted(code, Wording.suggest(code, names.keySet())));
    }
    return name;
  }

  /** With one sex, there is nothing to tell apart. */
  private Sex sex(TableRow row) {
    Sex sex = row.choice("sex", sexes, 0);
    return sexes.contains(Sex.FEMALE) ? sex : Sex.BOTH;
  }

  private List<Amounts> amounts(List<TableRow> rows, boolean caught) {
    if (caught && rows.get(0).table().find("type").isEmpty()) {
      throw new InputException(
          rows.get(0).table().source()
              + " has no column 'type'. Add it, with retained, discarded or all in each row.");
    }
    Map<String, Amounts> found = new TreeMap<>();
    Map<String, NavigableMap<Integer, TableRow>> sources = new LinkedHashMap<>();
    List<String> empty = new ArrayList<>();
    for (TableRow row : rows) {
      notes.keys.excusing(
          row.year(),
          () -> {
            Amounts series = series(row, caught);
            double value =
                row.amount("value", "obs")
                    * (row.has("multiplier") ? row.positive(1e12, "multiplier") : 1);
            if (value > 0) {
              // Series go in the order of their variables, where a comma follows the name.
              Amounts own =
                  found.computeIfAbsent(series.name() + "," + series.fleet(), key -> series);
              add(row, value, own, sources.computeIfAbsent(series.name(), key -> new TreeMap<>()));
            } else if (!notes.keys.cuts(row.year())) {
              empty.add(series.name() + " " + row.year());
            }
          });
    }
    sources.values().forEach(own -> checkSizes(own.values()));
    if (!empty.isEmpty()) {
      notes.warn(
          "Zero or missing values are not fitted"
              + (caught ? ", and a fleet with no catch in a year has F = 0: " : ": ")
              + String.join(", ", empty.stream().sorted().limit(10).toList())
              + (empty.size() > 10 ? " and more." : "."));
    }
    if (caught && found.isEmpty()) {
      throw InputException.atKey("data.catch", "it has no catch above 0. Fill it in.");
    }
    return List.copyOf(found.values());
  }

  /** That of a row, with no values yet. */
  private Amounts series(TableRow row, boolean caught) {
    return new Amounts(
        fleet(row),
        sex(row),
        caught ? row.choice("type", TYPES, 0) : CatchType.ALL,
        row.choice("units", List.of(Amounts.Units.values()), 1),
        new TreeMap<>());
  }

  private static void add(
      TableRow row, double value, Amounts series, Map<Integer, TableRow> sources) {
    double cv = row.positive(100, "cv");
    double xi = row.has("discard_mortality") ? row.needed(1, "discard_mortality") : Double.NaN;
    series.byYear().put(row.year(), new Amounts.Amount(value, cv, xi));
    if (sources.putIfAbsent(row.year(), row) != null) {
      String problem = "%s has a second value in %s. Keep one row, or add them up.";
      throw row.error("fleet", problem.formatted(series.name(), row.year()));
    }
  }

  private List<Composition> compositions(List<TableRow> rows, SizeRecords fishery) {
    Set<String> fishing =
        fishery.catches().stream().map(Amounts::fleet).collect(Collectors.toSet());
    Map<String, List<TableRow>> samples = new TreeMap<>();
    boolean retyped = false;
    for (TableRow row : rows) {
      Composition.Series series = sampled(row, fishing);
      samples
          .computeIfAbsent(series.name() + "," + row.year(), first -> new ArrayList<>())
          .add(row);
      retyped |= series.type() != row.choice("type", TYPES, 0);
    }
    if (retyped) {
      notes.remark(
          "A survey keeps and discards nothing, so its compositions are taken as those of all that it caught, whatever their type.");
    }
    List<Composition> all = new ArrayList<>();
    for (List<TableRow> own : samples.values()) {
      Composition.Series series = sampled(own.get(0), fishing);
      notes.keys.excusing(
          own.get(0).year(), () -> all.add(composition(series, SizeClasses.bySize(own), fishery)));
    }
    long empty = all.stream().filter(sample -> sample.sampleSize() == 0).count();
    if (empty > 0) {
      notes.warn(
          empty + " compositions have a sample size of 0 or no animals, and are not fitted.");
    }
    return all.stream().filter(sample -> sample.sampleSize() > 0).toList();
  }

  private Composition.Series sampled(TableRow row, Set<String> fishing) {
    String fleet = fleet(row);
    CatchType type = row.choice("type", TYPES, 0);
    return new Composition.Series(
        fleet,
        sex(row),
        fishing.contains(fleet) ? type : CatchType.ALL,
        row.choice("shell", List.of(Composition.Shell.values()), 0));
  }

  private Composition composition(
      Composition.Series series, List<TableRow> rows, SizeRecords fishery) {
    Sizes bins = Sizes.of(SizeClasses.edges(rows));
    TableRow first = rows.get(0);
    double N = first.needed(1e6, "sample_size");
    for (TableRow row : rows) {
      double upper = row.needed(1e6, "size_upper");
      if (!sizes.edges().contains(upper)
          || bins.lowest() != sizes.lowest()
          || (upper == bins.highest() && upper < sizes.highest())) {
        throw row.error(
            "size_lower",
            "a sample's bins must be made of whole classes, and cover %s to %s. Correct the edges, and give an empty bin a 0."
                .formatted(Wording.exact(sizes.lowest()), Wording.exact(sizes.highest())));
      }
      if (row.needed(1e6, "sample_size") != N) {
        String problem =
            "it differs from the %s of this sample's first bin. Give all its rows the same.";
        throw row.error("sample_size", problem.formatted(Wording.exact(N)));
      }
      if (row.has("maturity") && row.needed(2, "maturity") != 0) {
        throw row.error(
            "maturity", "the model does not track maturity. Add up the states, and give 0.");
      }
    }
    if (series.type() == CatchType.RETAINED && !fishery.retains(series.fleet(), series.sex())) {
      String problem = " has no retained catch of this sex. Add that catch, or change the type.";
      throw first.error("type", series.fleet() + problem);
    }
    double[] counts =
        rows.stream()
            .mapToDouble(row -> row.needed(Fields.HUGE, "proportion", "value", "count"))
            .toArray();
    double total = Arrays.stream(counts).sum();
    Expr shares = Expr.of(Arrays.stream(counts).map(count -> count / total).toArray());
    return new Composition(
        series, first.year(), total > 0 ? N : 0, bins, shares.along(bins.size()));
  }

  private List<Molt> molts(List<TableRow> rows) {
    checkCodes(rows, "premolt_size", "increment");
    return rows.stream()
        .map(
            row ->
                new Molt(
                    row.choice("sex", sexes.subList(1, sexes.size()), 1),
                    row.positive(1e6, "premolt_size"),
                    row.positive(1e6, "increment"),
                    row.positive(10, "cv")))
        .sorted(
            Comparator.comparing(Molt::sex)
                .thenComparingDouble(Molt::size)
                .thenComparingDouble(Molt::increment)
                .thenComparingDouble(Molt::cv))
        .toList();
  }

  private void checkCodes(List<TableRow> rows, String... columns) {
    for (String name : rows.isEmpty() ? List.<String>of() : List.of(columns)) {
      Table table = rows.get(0).table();
      table.find(name).ifPresent(column -> notes.checkCodes(table, column, uncut(rows, "year")));
    }
  }

  private void checkSizes(Collection<TableRow> series) {
    for (TableRow row : series) {
      if (row.amount("cv") > LARGEST_CV) {
        String problem = " is large for a CV, where 0.2 is 20%. Divide percentages by 100.";
        notes.warn(row.error("cv", row.text("cv") + problem).problem());
        break;
      }
    }
    Table table = series.iterator().next().table();
    notes.checkSizes(
        table, Fields.column(table, "value", "obs"), uncut(series, "year", "yr"), true);
  }

  /** The rows that have no year under these names, or one that is kept. */
  private IntStream uncut(Collection<TableRow> rows, String... year) {
    return rows.stream()
        .filter(row -> Stream.of(year).noneMatch(row::has) || !notes.keys.cuts(row.year()))
        .mapToInt(TableRow::row);
  }
}
