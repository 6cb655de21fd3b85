package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection.Plan;
import org.jspecify.annotations.Nullable;

/**
 * The catch that the ICES rule advises, and the other options of an advice sheet. The rule sets F
 * to Fmsy, less in proportion below Btrigger and 0 below Blim, and advises a fractile of its catch.
 *
 * @param share of Fmsy that the rule allows
 * @param policy that whose median catch is the advice
 */
public record IcesAdvice(
    int year,
    double advised,
    double median,
    double fractile,
    double status,
    double share,
    Policy policy,
    List<Option> options) {
  public static final String NAME = "ICES rule";
  private static final double USUAL_FRACTILE = 0.35;

  /** A search for a level of biomass goes up to this multiple of Fmsy. */
  private static final double HARDEST = 10;

  /** One row of the sheet, with its figures by column. */
  public record Option(String name, Map<String, Double> figures) {}

  /** Policies that differ by a multiple of F. */
  private record Rates(Outlook outlook, Schedule schedule, Policy.Basis basis, double atMsy) {
    /**
     * Each draw's F is multiplied alike, as a manager's decision would do. Catches fix F times B
     * far better than either, so that gives a much surer catch than one F in all draws.
     */
    static Rates of(Outlook outlook, Schedule schedule, @Nullable Double fmsy, double pressure) {
      if (fmsy != null) {
        return new Rates(outlook, schedule, Policy.Basis.ABSOLUTE, fmsy);
      }
      return pressure > 0
          ? new Rates(outlook, schedule, Policy.Basis.LAST, 1 / pressure)
          : new Rates(outlook, schedule, Policy.Basis.MSY, 1);
    }

    Policy at(double share) {
      return new Policy(Policy.Kind.RATE, share * atMsy, basis, 0, 0);
    }

    /** That at which the median of a variable has a value, if one has. */
    Optional<Policy> reaching(String variable, double value) {
      DoubleUnaryOperator excess =
          share -> outlook.medians(schedule.plan(at(share), 2)).applyAsDouble(variable) - value;
      return excess.applyAsDouble(0) * excess.applyAsDouble(HARDEST) <= 0
          ? Optional.of(at(new BrentSolver(1e-9, 1e-9, 0).findRoot(excess, 0, HARDEST)))
          : Optional.empty();
    }
  }

  static IcesAdvice of(
      Outlook outlook, Schedule schedule, AdviceTerms terms, Map<String, Policy> scenarios) {
    int year = schedule.start();
    String taken = Variables.name("catch", year);
    ToDoubleFunction<String> unchanged = outlook.medians(schedule.plan(Schedule.STATUS_QUO, 1));
    ToDoubleFunction<BiomassLimit> over =
        limit -> unchanged.applyAsDouble(limit.variable(year)) / limit.value();
    double share =
        over.applyAsDouble(terms.blim()) < 1
            ? 0
            : Math.min(1, over.applyAsDouble(terms.btrigger()));
    Rates rates =
        Rates.of(
            outlook,
            schedule,
            terms.fmsy(),
            unchanged.applyAsDouble(Variables.name("H_Hmsy", year)));
    Plan ruled = schedule.plan(rates.at(share), 1);
    double fractile = requireNonNullElse(terms.fractile(), USUAL_FRACTILE);
    double advised = outlook.fractile(ruled, taken, fractile);
    if (!Double.isFinite(advised + share)) {
      throw new InputException(
          "--rule ices: this fit has no Fmsy or Bmsy in most draws. Give --fmsy, and --blim and --btrigger as amounts.");
    }
    Policy policy = rates.reaching(taken, advised).orElse(rates.at(share));
    Map<String, Policy> rows = new LinkedHashMap<>(Map.of(NAME, policy));
    rows.put("F = Fmsy", rates.at(1));
    rows.put("F = 0", rates.at(0));
    rows.put("F = status quo", Schedule.STATUS_QUO);
    rows.put("catch = status quo", new Policy(Policy.Kind.CATCH, 1, Policy.Basis.LAST, 0, 0));
    rates
        .reaching(terms.blim().variable(year + 1), terms.blim().value())
        .ifPresent(each -> rows.put("B next = Blim", each));
    rates
        .reaching(terms.btrigger().variable(year + 1), terms.btrigger().value())
        .ifPresent(each -> rows.put("B next = Btrigger", each));
    rows.putAll(scenarios);
    List<Option> options =
        rows.entrySet().stream()
            .map(
                row ->
                    new Option(
                        row.getKey(),
                        figures(outlook, schedule.plan(row.getValue(), 2), year, terms)))
            .toList();
    return new IcesAdvice(
        year,
        advised,
        outlook.medians(ruled).applyAsDouble(taken),
        fractile,
        unchanged.applyAsDouble(Variables.name("B_Bmsy", year)),
        share,
        policy,
        options);
  }

  /**
   * The policy goes on in the next year, whose SSB depends on it if fish are caught before they
   * spawn.
   */
  private static Map<String, Double> figures(
      Outlook outlook, Plan plan, int year, AdviceTerms terms) {
    ToDoubleFunction<String> medians = outlook.medians(plan);
    ToDoubleBiFunction<String, Integer> median =
        (name, y) -> medians.applyAsDouble(Variables.name(name, y));
    Draws paths = outlook.draws(plan);
    Map<String, Double> figures = new LinkedHashMap<>();
    Stream.of("catch", "retained", "discards", "F", "H", "H_Hmsy", "B")
        .filter(name -> paths.has(Variables.name(name, year)))
        .forEach(name -> figures.put(name, median.applyAsDouble(name, year)));
    figures.put("B_next", median.applyAsDouble("B", year + 1));
    figures.put("B_Bmsy_next", median.applyAsDouble("B_Bmsy", year + 1));
    figures.put(
        "B_change_percent",
        100 * (median.applyAsDouble("B", year + 1) / median.applyAsDouble("B", year) - 1));
    figures.put(
        "catch_change_percent",
        100 * (median.applyAsDouble("catch", year) / median.applyAsDouble("catch", year - 1) - 1));
    terms
        .named()
        .forEach(
            (name, limit) -> figures.put("p_b_below_" + name, limit.chanceBelow(paths, year + 1)));
    figures.replaceAll((name, value) -> Double.isFinite(value) ? value : Double.NaN);
    return figures;
  }
}
