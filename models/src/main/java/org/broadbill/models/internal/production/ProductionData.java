package org.broadbill.models.internal.production;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Timeline;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Meaning;
import org.broadbill.models.internal.input.Prose;
import org.broadbill.models.internal.input.Series;
import org.broadbill.models.internal.input.SeriesTable;
import org.jspecify.annotations.Nullable;

/** Checked catches and indices, joined on year. Index values are ordered by series, then year. */
final class ProductionData {
  /** One index value, in the year that is {@code t} after the first. */
  record Value(int t, int series, double value, double se) {}

  private final Catches catches;
  private final Set<Integer> listed;
  private final double @Nullable [] catchErrors;
  private final List<Timeline.Series> observed = new ArrayList<>();
  private final List<String> dropped = new ArrayList<>();
  private final List<Value> values = new ArrayList<>();
  private final ProductionTables resolved;
  private final boolean hasSes;

  /** Reads and checks the tables, and tells {@code notes} what was made of them. */
  static ProductionData read(ProductionTables tables, ProductionOptions options, Notes notes) {
    tables.check(options.isCatchOnly());
    return new ProductionData(tables, options, new Intake(tables, notes));
  }

  private ProductionData(ProductionTables tables, ProductionOptions options, Intake notes) {
    ProductionColumns names = tables.names();
    SeriesTable ofCatches = tables.read(requireNonNull(tables.catches()), Meaning.CATCH, notes);
    SeriesTable ofIndices =
        tables.index() == null ? null : tables.read(tables.index(), Meaning.INDEX, notes);
    boolean shared =
        ofIndices != null
            && Objects.equals(tables.catches(), tables.index())
            && ofIndices.hasValuesOf(ofCatches);
    List<Series> parts =
        Catches.choose(
            ofCatches.without(names::isSpread),
            chosen(tables.catchColumns(), names.catches(), ofCatches),
            shared,
            notes);
    Set<Integer> indexed = ofIndices == null ? Set.of() : ofIndices.listed();
    catches = Catches.add(ofCatches, parts, indexed, notes);
    listed = ofCatches.listed();
    requireReached(tables.lastYear(), indexed);
    catchErrors = names.catchCv() == null ? null : catches.errors(ofCatches, names.catchCv());
    describeCatches(ofCatches.source(), notes);
    if (!shared && tables.catchColumns() != null) {
      describeRest(ofCatches.without(names::isSpread), parts, notes);
    }

    List<Series> indices = List.of();
    List<Series> errors = List.of();
    if (ofIndices != null) {
      List<String> listedIndices = chosen(tables.series(), names.index(), ofIndices);
      Indices read =
          Indices.read(
              ofIndices.without(names::isSpread),
              listedIndices,
              shared ? Series.names(parts) : List.of(),
              catches,
              notes);
      indices = read.used();
      errors = SePairing.of(tables, ofIndices, read, notes);
      if (listedIndices != null) {
        describeRest(
            ofIndices.without(names::isSpread),
            Stream.of(indices, errors, shared ? parts : List.<Series>of())
                .flatMap(List::stream)
                .toList(),
            notes);
      }
    }
    hasSes = !errors.isEmpty();
    List<String> leftOut = leftOut(tables, indices);
    for (int j = 0; j < indices.size(); j++) {
      Series index = indices.get(j);
      if (index.present().isEmpty() || leftOut.contains(index.name())) {
        dropped.add(index.name());
        notes.describe("Index '" + index.name() + "' is left out.");
      } else {
        add(index, hasSes ? errors.get(j) : null, options.isJabba(), notes);
      }
    }
    if (observed.isEmpty() && !indices.isEmpty()) {
      throw InputException.atKey(
          "data",
          "first_year, last_year and leave_out leave no index values. Keep more years or series.");
    }
    resolved =
        tables.with(
            indices.isEmpty() ? null : Series.names(indices), Series.names(catches.parts()));
  }

  int firstYear() {
    return catches.firstYear();
  }

  int lastYear() {
    return catches.lastYear();
  }

  /** Whether an index has a value in the year after the last catch. */
  boolean isIndexedAhead() {
    return values.stream().anyMatch(value -> firstYear() + value.t > lastYear());
  }

  /** Whether the catch table has this year, even if it is cut off. */
  boolean spans(int year) {
    return listed.contains(year);
  }

  /** The years of the model, ascending. */
  List<String> years() {
    return IntStream.rangeClosed(firstYear(), lastYear()).mapToObj(String::valueOf).toList();
  }

