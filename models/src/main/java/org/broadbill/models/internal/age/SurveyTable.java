package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.age.Survey.Measure;
import org.broadbill.models.internal.age.Survey.Sample;
import org.broadbill.models.internal.input.Fields;

/**
 * Reads the table of surveys: survey, year, timing, age and value. An age of SSB or biomass marks
 * an index of that.
 */
final class SurveyTable {
  private static final int MOST_SURVEYS = 100;

  private record Trip(int year, double timing, Measure measure) {
    static final Comparator<Trip> ORDER =
        Comparator.comparingInt(Trip::year)
            .thenComparingDouble(Trip::timing)
            .thenComparing(Trip::measure);
  }

  record Columns(Table.Column name, Table.Column ages, Table.Column timing, Table.Column values) {
    static Columns of(AgeRows rows) {
      return new Columns(
          rows.column("survey", "series", "fleet"),
          rows.column("age"),
          rows.column("timing"),
          rows.column("value", "index"));
    }

    List<Table.Column> all() {
      return List.of(name, ages, timing, values);
    }
  }

  private final AgeTables tables;
  private final String source;
  private final Map<String, NavigableMap<Trip, NavigableMap<Integer, Double>>> trips =
      new TreeMap<>();

  SurveyTable(AgeTables tables) {
    this.tables = tables;
    AgeRows rows =
        AgeRows.of(AgeTables.required(tables.surveys(), "surveys", "the survey indices"), tables);
    source = rows.table().source();
    Columns columns = Columns.of(rows);
    rows.forEach(row -> add(rows, columns, row));
    if (trips.size() > MOST_SURVEYS) {
      throw new InputException(
          source
              + " has more than "
              + MOST_SURVEYS
              + " surveys, which is the limit. Check its column 'survey'.");
    }
    requireKnown(
        "data.series",
        requireNonNullElse(tables.series(), Map.<String, AgeTables.SurveyTerms>of())
            .keySet()
            .stream()
            .filter(name -> !name.equals(AgeTables.SurveyTerms.DEFAULT)));
    requireKnown("data.leave_out", leftOut().stream());
  }

  Set<String> names() {
    return trips.keySet();
  }

  boolean has(int year) {
    return trips.values().stream()
        .flatMap(each -> each.entrySet().stream())
        .anyMatch(
            trip ->
                trip.getKey().year == year
                    && trip.getValue().values().stream().anyMatch(Double::isFinite));
  }

  /** Those with a detected value in these years and ages. */
  List<Survey> within(Extent extent, String catchSource, Notes notes) {
    List<Survey> surveys = new ArrayList<>();
    for (String name : names()) {
      List<Sample> all = samples(name, extent);
      List<Sample> own =
          all.stream()
              .filter(
                  sample ->
                      sample.year() >= extent.firstYear() && sample.year() <= extent.lastYear())
              .toList();
      double limit =
          requireNonNullElse(
              tables.terms(name).limit(),
              own.stream().mapToDouble(Sample::value).filter(value -> value > 0).min().orElse(2)
                  / 2);
      if (leftOut().contains(name) || own.stream().allMatch(sample -> sample.value() < limit)) {
        if (!leftOut().contains(name) && tables.lastYear() == null && tables.firstYear() == null) {
          throw new InputException(
              "Survey '%s' in %s has no value above its limit in the years %s to %s and ages %s to %s of %s. Correct one of the files, or list it in data.leave_out."
                  .formatted(
                      name,
                      source,
                      extent.firstYear(),
                      extent.lastYear(),
                      extent.firstAge(),
                      extent.lastAge(),
                      catchSource));
        }
        if (leftOut().contains(name) || own.isEmpty()) {
          notes.describe("Survey '" + name + "' is left out.");
        } else {
          notes.warn(
              "Survey '"
                  + name
                  + "' has no value above its limit in these years, and is left out.");
        }
        continue;
      }
      List<Integer> detected =
          own.stream()
              .filter(sample -> sample.value() >= limit)
              .map(Sample::age)
              .distinct()
              .sorted()
              .toList();
      Survey survey =
          new Survey(
              name,
              limit,
              own.stream().filter(sample -> detected.contains(sample.age())).toList(),
              all.stream()
                  .filter(
                      sample ->
                          sample.year() == extent.lastYear() + 1 && detected.contains(sample.age()))
                  .toList(),
              key(name, detected));
      warnOfEmptyAges(name, own, detected, notes);
      warnOfEmptyYears(survey, notes);
      describe(
          survey,
          all.stream()
                  .filter(sample -> tables.lastYear() == null || sample.year() <= tables.lastYear())
                  .count()
              - own.size(),
          notes);
      surveys.add(survey);
    }
    if (surveys.isEmpty()) {
      throw InputException.atKey(
          "data.surveys", "no survey is left in these years. Keep more years or surveys.");
    }
    return surveys;
  }

  private void add(AgeRows rows, Columns columns, int row) {
    Table.Column name = columns.name;
    Table.Column ages = columns.ages;
    Table.Column timing = columns.timing;
    Table.Column values = columns.values;
    if (name.isMissing(row)) {
      throw name.error(row, "the survey has no name. Give it one, or delete the row.");
    }
    if (timing.isMissing(row) && values.isMissing(row)) {
      return;
    }
    if (timing.isMissing(row)) {
      throw timing.error(row, "the timing is missing. Give the fraction of the year, from 0 to 1.");
    }
    Measure measure =
        ages.text(row).equalsIgnoreCase("SSB")
            ? Measure.SSB
            : ages.text(row).equalsIgnoreCase("biomass") ? Measure.BIOMASS : Measure.NUMBERS;
    int age =
        measure == Measure.NUMBERS
            ? Fields.whole(ages, row, AtAge.OLDEST, "an age, SSB or biomass")
            : 0;
    Trip trip = new Trip(rows.year(row), Fields.amount(timing, row, 1), measure);
    var own = trips.computeIfAbsent(name.text(row), first -> new TreeMap<>(Trip.ORDER));
    if (!own.isEmpty() && own.firstKey().measure != measure) {
      throw ages.error(
          row,
          "'"
              + name.text(row)
              + "' measures something else in other rows. Give this index a name of its own.");
    }

    if (own.computeIfAbsent(trip, first -> new TreeMap<>())
            .put(age, rows.amount(values, row, Fields.HUGE))
        != null) {
      throw values.error(row, "this survey, year, timing and age are repeated. Keep one row.");
    }
  }

