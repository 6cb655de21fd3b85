package org.broadbill.models.internal.age.input;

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
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.models.internal.age.input.Survey.Measure;
import org.broadbill.models.internal.age.input.Survey.Sample;
import org.broadbill.models.internal.input.Fields;

/**
 * Reads the table of surveys: survey, year, timing, age and value. An age of SSB or biomass marks
 * an index of that.
 */
final class SurveyTable {
  private static final int MOST_SURVEYS = 100;
  private static final double LARGEST_ERROR = 20;

  private record Trip(int year, double timing, Measure measure) {
    static final Comparator<Trip> ORDER =
        Comparator.comparingInt(Trip::year)
            .thenComparingDouble(Trip::timing)
            .thenComparing(Trip::measure);
  }

  private record Reading(double value, double error) {}

  record Columns(
      Table.Column name,
      Table.Column ages,
      Table.Column timing,
      Table.Column values,
      Optional<Table.Column> errors) {
    static Columns of(AgeRows rows, AgeTables tables) {
      return new Columns(
          rows.column("survey", "series", "fleet"),
          rows.column("age"),
          rows.column("timing"),
          rows.column("value", "index"),
          Optional.ofNullable(tables.surveyErrors()).map(kind -> rows.column(kind.header())));
    }

    List<Table.Column> all() {
      return Stream.concat(Stream.of(name, ages, timing, values), errors.stream()).toList();
    }
  }

  private final AgeTables tables;
  private final List<String> leftOut;
  private final String source;
  private final Map<String, NavigableMap<Trip, NavigableMap<Integer, Reading>>> trips =
      new TreeMap<>();

  SurveyTable(AgeFiles files) {
    tables = files.settings;
    leftOut =
        Stream.ofNullable(tables.leaveOut()).flatMap(List::stream).map(String::valueOf).toList();
    AgeRows rows = files.require("surveys", "the survey indices");
    source = rows.table().source();
    Columns columns = Columns.of(rows, tables);
    rows.forEach(row -> add(rows, columns, row));
    if (trips.size() > MOST_SURVEYS) {
      throw new InputException(
          "%s has more than %s surveys, which is the limit. Check its column 'survey'."
              .formatted(source, MOST_SURVEYS));
    }
    Stream.ofNullable(tables.series())
        .flatMap(series -> series.keySet().stream())
        .filter(name -> !name.equals(AgeTables.SurveyTerms.DEFAULT))
        .forEach(name -> requireKnown("data.series", name));
    leftOut.forEach(name -> requireKnown("data.leave_out", name));
  }

  Set<String> names() {
    return trips.keySet();
  }

  boolean has(int year) {
    return trips.values().stream()
        .flatMap(each -> each.entrySet().stream())
        .filter(trip -> trip.getKey().year == year)
        .anyMatch(
            trip ->
                trip.getValue().values().stream().anyMatch(each -> Double.isFinite(each.value)));
  }

