package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.models.internal.age.input.AgeGroups;
import org.broadbill.models.internal.age.input.AgeOptions.CovarianceForm;
import org.broadbill.models.internal.age.input.AgePriors;
import org.broadbill.models.internal.age.input.ResolvedAgeOptions;

/**
 * The covariance of normal errors across ages: V[i,j] = sd[i] sd[j] R[i,j]. No matrix is formed.
 * The joint density is the product of one normal an age, given the younger ages.
 *
 * @param rho by age in the custom form, else one number
 */
record Covariance(CovarianceForm form, Dimension age, Expr sd, Expr rho) {
  private static final Expr ZERO = Expr.of(0);
  private static final Expr ONE = Expr.of(1);

  /** Declares its SDs and correlations. */
  static Covariance declare(
      ModelBuilder model, ResolvedAgeOptions.Errors errors, AgePriors.OfErrors priors) {
    AgeGroups sds = errors.sd();
    AgeGroups rhos = errors.rho();
    Expr sd = model.parameters("sd_" + errors.name(), sds.group(), Domain.POSITIVE, priors.sd());
    String name = "rho_" + errors.name();
    Function<PriorsByLabel, Expr> declareRho =
        prior ->
            errors.form() == CovarianceForm.CUSTOM
                ? model.parameters(name, rhos.group(), Domain.REAL, prior).at(rhos.key())
                : model.parameter(name, Domain.REAL, requireNonNull(prior.others()));
    Expr rho = priors.rho().map(declareRho).orElse(ZERO);
    return new Covariance(errors.form(), sds.age(), sd.at(sds.key()), rho);
  }

  /**
   * x at each age given x at the younger ones. The multivariate normal's log density, G(x - mean,
   * V), is the sum of theirs.
   */
  ConditionalNormal conditional(Expr x, Expr mean) {
    ConditionalNormal z = correlated(x.minus(mean).over(sd));
    return new ConditionalNormal(x, mean.plus(z.mean().times(sd)), z.variance().times(sd.square()));
  }

  /** The same for errors z of mean 0 and SD 1, whose correlations are R. */
  private ConditionalNormal correlated(Expr z) {
    return switch (age.size() == 1 ? CovarianceForm.INDEPENDENT : form) {
      // R[i,j] = 0
      case INDEPENDENT -> new ConditionalNormal(z, ZERO, ONE);
      // R[i,j] = 0.999, since 1 would be singular
      case PARALLEL -> oneFactor(z, Expr.of(0.999), ONE);
      // R[i,j] = rho
      case COMPOUND -> oneFactor(z, rho, ONE);
      // R[i,j] = rho^|i-j|
      case AR1 -> new ConditionalNormal(z, before(z).times(rho), ONE.minus(before(rho.square())));
      // R[i,j] = rho[i] rho[j]
      case CUSTOM -> oneFactor(z, ONE, rho);
    };
  }

  /**
   * R[i,j] = common load[i] load[j], as if z = load u + own error, for one factor u of variance
   * common. Given the younger ages, u has variance v and mean v times their evidence.
   */
  private ConditionalNormal oneFactor(Expr z, Expr common, Expr load) {
    Expr own = ONE.minus(common.times(load.square()));
    Expr information = before(load.square().over(own)).runningSums(age);
    Expr evidence = before(z.times(load.over(own))).runningSums(age);
    Expr v = common.over(ONE.plus(common.times(information)));
    Expr gain = v.times(load);
    return new ConditionalNormal(z, evidence.times(gain), own.plus(gain.times(load)));
  }

  /** Values with this mean and covariance, from standard normals. Each pass settles one age. */
  Expr colour(Expr normals, Expr mean) {
    Expr x = mean;
    for (int pass = 0; pass < age.size(); pass++) {
      ConditionalNormal next = conditional(x, mean);
      x = next.mean().plus(next.variance().sqrt().times(normals));
    }
    return x;
  }

  /** The value at the age before, and 0 at the first. */
  private Expr before(Expr x) {
    return x.shift(age, ZERO);
  }
}
