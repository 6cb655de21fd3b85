package org.broadbill.models.internal.size;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.size.Composition.Shell;
import org.broadbill.models.internal.size.Gear.Part;

/**
 * Reads every catch, index, composition and increment, in an order that does not depend on the
 * files'.
 */
final class Records {
  private static final int MOST_FLEETS = 50;
  private static final double LARGEST_CV = 2;

  /** One measured moult. */
  record Molt(Sex sex, double size, double increment, double cv) {}

  /** The name of each fleet, under its code and under the name itself. */
  private final Map<String, String> names = new LinkedHashMap<>();

  private final AtSize atSize;
  private final Intake notes;

  final List<Tally> catches;
  final List<Tally> indices;
  final List<Composition> compositions;
  final List<Molt> molts;

  Records(SizeTables tables, AtSize atSize, Intake notes) {
    this.atSize = atSize;
    this.notes = notes;
    List<Line> catchLines = tables.required("catch", tables.catches());
    List<Line> indexLines = tables.lines("index", tables.index());
    List<Line> listed = tables.lines("fleets", tables.fleets());
    (listed.isEmpty() ? Stream.concat(catchLines.stream(), indexLines.stream()).toList() : listed)
        .forEach(line -> declare(line, !listed.isEmpty() && line.has("name") ? "name" : "fleet"));
    catches = tallies(catchLines, true);
    indices = tallies(indexLines, false);
    compositions = compositions(tables.lines("compositions", tables.compositions()));
    checkCodes(
        tables.lines("compositions", tables.compositions()),
        "sample_size",
        "proportion",
        "value",
        "count");
    checkCodes(tables.lines("growth", tables.growth()), "premolt_size", "increment");
    molts =
        tables.lines("growth", tables.growth()).stream()
            .map(
                line ->
                    new Molt(
                        line.choice("sex", sexes().subList(1, sexes().size()), 1),
                        line.positive(1e6, "premolt_size"),
                        line.positive(1e6, "increment"),
                        line.positive(10, "cv")))
            .sorted(
                Comparator.comparing(Molt::sex)
                    .thenComparingDouble(Molt::size)
                    .thenComparingDouble(Molt::increment)
                    .thenComparingDouble(Molt::cv))
            .toList();
  }

  List<String> fleets() {
    return names.values().stream().distinct().sorted().toList();
  }

  /** Whether a fleet has a retained catch of a sex. */
  boolean retains(String fleet, Sex sex) {
    return catches.stream()
        .map(Tally::series)
        .anyMatch(
            series ->
                series.fleet().equals(fleet)
                    && series.part() == Part.RETAINED
                    && (series.sex() == sex || series.sex() == Sex.BOTH || sex == Sex.BOTH));
  }

  private void declare(Line line, String column) {
    if (!line.has("fleet") || line.text(column).matches(".*[,\\[\\]].*")) {
      throw line.error(column, "give the fleet a name, with no comma or bracket.");
    }
    String name = line.text(column);
    if (!names.computeIfAbsent(line.text("fleet"), code -> name).equals(name)
        || !names.computeIfAbsent(name, own -> name).equals(name)) {
      throw line.error(column, "this fleet has two names. Keep one row for it.");
    }
    if (names.size() > 2 * MOST_FLEETS) {
      throw line.error(
          column,
          "there are too many fleets; " + MOST_FLEETS + " is the limit. Check this column.");
    }
  }

  private String fleet(Line line) {
    String name = names.get(line.text("fleet"));
    if (name == null) {
      throw line.error(
          "fleet",
          "there is no fleet '"
              + line.text("fleet")
              + "'. A fleet is known from data.fleets, or else from its catch or index. "
              + Wording.suggest(line.text("fleet"), names.keySet()));
    }
    return name;
  }

  private List<Sex> sexes() {
    return List.of(Sex.values()).subList(0, atSize.sexes() + 1);
  }

  /** With one sex, there is nothing to tell apart. */
  private Sex sex(Line line) {
    Sex sex = line.choice("sex", sexes(), 0);
    return atSize.sexes() == 1 ? Sex.BOTH : sex;
  }

  private List<Tally> tallies(List<Line> lines, boolean caught) {
    Map<String, Tally> found = new TreeMap<>();
    List<String> empty = new ArrayList<>();
    Map<Tally.Series, NavigableMap<Integer, Line>> bySeries = new LinkedHashMap<>();
    for (Line line : lines) {
      if (caught && line.table().find("type").isEmpty()) {
        throw new InputException(
            line.table().source()
                + " has no column 'type'. Add it, with retained, discarded or all in each row.");
      }
      notes.keys.excusing(
          line.year(),
          () -> {
            Tally.Series series = series(line, caught);
            double value =
                line.amount(Fields.HUGE, "value", "obs")
                    * (line.has("multiplier") ? line.positive(1e12, "multiplier") : 1);
            if (value > 0) {
              add(line, series, value, found);
              bySeries.computeIfAbsent(series, first -> new TreeMap<>()).put(line.year(), line);
            } else if (!notes.keys.cuts(line.year())) {
              empty.add(series.name() + " " + line.year());
            }
          });
    }
    bySeries.values().forEach(own -> checkSizes(own.values()));
    if (!empty.isEmpty()) {
      notes.warn(
          "Zero or missing values are not fitted"
              + (caught ? ", and a fleet with no catch in a year has F = 0" : "")
              + ": "
              + String.join(", ", empty.stream().sorted().limit(10).toList())
              + (empty.size() > 10 ? " and more." : "."));
    }
    if (caught && found.isEmpty()) {
      throw InputException.atKey("data.catch", "it has no catch above 0. Fill it in.");
    }
    return List.copyOf(found.values());
  }

