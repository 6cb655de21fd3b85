package org.broadbill.core;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** What a sampler sees of a model: a log density over unconstrained real coordinates. */
public interface Target {
  /** The number of coordinates. */
  int dimension();

  /** The names of the values that {@link Evaluator#report} gives for a point. */
  List<String> names();

  boolean hasGradient();

  /** A workspace for one chain. */
  Evaluator newEvaluator();

  /** Evaluates a target on one thread. An impossible point has log density negative infinity. */
  interface Evaluator {
    double logDensity(double[] x);

    /** The log density, with its gradient written into the second array. */
    double logDensity(double[] x, double[] gradient);

    /** Writes the values to keep for a point: by default, the point. */
    default void report(double[] x, double[] values) {
      System.arraycopy(x, 0, values, 0, x.length);
    }

    /** Writes a candidate for a chain's first point: by default, uniform between -2 and 2. */
    default void start(UniformRandomProvider random, double[] x) {
      for (int i = 0; i < x.length; i++) {
        x[i] = random.nextDouble(-2, 2);
      }
    }

    /** Says why a point cannot start a chain. */
    default String explain(double[] x) {
      return "the log density or its gradient is not finite";
    }
  }

  /** A log density that also writes its gradient. */
  @FunctionalInterface
  interface Differentiable {
    double logDensity(double[] x, double[] gradient);
  }

  /** A plain Java log density for the Metropolis sampler. Chains call it from several threads. */
  static Target of(List<String> names, ToDoubleFunction<double[]> logDensity) {
    return new PlainTarget(List.copyOf(names), (x, unused) -> logDensity.applyAsDouble(x), false);
  }

  /** A plain Java log density with its gradient. Chains call it from several threads. */
  static Target withGradient(List<String> names, Differentiable logDensity) {
    return new PlainTarget(List.copyOf(names), logDensity, true);
  }
}
