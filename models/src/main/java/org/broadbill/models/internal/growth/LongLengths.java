package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.Columns.Role;
import org.broadbill.models.internal.growth.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.GrowthTables.Layout;
import org.broadbill.models.internal.growth.Histogram.SizeClass;
import org.broadbill.models.internal.growth.Labels.StratumKey;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Prose;
import org.jspecify.annotations.Nullable;

/** Reads lengths with a row a fish or a row a count, and refuses what looks like another layout. */
final class LongLengths {
  private static final Pattern COUNT_HEADER =
      Pattern.compile(
          "(?i)n|nb|num|n_?fish|no_?fish|(ca|hl)noatlngt|(.*[_ .])?(counts?|freq|frequency|numbers?)");
  private static final int LEAST_CLASSES = 5;
  private static final String CLASS_ROWS =
      "If each row is a class and each column a sample, add 'layout: class_rows' to data.";
  private static final String CLASS_COLUMNS =
      "If each row is a sample and each column a class, add 'layout: class_columns' to data.";

  private LongLengths() {}

  static boolean isCountHeader(Table.Column column) {
    return COUNT_HEADER.matcher(column.name()).matches();
  }

  static Tallies read(GrowthRows rows, @Nullable Layout layout, Notes notes) {
    List<Table.Column> stratum = rows.stratum();
    Labels labels = new Labels(rows, stratum);
    ClassColumns classes = ClassColumns.find(rows).orElseThrow(() -> noLengths(rows));
    Optional<Table.Column> count =
        layout == Layout.FISH
            ? Optional.empty()
            : layout == Layout.COUNTS
                ? Optional.of(rows.require(Role.COUNT))
                : rows.find(Role.COUNT);

    // Before rows are dropped, so that a stratum which loses them all is still named.
    Map<StratumKey, List<SizeClass>> strata = new HashMap<>();
    labels.groups().keySet().forEach(key -> strata.put(key, new ArrayList<>()));
    rows.dropMissing(List.of(classes.first(), classes.last()));
    rows.dropMissing(count.stream().toList());
    if (classes.label() == ClassLabel.MIDPOINT) {
      rows.checkSizes(classes.first());
    }
    for (int row : rows.kept()) {
      double fish = count.map(column -> Fields.notNegative(column, row, "a count")).orElse(1.0);
      requireNonNull(strata.get(labels.key(row))).add(classes.read(row, fish));
    }

    if (layout == null && count.isEmpty()) {
      refuseHiddenCounts(rows, labels, classes);
    }
    if (stratum.isEmpty() && !rows.spare().isEmpty()) {
      notes.warn(
          "All the rows of a fleet in %s are pooled as one sample. If any of %s tell samples apart, list them in data.columns.stratum."
              .formatted(rows.source(), Prose.headers(rows.spare())));
    } else {
      rows.describeSpare();
    }
    return new Tallies(count.isPresent() ? Layout.COUNTS : Layout.FISH, classes.label(), strata);
  }

  static InputException noLengths(GrowthRows rows) {
    if (rows.spare().stream().filter(WideLengths::isClass).count() >= 3) {
      return InputException.atKey(
          "data.layout",
          rows.source() + " has numbers for headers, so it looks wide. " + CLASS_COLUMNS);
    }
    return InputException.atKey(
        "data.columns",
        "%s has no column of lengths. Name one as length (a measurement or a class midpoint), lower or upper, from: %s."
            .formatted(rows.source(), Prose.headers(rows.spare())));
  }

  private static void refuseHiddenCounts(GrowthRows rows, Labels labels, ClassColumns classes) {
    List<Table.Column> numeric =
        rows.spare().stream().filter(column -> couldBeCounts(rows, column)).toList();
    List<Table.Column> named = numeric.stream().filter(LongLengths::isCountHeader).toList();
    if (named.isEmpty() && (numeric.isEmpty() || !listsClasses(rows, labels, classes, numeric))) {
      return;
    }
    String otherwise = " If each row is one fish, add 'layout: fish' to data.";
    List<Table.Column> suspects = named.isEmpty() ? numeric : named;
    if (suspects.size() > 1) {
      throw InputException.atKey(
          "data.layout",
          "%s looks like a wide table of counts. %s If one of %s holds the counts, name it as data.columns.count."
                  .formatted(rows.source(), CLASS_ROWS, Prose.headers(suspects))
              + otherwise);
    }
    throw InputException.atKey(
        "data.columns.count",
        "%s looks like counts by class. If '%s' holds the counts, name it here."
                .formatted(rows.source(), suspects.get(0).name())
            + otherwise);
  }

  private static boolean couldBeCounts(GrowthRows rows, Table.Column column) {
    List<String> cells =
        rows.kept().stream().map(column::text).filter(text -> !Table.isMissing(text)).toList();
    return !cells.isEmpty() && cells.stream().allMatch(text -> Fields.number(text) >= 0);
  }

  /** Measured fish repeat some lengths and skip others. A list of classes is even and regular. */
  private static boolean listsClasses(
      GrowthRows rows, Labels labels, ClassColumns classes, List<Table.Column> numeric) {
    List<Table.Column> text =
        rows.spare().stream().filter(column -> !numeric.contains(column)).toList();
    Map<StratumKey, Map<Double, Integer>> samples = new HashMap<>();
    for (int row : rows.kept()) {
      StratumKey sample =
          labels.key(row).with(text.stream().map(column -> column.text(row)).toList().toString());
      samples
          .computeIfAbsent(sample, unused -> new HashMap<>())
          .merge(classes.read(row, 1).lower(), 1, Integer::sum);
    }
    List<Double> gaps = new ArrayList<>();
    for (Map<Double, Integer> repeats : samples.values()) {
      if (Set.copyOf(repeats.values()).size() > 1) {
        return false;
      }
      gaps.addAll(Gaps.between(repeats.keySet().stream().mapToDouble(x -> x)));
    }
    return gaps.size() >= LEAST_CLASSES - 1
        && 2 * Collections.frequency(gaps, Gaps.commonest(gaps)) > gaps.size();
  }
}
