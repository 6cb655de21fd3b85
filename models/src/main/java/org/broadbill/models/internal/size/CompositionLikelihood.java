package org.broadbill.models.internal.size;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Domain;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.size.input.SizeAssumptions.Likelihood;

/** The distribution of observed shares o about expected shares p, in samples of size N. */
public record CompositionLikelihood(Likelihood form, Dimension bin, Expr p, Expr N, Expr theta)
    implements Distribution {
  /** One term a sample. The small constants are Gmacs', and allow for empty bins. */
  @Override
  public Expr logDensity(Expr o) {
    return switch (form) {
      case MULTINOMIAL -> {
        Expr counts = o.times(N);
        Expr arrangements = N.plus(1).logGamma().minus(counts.plus(1).logGamma().sum(bin));
        yield arrangements.plus(counts.times(p.plus(1e-8).log()).sum(bin));
      }
      case ROBUST -> {
        // Fournier's robust normal, which is not normalised.
        double total = 1 + bin.size() * 1e-8;
        Expr seen = o.plus(1e-8).over(total);
        Expr z = seen.times(Expr.of(1).minus(seen)).times(2).plus(0.1 / bin.size());
        Expr kernel = o.minus(p).over(total).square().times(N.over(z).negate()).exp();
        yield kernel.plus(0.01).log().minus(z.log().over(2)).sum(bin);
      }
      case DIRICHLET -> {
        Expr A = p.times(N).times(theta);
        Expr terms = A.minus(1).times(o.plus(1e-10).log()).minus(A.logGamma());
        yield N.times(theta).logGamma().plus(terms.sum(bin));
      }
    };
  }

  @Override
  public Domain domain() {
    return Domain.REAL;
  }

  @Override
  public List<Expr> arguments() {
    return List.of(p, N.times(theta));
  }

  /** One bin's share, for predictive checks. */
  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    return Double.isNaN(arguments[0] + arguments[1])
        ? Double.NaN
        : shares(new double[] {arguments[0], 1 - arguments[0]}, arguments[1], random)[0];
  }

  /** A whole sample, whose size is N theta. A robust one is drawn as multinomial. */
  public double[] shares(double[] expected, double size, UniformRandomProvider random) {
    DoubleUnaryOperator gamma =
        share ->
            share > 0
                ? AhrensDieterMarsagliaTsangGammaSampler.of(random, size * share, 1).sample()
                : 0;
    double[] drawn =
        form == Likelihood.DIRICHLET
            ? Arrays.stream(expected).map(gamma).toArray()
            : counts(expected, Math.max(1, Math.round(size)), random);
    double total = Arrays.stream(drawn).sum();
    return Arrays.stream(drawn).map(value -> total > 0 ? value / total : 0).toArray();
  }

  /** Poisson counts that fall short of the size are multinomial, and the rest is drawn singly. */
  private static double[] counts(double[] expected, long size, UniformRandomProvider random) {
    double[] chances = Arrays.stream(expected).map(share -> Math.max(0, share)).toArray();
    double most = size - 2 * Math.sqrt((double) size);
    DoubleUnaryOperator poisson =
        share -> most * share > 0 ? PoissonSampler.of(random, most * share).sample() : 0;
    double[] counts;
    do {
      counts = Arrays.stream(chances).map(poisson).toArray();
    } while (Arrays.stream(counts).sum() > size);
    var single = AliasMethodDiscreteSampler.of(random, chances);
    for (long count = (long) Arrays.stream(counts).sum(); count < size; count++) {
      counts[single.sample()]++;
    }
    return counts;
  }
}