  /** Those with a detected value in these years and ages. */
  List<Survey> within(YearsAndAges span, String catchSource, Notes notes) {
    List<Survey> surveys = new ArrayList<>();
    for (String name : names()) {
      List<Sample> all = samples(name, span);
      List<Sample> own =
          where(all, each -> each.year() >= span.firstYear() && each.year() <= span.lastYear());
      double least = own.stream().mapToDouble(Sample::value).filter(x -> x > 0).min().orElse(2);
      double limit = requireNonNullElse(tables.terms(name).limit(), least / 2);
      List<Integer> detected = distinct(where(own, each -> each.value() >= limit), Sample::age);
      if (leftOut.contains(name) || (own.isEmpty() && tables.cutsYears())) {
        notes.describe("Survey '" + name + "' is left out.");
      } else if (detected.isEmpty() && tables.cutsYears()) {
        notes.warn(
            "Survey '" + name + "' has no value above its limit in these years, and is left out.");
      } else if (detected.isEmpty()) {
        throw new InputException(
            "Survey '%s' in %s has no value above its limit in the years %s to %s and ages %s to %s of %s. Correct one of the files, or list it in data.leave_out."
                .formatted(
                    name,
                    source,
                    span.firstYear(),
                    span.lastYear(),
                    span.firstAge(),
                    span.lastAge(),
                    catchSource));
      } else {
        Predicate<Sample> kept = each -> detected.contains(each.age());
        List<Sample> later = where(all, kept.and(each -> each.year() == span.lastYear() + 1));
        var survey =
            new Survey(
                name,
                limit,
                where(own, kept),
                later,
                qGroups(name, detected),
                groups(
                    "sd_key",
                    requireNonNullElse(tables.terms(name).sdKey(), detected.subList(0, 1)),
                    detected));
        warnOfEmpty(survey, where(own, kept.negate()), notes);
        int lastYear = requireNonNullElse(tables.lastYear(), Integer.MAX_VALUE);
        describe(survey, where(all, each -> each.year() <= lastYear).size() - own.size(), notes);
        surveys.add(survey);
      }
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
          "'%s' measures something else in other rows. Give this index a name of its own."
              .formatted(name.text(row)));
    }

