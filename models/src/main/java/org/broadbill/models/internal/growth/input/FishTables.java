package org.broadbill.models.internal.growth.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.input.ColumnRoles.Role;
import org.broadbill.models.internal.growth.input.GrowthData.AgedFish;
import org.broadbill.models.internal.growth.input.GrowthData.TaggedFish;
import org.broadbill.models.internal.input.Durations;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Prose;

/** Reads the tables of single fish, aged or tagged, into an order that is not the file's. */
final class FishTables {
  private static final int MOST_FISH = 5_000_000;

  private FishTables() {}

  static List<AgedFish> aged(GrowthRows rows) {
    Table.Column age = rows.require(Role.AGE);
    Table.Column length = rows.require(Role.LENGTH);
    rows.dropMissing(age, length);
    List.of(age, length).forEach(rows::checkSizes);
    double unit = Durations.perYear(age, rows.notes);
    IntToDoubleFunction years = row -> Fields.notNegative(age, row, "an age") / unit;
    List<AgedFish> fish =
        repeated(
            rows,
            row -> new AgedFish(rows.fleet(row), years.applyAsDouble(row), length(length, row)));
    fish.sort(
        Comparator.comparing(AgedFish::fleet)
            .thenComparingDouble(AgedFish::age)
            .thenComparingDouble(AgedFish::length));
    String fleets = Prose.tally(fish.stream().map(AgedFish::fleet));
    String ages = Prose.range(fish.stream().mapToDouble(AgedFish::age));
    String lengths = Prose.range(fish.stream().mapToDouble(AgedFish::length));
    rows.notes.describe(
        "%s has %s aged fish (%s), of ages %s and lengths %s."
            .formatted(rows.source(), fish.size(), fleets, ages, lengths));
    return List.copyOf(fish);
  }

  static List<TaggedFish> tagged(GrowthRows rows) {
    Table.Column from = rows.require(Role.RELEASE);
    Table.Column to = rows.require(Role.RECAPTURE);
    rows.dropMissing(from, to);
    List.of(from, to).forEach(rows::checkSizes);
    IntToDoubleFunction years = new TimeAtLarge(rows).years();
    rows.drop(row -> years.applyAsDouble(row) == 0, "no time at large");
    IntFunction<TaggedFish> read =
        row ->
            new TaggedFish(
                rows.fleet(row), length(from, row), length(to, row), years.applyAsDouble(row));
    List<TaggedFish> fish = repeated(rows, read);
    fish.sort(
        Comparator.comparing(TaggedFish::fleet)
            .thenComparingDouble(TaggedFish::release)
            .thenComparingDouble(TaggedFish::recapture)
            .thenComparingDouble(TaggedFish::years));
    String fleets = Prose.tally(fish.stream().map(TaggedFish::fleet));
    String lengths = Prose.range(fish.stream().mapToDouble(TaggedFish::release));
    String times = Prose.range(fish.stream().mapToDouble(TaggedFish::years));
    rows.notes.describe(
        "%s has %s tagged fish (%s), released at lengths %s and at large for %s years."
            .formatted(rows.source(), fish.size(), fleets, lengths, times));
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
