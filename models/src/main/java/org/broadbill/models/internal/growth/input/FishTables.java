package org.broadbill.models.internal.growth.input;

import static org.broadbill.models.internal.growth.input.ConfigBlocks.refuseIf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.input.ColumnRoles.Role;
import org.broadbill.models.internal.growth.input.GrowthData.AgedFish;
import org.broadbill.models.internal.growth.input.GrowthData.TaggedFish;
import org.broadbill.models.internal.input.Durations;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Prose;

/**
 * Reads the tables of single fish, aged or tagged. Their order is neither the file's nor by group,
 * so that fits with other groups have the same data.
 */
final class FishTables {
  private static final int MOST_FISH = 5_000_000;

  /** True ages that are summed over. */
  private static final int MOST_AGES = 150;

  private FishTables() {}

  static List<AgedFish> aged(
      GrowthRows rows, AgeingOptions options, Optional<Selection> selection) {
    List<Table.Column> readings = rows.all(Role.READINGS);
    List<Table.Column> ages = readings.isEmpty() ? List.of(rows.require(Role.AGE)) : readings;
    Table.Column length = rows.require(Role.LENGTH);
    IntPredicate unaged = row -> ages.stream().allMatch(column -> column.isMissing(row));
    if (!options.keepsUnaged()) {
      dropUnaged(rows, unaged, ages.get(0), selection.isPresent());
    }
    rows.dropMissing(length);
    IntFunction<Traits> traits = TraitColumns.read(rows, true);
    ages.forEach(rows::checkSizes);
    rows.checkSizes(length);
    double unit = readings.isEmpty() ? Durations.perYear(ages.get(0), rows.notes) : 1;
    List<AgedFish> fish =
        repeated(
            rows,
            row -> {
              List<Integer> read =
                  readings.stream()
                      .filter(column -> !column.isMissing(row))
                      .map(column -> Fields.whole(column, row, MOST_AGES, "a reading"))
                      .sorted()
                      .toList();
              double age =
                  unaged.test(row) || !read.isEmpty()
                      ? read.stream().mapToInt(each -> each).average().orElse(Double.NaN)
                      : Fields.notNegative(ages.get(0), row, "an age") / unit;
              return new AgedFish(traits.apply(row), age, selected(length, row, selection), read);
            });
    fish.sort(
        Comparator.comparingDouble(AgedFish::age)
            .thenComparingDouble(AgedFish::length)
            .thenComparing(one -> one.readings().toArray(Integer[]::new), Arrays::compare)
            .thenComparing(AgedFish::traits, Traits.ORDER));
    describe(rows, fish, options.keepsUnaged());
    return List.copyOf(fish);
  }

  private static void dropUnaged(
      GrowthRows rows, IntPredicate unaged, Table.Column age, boolean designed) {
    if (!designed && 4 * rows.kept().filter(unaged).count() > rows.kept().count()) {
      rows.notes.remark(
          "Many fish in %s have no age. If those to age were chosen by length, leaving out the rest biases the curve: set options.ageing.stratified: true."
              .formatted(rows.source()));
    }
    rows.drop(unaged, "no value in '" + age.name() + "'");
  }

  private static double selected(Table.Column column, int row, Optional<Selection> selection) {
    double length = length(column, row);
    if (selection.isPresent() && selection.get().chance(length) == 0) {
      throw column.error(
          row,
          "no fish of this length could have been aged, by data.design or options.ageing. Correct those, or leave it out with data.where.");
    }
    return length;
  }

  private static void describe(GrowthRows rows, List<AgedFish> all, boolean stratified) {
    List<AgedFish> fish = all.stream().filter(AgedFish::isAged).toList();
    refuseIf(
        fish.isEmpty(),
        "data.columns.age",
        "no fish in use of %s has an age. Name the column that holds them."
            .formatted(rows.source()));
    String fleets = Prose.tally(fish.stream().map(AgedFish::fleet));
    String ages = Prose.range(fish.stream().mapToDouble(AgedFish::age));
    String lengths = Prose.range(fish.stream().mapToDouble(AgedFish::length));
    rows.notes.describe(
        "%s has %s aged fish (%s), of ages %s and lengths %s."
            .formatted(rows.source(), fish.size(), fleets, ages, lengths));
    if (stratified) {
      String key = "options.ageing.stratified";
      refuseIf(
          fish.size() == all.size(),
          key,
          "every fish in %s has an age. Add the measured fish with their ages blank, or remove this key and give data.design."
              .formatted(rows.source()));
      refuseIf(
          fish.stream().mapToDouble(AgedFish::age).distinct().count() > MOST_AGES,
          key,
          "it needs ages in at most %d classes. Round them, or give data.design."
              .formatted(MOST_AGES));
      rows.notes.describe(
          "Another %d fish were measured and not aged.".formatted(all.size() - fish.size()));
    }
  }

