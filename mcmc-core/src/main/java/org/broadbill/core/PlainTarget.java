package org.broadbill.core;

import java.util.List;

/** A target written as a Java function. */
record PlainTarget(List<String> names, Target.Differentiable density, boolean hasGradient)
    implements Target {
  @Override
  public int dimension() {
    return names.size();
  }

  @Override
  public Evaluator newEvaluator() {
    double[] unused = new double[dimension()];
    return new Evaluator() {
      @Override
      public double logDensity(double[] x) {
        return density.logDensity(x, unused);
      }

      @Override
      public double logDensity(double[] x, double[] gradient) {
        return density.logDensity(x, gradient);
      }
    };
  }
}
