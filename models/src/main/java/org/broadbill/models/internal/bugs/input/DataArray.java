package org.broadbill.models.internal.bugs.input;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Known numbers in the order of their shape. A missing one is NaN. */
public final class DataArray {
  /** Of one array, and of all the nodes of a model. */
  public static final int MOST_ELEMENTS = 300_000;

  private final Shaped shape;
  private final double[] values;

  public DataArray(Shaped shape, double[] values) {
    this.shape = shape;
    this.values = values;
  }

  static DataArray vector(double[] values) {
    return new DataArray(Shaped.of(values.length), values);
  }

  static DataArray byRows(Shaped shape, double[] values) {
    return new DataArray(
        shape,
        IntStream.range(0, values.length).mapToDouble(i -> values[shape.rowMajor(i)]).toArray());
  }

  public Shaped shape() {
    return shape;
  }

  public double at(int offset) {
    return values[offset];
  }

  DoubleStream stream() {
    return Arrays.stream(values);
  }
}
