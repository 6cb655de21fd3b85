package org.broadbill.models.internal.growth.input;

import static java.util.Objects.requireNonNullElse;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;
import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseUnused;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.input.ColumnRoles.Role;
import org.broadbill.models.internal.growth.input.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.input.GrowthTables.Layout;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Intake;
import org.broadbill.models.internal.input.Meaning;
import org.broadbill.models.internal.input.Prose;
import org.broadbill.models.internal.input.TotalColumns;
import org.broadbill.models.internal.input.Years;
import org.jspecify.annotations.Nullable;

/** Reads lengths with a column for each sample, or for each class. */
final class WideLengths {
  // 10, 10.5 or 10-12. R puts an X before a header that is a number.
  private static final Pattern CLASS =
      Pattern.compile("(?i)[xl]?(\\d+(?:\\.\\d+)?|inf)(?: *- *(\\d+(?:\\.\\d+)?|inf))?");
  private static final String R_ROW_NUMBERS = "row_names";

  private final GrowthRows rows;
  private final Intake notes;
  private final String source;
  private int blanks;

  WideLengths(GrowthRows rows) {
    this.rows = rows;
    this.notes = rows.notes;
    this.source = rows.source();
  }

  static boolean isClass(Table.Column column) {
    return CLASS.matcher(column.name()).matches();
  }

  static boolean isYear(Table.Column column) {
    return Years.ofHeader(column.name()).isPresent();
  }

  boolean hasYearsForHeaders() {
    List<Table.Column> all = rows.table.columns();
    return all.size() > 1
        && all.stream().allMatch(c -> isYear(c) || c.name().equals(R_ROW_NUMBERS));
  }

  /** A column a sample, usually a year, and a cell a fish. */
  LengthCounts fishColumns() {
    IntFunction<StratumKey> keyOf = rows.strata(rows.stratum());
    var counts = new LengthCounts(Layout.FISH_COLUMNS, ClassLabel.MIDPOINT);
    for (Table.Column sample : rows.spare()) {
      if (!sample.name().equals(R_ROW_NUMBERS) && !isCut(sample)) {
        rows.checkSizes(sample);
        String label = rows.sampleLabel(sample, sample.name());
        for (int row : rows.kept().filter(row -> !sample.isMissing(row)).toArray()) {
          double length = Fields.positive(sample, row, "a length");
          counts.of(keyOf.apply(row).with(label)).add(SizeClass.at(length, 1));
        }
      }
    }
    if (counts.strata().isEmpty()) {
      throw new InputException(
          source + " has no lengths in use. Check the file, data.first_year and last_year.");
    }
    notes.describe("Each column of " + source + " is read as a sample, and each cell as a fish.");
    return counts;
  }

  /** A row a class; every column without a role is a sample. */
  LengthCounts classRows() {
    IntFunction<StratumKey> keyOf = rows.strata(rows.stratum());
    ClassColumns classes = ClassColumns.find(rows);
    rows.dropMissing(classes.first(), classes.last());
    List<Table.Column> samples =
        withoutSums(withoutTotals()).stream().filter(this::isSample).toList();
    refuseIf(
        samples.isEmpty(),
        "data.layout",
        source + " has no column of counts. If each row is one fish, remove this key.");
    int width = StratumKey.width(samples.stream().map(Table.Column::name));
    var counts = new LengthCounts(Layout.CLASS_ROWS, classes.label());
    for (Table.Column sample : samples) {
      String label = rows.sampleLabel(sample, StratumKey.padded(sample.name(), width));
      for (int row : rows.kept().toArray()) {
        counts.of(keyOf.apply(row).with(label)).add(classes.read(row, count(sample, row)));
      }
    }
    warnOfBlanks();
    return counts;
  }

  /** A row a sample, named by default by every column that is not a class. */
  LengthCounts classColumns(@Nullable ClassLabel given) {
    List<Table.Column> stratum = rows.stratum();
    List<Table.Column> others = withoutTotals();
    refuseIf(
        hasYearsForHeaders() && !notes.isLiteral(),
        "data.layout",
        "the headers of %s are years, and not lengths. If each column is a year and each cell a fish, give 'layout: fish_columns'. If they are lengths, add 'as_is: all' to data."
            .formatted(source));
    List<Table.Column> closed = others.stream().filter(WideLengths::isClass).toList();
    List<Table.Column> classes =
        Stream.concat(others.stream().filter(this::isOpenClass), closed.stream()).toList();
    others.removeAll(classes);
    var counts = new LengthCounts(Layout.CLASS_COLUMNS, label(closed, given));
    if (!others.isEmpty()) {
      String fate = stratum.isEmpty() ? "are taken to name the samples" : "are not read";
      notes.warn(
          "These columns of %s are not classes, and %s: %s."
              .formatted(source, fate, Prose.headers(others)));
    }
    IntFunction<StratumKey> keyOf = rows.samples(stratum.isEmpty() ? besides(classes) : stratum);
    for (Table.Column column : classes) {
      SizeClass header =
          ClassColumns.parseOpen(column.name(), 0).orElseGet(() -> parse(column, counts.label()));
      for (int row : rows.kept().toArray()) {
        counts
            .of(keyOf.apply(row))
            .add(new SizeClass(header.lower(), header.upper(), count(column, row)));
      }
    }
    warnOfBlanks();
    return counts;
  }

