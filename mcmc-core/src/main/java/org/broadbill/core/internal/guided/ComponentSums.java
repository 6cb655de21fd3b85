package org.broadbill.core.internal.guided;

import java.util.Arrays;

/** The weighted sums from which a component is fitted, taken about a nearby point. */
final class ComponentSums {
  /** The covariance that a fit is shrunk towards counts as this many draws for each dimension. */
  private static final double INERTIA = 4;

  private final Component old;
  private final double[] gap;
  private final double[] first;
  private final double[][] second;
  private double squaredWeights;
  double weight;

  ComponentSums(Component old) {
    this.old = old;
    int d = old.mean.length;
    gap = new double[d];
    first = new double[d];
    second = new double[d][];
    for (int i = 0; i < d; i++) {
      second[i] = new double[i + 1];
    }
  }

  void add(double[] theta, double share) {
    weight += share;
    squaredWeights += share * share;
    for (int i = 0; i < gap.length; i++) {
      gap[i] = theta[i] - old.mean[i];
      double moment = share * gap[i];
      first[i] += moment;
      Arithmetic.addTo(second[i], moment, gap);
    }
  }

  /** Kish's effective number of draws. */
  double effective() {
    return squaredWeights > 0 ? weight * weight / squaredWeights : 0;
  }

  /** With the weighted mean, and the weighted covariance shrunk towards another. */
  Component fitted(double[][] anchor) {
    if (!(effective() > 0)) {
      return old;
    }
    double trust = effective() / (effective() + INERTIA * gap.length);
    double[] mean = new double[gap.length];
    double[][] covariance = new double[gap.length][];
    for (int i = 0; i < gap.length; i++) {
      mean[i] = old.mean[i] + first[i] / weight;
      covariance[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        double own = (second[i][j] - first[i] * first[j] / weight) / weight;
        covariance[i][j] = trust * own + (1 - trust) * anchor[i][j];
      }
    }
    return new Component(mean, covariance, old.lines);
  }

  /** The covariance within the components, as one. */
  static double[][] pooled(ComponentSums[] all) {
    double[][] pooled = new double[all[0].gap.length][];
    Arrays.setAll(pooled, i -> new double[i + 1]);
    for (ComponentSums sums : all) {
      double[][] own = sums.fitted(sums.old.covariance).covariance;
      for (int i = 0; i < pooled.length; i++) {
        Arithmetic.addTo(pooled[i], sums.weight, own[i]);
      }
    }
    return pooled;
  }
}
