package org.broadbill.diagnostics;

/** Sorts positions by value in linear time: a radix sort, least significant digit first. */
final class Argsort {
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;

  private Argsort() {}

  /** The positions of the values from smallest to largest, NaN last. */
  static int[] of(double[] values) {
    long[] keys = new long[values.length];
    int[] order = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      // Flipping the sign bit, and every bit of a negative, makes unsigned order numeric order.
      long bits = Double.doubleToLongBits(values[i]);
      keys[i] = bits ^ ((bits >> 63) | Long.MIN_VALUE);
      order[i] = i;
    }
    int[] spare = new int[values.length];
    for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
      int[] from = order;
      order = spare;
      spare = from;
      distribute(keys, shift, from, order);
    }
    return order;
  }

  /** A stable counting sort on one digit. */
  private static void distribute(long[] keys, int shift, int[] from, int[] to) {
    int[] next = new int[DIGITS + 1];
    for (long key : keys) {
      next[digit(key, shift) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      next[digit] += next[digit - 1];
    }
    for (int position : from) {
      to[next[digit(keys[position], shift)]++] = position;
    }
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & (DIGITS - 1);
  }
}
