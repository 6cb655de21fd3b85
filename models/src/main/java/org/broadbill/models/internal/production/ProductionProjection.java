package org.broadbill.models.internal.production;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Policy;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.Projection;

/** The process equation run on past the last year, for all draws at once. */
record ProductionProjection(
    Model model, ProductionData data, ProductionOptions options, Prior shapePrior)
    implements Projection {
  @Override
  public List<String> meanings() {
    return Boolean.TRUE.equals(options.catchUnderreported())
        ? List.of(
            "Catches here are true removals, which this fit puts above the reported ones. A number assumes that under-reporting stops; a multiple of recent catch assumes that it goes on.")
        : List.of();
  }

  @Override
  public List<Year> run(
      Draws unknowns, List<Policy> policies, Noise noise, UniformRandomProvider random) {
    int last = data.lastYear();
    // An index after the last catch has already informed the first year.
    int known = data.isIndexedAhead() ? last + 1 : last;
    List<String> recent =
        data.years()
            .subList(Math.max(0, data.years().size() - Policy.RECENT_YEARS), data.years().size());
    String shape = options.usesM() ? "m" : "M";
    Draws draws =
        model.derive(
            unknowns,
            Stream.concat(
                    Stream.of(
                            "K",
                            "r",
                            shape,
                            "sigma2",
                            "P[" + last + "]",
                            "P[" + known + "]",
                            "deviation[" + known + "]")
                        .distinct(),
                    recent.stream()
                        .flatMap(year -> Stream.of("true_catch[" + year + "]", "H[" + year + "]")))
                .toList());
    Function<String, Expr> of = name -> Expr.of(draws.of(name)[0]);
    Function<String, Expr> lately =
        name ->
            recent.stream()
                .map(year -> of.apply(name + "[" + year + "]"))
                .reduce(Expr::plus)
                .orElseThrow()
                .over(recent.size());
    Dynamics dynamics =
        Dynamics.of(options, of.apply("K"), of.apply("r"), of.apply(shape), shapePrior);
    Bases bases = new Bases(dynamics.curve(), lately.apply("true_catch"), lately.apply("H"));

    double rho = noise.autocorrelation();
    Expr freshSd = of.apply("sigma2").times(1 - rho * rho).sqrt();
    Expr deviation = of.apply("deviation[" + known + "]");
    Expr P = of.apply("P[" + last + "]");
    Expr C = of.apply("true_catch[" + last + "]");
    List<Year> years = new ArrayList<>(List.of(year(last, dynamics, P, C, C)));
    for (Policy policy : policies) {
      if (last + years.size() == known) {
        P = of.apply("P[" + known + "]");
      } else {
        deviation =
            noise.present()
                ? deviation
                    .times(rho)
                    .plus(
                        freshSd.times(
                            Expr.of(
                                ZigguratSampler.NormalizedGaussian.of(random)
                                    .samples(draws.iterations())
                                    .toArray())))
                : Expr.of(0);
        P = dynamics.next(P, C).times(deviation.exp());
      }
      C = bases.wanted(policy, P);
      Expr available =
          dynamics.left(P, Expr.of(0)).minus(Dynamics.FLOOR).atLeast(0).times(dynamics.curve().K());
      years.add(year(last + years.size(), dynamics, P, C, C.atMost(available)));
    }
    return years;
  }

  /**
   * Pressure is that of the catch that was wanted, so that an emptied stock does not count as
   * lightly fished.
   */
  private static Year year(int year, Dynamics dynamics, Expr P, Expr wanted, Expr taken) {
    Surplus curve = dynamics.curve();
    Expr B = P.times(curve.K());
    return new Year(
        year, wanted, taken, B, P.over(curve.pMsy()), wanted.over(B).over(curve.hMsy()));
  }

  private record Bases(Surplus curve, Expr recentCatch, Expr recentRate) {
    Expr wanted(Policy policy, Expr P) {
      boolean rate = policy.kind() == Policy.Kind.RATE;
      Expr basis =
          switch (policy.basis()) {
            case ABSOLUTE -> Expr.of(1);
            case RECENT -> rate ? recentRate : recentCatch;
            case MSY -> rate ? curve.hMsy() : curve.msy();
          };

      return basis
          .times(policy.value())
          .times(policy.ramp(P.over(curve.pMsy())))
          .times(rate ? P.times(curve.K()) : Expr.of(1));
    }
  }
}
