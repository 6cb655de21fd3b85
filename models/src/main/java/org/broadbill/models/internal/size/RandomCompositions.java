package org.broadbill.models.internal.size;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;

/**
 * Random compositions. As a distribution it is that of one bin's share, for predictive checks. A
 * robust one is drawn as multinomial.
 */
record RandomCompositions(Likelihood likelihood, Expr expected, Expr concentration)
    implements Distribution {
  @Override
  public Expr logDensity(Expr x) {
    throw new UnsupportedOperationException("a composition has only a joint density");
  }

  @Override
  public Domain domain() {
    return Domain.REAL;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(expected, concentration);
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    return Double.isNaN(arguments[0] + arguments[1])
        ? Double.NaN
        : draw(likelihood, new double[] {arguments[0], 1 - arguments[0]}, arguments[1], random)[0];
  }

  static double[] draw(
      Likelihood likelihood, double[] expected, double size, UniformRandomProvider random) {
    double[] drawn = new double[expected.length];
    if (likelihood == Likelihood.DIRICHLET) {
      Arrays.setAll(
          drawn,
          b ->
              expected[b] > 0
                  ? AhrensDieterMarsagliaTsangGammaSampler.of(random, size * expected[b], 1)
                      .sample()
                  : 0);
    } else {
      // Poisson counts that fall short of the size are a multinomial sample, and the rest is drawn
      // singly.
      long wanted = Math.max(1, Math.round(size));
      double most = wanted - 2 * Math.sqrt((double) wanted);
      do {
        Arrays.setAll(
            drawn,
            b ->
                most * expected[b] > 0 && most > 0
                    ? PoissonSampler.of(random, most * expected[b]).sample()
                    : 0);
      } while (Arrays.stream(drawn).sum() > wanted);
      var bin =
          AliasMethodDiscreteSampler.of(
              random, Arrays.stream(expected).map(share -> Math.max(0, share)).toArray());
      for (long count = (long) Arrays.stream(drawn).sum(); count < wanted; count++) {
        drawn[bin.sample()]++;
      }
    }
    double total = Arrays.stream(drawn).sum();
    return Arrays.stream(drawn).map(value -> total > 0 ? value / total : 0).toArray();
  }
}
