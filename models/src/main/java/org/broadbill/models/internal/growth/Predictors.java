package org.broadbill.models.internal.growth;

import static java.util.Objects.requireNonNull;
import static org.broadbill.core.model.Domain.POSITIVE;
import static org.broadbill.core.model.Domain.REAL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.growth.input.Grouping;
import org.broadbill.models.internal.growth.input.Traits;

/**
 * The curve of each single fish. On the scale of its effects, a parameter is the fleet's or the
 * individual's, plus an effect of each further factor, plus a slope times each standardised
 * covariate.
 */
final class Predictors {
  /** The SD of a separate effect or a slope, over the scale of the prior on an SD among groups. */
  private static final double LOOSENESS = 2;

  private final Hierarchy above;
  private final Grouping grouping;
  private final List<CurveParameter> parameters;
  private final Curve ofFleets;
  private final Optional<Individuals> individuals;

  /** By parameter, what each factor and covariate adds for some fish. */
  private final Map<String, List<Function<DataFrame<Traits>, Expr>>> terms = new HashMap<>();

  Predictors(Hierarchy above, List<CurveParameter> parameters, Curve ofFleets, List<Traits> aged) {
    this.above = above;
    this.parameters = parameters;
    this.ofFleets = ofFleets;
    grouping = above.options().grouping();
    parameters.forEach(each -> terms.put(each.name(), declare(each)));
    individuals = Individuals.declare(above, parameters, ofFleets, aged);
  }

  /** Fish that are not told apart have their fleet's own values. */
  Curve at(DataFrame<Traits> fish) {
    Map<String, Expr> values =
        new LinkedHashMap<>(
            ofFleets.map(each -> each.at(fish.into(above.fleet(), Traits::fleet))).values());
    if (!fish.rows().get(0).individual().isEmpty()) {
      individuals.ifPresent(own -> values.putAll(own.at(fish)));
    }
    for (CurveParameter each : parameters) {
      requireNonNull(terms.get(each.name())).stream()
          .map(term -> term.apply(fish))
          .reduce(Expr::plus)
          .ifPresent(
              sum ->
                  values.compute(
                      each.name(),
                      (name, value) -> each.unlink(each.link(requireNonNull(value)).plus(sum))));
    }
    return new Curve(above.options(), values, ofFleets.season());
  }

  private List<Function<DataFrame<Traits>, Expr>> declare(CurveParameter parameter) {
    List<Function<DataFrame<Traits>, Expr>> own = new ArrayList<>();
    for (Grouping.Factor factor : grouping.factors()) {
      int k = grouping.factors().indexOf(factor);
      Dimension level = Dimension.of("level", factor.levels());
      effects(parameter, factor, level)
          .ifPresent(
              effects -> own.add(fish -> effects.at(fish.into(level, one -> one.levels().get(k)))));
    }
    for (Grouping.Covariate x : grouping.covariates()) {
      int k = grouping.covariates().indexOf(x);
      if (grouping.hasSlope(parameter.name(), x)) {
        Expr slope =
            above.parameter(
                name(parameter, x.column()), REAL, Prior.normal(0, LOOSENESS * parameter.spread()));
        own.add(
            fish -> slope.times(fish.column(one -> (one.covariates().get(k) - x.mean()) / x.sd())));
      }
    }
    return own;
  }

  private Optional<Expr> effects(
      CurveParameter parameter, Grouping.Factor factor, Dimension level) {
    String name = name(parameter, factor.column());
    return switch (grouping.of(parameter.name(), factor)) {
      case POOLED, LINEAR -> Optional.empty();
      case HIERARCHICAL -> {
        Expr sd = above.parameter("sd_" + name, POSITIVE, Prior.halfNormal(parameter.spread()));
        yield Optional.of(above.model().effects(name, Normal.of(Expr.of(0), sd), level));
      }
      case SEPARATE -> {
        Prior usual = Prior.normal(0, LOOSENESS * parameter.spread());
        Expr steps = above.parameters(name + "_step", level.butFirst(), REAL, usual);
        yield Optional.of(above.model().derive(name, summingToZero(steps, level)));
      }
    };
  }

  /** By Helmert's orthonormal contrasts, so that every level has the same prior. */
  private static Expr summingToZero(Expr steps, Dimension level) {
    Expr before =
        Expr.of(IntStream.range(1, level.size()).asDoubleStream().toArray())
            .along(level.butFirst());
    Expr scaled = steps.over(before.times(before.plus(1)).sqrt());
    Expr own = Expr.join(level, Expr.of(0), scaled.times(before.plus(1)));
    return own.minus(Expr.join(level, Expr.of(0), scaled).tailSums(level));
  }

  /** Such as K_year. */
  static String name(CurveParameter parameter, String header) {
    return parameter.name() + Grouping.suffix(header);
  }
}
