package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.models.internal.growth.Columns.Role;
import org.broadbill.models.internal.input.Durations;
import org.broadbill.models.internal.input.Fields;
import org.broadbill.models.internal.input.Prose;

/** Reads the tables of single fish, aged or tagged, into an order that is not the file's. */
final class FishTables {
  private static final int MOST_FISH = 5_000_000;

  private FishTables() {}

  static List<AgedFish> aged(GrowthRows rows, Notes notes) {
    Table.Column age = rows.require(Role.AGE);
    Table.Column length = rows.require(Role.LENGTH);
    rows.dropMissing(List.of(age, length));
    List.of(age, length).forEach(rows::checkSizes);
    double unit = Durations.perYear(age, rows.notes);
    List<AgedFish> fish =
        repeated(
            rows,
            notes,
            row ->
                new AgedFish(
                    rows.fleet(row),
                    Fields.notNegative(age, row, "an age") / unit,
                    Fields.positive(length, row, "a length")));
    fish.sort(
        Comparator.comparing(AgedFish::fleet)
            .thenComparingDouble(AgedFish::age)
            .thenComparingDouble(AgedFish::length));
    notes.describe(
        "%s has %s aged fish (%s), of ages %s and lengths %s."
            .formatted(
                rows.source(),
                fish.size(),
                Prose.tally(fish.stream().map(AgedFish::fleet)),
                Prose.range(fish.stream().mapToDouble(AgedFish::age)),
                Prose.range(fish.stream().mapToDouble(AgedFish::length))));
    return List.copyOf(fish);
  }

  static List<TaggedFish> tagged(GrowthRows rows, Notes notes) {
    Table.Column release = rows.require(Role.RELEASE);
    Table.Column recapture = rows.require(Role.RECAPTURE);
    rows.dropMissing(List.of(release, recapture));
    List.of(release, recapture).forEach(rows::checkSizes);
    ToDoubleFunction<Integer> years = TimeAtLarge.of(rows);
    rows.drop(row -> years.applyAsDouble(row) == 0, "no time at large");
    List<TaggedFish> fish =
        repeated(
            rows,
            notes,
            row ->
                new TaggedFish(
                    rows.fleet(row),
                    Fields.positive(release, row, "a length"),
                    Fields.positive(recapture, row, "a length"),
                    years.applyAsDouble(row)));
    fish.sort(
        Comparator.comparing(TaggedFish::fleet)
            .thenComparingDouble(TaggedFish::release)
            .thenComparingDouble(TaggedFish::recapture)
            .thenComparingDouble(TaggedFish::years));
    notes.describe(
        "%s has %s tagged fish (%s), released at lengths %s and at large for %s years."
            .formatted(
                rows.source(),
                fish.size(),
                Prose.tally(fish.stream().map(TaggedFish::fleet)),
                Prose.range(fish.stream().mapToDouble(TaggedFish::release)),
                Prose.range(fish.stream().mapToDouble(TaggedFish::years))));
    if (2 * fish.stream().filter(one -> one.recapture() < one.release()).count() > fish.size()) {
      notes.warn(
          "Most fish in %s shrank. Check that release and recapture are not swapped."
              .formatted(rows.source()));
    }
    return List.copyOf(fish);
  }

  /** Each row's fish, as many times as its count says. */
  private static <T> List<T> repeated(GrowthRows rows, Notes notes, Function<Integer, T> read) {
    Optional<Table.Column> counts = rows.find(Role.COUNT);
    rows.dropMissing(counts.stream().toList());
    rows.describeSpare();
    rows.spare().stream()
        .filter(column -> counts.isEmpty() && LongLengths.isCountHeader(column))
        .findFirst()
        .ifPresent(
            column ->
                notes.warn(
                    "Each row of %s is taken as one fish. If '%s' counts the fish of a row, name it as data.columns.count."
                        .formatted(rows.source(), column.name())));
    List<T> fish = new ArrayList<>();
    int fractional = 0;
    for (int row : rows.kept()) {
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
      notes.warn(
          "%s has fractional counts in %s. They are rounded to whole fish."
              .formatted(rows.source(), Prose.rows(fractional)));
    }
    return fish;
  }
}
