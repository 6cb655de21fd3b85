package org.broadbill.models.internal.growth.mixture;

import static org.broadbill.core.Reproducible.exp;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * One normal distribution at the edges of classes. The tail beyond each edge is kept apart from 1,
 * so that far classes keep their digits. Math.exp is avoided, since its bits vary by machine.
 */
public final class NormalEdges {
  private static final double SQRT_HALF = Math.sqrt(0.5);
  private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

  /** Densities under e to this power count as 0, which saves their cost. */
  private static final double NEGLIGIBLE = -70;

  private final double[] z;
  private final double[] density;
  private final double[] tail;

  public NormalEdges(int edges) {
    z = new double[edges];
    density = new double[edges];
    tail = new double[edges];
  }

  /** Puts an edge at a finite standard score, with density and tail multiplied by e^lift. */
  public void set(int edge, double score, double lift) {
    z[edge] = score;
    double power = lift - score * score / 2;
    if (power < NEGLIGIBLE) {
      density[edge] = 0;
      tail[edge] = 0;
      return;
    }
    double kernel = exp(power);
    double x = Math.abs(score) * SQRT_HALF;
    // erfcx(x) = exp(x^2) erfc(x). Each is a plain rational function on its own side of 0.5.
    double scaled = x < 0.5 ? Erfc.value(x) * exp(x * x) : Erfcx.value(x);
    density[edge] = PEAK * kernel;
    tail[edge] = scaled * kernel / 2;
  }

  /** The probability between two edges. */
  public double mass(int a, int b) {
    return z[a] >= 0 ? tail[a] - tail[b] : z[b] <= 0 ? tail[b] - tail[a] : 1 - tail[a] - tail[b];
  }

  /** The integral of z times the density between two edges. */
  double firstMoment(int a, int b) {
    return density[a] - density[b];
  }

  /** The integral of z^2 times the density between two edges. */
  double secondMoment(int a, int b) {
    return mass(a, b) + z[a] * density[a] - z[b] * density[b];
  }
}