  private Tally.Series series(Line line, boolean caught) {
    return new Tally.Series(
        fleet(line),
        sex(line),
        caught ? line.choice("type", List.of(Part.values()), 0) : Part.ALL,
        line.choice("units", List.of(Tally.Units.values()), 1));
  }

  private static void add(Line line, Tally.Series series, double value, Map<String, Tally> found) {
    Tally tally =
        new Tally(
            series,
            line.year(),
            value,
            line.positive(100, "cv"),
            line.has("discard_mortality") ? line.needed(1, "discard_mortality") : Double.NaN);
    if (found.put(tally.label(), tally) != null) {
      throw line.error(
          "fleet",
          series.name()
              + " has a second value in "
              + line.year()
              + ". Keep one row, or add them up.");
    }
  }

  private void checkCodes(List<Line> lines, String... names) {
    if (!lines.isEmpty()) {
      Table table = lines.get(0).table();
      Stream.of(names)
          .flatMap(name -> table.find(name).stream())
          .forEach(
              column ->
                  notes.checkCodes(
                      table,
                      column,
                      lines.stream()
                          .filter(line -> !line.has("year") || !notes.keys.cuts(line.year()))
                          .mapToInt(Line::row)));
    }
  }

  private void checkSizes(Collection<Line> series) {
    Table table = series.iterator().next().table();
    series.stream()
        .filter(line -> line.amount(Fields.HUGE, "cv") > LARGEST_CV)
        .findFirst()
        .ifPresent(
            line ->
                notes.warn(
                    line.error(
                            "cv",
                            line.text("cv")
                                + " is large for a CV, where 0.2 is 20%. Divide percentages by 100.")
                        .problem()));
    notes.checkSizes(
        table,
        Fields.column(table, "value", "obs"),
        series.stream().filter(line -> !notes.keys.cuts(line.year())).mapToInt(Line::row),
        true);
  }

  private List<Composition> compositions(List<Line> lines) {
    Map<String, List<Line>> samples = new TreeMap<>();
    lines.forEach(
        line ->
            samples
                .computeIfAbsent(
                    series(line, List.of()).name() + "," + line.year(), first -> new ArrayList<>())
                .add(line));
    if (lines.stream()
        .anyMatch(
            line ->
                series(line, List.of()).part() != line.choice("type", List.of(Part.values()), 0))) {
      notes.remark(
          "A survey keeps and discards nothing, so its compositions are taken as those of all that it caught, whatever their type.");
    }
    List<Composition> all = new ArrayList<>();
    for (List<Line> own : samples.values()) {
      notes.keys.excusing(
          own.get(0).year(),
          () ->
              all.add(
                  composition(
                      own.stream().sorted(Comparator.comparingDouble(AtSize::lower)).toList())));
    }
    long empty = all.stream().filter(sample -> sample.sampleSize() == 0).count();
    if (empty > 0) {
      notes.warn(
          empty + " compositions have a sample size of 0 or no animals, and are not fitted.");
    }
    return all.stream().filter(sample -> sample.sampleSize() > 0).toList();
  }

  private Composition.Series series(Line line, List<Integer> bins) {
    String fleet = fleet(line);
    Part part = line.choice("type", List.of(Part.values()), 0);
    return new Composition.Series(
        fleet,
        sex(line),
        part == Part.ALL || catches.stream().anyMatch(tally -> tally.series().fleet().equals(fleet))
            ? part
            : Part.ALL,
        line.choice("shell", List.of(Shell.values()), 0),
        bins);
  }

  private Composition composition(List<Line> lines) {
    List<Double> breaks = atSize.sizes().breaks();
    List<Double> edges = AtSize.edges(lines);
    Line first = lines.get(0);
    double size = first.needed(1e6, "sample_size");
    for (int b = 0; b < lines.size(); b++) {
      Line line = lines.get(b);
      if (!breaks.contains(edges.get(b + 1))
          || !edges.get(0).equals(breaks.get(0))
          || (b == lines.size() - 1 && breaks.indexOf(edges.get(b + 1)) < breaks.size() - 1)) {
        throw line.error(
            "size_lower",
            "a sample's bins must be made of whole classes, and cover "
                + Wording.exact(breaks.get(0))
                + " to "
                + Wording.exact(breaks.get(breaks.size() - 1))
                + ". Correct the edges, and give an empty bin a 0.");
      }
      if (line.needed(1e6, "sample_size") != size) {
        throw line.error(
            "sample_size",
            "it differs from the "
                + Wording.exact(size)
                + " of this sample's first bin. Give all its rows the same.");
      }
      if (line.has("maturity") && line.needed(2, "maturity") != 0) {
        throw line.error(
            "maturity", "the model does not track maturity. Add up the states, and give 0.");
      }
    }
    var series = series(first, edges.stream().limit(lines.size()).map(breaks::indexOf).toList());
    if (series.part() == Part.RETAINED && !retains(series.fleet(), series.sex())) {
      throw first.error(
          "type",
          series.fleet()
              + " has no retained catch of this sex. Add that catch, or change the type.");
    }
    double[] counts =
        lines.stream()
            .mapToDouble(line -> line.needed(Fields.HUGE, "proportion", "value", "count"))
            .toArray();
    double total = Arrays.stream(counts).sum();
    return new Composition(
        series,
        first.year(),
        total > 0 ? size : 0,
        Arrays.stream(counts).mapToObj(count -> count / total).toList());
  }
}
