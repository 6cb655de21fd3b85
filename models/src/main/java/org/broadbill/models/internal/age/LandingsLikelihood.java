package org.broadbill.models.internal.age;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.ResidualTerm;
import org.broadbill.core.model.ResidualTerm.Kind;
import org.broadbill.models.internal.age.input.AgeInputs;
import org.broadbill.models.internal.age.input.Fishery;

/** The reported landings L, which give the catch its level. */
final class LandingsLikelihood {
  private LandingsLikelihood() {}

  /** With no bounds, ln L ~ normal(ln Lhat, sd_landings). */
  static void observe(
      ModelBuilder model, AgeInputs inputs, Population stock, StandardisedTerms residuals) {
    Fishery fishery = inputs.data().fishery();
    Expr sd = model.parameter("sd_landings", Domain.POSITIVE, inputs.priors().sdLandings());
    Expr logL = fishery.landings().log();
    Expr logLhat = stock.landings().on(Dimension.of("year", fishery.landingYears())).log();

    boolean bounded = fishery.bounds().isPresent();
    if (bounded) {
      Expr logB = model.given("lower_bound", fishery.bounds().get().lower()).log();
      Expr logU = model.given("upper_bound", fishery.bounds().get().upper()).log();
      model.observe(AgeModel.LANDINGS, logL, new WithinBounds(logLhat, sd, logB, logU));
      model.auxiliary("landed", logL.plus(logU).minus(logLhat).over(sd));
      model.auxiliary("landed_width", logU.minus(logB).over(sd));
    } else {
      model.observe(AgeModel.LANDINGS, logL, Normal.of(logLhat, sd));
      model.auxiliary("landed", logL.minus(logLhat).over(sd));
    }
    Kind kind = bounded ? Kind.BOUNDED : Kind.OBSERVED;
    for (int year : fishery.landingYears()) {
      String width = bounded ? Variables.name("landed_width", year) : "";
      residuals.add(
          new ResidualTerm(Variables.name("landed", year), kind, "Landings", year, "all", width));
    }
  }

  /**
   * ln L, when the true landings Lhat lie between B and U times L, give or take a normal error. As
   * in Babyn (2019), the density is not divided by the width of the bounds.
   */
  private record WithinBounds(Expr logLhat, Expr sd, Expr logB, Expr logU) implements Distribution {
    /** ln(Phi((x + ln U) / sd) - Phi((x + ln B) / sd)), where x = ln(L / Lhat). */
    @Override
    public Expr logDensity(Expr logL) {
      Expr x = logL.minus(logLhat);
      return x.plus(logB).over(sd).logNormalUpTo(x.plus(logU).over(sd));
    }

    @Override
    public Domain domain() {
      return Domain.REAL;
    }

    @Override
    public List<Expr> arguments() {
      return List.of(logLhat, sd, logB, logU);
    }

    @Override
    public double draw(double[] arguments, UniformRandomProvider random) {
      return arguments[0]
          - random.nextDouble(arguments[2], arguments[3])
          + arguments[1] * ZigguratSampler.NormalizedGaussian.of(random).sample();
    }
  }
}
