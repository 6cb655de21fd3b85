package org.broadbill.models.internal.bugs.scalar;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;

/** A category from 1, with chances in proportion to the weights. It is only drawn from. */
record Categorical(List<Expr> arguments) implements Distribution {
  @Override
  public Expr logDensity(Expr x) {
    throw new IllegalStateException("the density of a category is written in scalars");
  }

  @Override
  public Domain domain() {
    return Domain.POSITIVE;
  }

  @Override
  public double draw(double[] weights, UniformRandomProvider random) {
    double left = random.nextDouble() * Arrays.stream(weights).sum();
    for (int k = 0; k < weights.length; k++) {
      left -= weights[k];
      if (left < 0) {
        return k + 1;
      }
    }
    return Double.NaN;
  }
}
