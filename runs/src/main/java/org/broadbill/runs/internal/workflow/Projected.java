package org.broadbill.runs.internal.workflow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Variables;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.internal.StatusRule;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Projection;
import org.broadbill.core.model.Timeline;
import org.broadbill.runs.internal.config.Cell;

/**
 * A fit or a model average, run on under some policies. All of them meet the same process errors.
 *
 * @param converged whether the run that it starts from had
 */
public record Projected(Terms terms, List<Year> years, boolean converged, List<Finding> findings) {
  public static final int USUAL_YEARS = 10;
  private static final int MOST_YEARS = 200;

  /** A longer run is thinned to so many draws. */
  public static final int MOST_DRAWS = 20_000;

  /** Of a {@link Projection.Year}, in its order. */
  private static final List<String> VARIABLES = List.of("wanted", "catch", "B", "B_Bmsy", "H_Hmsy");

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
      long seed) {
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
   */
  public record Year(
      String scenario,
      int year,
      Map<String, Interval> quantiles,
      List<Double> chances,
      double shortfall) {
    public double medianCatch() {
      return requireNonNull(quantiles.get("catch")).median();
    }
  }

  public static Projected of(Fitted fitted, boolean converged, Terms terms) {
    if (fitted.parts().stream()
            .map(part -> part.cell().analysis().timeline().map(Timeline::lastYear))
            .distinct()
            .count()
        > 1) {
      throw new InputException(
          "The models of "
              + terms.run
              + " end in different years, so they have no common start. Project fits that end in one year.");
    }
    Projection main = projection(fitted.main());
    int last = fitted.main().analysis().timeline().orElseThrow().lastYear();
    List<Year> years = new ArrayList<>();
    for (Map.Entry<String, Policy> scenario : terms.scenarios.entrySet()) {
      List<Policy> policies =
          Stream.concat(
                  terms.interim.stream(),
                  Collections.nCopies(terms.years, scenario.getValue()).stream())
              .toList();
      UniformRandomProvider random = Streams.of(terms.seed, 0, 1).get(0);
      Draws paths = fitted.join(part -> paths(part, policies, terms.noise, random));
      for (int year = last; year <= last + policies.size(); year++) {
        years.add(summarise(scenario.getKey(), year, paths));
      }
    }
    List<Finding> findings = new ArrayList<>(Finding.remarks(main.meanings()));
    findings.add(new Finding.ProjectedFrom(fitted.size(), terms.run, last, terms.noise));
    findings.add(new Finding.PoliciesStart(last + terms.interim.size() + 1, terms.interim));
    return new Projected(terms, List.copyOf(years), converged, List.copyOf(findings));
  }

  public List<Warning> warnings() {
    return converged ? List.of() : List.of(new Warning.UnconvergedSource(terms.run));
  }

  private static Projection projection(Cell cell) {
    return cell.analysis()
        .projection()
        .orElseThrow(
            () ->
                new InputException(
                    "The "
                        + cell.family().name()
                        + " model has no future to project. Name a fit of a stock assessment model."));
  }

  static Draws paths(
      Fitted.Part part,
      List<Policy> policies,
      Projection.Noise noise,
      UniformRandomProvider random) {
    List<Projection.Year> years =
        projection(part.cell()).run(part.unknowns(), policies, noise, random);
    return new Draws(
        years.stream()
            .flatMap(year -> VARIABLES.stream().map(name -> Variables.name(name, year.year())))
            .toList(),
        years.stream()
            .flatMap(year -> year.values(part.size()).stream())
            .map(values -> new double[][] {values})
            .toArray(double[][][]::new));
  }

  private static Year summarise(String scenario, int year, Draws paths) {
    Function<String, double[]> of = name -> paths.of(Variables.name(name, year))[0];
    Map<String, Interval> quantiles = new LinkedHashMap<>();
    VARIABLES.stream()
        .skip(1)
        .forEach(name -> quantiles.put(name, Interval.of(Spread.of(of.apply(name)))));
    double[] status = of.apply("B_Bmsy");
    double[] pressure = of.apply("H_Hmsy");
    double[] wanted = of.apply("wanted");
    double[] taken = of.apply("catch");
    IntPredicate above = i -> StatusRule.isEnough(status[i]);
    IntPredicate below = i -> StatusRule.isWithin(pressure[i]);
    ToDoubleFunction<IntPredicate> share =
        holds -> (double) IntStream.range(0, status.length).filter(holds).count() / status.length;
    return new Year(
        scenario,
        year,
        Collections.unmodifiableMap(quantiles),
        Stream.of(above, below, above.and(below)).map(share::applyAsDouble).toList(),
        share.applyAsDouble(i -> taken[i] < wanted[i]));
  }
}
