package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNullElse;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.Matrices;
import org.broadbill.models.internal.input.Intake;

/**
 * The checked data of one size model, cut to its years.
 *
 * @param fleets those with data in these years
 * @param later the index values of the year after the last, which a hindcast predicts
 */
record SizeData(
    AtSize atSize,
    int firstYear,
    int lastYear,
    Records records,
    List<String> fleets,
    List<Tally> catches,
    List<Tally> indices,
    List<Tally> later,
    List<Composition> compositions) {
  private static final int MOST_YEARS = 300;

  static SizeData read(SizeTables given, Notes said) {
    Intake notes = new Intake(given, said);
    SizeTables tables = given.opened(notes);
    AtSize atSize = AtSize.read(tables.required("sizes", tables.sizes()));
    Records all = new Records(tables, atSize, notes);
    tables.reportUnusedColumns(notes);
    IntSummaryStatistics span =
        Stream.of(
                all.catches.stream().map(Tally::year),
                all.indices.stream().map(Tally::year),
                all.compositions.stream().map(Composition::year))
            .flatMap(years -> years)
            .mapToInt(year -> year)
            .summaryStatistics();
    int first = requireNonNullElse(tables.firstYear(), span.getMin());
    int last = requireNonNullElse(tables.lastYear(), span.getMax());
    if (first < 0
        || last > span.getMax()
        || (long) last - first < 3
        || last - first >= MOST_YEARS) {
      throw InputException.atKey(
          tables.lastYear() != null ? "data.last_year" : "data.first_year",
          "the model needs from 4 to "
              + MOST_YEARS
              + " years, and the data run from "
              + span.getMin()
              + " to "
              + span.getMax()
              + ". Check their years, and these settings.");
    }
    List<String> leftOut =
        requireNonNullElse(tables.leaveOut(), List.<String>of()).stream()
            .map(String::valueOf)
            .toList();
    List<String> known =
        all.indices.stream().map(tally -> tally.series().name()).distinct().toList();
    leftOut.stream()
        .filter(name -> !known.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw InputException.atKey(
                  "data.leave_out",
                  "there is no index '" + name + "'. " + Wording.suggest(name, known));
            });

    // A retrospective keeps the surveys as far ahead of the fishery as they are now.
    int lastFished =
        last - (all.catches.stream().anyMatch(tally -> tally.year() == span.getMax()) ? 0 : 1);
    List<Tally> catches =
        all.catches.stream()
            .filter(tally -> tally.year() >= first && tally.year() <= lastFished)
            .toList();
    List<Tally> indices =
        all.indices.stream()
            .filter(
                tally ->
                    tally.year() >= first
                        && tally.year() <= last
                        && !leftOut.contains(tally.series().name()))
            .toList();
    List<Composition> samples =
        all.compositions.stream()
            .filter(
                sample ->
                    sample.year() >= first
                        && sample.year()
                            <= (last < span.getMax() && fishes(all.catches, sample.series().fleet())
                                ? lastFished
                                : last))
            .toList();
    if (catches.isEmpty()) {
      throw InputException.atKey(
          "data.catch",
          "it has no catch from " + first + " to " + lastFished + ". Keep more years.");
    }
    List<String> fleets =
        Stream.concat(
                Stream.concat(catches.stream(), indices.stream())
                    .map(tally -> tally.series().fleet()),
                samples.stream().map(sample -> sample.series().fleet()))
            .distinct()
            .sorted()
            .toList();

    var data =
        new SizeData(
            atSize,
            first,
            last,
            all,
            fleets,
            catches,
            indices,
            all.indices.stream()
                .filter(
                    tally ->
                        tally.year() == last + 1
                            && indices.stream()
                                .anyMatch(kept -> kept.series().equals(tally.series())))
                .toList(),
            samples);
    data.describe(notes);
    if (lastFished < last && last < span.getMax()) {
      notes.remark(
          "The surveys run a year past the catches, so with data.last_year the catches end in "
              + lastFished
              + ".");
    }
    return data;
  }

  Sizes sizes() {
    return atSize.sizes();
  }

  int sexes() {
    return atSize.sexes();
  }

  int years() {
    return lastYear - firstYear + 1;
  }

  /** Class by year. */
  Matrices shape() {
    return Matrices.of(sizes().count(), years());
  }

  List<String> yearLabels() {
    return IntStream.rangeClosed(firstYear, lastYear).mapToObj(String::valueOf).toList();
  }

  /** Those in which a fleet has a catch of a kind. */
  List<Integer> yearsFished(String fleet, Predicate<Tally.Series> kind) {
    return catches.stream()
        .filter(tally -> tally.series().fleet().equals(fleet) && kind.test(tally.series()))
        .map(Tally::year)
        .distinct()
        .sorted()
        .toList();
  }

  /** A catch or an index in animals of middling weight. */
  double animals(Tally tally) {
    return tally.series().units() == Tally.Units.BIOMASS
        ? tally.value() / atSize.weight().get(0).values()[sizes().count() / 2]
        : tally.value();
  }

  boolean fishes(String fleet) {
    return fishes(catches, fleet);
  }

  private static boolean fishes(List<Tally> catches, String fleet) {
    return catches.stream().anyMatch(tally -> tally.series().fleet().equals(fleet));
  }

  private void describe(Notes notes) {
    notes.describe(
        "The %s years run from %s to %s, with %s and %s size classes from %s to %s."
            .formatted(
                years(),
                firstYear,
                lastYear,
                sexes() == 1 ? "one sex" : "two sexes",
                sizes().count(),
                Wording.exact(sizes().breaks().get(0)),
                Wording.exact(sizes().breaks().get(sizes().count()))));
    for (List<Tally> kind : List.of(catches, indices)) {
      Tally.bySeries(kind)
          .forEach(
              (series, own) ->
                  notes.describe(
                      "%s '%s' has %s values for %s to %s, from %s to %s."
                          .formatted(
                              kind.equals(catches) ? "Catch" : "Index",
                              series.name(),
                              own.size(),
                              own.get(0).year(),
                              own.get(own.size() - 1).year(),
                              Wording.rounded(
                                  own.stream().mapToDouble(Tally::value).min().orElseThrow()),
                              Wording.rounded(
                                  own.stream().mapToDouble(Tally::value).max().orElseThrow()))));
    }
    compositions.stream()
        .collect(
            Collectors.groupingBy(
                sample -> sample.series().name(),
                TreeMap::new,
                Collectors.summarizingInt(Composition::year)))
        .forEach(
            (name, own) ->
                notes.describe(
                    "'%s' has %s compositions for %s to %s."
                        .formatted(name, own.getCount(), own.getMin(), own.getMax())));
  }
}
