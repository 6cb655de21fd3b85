package org.broadbill.diagnostics;

/** Arithmetic on arrays, in a fixed order. */
final class Vectors {
  private Vectors() {}

  static double sum(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    return sum;
  }

  /** Over the length of the first. */
  static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** Adds a multiple of x to the target, over the length of the target. */
  static void add(double[] target, double multiple, double[] x) {
    for (int i = 0; i < target.length; i++) {
      target[i] += multiple * x[i];
    }
  }
}
