package org.broadbill.models.internal.age.input;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.input.Fields;
import org.jspecify.annotations.Nullable;

/** Reads the tables of weights, maturity and mortality, smoothing those that the config names. */
final class BiologyReader {
  private static final double HIGHEST_M = 20;

  final Map<String, AtAge.Smoothed> smoothed = new TreeMap<>();

  private final AgeFiles files;
  private final AtAge catches;
  private final YearsAndAges span;
  private final Notes notes;
  private final AtAge catchWeights;

  BiologyReader(AgeFiles files, AtAge catches, YearsAndAges span, Notes notes) {
    this.files = files;
    this.catches = catches;
    this.span = span;
    this.notes = notes;
    catchWeights = table("catch_weight", Fields.HUGE);
  }

  /** The catch weights as given, with smooth ones only in their gaps. */
  AtAge reportedCatchWeights() {
    AtAge.Smoothed both = smoothed.get("catch_weight");
    return both == null
        ? catchWeights
        : AtAge.of(
            catchWeights.source(),
            everyAge(),
            (year, age) ->
                (both.raw().at(year, age) > 0 ? both.raw() : catchWeights).at(year, age));
  }

  /** A year without landings needs no catch weights, and takes those of the nearest with them. */
  Biology read(List<Integer> landingYears, @Nullable Double M) {
    if (files.find("natural_mortality").isEmpty() == (M == null)) {
      throw InputException.atKey(
          "data.natural_mortality",
          "give either this table or the number options.natural_mortality.");
    }
    var biology =
        new Biology(
            array("stock_weight", Fields.HUGE),
            pooled(catchWeights, landingYears).at(span.nearest(landingYears)),
            array("maturity", 1),
            arrayOr(requireNonNullElse(M, Double.NaN), "natural_mortality", HIGHEST_M),
            arrayOr(0, "f_before_spawning", 1),
            arrayOr(0, "m_before_spawning", 1),
            retained(landingYears).at(span.nearest(landingYears)));
    if (hasZero(biology.M())) {
      throw InputException.atKey(
          "data.natural_mortality",
          "it is 0 somewhere, which would let Z be 0. Give values above 0.");
    }
    if (hasZero(biology.stockWeight().times(biology.maturity()).sum(span.age()))
        || hasZero(biology.catchWeight().sum(span.age()))) {
      throw InputException.atKey(
          "data",
          "in some year no age has both weight and maturity, or none has a catch weight. Check those tables.");
    }
    return biology;
  }

  /**
   * f l / (f l + (1 - f) d), for the fraction f of fish that are landed, and their weights l and d.
   */
  private Expr retained(List<Integer> years) {
    List<String> weights =
        Stream.of("landing_weight", "discard_weight")
            .filter(key -> files.find(key).isPresent())
            .toList();
    boolean split = files.find("landing_fraction").isPresent();
    if (weights.size() == 1 || (!split && !weights.isEmpty())) {
      throw InputException.atKey(
          "data." + weights.get(0),
          "give landing_fraction, with both landing_weight and discard_weight or with neither.");
    }
    if (!split) {
      return span.array(years, (year, age) -> 1);
    }
    Expr f = pooled(table("landing_fraction", 1), years);
    if (weights.isEmpty()) {
      return f;
    }
    // Where nothing was weighed, the numbers decide.
    Function<String, Expr> weight = key -> pooled(table(key, Fields.HUGE), years).atLeast(1e-100);
    Expr landed = f.times(weight.apply("landing_weight"));
    return landed.over(landed.plus(Expr.of(1).minus(f).times(weight.apply("discard_weight"))));
  }

  private Expr arrayOr(double otherwise, String key, double most) {
    return files.find(key).isPresent()
        ? array(key, most)
        : Expr.of(otherwise).along(span.age(), span.year());
  }

  private Expr array(String key, double most) {
    return pooled(carriedForward(table(key, most)), span.years());
  }

  private AtAge table(String key, double most) {
    AtAge all =
        AtAge.read(files.require(key, "the " + key.replace('_', ' ') + " at age"), key, most);
    Smoother smoother = files.settings.smoother(key);
    if (smoother == null) {
      return all;
    }
    AtAge raw = files.settings.lastYear() == null ? all : all.upTo(span.lastYear());
    AtAge smooth = smoother.apply(key, raw, everyAge(), notes);
    smoothed.put(key, new AtAge.Smoothed(raw, smooth));
    return smooth;
  }

  /** The model's years and ages, with those that its plus group pools. */
  private YearsAndAges everyAge() {
    return new YearsAndAges(span.firstYear(), span.lastYear(), span.firstAge(), catches.lastAge());
  }

  /**
   * A plus group takes the plain mean over the ages that the catch table has. An older age with
   * neither a catch nor a value above 0 was not kept apart in that year, and does not count.
   */
  private Expr pooled(AtAge values, List<Integer> years) {
    int oldest = Math.max(span.lastAge(), Math.min(catches.lastAge(), values.lastAge()));
    return span.array(
        years,
        (year, age) ->
            IntStream.rangeClosed(age, age < span.lastAge() ? age : oldest)
                .filter(a -> a == age || catches.at(year, a) > 0 || values.at(year, a) > 0)
                .mapToDouble(a -> values.needed(year, a, catches))
                .average()
                .orElseThrow());
  }

  /** A last year that has surveys and no catch yet takes what it lacks from the year before. */
  private AtAge carriedForward(AtAge values) {
    int year = span.lastYear();
    List<Integer> lacking =
        everyAge().ages().stream()
            .filter(age -> Double.isNaN(values.at(year, age)) && values.at(year - 1, age) >= 0)
            .toList();
    if (catches.from(year, 0).findAny().isPresent()
        || lacking.stream().allMatch(age -> age > span.lastAge())) {
      return values;
    }
    notes.remark(
        "%s lacks values for %s, which has no catch yet, so those of %s are carried forward."
            .formatted(values.source(), year, year - 1));
    var byYear = new TreeMap<>(values.byYear());
    var last = new TreeMap<>(byYear.getOrDefault(year, Collections.emptyNavigableMap()));
    lacking.forEach(age -> last.put(age, values.at(year - 1, age)));
    byYear.put(year, last);
    return new AtAge(values.source(), byYear);
  }

  private static boolean hasZero(Expr array) {
    return Arrays.stream(array.values()).anyMatch(value -> value == 0);
  }
}
