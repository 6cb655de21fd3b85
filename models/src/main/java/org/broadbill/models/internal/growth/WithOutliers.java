package org.broadbill.models.internal.growth;

import static org.broadbill.core.model.Domain.REAL;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Normal;

/**
 * Normal values, of which a share are errors that are flat over a range (Francis 1988).
 *
 * @param lowest where that range starts
 */
record WithOutliers(Expr mean, Expr sd, Expr share, Expr lowest, double range)
    implements Distribution {
  @Override
  public Expr logDensity(Expr x) {
    return Normal.of(mean, sd)
        .logDensity(x)
        .plus(share.negate().log1p())
        .logAddExp(share.over(range).atLeast(Double.MIN_NORMAL).log());
  }

  @Override
  public Domain domain() {
    return REAL;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(mean, sd, share, lowest);
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    return random.nextDouble() < arguments[2]
        ? arguments[3] + range * random.nextDouble()
        : arguments[0] + arguments[1] * ZigguratSampler.NormalizedGaussian.of(random).sample();
  }
}
