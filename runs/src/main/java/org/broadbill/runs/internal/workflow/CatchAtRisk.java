package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.Variables;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;

/**
 * The largest constant catch at which something has no more than a stated chance, at the end of the
 * policies' years.
 *
 * @param amount NaN if the chance is higher even without fishing, or lower at any catch
 */
public record CatchAtRisk(String statement, int year, double risk, double amount) {
  private static final int DOUBLINGS = 12;

  /** A catch is found to this share of itself. */
  private static final double PRECISION = 1e-3;

  /** Overfishing is judged in the last year, and biomass in the year after it. */
  static List<CatchAtRisk> of(Outlook outlook, Schedule schedule, int years, AdviceTerms terms) {
    if (terms.risks().isEmpty()) {
      return List.of();
    }
    int end = schedule.start() + years;
    String overfishing = "H > Hmsy";
    Map<String, ToDoubleFunction<Draws>> chances = new LinkedHashMap<>();
    chances.put(
        overfishing,
        paths ->
            1
                - Spread.of(paths.of(Variables.name("H_Hmsy", end - 1)))
                    .shareBelow(Projection.MOST_PRESSURE));
    Stream.concat(Stream.of(new BiomassLimit(1, true)), terms.named().values().stream())
        .forEach(
            limit ->
                chances.put(
                    "B < " + limit.words().replaceFirst("^1 ", ""),
                    paths -> limit.chanceBelow(paths, end)));
    Map<Double, Map<String, Double>> known = new HashMap<>();
    Function<Double, Map<String, Double>> all =
        amount -> {
          Draws paths =
              outlook.draws(
                  schedule.plan(
                      new Policy(Policy.Kind.CATCH, amount, Policy.Basis.ABSOLUTE, 0, 0),
                      years + 1));
          return chances.keySet().stream()
              .collect(
                  Collectors.toMap(
                      key -> key, key -> requireNonNull(chances.get(key)).applyAsDouble(paths)));
        };
    double msy =
        outlook
            .medians(schedule.plan(new Policy(Policy.Kind.CATCH, 1, Policy.Basis.MSY, 0, 0), 1))
            .applyAsDouble(Variables.name("wanted", schedule.start()));
    List<CatchAtRisk> rows = new ArrayList<>();
    for (String statement : chances.keySet()) {
      for (double risk : terms.risks()) {
        DoublePredicate safe =
            amount -> requireNonNull(known.computeIfAbsent(amount, all).get(statement)) <= risk;
        rows.add(
            new CatchAtRisk(
                statement,
                statement.equals(overfishing) ? end - 1 : end,
                risk,
                largest(safe, msy)));
      }
    }
    return rows;
  }

  /** By doubling and then halving, so that searches share their first steps. */
  private static double largest(DoublePredicate safe, double typical) {
    double low = 0;
    double high = typical;
    for (int k = 0; k < DOUBLINGS && safe.test(high); k++) {
      low = high;
      high *= 2;
    }
    if (!safe.test(0) || safe.test(high)) {
      return Double.NaN;
    }
    while (high - low > PRECISION * Math.max(low, PRECISION * typical)) {
      double middle = (low + high) / 2;
      if (safe.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
