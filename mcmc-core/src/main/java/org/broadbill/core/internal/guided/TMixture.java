package org.broadbill.core.internal.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Log;
import org.broadbill.core.internal.kernel.Panels;
import org.broadbill.core.internal.kernel.Sums;

/**
 * The proposal for the parameters. Each component is a pair of multivariate t distributions: one
 * near the normal for the bulk, and a wider one with heavy tails.
 */
final class TMixture {
  private static final double HEAVY_SHARE = 0.15;

  final List<Component> components;
  final double[] shares;

  /** So many of the first components guess the latent values. The others only cover the tails. */
  final int guessing;

  private final int dimension;
  private final Tails light;
  private final Tails heavy;

  /** Each component's share over its volume. */
  private final double[] heights;

  private final Panels standardisers;

  /** The shares need not add up to 1. */
  TMixture(List<Component> components, double[] shares, int guessing) {
    this.components = List.copyOf(components);
    this.shares = Arithmetic.normalised(shares);
    this.guessing = guessing;
    dimension = components.get(0).mean.length;
    // With df + dimension even, a density needs no root.
    light = Tails.of(16 - dimension % 2, 1, 1 - HEAVY_SHARE, dimension);
    heavy = Tails.of(4 - dimension % 2, 1.7, HEAVY_SHARE, dimension);
    heights = new double[shares.length];
    List<double[]> rows = new ArrayList<>();
    for (int c = 0; c < shares.length; c++) {
      heights[c] = this.shares[c] / components.get(c).volume;
      rows.addAll(Arrays.asList(components.get(c).standardiser()));
    }
    standardisers = new Panels(rows.toArray(double[][]::new));
  }

  /** One in which every component guesses. */
  TMixture(List<Component> components, double[] shares) {
    this(components, shares, shares.length);
  }

  /**
   * A standard t, times its share. Its density is peak (1 + q / width)^-power at a squared length
   * q.
   */
  private record Tails(int df, double width, int power, double peak) {
    static Tails of(int df, double variance, double share, int dimension) {
      double logPeak =
          LogGamma.value((df + dimension) / 2.0)
              - LogGamma.value(df / 2.0)
              - dimension * StrictMath.log(df * Math.PI * variance) / 2;
      return new Tails(df, df * variance, (df + dimension) / 2, share * StrictMath.exp(logPeak));
    }

    double density(double q) {
      double density = peak;
      double factor = width / (width + q);
      for (int left = power; left > 0; left >>= 1) {
        density = left % 2 == 0 ? density : density * factor;
        factor *= factor;
      }
      return density;
    }

    /** What a standard normal is multiplied by. -2 ln of a uniform is a chi-square with 2 df. */
    double scale(UniformRandomProvider random, NormalizedGaussianSampler normal) {
      double product = 1;
      for (int k = 0; k < df / 2; k++) {
        product *= 1 - random.nextDouble();
      }
      double odd = df % 2 == 0 ? 0 : normal.sample();
      return Math.sqrt(width / (odd * odd - 2 * Log.of(product)));
    }
  }

  /** Writes the draw that comes from some standard normals. */
  void draw(
      UniformRandomProvider random,
      NormalizedGaussianSampler normal,
      double[] noise,
      double[] theta) {
    Component component = components.get(Arithmetic.pick(shares, random.nextDouble()));
    Tails tails = random.nextDouble() < HEAVY_SHARE ? heavy : light;
    component.stretch(component.mean, tails.scale(random, normal), noise, theta);
  }

  Place newPlace(Kernels kernels) {
    return new Place(kernels);
  }

  /** Where one point stands among the components. */
  final class Place {
    /** Each component's part of the density. */
    final double[] parts = new double[shares.length];

    private final Kernels kernels;
    private final double[] point = new double[Kernels.padded(dimension + 1)];
    private final double[] standard = new double[Kernels.padded(shares.length * dimension)];

    private Place(Kernels kernels) {
      this.kernels = kernels;
      point[dimension] = 1;
    }

    /** Moves to a point, and gives the density there. */
    double at(double[] theta) {
      System.arraycopy(theta, 0, point, 0, dimension);
      kernels.multiply(standardisers, point, standard);
      double density = 0;
      for (int c = 0; c < parts.length; c++) {
        double q = squares(c);
        parts[c] = heights[c] * (light.density(q) + heavy.density(q));
        density += parts[c];
      }
      return density;
    }

    /** The squared distance from a component's centre, in its SDs. */
    double squares(int c) {
      return Sums.dot(standard, c * dimension, standard, c * dimension, dimension);
    }

    /** Writes the point as one component standardises it, times a factor. */
    void standardised(int c, double factor, double[] row) {
      for (int i = 0; i < dimension; i++) {
        row[i] = factor * standard[c * dimension + i];
      }
    }

    /** The guessing component that knows this point best. */
    int nearest() {
      int best = 0;
      for (int c = 1; c < guessing; c++) {
        best = parts[c] > parts[best] ? c : best;
      }
      return best;
    }
  }
}
