package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.Columns.Role;
import org.broadbill.models.internal.growth.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.GrowthTables.Layout;
import org.broadbill.models.internal.growth.Histogram.SizeClass;
import org.broadbill.models.internal.growth.Labels.StratumKey;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Meaning;
import org.broadbill.models.internal.input.Prose;
import org.broadbill.models.internal.input.TotalColumns;
import org.broadbill.models.internal.input.Years;
import org.jspecify.annotations.Nullable;

/** Reads a matrix of counts, with the classes down the side or along the top. */
final class WideLengths {
  // 10, 10.5 or 10-12. R puts an X before a header that is a number.
  private static final Pattern CLASS =
      Pattern.compile("(?i)[xl]?(\\d+(?:\\.\\d+)?|inf)(?: *- *(\\d+(?:\\.\\d+)?|inf))?");

  private final GrowthRows rows;
  private final Notes notes;
  private final Map<StratumKey, List<SizeClass>> strata = new HashMap<>();
  private int blanks;

  WideLengths(GrowthRows rows, Notes notes) {
    this.rows = rows;
    this.notes = notes;
  }

  static boolean isClass(Table.Column column) {
    return CLASS.matcher(column.name()).matches();
  }

  /** A row a class; every column without a role is a sample. */
  Tallies classRows() {
    Labels labels = new Labels(rows, rows.stratum());
    ClassColumns classes = ClassColumns.find(rows).orElseThrow(() -> LongLengths.noLengths(rows));
    rows.dropMissing(List.of(classes.first(), classes.last()));
    List<Table.Column> samples =
        withoutSums(withoutTotals(rows.spare())).stream().filter(this::isSample).toList();
    if (samples.isEmpty()) {
      throw InputException.atKey(
          "data.layout",
          rows.source() + " has no column of counts. If each row is one fish, remove this key.");
    }
    int width = Labels.width(samples.stream().map(Table.Column::name));
    for (int row : rows.kept()) {
      for (Table.Column sample : samples) {
        add(
            labels.key(row).with(Labels.padded(sample.name(), width)),
            classes.read(row, count(sample, row)));
      }
    }
    return tallies(Layout.CLASS_ROWS, classes.label());
  }

  /** A row a sample, named by default by every column that is not a class. */
  Tallies classColumns(@Nullable ClassLabel given) {
    List<Table.Column> stratum = rows.stratum();
    List<Table.Column> spare = withoutTotals(rows.spare());
    if (FishColumns.fits(rows.table()) && !rows.notes.isLiteral()) {
      throw InputException.atKey(
          "data.layout",
          "the headers of %s are years, and not lengths. If each column is a year and each cell a fish, give 'layout: fish_columns'. If they are lengths, add 'as_is: all' to data."
              .formatted(rows.source()));
    }
    List<Table.Column> classes = spare.stream().filter(WideLengths::isClass).toList();
    List<Table.Column> open =
        spare.stream()
            .filter(
                column ->
                    !rows.notes.isLiteral() && OpenClasses.parse(column.name(), 0).isPresent())
            .toList();
    List<Table.Column> others =
        spare.stream().filter(column -> !isClass(column) && !open.contains(column)).toList();
    ClassLabel label = label(classes, given);
    if (!others.isEmpty()) {
      notes.warn(
          "These columns of %s are not classes, and %s: %s."
              .formatted(
                  rows.source(),
                  stratum.isEmpty() ? "are taken to name the samples" : "are not read",
                  Prose.headers(others)));
    }
    Labels labels =
        new Labels(
            rows,
            stratum.isEmpty()
                ? unread(Stream.concat(classes.stream(), open.stream()).toList())
                : stratum);
    for (Table.Column column : open) {
      rows.kept()
          .forEach(
              row ->
                  add(
                      labels.key(row),
                      OpenClasses.parse(column.name(), count(column, row)).orElseThrow()));
    }
    for (Table.Column column : classes) {
      double[] edges = edges(column);
      double upper = edges[edges.length - 1];
      boolean finite = Double.isFinite(edges[0]) || label == ClassLabel.UPPER;
      if (!finite
          || (label == null ? upper <= edges[0] : upper == 0 && label != ClassLabel.LOWER)) {
        throw new InputException(
            "%s: the header '%s' is not a possible class. Correct it, or data.class_label."
                .formatted(rows.source(), column.name()));
      }
      rows.kept()
          .forEach(row -> add(labels.key(row), new SizeClass(edges[0], upper, count(column, row))));
    }
    return tallies(Layout.CLASS_COLUMNS, label);
  }

