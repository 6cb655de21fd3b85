package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Draws;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.growth.input.Grouping;
import org.broadbill.models.internal.growth.input.GrowthData;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.GrowthSettings.CurveShape;
import org.broadbill.models.internal.growth.input.GrowthSettings.Scatter;
import org.broadbill.models.internal.growth.input.Traits;

/**
 * A fit's curves, as arrays over one chain of its draws.
 *
 * @param parameters those of its curve
 */
public record FittedCurves(
    GrowthData data, GrowthOptions options, List<CurveParameter> parameters, Draws draws) {
  /** The fleets, and then any combinations of levels. */
  public List<Traits> groups() {
    return Stream.concat(
            options.fleets().stream().map(Traits::of), options.grouping().cells().stream())
        .toList();
  }

  public static String label(Traits group) {
    return group.levels().isEmpty() ? group.fleet() : Grouping.label(group);
  }

  /** Covariates are at their means. */
  public Curve of(Traits group) {
    Map<String, Expr> values = new LinkedHashMap<>();
    parameters.forEach(
        each -> values.put(each.name(), variable(Variables.name(each.name(), label(group)))));
    return new Curve(
        options, values, options.curve() == CurveShape.SOMERS ? season() : Season.NONE);
  }

  /** Where no fish is aged, the age is that since length zero. */
  public Expr lengthAt(Traits group, double age) {
    return of(group)
        .lengthAt(
            data.aged().isEmpty() && !data.dated().isEmpty() ? sinceBirth(age) : Expr.of(age));
  }

  /** That of a cohort which had length zero at one time, at another. */
  public Expr cohortLength(Traits group, double born, double time) {
    return of(group)
        .asymptotic()
        .grown(Expr.of(0), season().between(Expr.of(born), Expr.of(time - born)));
  }

  /**
   * One new fish for each draw, with its own parameters if fish differ. Empty if no data tell their
   * spread.
   */
  public Optional<Expr> newFish(Traits group, double age, UniformRandomProvider random) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    Supplier<Expr> score = () -> Expr.of(normal.samples(draws.iterations()).toArray());
    if (!data.aged().isEmpty()) {
      Expr mean = individual(of(group), score).lengthAt(Expr.of(age));
      Expr error = byFleet("sigma_age", group.fleet()).times(score.get());
      return Optional.of(
          options.error() == Scatter.NORMAL ? mean.plus(error) : mean.times(error.exp()));
    }
    if (!data.dated().isEmpty()) {
      Expr pace =
          draws.has("sd_cohort_K") ? variable("sd_cohort_K").times(score.get()).exp() : Expr.of(1);
      return Optional.of(
          CohortSpread.of(
                  of(group).asymptotic(),
                  sinceBirth(age).times(pace),
                  variable("sL"),
                  variable("sK"),
                  variable("s0"),
                  variable("sd_birthday").times(season().rate(variable("tau"))))
              .at(score.get()));
    }
    return data.samples().isEmpty()
        ? Optional.empty()
        : Optional.of(lengthAt(group, age).times(variable("cv").times(score.get()).plus(1)));
  }

  /** The curve of one aged fish, with every effect that it has. */
  public Curve ofFish(Traits fish) {
    Grouping grouping = options.grouping();
    Map<String, Expr> values = new LinkedHashMap<>();
    for (CurveParameter each : parameters) {
      String own = Variables.name(each.name() + "_fish", fish.individual());
      Expr linked =
          each.link(variable(draws.has(own) ? own : Variables.name(each.name(), fish.fleet())));
      for (int k = 0; k < grouping.factors().size(); k++) {
        linked =
            linked.plus(
                orZero(
                    Variables.name(
                        Predictors.name(each, grouping.factors().get(k).column()),
                        fish.levels().get(k))));
      }
      for (int k = 0; k < grouping.covariates().size(); k++) {
        Grouping.Covariate x = grouping.covariates().get(k);
        linked =
            linked.plus(
                orZero(Predictors.name(each, x.column()))
                    .times((fish.covariates().get(k) - x.mean()) / x.sd()));
      }
      values.put(each.name(), each.unlink(linked));
    }
    return new Curve(
        options, values, options.curve() == CurveShape.SOMERS ? season() : Season.NONE);
  }

  /** The distribution of its length at an age, among the fish that could be in the table. */
  public Distribution lengths(Traits fish, double age) {
    Distribution all =
        AgeLikelihood.scatter(
            options, ofFish(fish).lengthAt(Expr.of(age)), byFleet("sigma_age", fish.fleet()));
    return data.selection().isEmpty()
        ? all
        : new SelectedLengths(all, data.selection().get(), Expr.of(0));
  }

  public Expr variable(String name) {
    return Expr.of(draws.of(name)[0]);
  }

  private Expr orZero(String name) {
    return draws.has(name) ? variable(name) : Expr.of(0);
  }

  private Expr byFleet(String name, String fleet) {
    return variable(draws.has(name) ? name : Variables.name(name, fleet));
  }

  private Expr sinceBirth(double age) {
    return season().between(variable("tau"), Expr.of(age));
  }

  private Season season() {
    return options.seasonal() ? Season.of(variable("C"), variable("ts")) : Season.NONE;
  }

  private Curve individual(Curve group, Supplier<Expr> score) {
    List<CurveParameter> varying =
        parameters.stream().filter(each -> draws.has(each.sd() + "_fish")).toList();
    Expr[][] L =
        Individuals.cholesky(
            varying.stream().map(CurveParameter::name).toList(),
            (a, b) -> variable(Variables.name("correlation", a, b)));
    Map<String, Expr> values = new LinkedHashMap<>(group.values());
    List<Expr> scores = new ArrayList<>();
    for (CurveParameter each : varying) {
      Expr[] row = L[scores.size()];
      scores.add(score.get());
      Expr shift =
          IntStream.range(0, scores.size())
              .mapToObj(j -> row[j].times(scores.get(j)))
              .reduce(Expr::plus)
              .orElseThrow();
      values.put(
          each.name(),
          each.unlink(
              each.link(group.of(each.name())).plus(shift.times(variable(each.sd() + "_fish")))));
    }
    return new Curve(options, values, group.season());
  }
}
