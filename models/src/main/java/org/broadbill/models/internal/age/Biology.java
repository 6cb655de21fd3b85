package org.broadbill.models.internal.age;

import java.util.Arrays;
import java.util.Collections;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.model.Expr;

/**
 * The known rates and weights, as matrices. The fractions of F and M are those that act before
 * spawning.
 */
record Biology(
    Expr stockWeight, Expr catchWeight, Expr maturity, Expr M, Expr fBefore, Expr mBefore) {
  /**
   * A plus group takes the plain mean over the ages that the catch table has. An older age with
   * neither a catch nor a value above 0 was not kept apart in that year, and does not count.
   */
  static Expr matrix(AtAge values, AtAge catches, Extent extent, IntPredicate needed) {
    return Expr.of(
        extent.fill(
            (year, age) -> {
              // A year that needs no values, such as the last for catch weights, takes the nearest
              // that does.
              int from =
                  IntStream.iterate(0, k -> k <= 0 ? 1 - k : -k)
                      .map(k -> year - k)
                      .filter(needed)
                      .findFirst()
                      .orElseThrow();
              return IntStream.rangeClosed(
                      age,
                      age < extent.lastAge()
                          ? age
                          : Math.max(age, Math.min(catches.lastAge(), values.lastAge())))
                  .filter(
                      each ->
                          each == age || catches.at(from, each) > 0 || values.at(from, each) > 0)
                  .mapToDouble(each -> needed(values, from, each, catches))
                  .average()
                  .orElseThrow();
            }));
  }

  /** A last year that has surveys and no catch yet takes what it lacks from the year before. */
  static AtAge carriedForward(AtAge values, AtAge catches, Extent extent, Notes notes) {
    int year = extent.lastYear();
    int[] lacking =
        IntStream.rangeClosed(extent.firstAge(), catches.lastAge())
            .filter(age -> Double.isNaN(values.at(year, age)) && values.at(year - 1, age) >= 0)
            .toArray();
    if (catches.from(year, 0).findAny().isPresent()
        || Arrays.stream(lacking).allMatch(age -> age > extent.lastAge())) {
      return values;
    }
    notes.remark(
        "%s lacks values for %s, which has no catch yet, so those of %s are carried forward."
            .formatted(values.source(), year, year - 1));
    var byYear = new TreeMap<>(values.byYear());
    var last = new TreeMap<>(byYear.getOrDefault(year, Collections.emptyNavigableMap()));
    Arrays.stream(lacking).forEach(age -> last.put(age, values.at(year - 1, age)));
    byYear.put(year, last);
    return new AtAge(values.source(), byYear);
  }

  /** A further cure for a message, if the catches of this year stop short of the oldest age. */
  static String youngerPlusGroup(AtAge catches, int year) {
    if (catches.from(year, 0).findAny().isEmpty()
        || !Double.isNaN(catches.at(year, catches.lastAge()))) {
      return "";
    }
    int youngest =
        catches.byYear().keySet().stream()
            .flatMapToInt(
                each ->
                    IntStream.rangeClosed(catches.firstAge(), catches.lastAge())
                        .filter(age -> catches.at(each, age) >= 0)
                        .max()
                        .stream())
            .min()
            .orElseThrow();
    return " If the plus group was younger then, set data.ages: [%s, %s]."
        .formatted(catches.firstAge(), youngest);
  }

  static double needed(AtAge values, int year, int age, AtAge catches) {
    double value = values.at(year, age);
    if (Double.isNaN(value)) {
      throw new InputException(
          "%s has no value for age %s in %s. It has %s, and %s has %s. Fill the gap, by hand or with data.smooth, or narrow data.ages, data.first_year or data.last_year.%s"
              .formatted(
                  values.source(),
                  age,
                  year,
                  values.span(),
                  catches.source(),
                  catches.span(),
                  youngerPlusGroup(catches, year)));
    }
    return value;
  }

  /** Each of its matrices changed alike. */
  Biology map(UnaryOperator<Expr> change) {
    return new Biology(
        change.apply(stockWeight),
        change.apply(catchWeight),
        change.apply(maturity),
        change.apply(M),
        change.apply(fBefore),
        change.apply(mBefore));
  }
}
