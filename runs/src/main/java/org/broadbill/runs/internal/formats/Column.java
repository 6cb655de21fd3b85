package org.broadbill.runs.internal.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Numbers of unknown count. They are kept in blocks, so that growing copies nothing. */
final class Column {
  private static final int BLOCK = 512;

  private final List<double[]> blocks = new ArrayList<>();
  private double[] last = {};
  private int size;

  void add(double value) {
    if (size % BLOCK == 0) {
      last = new double[BLOCK];
      blocks.add(last);
    }
    last[size++ % BLOCK] = value;
  }

  int size() {
    return size;
  }

  double get(int row) {
    return blocks.get(row / BLOCK)[row % BLOCK];
  }

  double[] toArray() {
    return IntStream.range(0, size).mapToDouble(this::get).toArray();
  }

  /** The values in these rows, after which the column frees its memory. */
  double[][] take(int[][] rowsByChain) {
    double[][] values = new double[rowsByChain.length][rowsByChain[0].length];
    for (int chain = 0; chain < values.length; chain++) {
      for (int i = 0; i < values[chain].length; i++) {
        values[chain][i] = get(rowsByChain[chain][i]);
      }
    }
    blocks.clear();
    return values;
  }
}
