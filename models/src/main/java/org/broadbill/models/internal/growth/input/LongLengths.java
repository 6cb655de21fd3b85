package org.broadbill.models.internal.growth.input;

import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.input.ColumnRoles.Role;
import org.broadbill.models.internal.growth.input.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.input.GrowthTables.Layout;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Prose;
import org.jspecify.annotations.Nullable;

/** Reads lengths with a row a fish or a row a count, and refuses what looks like another layout. */
final class LongLengths {
  private static final Pattern COUNT_HEADER =
      Pattern.compile(
          "(?i)n|nb|num|n_?fish|no_?fish|(ca|hl)noatlngt|(.*[_ .])?(counts?|freq|frequency|numbers?)");
  private static final int LEAST_CLASSES = 5;

  private LongLengths() {}

  static boolean isCountHeader(Table.Column column) {
    return COUNT_HEADER.matcher(column.name()).matches();
  }

  static LengthCounts read(GrowthRows rows, @Nullable Layout layout) {
    List<Table.Column> stratum = rows.stratum();
    IntFunction<StratumKey> keyOf = rows.samples(stratum);
    ClassColumns classes = ClassColumns.find(rows);
    if (layout == Layout.COUNTS) {
      rows.require(Role.COUNT);
    }
    Optional<Table.Column> count = layout == Layout.FISH ? Optional.empty() : rows.find(Role.COUNT);
    var counts = new LengthCounts(count.isPresent() ? Layout.COUNTS : Layout.FISH, classes.label());
    // Before rows are dropped, so that a stratum which loses them all is still named.
    rows.kept().mapToObj(keyOf).forEach(counts::of);
    rows.dropMissing(classes.first(), classes.last());
    count.ifPresent(rows::dropMissing);
    if (classes.label() == ClassLabel.MIDPOINT) {
      rows.checkSizes(classes.first());
    }
    for (int row : rows.kept().toArray()) {
      double fish = count.map(column -> Fields.notNegative(column, row, "a count")).orElse(1.0);
      counts.of(keyOf.apply(row)).add(classes.read(row, fish));
    }
    if (layout == null && count.isEmpty()) {
      refuseHiddenCounts(rows, keyOf, classes);
    }
    if (stratum.isEmpty() && !rows.isDated() && !rows.spare().isEmpty()) {
      rows.notes.warn(
          "All the rows of a fleet in %s are pooled as one sample. If any of %s tell samples apart, list them in data.columns.stratum."
              .formatted(rows.source(), Prose.headers(rows.spare())));
    } else {
      rows.describeSpare();
    }
    return counts;
  }

  private static void refuseHiddenCounts(
      GrowthRows rows, IntFunction<StratumKey> keyOf, ClassColumns classes) {
    List<Table.Column> numeric = rows.spare().stream().filter(c -> couldBeCounts(rows, c)).toList();
    List<Table.Column> named = numeric.stream().filter(LongLengths::isCountHeader).toList();
    if (named.isEmpty() && (numeric.isEmpty() || !listsClasses(rows, keyOf, classes, numeric))) {
      return;
    }
    String otherwise = "If each row is one fish, add 'layout: fish' to data.";
    List<Table.Column> suspects = named.isEmpty() ? numeric : named;
    refuseIf(
        suspects.size() > 1,
        "data.layout",
        "%s looks like a wide table of counts. If each row is a class and each column a sample, add 'layout: class_rows' to data. If one of %s holds the counts, name it as data.columns.count. %s"
            .formatted(rows.source(), Prose.headers(suspects), otherwise));
    throw InputException.atKey(
        "data.columns.count",
        "%s looks like counts by class. If '%s' holds the counts, name it here. %s"
            .formatted(rows.source(), suspects.get(0).name(), otherwise));
  }

  private static boolean couldBeCounts(GrowthRows rows, Table.Column column) {
    return !rows.kept().allMatch(column::isMissing)
        && rows.kept()
            .allMatch(row -> column.isMissing(row) || Fields.number(column.text(row)) >= 0);
  }

  /** Measured fish repeat some lengths and skip others. A list of classes is even and regular. */
  private static boolean listsClasses(
      GrowthRows rows,
      IntFunction<StratumKey> keyOf,
      ClassColumns classes,
      List<Table.Column> numeric) {
    List<Table.Column> text = rows.spare().stream().filter(c -> !numeric.contains(c)).toList();
    Map<StratumKey, Map<Double, Integer>> samples = new HashMap<>();
    for (int row : rows.kept().toArray()) {
      String others = text.stream().map(column -> column.text(row)).toList().toString();
      samples
          .computeIfAbsent(keyOf.apply(row).with(others), first -> new HashMap<>())
          .merge(classes.read(row, 1).lower(), 1, Integer::sum);
    }
    List<Double> gaps = new ArrayList<>();
    for (Map<Double, Integer> repeats : samples.values()) {
      if (Set.copyOf(repeats.values()).size() > 1) {
        return false;
      }
      gaps.addAll(ClassWidths.gaps(repeats.keySet().stream().mapToDouble(x -> x)));
    }
    return gaps.size() >= LEAST_CLASSES - 1
        && 2 * Collections.frequency(gaps, ClassWidths.commonest(gaps)) > gaps.size();
  }
}