  private boolean isOpenClass(Table.Column column) {
    return !notes.isLiteral() && ClassColumns.parseOpen(column.name(), 0).isPresent();
  }

  /** The columns that describe a row, those that are only filtered included. */
  private List<Table.Column> besides(List<Table.Column> classes) {
    List<Table.Column> rest = new ArrayList<>(rows.table.columns());
    rest.removeIf(column -> classes.contains(column) || isTotal(column));
    rows.find(Role.FLEET).ifPresent(rest::remove);
    rest.removeAll(rows.dateColumns());
    return rest;
  }

  private @Nullable ClassLabel label(List<Table.Column> classes, @Nullable ClassLabel given) {
    List<Integer> sizes = classes.stream().map(column -> edges(column).length).distinct().toList();
    refuseIf(
        sizes.size() != 1,
        "data.layout",
        "the classes of %s need headers that are all numbers, as 12.5, or all ranges, as 10-15. Its headers are: %s."
            .formatted(source, Prose.headers(rows.table.columns())));
    if (sizes.contains(2)) {
      refuseUnused("data.class_label", given, "where the headers give both edges");
      return null;
    }
    return requireNonNullElse(given, ClassLabel.MIDPOINT);
  }

  private SizeClass parse(Table.Column column, @Nullable ClassLabel label) {
    double[] edges = edges(column);
    double upper = edges[edges.length - 1];
    boolean finite = Double.isFinite(edges[0]) || label == ClassLabel.UPPER;
    if (!finite || (label == null ? upper <= edges[0] : upper == 0 && label != ClassLabel.LOWER)) {
      throw new InputException(
          "%s: the header '%s' is not a possible class. Correct it, or data.class_label."
              .formatted(source, column.name()));
    }
    return new SizeClass(edges[0], upper, 0);
  }

  /** The one or two numbers of a header that {@link #isClass}. */
  private static double[] edges(Table.Column column) {
    return Stream.of(column.name().replaceFirst("(?i)^[xl]", "").split(" *- *"))
        .mapToDouble(
            e -> e.equalsIgnoreCase("inf") ? Double.POSITIVE_INFINITY : Double.parseDouble(e))
        .toArray();
  }

  private boolean isSample(Table.Column column) {
    if (notes.isJudged(column) && Meaning.of(column.name(), List.of()) == Meaning.COVARIATE) {
      notes.warn(
          "'%s' in %s is left out, as no count of fish. If it is a sample, list it in data.as_is."
              .formatted(column.name(), source));
      return false;
    }
    return !isCut(column);
  }

  private boolean isCut(Table.Column column) {
    return Years.ofHeader(column.name()).stream().anyMatch(notes.keys::cuts);
  }

  /** The columns that have no role, less those whose names say that they are totals. */
  private List<Table.Column> withoutTotals() {
    List<Table.Column> kept = new ArrayList<>();
    for (Table.Column column : rows.spare()) {
      if (isTotal(column)) {
        notes.warn("'%s' in %s is left out as a total.".formatted(column.name(), source));
      } else {
        kept.add(column);
      }
    }
    return kept;
  }

  private boolean isTotal(Table.Column column) {
    return column.name().matches("(?i)(grand )?(totals?|sum)")
        || (notes.isJudged(column) && Meaning.isSummary(column.name()));
  }

  /** Whatever its name, a column that is the sum of several others would count their fish twice. */
  private List<Table.Column> withoutSums(List<Table.Column> samples) {
    List<Table.Column> kept = new ArrayList<>(samples);
    Function<Table.Column, double[]> numbers =
        c -> rows.kept().mapToDouble(row -> c.isMissing(row) ? 0 : c.number(row)).toArray();
    for (var sum : TotalColumns.of(samples.stream().map(numbers).toList()).entrySet()) {
      Table.Column column = samples.get(sum.getKey());
      List<Table.Column> parts = sum.getValue().stream().map(samples::get).toList();
      if (parts.size() > 1 && notes.isJudged(column)) {
        kept.remove(column);
        notes.warn(
            "'%s' in %s is left out as the sum of %s. If it is a sample, list it in data.as_is."
                .formatted(column.name(), source, Prose.headers(parts)));
      }
    }
    return kept;
  }

  private double count(Table.Column column, int row) {
    blanks += column.isMissing(row) ? 1 : 0;
    return column.isMissing(row) ? 0 : Fields.notNegative(column, row, "a count");
  }

  private void warnOfBlanks() {
    if (blanks > 0) {
      String missing = Prose.count(blanks, "missing count", "missing counts");
      notes.warn(source + " has " + missing + ", read as no fish.");
    }
  }
}