  /** Takes whether the time of each release is needed. */
  static List<TaggedFish> tagged(GrowthRows rows, boolean seasonal) {
    Table.Column from = rows.require(Role.RELEASE);
    Table.Column to = rows.require(Role.RECAPTURE);
    rows.dropMissing(from, to);
    IntFunction<Traits> traits = TraitColumns.read(rows, false);
    List.of(from, to).forEach(rows::checkSizes);
    var times = new TimeAtLarge(rows);
    IntToDoubleFunction years = times.years();
    IntToDoubleFunction released = seasonal ? times.releases() : row -> Double.NaN;
    rows.drop(row -> years.applyAsDouble(row) == 0, "no time at large");
    IntFunction<TaggedFish> read =
        row ->
            new TaggedFish(
                traits.apply(row),
                length(from, row),
                length(to, row),
                years.applyAsDouble(row),
                released.applyAsDouble(row));
    List<TaggedFish> fish = repeated(rows, read);
    fish.sort(
        Comparator.comparingDouble(TaggedFish::release)
            .thenComparingDouble(TaggedFish::recapture)
            .thenComparingDouble(TaggedFish::years)
            .thenComparing(TaggedFish::traits, Traits.ORDER)
            .thenComparingDouble(TaggedFish::time));
    String fleets = Prose.tally(fish.stream().map(TaggedFish::fleet));
    String lengths = Prose.range(fish.stream().mapToDouble(TaggedFish::release));
    String spans = Prose.range(fish.stream().mapToDouble(TaggedFish::years));
    rows.notes.describe(
        "%s has %s tagged fish (%s), released at lengths %s and at large for %s years."
            .formatted(rows.source(), fish.size(), fleets, lengths, spans));
    if (2 * fish.stream().filter(one -> one.recapture() < one.release()).count() > fish.size()) {
      rows.notes.warn(
          "Most fish in %s shrank. Check that release and recapture are not swapped."
              .formatted(rows.source()));
    }
    return List.copyOf(fish);
  }

  private static double length(Table.Column column, int row) {
    return Fields.positive(column, row, "a length");
  }

  /** Each row's fish, as many times as its count says. */
  private static <T> List<T> repeated(GrowthRows rows, IntFunction<T> read) {
    Optional<Table.Column> counts = rows.find(Role.COUNT);
    counts.ifPresent(rows::dropMissing);
    rows.describeSpare();
    var suspect = rows.spare().stream().filter(LongLengths::isCountHeader).findFirst();
    if (counts.isEmpty() && suspect.isPresent()) {
      rows.notes.warn(
          "Each row of %s is taken as one fish. If '%s' counts the fish of a row, name it as data.columns.count."
              .formatted(rows.source(), suspect.get().name()));
    }
    List<T> fish = new ArrayList<>();
    int fractional = 0;
    for (int row : rows.kept().toArray()) {
      double count = counts.map(column -> Fields.notNegative(column, row, "a count")).orElse(1.0);
      if (fish.size() + count > MOST_FISH) {
        throw new InputException(
            "%s has over %s fish. Give the fish measured, not numbers raised to the catch."
                .formatted(rows.source(), MOST_FISH));
      }
      fractional += count == Math.rint(count) ? 0 : 1;
      fish.addAll(Collections.nCopies((int) Math.round(count), read.apply(row)));
    }
    if (fish.isEmpty()) {
      throw new InputException(
          "The counts in " + rows.source() + " come to no fish. Check data.columns.count.");
    }
    if (fractional > 0) {
      rows.notes.warn(
          "%s has fractional counts in %s. They are rounded to whole fish."
              .formatted(rows.source(), Prose.rows(fractional)));
    }
    return fish;
  }
}
