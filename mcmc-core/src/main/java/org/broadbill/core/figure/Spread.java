package org.broadbill.core.figure;

import java.util.Arrays;
import java.util.List;
import org.broadbill.core.Draws;
import org.broadbill.core.Variables;
import org.broadbill.core.internal.Argsort;

/** The draws of one quantity in ascending order, without those in which it does not exist. */
public final class Spread {
  private final double[] sorted;

  private Spread(double[] sorted) {
    this.sorted = sorted;
  }

  /** Of all these chains together. */
  public static Spread of(double[]... chains) {
    double[] all = new double[Arrays.stream(chains).mapToInt(chain -> chain.length).sum()];
    int count = 0;
    for (double[] chain : chains) {
      for (double value : chain) {
        if (!Double.isNaN(value)) {
          all[count++] = value;
        }
      }
    }
    return new Spread(Argsort.sorted(Arrays.copyOf(all, count)));
  }

  /** Of {@code name[label]} for each label. */
  public static List<Spread> of(Draws draws, String name, List<?> labels) {
    return labels.stream().map(label -> of(draws.of(Variables.name(name, label)))).toList();
  }

  /** One quantile of each. */
  public static double[] each(List<Spread> spreads, double probability) {
    return spreads.stream().mapToDouble(spread -> spread.quantile(probability)).toArray();
  }

  /** R's type 7; NaN if there are no draws. */
  public double quantile(double probability) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = probability * (sorted.length - 1);
    double low = sorted[(int) position];
    return low + position % 1 * (sorted[(int) Math.ceil(position)] - low);
  }

  /** NaN if there are no draws. */
  public double median() {
    return quantile(0.5);
  }

  /** The share of the draws that are less than a value. */
  public double shareBelow(double value) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return (double) low / sorted.length;
  }
}
