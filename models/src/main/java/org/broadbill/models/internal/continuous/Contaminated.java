package org.broadbill.models.internal.continuous;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Normal;

/** p N(mean, sd) + (1 - p) N(mean, k sd): errors among which a few are far larger. */
record Contaminated(Expr mean, Expr sd, Expr p, Expr k) implements Distribution {
  @Override
  public Expr logDensity(Expr x) {
    Expr usual = Normal.of(mean, sd).logDensity(x).plus(p.log());
    return usual.logAddExp(Normal.of(mean, sd.times(k)).logDensity(x).plus(p.negate().log1p()));
  }

  @Override
  public Domain domain() {
    return Domain.REAL;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(mean, sd, p, k);
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    double width = random.nextDouble() < arguments[2] ? 1 : arguments[3];
    return arguments[0]
        + width * arguments[1] * ZigguratSampler.NormalizedGaussian.of(random).sample();
  }
}