    if (own.computeIfAbsent(trip, first -> new TreeMap<>()).put(age, reading(rows, columns, row))
        != null) {
      throw values.error(row, "this survey, year, timing and age are repeated. Keep one row.");
    }
  }

  private Reading reading(AgeRows rows, Columns columns, int row) {
    double value = rows.amount(columns.values, row, Fields.HUGE);
    Table.Column errors = columns.errors.orElse(null);
    if (errors == null || Double.isNaN(value)) {
      return new Reading(value, Double.NaN);
    }
    boolean factor = tables.surveyErrors() == AgeTables.SurveyErrors.SD_FACTOR;
    double error = Fields.amount(errors, row, LARGEST_ERROR);
    if (value > 0 && (Double.isNaN(error) || (factor && error == 0))) {
      throw errors.error(
          row,
          "this value needs its error, by data.survey_errors. Give "
              + (factor ? "a factor above 0, where 1 is the usual." : "one, or 0 for none."));
    }
    return new Reading(value, error);
  }

  /** That of pooled ages is their mean, weighted by their values. A zero has the usual error. */
  private double error(Collection<Reading> cells) {
    List<Reading> seen = cells.stream().filter(each -> each.value > 0).toList();
    if (seen.isEmpty()) {
      return tables.surveyErrors() == AgeTables.SurveyErrors.SD_FACTOR ? 1 : 0;
    }
    return seen.stream().mapToDouble(each -> each.value * each.error).sum()
        / seen.stream().mapToDouble(Reading::value).sum();
  }

  /**
   * Ages from the plus group on are added up. Unless it is said otherwise, a survey that reaches
   * that age counts all older fish.
   */
  private List<Sample> samples(String name, YearsAndAges span) {
    var own = requireNonNull(trips.get(name));
    AgeTables.SurveyTerms terms = tables.terms(name);
    boolean blankIsZero = requireNonNullElse(terms.blankIsZero(), false);
    int oldest = own.values().stream().mapToInt(NavigableMap::lastKey).max().orElseThrow();
    boolean plus = requireNonNullElse(terms.plusGroup(), oldest >= span.lastAge());
    int top = plus ? Math.min(oldest, span.lastAge()) : span.lastAge() - 1;
    List<Sample> samples = new ArrayList<>();
    own.forEach(
        (trip, values) -> {
          // An index of SSB or biomass is one value, which pools all ages from the first.
          boolean counts = trip.measure == Measure.NUMBERS;
          for (int age = span.firstAge(); age <= (counts ? top : span.firstAge()); age++) {
            boolean pooled = !counts || (plus && age == top);
            Collection<Reading> cells =
                (counts ? values.subMap(age, pooled ? Integer.MAX_VALUE : age + 1) : values)
                    .values();
            int from = age;
            int to = pooled ? span.lastAge() : age;
            total(cells.stream().map(Reading::value).toList(), blankIsZero)
                .ifPresent(
                    sum ->
                        samples.add(
                            new Sample(
                                trip.year,
                                trip.timing,
                                trip.measure,
                                from,
                                to,
                                sum,
                                error(cells))));
          }
        });
    return samples;
  }

  /** The sum of the values that there are. Blanks alone are no observation, unlike a zero. */
  private static OptionalDouble total(Collection<Double> cells, boolean blankIsZero) {
    return cells.stream().anyMatch(value -> Double.isFinite(value) || blankIsZero)
        ? OptionalDouble.of(cells.stream().filter(Double::isFinite).mapToDouble(x -> x).sum())
        : OptionalDouble.empty();
  }

  private static void warnOfEmpty(Survey survey, List<Sample> ofEmptyAges, Notes notes) {
    // An age that is never detected says only that its q is small, so it cannot share another's.
    if (!ofEmptyAges.isEmpty()) {
      notes.warn(
          "Survey '%s' has no value above its limit at age %s, so that age is left out of it."
              .formatted(survey.name(), AgeRows.listed(distinct(ofEmptyAges, Sample::age))));
    }
    // Zeros at every age more often mean no survey than no fish.
    Set<Integer> seen = survey.yearlyMeans().keySet();
    List<Sample> ofEmptyYears = where(survey.samples(), each -> !seen.contains(each.year()));
    if (!ofEmptyYears.isEmpty()) {
      notes.warn(
          "Survey '%s' has no value above its limit in %s, which is fitted as a survey that found almost no fish. If there was no survey, make those values NA."
              .formatted(survey.name(), AgeRows.listed(distinct(ofEmptyYears, Sample::year))));
    }
  }

  /**
   * By default each age has its own q, but for the last. A group with no detected age is dropped.
   */
  private AgeGroups qGroups(String name, List<Integer> detected) {
    List<Integer> butLast = detected.subList(0, Math.max(1, detected.size() - 1));
    return groups("q_key", requireNonNullElse(tables.terms(name).qKey(), butLast), detected);
  }

  private static AgeGroups groups(String setting, List<Integer> key, List<Integer> detected) {
    if (key.isEmpty()
        || !key.stream().filter(Objects::nonNull).distinct().sorted().toList().equals(key)) {
      throw InputException.atKey(
          "data.series",
          "a " + setting + " lists the first age of each group in rising order, as [2, 3, 6].");
    }
    var asked = new AgeGroups(detected, key);
    return new AgeGroups(detected, detected.stream().map(asked::groupOf).distinct().toList());
  }

  private static void describe(Survey survey, int outside, Notes notes) {
    List<Sample> all = survey.samples();
    Sample first = all.get(0);
    int censored = where(all, survey::isCensored).size();
    IntSummaryStatistics ages = all.stream().mapToInt(Sample::age).summaryStatistics();
    String plus = all.stream().anyMatch(sample -> sample.toAge() > sample.age()) ? "+" : "";
    notes.describe(
        "Survey '%s' has %s values for %s to %s, %s%s%s."
            .formatted(
                survey.name(),
                all.size(),
                first.year(),
                all.get(all.size() - 1).year(),
                first.measure() == Measure.NUMBERS
                    ? "at ages " + ages.getMin() + " to " + ages.getMax() + plus
                    : "of " + first.row(),
                censored == 0
                    ? ""
                    : "; " + censored + " are censored below " + Wording.rounded(survey.limit()),
                outside == 0 ? "" : "; " + outside + " more lie outside the model's years"));
  }

  private void requireKnown(String key, String name) {
    if (!names().contains(name)) {
      throw InputException.atKey(
          key, source + " has no survey '" + name + "'. " + Wording.suggest(name, names()));
    }
  }

  private static List<Sample> where(List<Sample> samples, Predicate<Sample> test) {
    return samples.stream().filter(test).toList();
  }

  private static List<Integer> distinct(List<Sample> samples, Function<Sample, Integer> part) {
    return samples.stream().map(part).distinct().sorted().toList();
  }
}