  /** The columns that describe a row, those that are only filtered included. */
  private List<Table.Column> unread(List<Table.Column> classes) {
    List<Table.Column> rest = new ArrayList<>(rows.table().columns());
    rest.removeIf(column -> classes.contains(column) || isTotal(column));
    rows.find(Role.FLEET).ifPresent(rest::remove);
    return rest;
  }

  private @Nullable ClassLabel label(List<Table.Column> classes, @Nullable ClassLabel given) {
    List<Integer> sizes = classes.stream().map(column -> edges(column).length).distinct().toList();
    if (sizes.size() != 1) {
      throw InputException.atKey(
          "data.layout",
          "the classes of %s need headers that are all numbers, as 12.5, or all ranges, as 10-15. Its headers are: %s."
              .formatted(rows.source(), Prose.headers(rows.table().columns())));
    }
    if (sizes.contains(2)) {
      Keys.refuse("data.class_label", given, "where the headers give both edges");
      return null;
    }
    return requireNonNullElse(given, ClassLabel.MIDPOINT);
  }

  private static double[] edges(Table.Column column) {
    return CLASS
        .matcher(column.name())
        .results()
        .flatMap(match -> Stream.of(match.group(1), match.group(2)))
        .filter(Objects::nonNull)
        .mapToDouble(
            text ->
                ClassColumns.isInfinite(text) ? Double.POSITIVE_INFINITY : Double.parseDouble(text))
        .toArray();
  }

  private boolean isSample(Table.Column column) {
    if (rows.notes.isJudged(column) && Meaning.of(column.name(), List.of()) == Meaning.COVARIATE) {
      notes.warn(
          "'%s' in %s is left out, as no count of fish. If it is a sample, list it in data.as_is."
              .formatted(column.name(), rows.source()));
      return false;
    }
    return Years.ofHeader(column.name()).stream().noneMatch(rows.notes.keys::cuts);
  }

  private List<Table.Column> withoutTotals(List<Table.Column> columns) {
    columns.stream()
        .filter(this::isTotal)
        .forEach(
            total ->
                notes.warn(
                    "'%s' in %s is left out as a total.".formatted(total.name(), rows.source())));
    return columns.stream().filter(column -> !isTotal(column)).toList();
  }

  private boolean isTotal(Table.Column column) {
    return column.name().matches("(?i)(grand )?(totals?|sum)")
        || (rows.notes.isJudged(column) && Meaning.isSummary(column.name()));
  }

  /** Whatever its name, a column that is the sum of several others would count their fish twice. */
  private List<Table.Column> withoutSums(List<Table.Column> samples) {
    List<Table.Column> kept = new ArrayList<>(samples);
    TotalColumns.of(
            samples.stream()
                .map(
                    column ->
                        rows.kept().stream()
                            .mapToDouble(row -> column.isMissing(row) ? 0 : column.number(row))
                            .toArray())
                .toList())
        .forEach(
            (total, parts) -> {
              Table.Column column = samples.get(total);
              if (parts.size() > 1 && rows.notes.isJudged(column)) {
                kept.remove(column);
                notes.warn(
                    "'%s' in %s is left out as the sum of %s. If it is a sample, list it in data.as_is."
                        .formatted(
                            column.name(),
                            rows.source(),
                            Prose.headers(parts.stream().map(samples::get).toList())));
              }
            });
    return kept;
  }

  private double count(Table.Column column, int row) {
    if (column.isMissing(row)) {
      blanks++;
      return 0;
    }
    return Fields.notNegative(column, row, "a count");
  }

  private void add(StratumKey key, SizeClass counted) {
    strata.computeIfAbsent(key, unused -> new ArrayList<>()).add(counted);
  }

  private Tallies tallies(Layout layout, @Nullable ClassLabel label) {
    if (blanks > 0) {
      notes.warn(
          "%s has %s, read as no fish."
              .formatted(rows.source(), Prose.count(blanks, "missing count", "missing counts")));
    }
    return new Tallies(layout, label, strata);
  }
}
