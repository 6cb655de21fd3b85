package org.broadbill.core;

import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.internal.kernel.Exp;
import org.broadbill.core.internal.kernel.Log;

/**
 * For a model's own arithmetic on plain numbers: the same bits on every machine, as {@link
 * StrictMath} gives, but several times as fast.
 */
public final class Reproducible {
  private Reproducible() {}

  /** e^x, within 1 ulp. */
  public static double exp(double x) {
    return Exp.of(x);
  }

  /** The natural logarithm, within 1 ulp. */
  public static double log(double x) {
    return Log.of(x);
  }

  /** The random numbers of a seed. */
  public static UniformRandomProvider random(long seed) {
    return Streams.of(seed, 0, 1).get(0);
  }
}