  /**
   * Ages from the plus group on are added up. Unless it is said otherwise, a survey that reaches
   * that age counts all older fish.
   */
  private List<Sample> samples(String name, Extent extent) {
    var own = requireNonNull(trips.get(name));
    AgeTables.SurveyTerms terms = tables.terms(name);
    int oldest = own.values().stream().mapToInt(NavigableMap::lastKey).max().orElseThrow();
    boolean plus = requireNonNullElse(terms.plusGroup(), oldest >= extent.lastAge());
    int top = plus ? Math.min(oldest, extent.lastAge()) : extent.lastAge() - 1;
    List<Sample> samples = new ArrayList<>();
    own.forEach(
        (trip, values) -> {
          boolean counts = trip.measure == Measure.NUMBERS;
          for (int age = counts ? extent.firstAge() : 0; age <= (counts ? top : 0); age++) {
            boolean pooled = !counts || (plus && age == top);
            Collection<Double> cells =
                values.subMap(age, pooled ? Integer.MAX_VALUE : age + 1).values();
            if (cells.stream()
                .anyMatch(
                    value -> Double.isFinite(value) || Boolean.TRUE.equals(terms.blankIsZero()))) {
              samples.add(
                  new Sample(
                      trip.year,
                      trip.timing,
                      trip.measure,
                      counts ? age : extent.firstAge(),
                      pooled ? extent.lastAge() : age,
                      cells.stream().filter(Double::isFinite).mapToDouble(value -> value).sum()));
            }
          }
        });
    return samples;
  }

  /**
   * Values that all lie below the limit say only that an age's q is small, so they cannot share
   * another's.
   */
  private static void warnOfEmptyAges(
      String name, List<Sample> samples, List<Integer> detected, Notes notes) {
    String ages = listed(samples.stream().map(Sample::age).filter(age -> !detected.contains(age)));
    if (!ages.isEmpty()) {
      notes.warn(
          "Survey '%s' has no value above its limit at age %s, so that age is left out of it."
              .formatted(name, ages));
    }
  }

  /** Zeros at every age more often mean no survey than no fish. */
  private static void warnOfEmptyYears(Survey survey, Notes notes) {
    Set<Integer> seen = survey.yearlyMeans().keySet();
    String years =
        listed(survey.samples().stream().map(Sample::year).filter(year -> !seen.contains(year)));
    if (!years.isEmpty()) {
      notes.warn(
          "Survey '%s' has no value above its limit in %s, which is fitted as a survey that found almost no fish. If there was no survey, make those values NA."
              .formatted(survey.name(), years));
    }
  }

  private static String listed(Stream<Integer> numbers) {
    return numbers.distinct().sorted().map(String::valueOf).collect(Collectors.joining(", "));
  }

  /**
   * By default each age has its own q, but for the last. A group with no detected age is dropped.
   */
  private Key key(String name, List<Integer> detected) {
    List<Integer> given = tables.terms(name).qKey();
    if (given != null
        && (given.isEmpty()
            || given.stream().anyMatch(Objects::isNull)
            || !given.stream().distinct().sorted().toList().equals(given))) {
      throw InputException.atKey(
          "data.series",
          "a q_key lists the first age of each group in rising order, as [2, 3, 6].");
    }
    Key asked =
        new Key(requireNonNullElse(given, detected.subList(0, Math.max(1, detected.size() - 1))));
    return new Key(
        detected.stream().map(age -> asked.firstAges().get(asked.of(age))).distinct().toList());
  }

  private static void describe(Survey survey, long outside, Notes notes) {
    List<Sample> all = survey.samples();
    long censored = all.stream().filter(survey::isCensored).count();
    IntSummaryStatistics ages = all.stream().mapToInt(Sample::age).summaryStatistics();
    notes.describe(
        "Survey '%s' has %s values for %s to %s, %s%s%s."
            .formatted(
                survey.name(),
                all.size(),
                all.get(0).year(),
                all.get(all.size() - 1).year(),
                all.get(0).measure() != Measure.NUMBERS
                    ? "of " + all.get(0).row()
                    : "at ages "
                        + ages.getMin()
                        + " to "
                        + ages.getMax()
                        + (all.stream().anyMatch(sample -> sample.toAge() > sample.age())
                            ? "+"
                            : ""),
                censored == 0
                    ? ""
                    : "; " + censored + " are censored below " + Wording.rounded(survey.limit()),
                outside == 0 ? "" : "; " + outside + " more lie outside the model's years"));
  }

  private List<String> leftOut() {
    return requireNonNullElse(tables.leaveOut(), List.<String>of()).stream()
        .map(String::valueOf)
        .toList();
  }

  private void requireKnown(String key, Stream<String> given) {
    given
        .filter(name -> !names().contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw InputException.atKey(
                  key, source + " has no survey '" + name + "'. " + Wording.suggest(name, names()));
            });
  }
}
