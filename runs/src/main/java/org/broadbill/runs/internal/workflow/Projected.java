package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.internal.StatusRule;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.diagnostics.internal.DrawRows;
import org.broadbill.runs.internal.config.Policies;

/**
 * A fit or a model average, run on under some policies. All of them meet the same process errors.
 *
 * @param draws some of them, as name[scenario,year]
 * @param converged whether the run that it starts from had
 */
public record Projected(
    Terms terms,
    List<Year> years,
    Optional<IcesAdvice> advice,
    List<CatchAtRisk> risks,
    Draws draws,
    boolean converged,
    List<Finding> findings,
    List<Warning> warnings) {
  private static final int USUAL_YEARS = 10;
  private static final int MOST_YEARS = 200;
  private static final double LARGEST_RATIO = 2;

  /** A longer run is thinned to so many draws. */
  public static final int MOST_DRAWS = 20_000;

  /** Draws are kept up to about so many numbers in all, but never fewer than the second figure. */
  private static final int MOST_KEPT = 2_000_000;

  private static final int FEWEST_KEPT = 100;

  /**
   * What was asked for.
   *
   * @param run what messages call the run that is projected
   * @param years under each scenario, after the interim ones
   */
  public record Terms(
      String run,
      int years,
      List<Policy> interim,
      Map<String, Policy> scenarios,
      Projection.Noise noise,
      long seed,
      AdviceTerms advice) {
    public Terms {
      if (years < 1 || years > MOST_YEARS) {
        throw new InputException(
            "--years: it is %s. Give a whole number from 1 to %s.".formatted(years, MOST_YEARS));
      }
      if (!(Math.abs(noise.autocorrelation()) < 1)
          || (!noise.present() && noise.autocorrelation() != 0)) {
        throw new InputException(
            "--autocorrelation: give a number between -1 and 1, and not with --no-noise.");
      }
    }
  }

  /**
   * One scenario in one year.
   *
   * @param chances of the {@link StatusRule#STATEMENTS}
   * @param shortfall the chance that the catch cannot be taken in full
   * @param asked the user's own figures, by column
   */
  public record Year(
      String scenario,
      int year,
      Map<String, Interval> quantiles,
      List<Double> chances,
      double shortfall,
      Map<String, Double> asked) {
    public double medianCatch() {
      return requireNonNull(quantiles.get("catch")).median();
    }
  }

  /** A rule needs the year of its advice and the next. */
  public static int usualYears(AdviceTerms advice) {
    return advice.ices() ? 2 : USUAL_YEARS;
  }

  /** By name. The usual ones stand in for none, unless something else is asked for. */
  public static Map<String, Policy> scenarios(List<Policy> given, AdviceTerms advice) {
    return given.isEmpty() && advice.asksForMore() ? Map.of() : Policies.named(given);
  }

  public static Projected of(Fitted fitted, boolean converged, Terms terms) {
    Schedule schedule = Schedule.of(fitted, terms);
    var outlook = new Outlook(fitted, terms.seed);
    requireAmounts(outlook, schedule, terms.advice);
    Map<String, Policy> own = new LinkedHashMap<>(terms.scenarios);
    terms
        .advice
        .atMedian()
        .forEach(
            policy -> own.put(Policies.nameAtMedian(policy), atMedian(policy, outlook, schedule)));
    Optional<IcesAdvice> advice =
        terms.advice.ices()
            ? Optional.of(IcesAdvice.of(outlook, schedule, terms.advice, own))
            : Optional.empty();
    List<CatchAtRisk> risks = CatchAtRisk.of(outlook, schedule, terms.years, terms.advice);
    Map<String, Policy> scenarios = new LinkedHashMap<>();
    advice.ifPresent(rule -> scenarios.put(IcesAdvice.NAME, rule.policy()));
    scenarios.putAll(own);
    if (scenarios.isEmpty()) {
      scenarios.putAll(Policies.named(List.of()));
    }
    List<Year> years = new ArrayList<>();
    Map<String, double[][]> kept = new LinkedHashMap<>();
    scenarios.forEach(
        (name, policy) -> {
          Draws paths = outlook.draws(schedule.plan(policy, terms.years));
          IntStream.range(schedule.lastYear(), schedule.start() + terms.years)
              .forEach(year -> years.add(summarise(name, year, paths, terms.advice)));
          keep(paths, name, scenarios.size(), kept);
        });
    Projection main = Outlook.projection(fitted.main());
    List<Warning> warnings =
        new ArrayList<>(
            Warning.quoted(main.doubts(schedule.plan(Schedule.STATUS_QUO, terms.years))));
    if (advice.isPresent() && terms.years > usualYears(terms.advice)) {
      warnings.add(new Warning.RuleAppliedOnce(schedule.start()));
    }
    if (!converged) {
      warnings.add(new Warning.UnconvergedSource(terms.run));
    }
    Draws draws = new Draws(List.copyOf(kept.keySet()), kept.values().toArray(double[][][]::new));
    return new Projected(
        terms,
        List.copyOf(years),
        advice,
        risks,
        draws,
        converged,
        findings(fitted, schedule, terms),
        List.copyOf(warnings));
  }

  /** In order. */
  public List<String> scenarios() {
    return years.stream().map(Year::scenario).distinct().toList();
  }

  private static List<Finding> findings(Fitted fitted, Schedule schedule, Terms terms) {
    Projection main = Outlook.projection(fitted.main());
    List<Finding> findings = new ArrayList<>(Finding.remarks(main.meanings()));
    findings.add(
        new Finding.ProjectedFrom(fitted.size(), terms.run, schedule.lastYear(), terms.noise));
    if (main.lastYearIsOpen()) {
      findings.add(new Finding.OpenYear(schedule.lastYear(), schedule.opening().lastYear()));
    }
    findings.add(new Finding.PoliciesStart(schedule.start(), schedule.opening().interim()));
    return List.copyOf(findings);
  }

  /**
   * A limit such as 0.3 was meant as a multiple of Bmsy, if biomass is over a hundred times that.
   */
  private static void requireAmounts(Outlook outlook, Schedule schedule, AdviceTerms terms) {
    for (BiomassLimit limit : terms.named().values()) {
      if (!limit.ofBmsy() && limit.value() > 0 && limit.value() <= LARGEST_RATIO) {
        double B =
            outlook
                .medians(schedule.plan(Schedule.STATUS_QUO, 1))
                .applyAsDouble(limit.variable(schedule.lastYear()));
        if (B > 100 * limit.value()) {
          throw new InputException(
              "The limit %1$s is read as an amount, and biomass is about %2$s. For a multiple of Bmsy, write %1$smsy."
                  .formatted(limit.label(), Wording.rounded(B)));
        }
      }
    }
  }

  private static Policy atMedian(Policy policy, Outlook outlook, Schedule schedule) {
    String variable =
        Variables.name(policy.kind() == Policy.Kind.RATE ? "H" : "wanted", schedule.start());
    double median =
        outlook
            .medians(schedule.plan(new Policy(policy.kind(), 1, policy.basis(), 0, 0), 1))
            .applyAsDouble(variable);
    if (Double.isNaN(median)) {
      throw new InputException("This fit has no median rate at MSY. Give the rate as a number.");
    }
    return new Policy(
        policy.kind(),
        policy.value() * median,
        Policy.Basis.ABSOLUTE,
        policy.trigger(),
        policy.limit());
  }

  private static void keep(
      Draws paths, String scenario, int scenarios, Map<String, double[][]> kept) {
    Draws some =
        DrawRows.spaced(paths, Math.max(FEWEST_KEPT, MOST_KEPT / scenarios / paths.names().size()));
    some.names().stream()
        .filter(name -> !Variables.base(name).equals("wanted"))
        .forEach(
            name ->
                kept.put(
                    Variables.name(
                        Variables.base(name), scenario.replace(",", ""), Variables.label(name)),
                    some.of(name)));
  }

  private static Year summarise(String scenario, int year, Draws paths, AdviceTerms terms) {
    Function<String, double[]> of = name -> paths.of(Variables.name(name, year))[0];
    Map<String, Interval> quantiles = new LinkedHashMap<>();
    paths.names().stream()
        .filter(name -> Variables.label(name).equals(String.valueOf(year)))
        .skip(1)
        .forEach(
            name -> quantiles.put(Variables.base(name), Interval.of(Spread.of(paths.of(name)))));
    double[] status = of.apply("B_Bmsy");
    double[] pressure = of.apply("H_Hmsy");
    double[] wanted = of.apply("wanted");
    double[] taken = of.apply("catch");
    IntPredicate above = i -> StatusRule.isEnough(status[i]);
    IntPredicate below = i -> StatusRule.isWithin(pressure[i]);
    ToDoubleFunction<IntPredicate> share =
        holds -> (double) IntStream.range(0, status.length).filter(holds).count() / status.length;
    Map<String, Double> asked = new LinkedHashMap<>();
    terms
        .named()
        .forEach((name, limit) -> asked.put("p_b_below_" + name, limit.chanceBelow(paths, year)));
    Optional.ofNullable(terms.fractile())
        .ifPresent(p -> asked.put("catch_fractile", Spread.of(taken).quantile(p)));
    return new Year(
        scenario,
        year,
        Collections.unmodifiableMap(quantiles),
        Stream.of(above, below, above.and(below)).map(share::applyAsDouble).toList(),
        share.applyAsDouble(i -> taken[i] < wanted[i]),
        asked);
  }
}