  /** The total catch of each year. */
  double[] catches() {
    return catches.totals().values().stream().mapToDouble(total -> total).toArray();
  }

  /** The log-scale SD of each year's catch, if the table gives CVs. */
  Optional<double[]> catchErrors() {
    return Optional.ofNullable(catchErrors);
  }

  /** The names of the indices, as the table spells them. */
  List<String> series() {
    return observed.stream().map(Timeline.Series::name).toList();
  }

  List<Timeline.Series> observed() {
    return observed;
  }

  /** The indices that {@code last_year} or {@code leave_out} took away. */
  List<String> dropped() {
    return dropped;
  }

  /** For each index value, its position in {@link #years}. */
  int[] yearOf() {
    return values.stream().mapToInt(Value::t).toArray();
  }

  /** For each index value, its position in {@link #series}. */
  int[] seriesOf() {
    return values.stream().mapToInt(Value::series).toArray();
  }

  double[] index() {
    return values.stream().mapToDouble(Value::value).toArray();
  }

  boolean hasSes() {
    return hasSes;
  }

  /** The log-scale standard error of each index value; all 0 if none were given. */
  double[] se() {
    return values.stream().mapToDouble(Value::se).toArray();
  }

  /** The block with its defaults filled in. Reading it gives the same data. */
  ProductionTables resolved() {
    return resolved;
  }

  private void add(Series index, @Nullable Series errors, boolean jabba, Notes notes) {
    NavigableMap<Integer, Double> byYear = new TreeMap<>();
    index.present().forEach((year, cell) -> byYear.put(year, cell.value()));
    double[] numbers = byYear.values().stream().mapToDouble(value -> value).toArray();
    double[] se =
        errors == null
            ? new double[numbers.length]
            : StandardErrors.of(index, errors, jabba, notes);
    int i = 0;
    for (int year : byYear.keySet()) {
      values.add(new Value(year - firstYear(), observed.size(), numbers[i], se[i]));
      i++;
    }
    observed.add(new Timeline.Series(index.name(), byYear));
    notes.describe(
        "Index '%s' has %s for %s (%s), with %s."
            .formatted(
                index.name(),
                numbers.length == 1 ? "1 value" : numbers.length + " values",
                Prose.span(byYear.firstKey(), byYear.lastKey()),
                Prose.range(numbers),
                errors == null
                    ? "no SEs"
                    : "SEs of "
                        + Prose.range(se)
                        + (errors.cells().firstEntry().getValue().isCv() ? ", from CVs" : "")));
  }

  private void requireReached(@Nullable Integer last, Set<Integer> indexed) {
    if (last != null && last > lastYear() && !(last == lastYear() + 1 && indexed.contains(last))) {
      throw InputException.atKey(
          "data.last_year",
          "give a year from "
              + Prose.span(firstYear() + 1, lastYear())
              + ", with some catch up to it.");
    }
  }

  /** Names what the config's own choice leaves out. */
  private static void describeRest(SeriesTable table, List<Series> used, Notes notes) {
    List<String> rest = new ArrayList<>(Series.names(table.series()));
    rest.removeAll(Series.names(used));
    if (!rest.isEmpty()) {
      notes.describe("Not used from %s: %s.".formatted(table.source(), Prose.some(rest)));
    }
  }

  private static List<String> leftOut(ProductionTables tables, List<Series> indices) {
    return ProductionColumns.names(tables.leaveOut()).stream()
        .map(
            name ->
                Series.find(indices, name)
                    .orElseThrow(
                        () ->
                            InputException.atKey(
                                "data.leave_out",
                                "this fit has no '"
                                    + name
                                    + "'. "
                                    + Wording.suggest(name, Series.names(indices))))
                    .name())
        .toList();
  }

  /**
   * In a wide table, the columns that are named as values are the series, unless others are listed.
   */
  private static @Nullable List<String> chosen(
      @Nullable List<String> listed, @Nullable List<String> columns, SeriesTable table) {
    return listed == null && table.wide() ? columns : listed;
  }

  private void describeCatches(String source, Notes notes) {
    List<String> parts = Series.names(catches.parts());
    notes.describe(
        "The %s years run from %s to %s.".formatted(years().size(), firstYear(), lastYear()));
    notes.describe(
        "The catch is %s'%s' in %s: %s a year%s."
            .formatted(
                parts.size() > 1 ? "the sum of " : "",
                String.join("', '", parts),
                source,
                Prose.range(catches()),
                catchErrors().map(sd -> ", with log-scale SDs of " + Prose.range(sd)).orElse("")));
  }
}
