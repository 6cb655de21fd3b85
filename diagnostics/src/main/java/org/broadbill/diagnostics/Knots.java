package org.broadbill.diagnostics;

import java.util.Arrays;
import org.broadbill.core.internal.Argsort;

/**
 * Cuts the line into bins at quantiles of a pilot sample. Every knot is a bin of its own, so that
 * an atom keeps its exact value; the open stretches between knots are the other bins.
 */
final class Knots {
  private static final int INTERVALS = 256;
  private static final int SLOTS = 4096;

  // Distinct and ascending, from -Infinity to +Infinity.
  private final double[] knots;
  // An even grid over the bulk of the pilot. Most slots hold no knot, and need no search.
  private final int[] knotsBeforeSlot = new int[SLOTS + 1];
  private final double origin;
  private final double slotsPerUnit;

  Knots(double[] pilot) {
    double[] sorted = sortedFinite(pilot);
    knots = choose(sorted);
    origin = sorted.length == 0 ? 0 : Samples.quantile(sorted, 0.01);
    slotsPerUnit = SLOTS / (Samples.quantile(sorted, 0.99) - origin);
    for (double knot : knots) {
      knotsBeforeSlot[slot(knot) + 1]++;
    }
    for (int slot = 0; slot < SLOTS; slot++) {
      knotsBeforeSlot[slot + 1] += knotsBeforeSlot[slot];
    }
  }

  int bins() {
    return 2 * knots.length - 1;
  }

  /** 2i for knot i, and 2i - 1 for the stretch below it. */
  int bin(double x) {
    int slot = slot(x);
    int low = knotsBeforeSlot[slot];
    int high = knotsBeforeSlot[slot + 1];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (knots[middle] < x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return knots[low] == x ? 2 * low : 2 * low - 1;
  }

  /** Never decreases with x, even for a pilot that is empty or constant: (int) NaN is 0. */
  private int slot(double x) {
    return Math.max(0, Math.min(SLOTS - 1, (int) ((x - origin) * slotsPerUnit)));
  }

  /** Evenly spaced in arcsin(sqrt p), so closer in the tails, where the CDF bends most. */
  private static double[] choose(double[] sorted) {
    double[] knots = new double[INTERVALS + 3];
    int count = 0;
    knots[count++] = Double.NEGATIVE_INFINITY;
    for (int k = 0; k <= INTERVALS && sorted.length > 0; k++) {
      double p = (1 - StrictMath.cos(Math.PI * k / INTERVALS)) / 2;
      double knot = sorted[(int) Math.round(p * (sorted.length - 1))];
      if (knot > knots[count - 1]) {
        knots[count++] = knot;
      }
    }
    knots[count++] = Double.POSITIVE_INFINITY;
    return Arrays.copyOf(knots, count);
  }

  private static double[] sortedFinite(double[] values) {
    double[] sorted = new double[values.length];
    int count = 0;
    for (int position : Argsort.of(values)) {
      if (Double.isFinite(values[position])) {
        sorted[count++] = values[position];
      }
    }
    return Arrays.copyOf(sorted, count);
  }
}
