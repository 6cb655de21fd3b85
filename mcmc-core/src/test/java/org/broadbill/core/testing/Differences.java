package org.broadbill.core.testing;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Derivatives by central differences of the fourth order. */
public final class Differences {
  private Differences() {}

  public static double slope(DoubleUnaryOperator f, double x, double step) {
    double near = f.applyAsDouble(x + step) - f.applyAsDouble(x - step);
    double far = f.applyAsDouble(x + 2 * step) - f.applyAsDouble(x - 2 * step);
    return (8 * near - far) / (12 * step);
  }

  public static double[] gradient(ToDoubleFunction<double[]> f, double[] point, double step) {
    return IntStream.range(0, point.length)
        .mapToDouble(i -> slope(x -> f.applyAsDouble(with(point, i, x)), point[i], step))
        .toArray();
  }

  private static double[] with(double[] point, int position, double value) {
    double[] moved = point.clone();
    moved[position] = value;
    return moved;
  }
}
