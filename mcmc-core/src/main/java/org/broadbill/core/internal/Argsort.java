package org.broadbill.core.internal;

/**
 * Sorts positions by value in linear time. A radix sort on the leading bits in which the values
 * differ puts nearly all in place, and the few that share those bits are then sorted among
 * themselves.
 */
public final class Argsort {
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;
  private static final int FEW = 48;

  private final long[] keys;
  private final int[] order;

  /** A position in the low half, and the two leading digits of its key in the high half. */
  private final long[] tagged;

  private final long[] spare;

  private Argsort(double[] values) {
    keys = new long[values.length];
    order = new int[values.length];
    tagged = new long[values.length];
    spare = new long[values.length];
    for (int i = 0; i < values.length; i++) {
      // Flipping all but the sign of a negative makes the order of the bits that of the numbers.
      long bits = Double.doubleToLongBits(values[i]);
      keys[i] = bits ^ ((bits >> 63) >>> 1);
      order[i] = i;
    }
  }

  /** The positions of the values from smallest to largest, NaN last. Ties keep their order. */
  public static int[] of(double[] values) {
    Argsort sort = new Argsort(values);
    sort.sort(0, values.length);
    return sort.order;
  }

  /** The values themselves in that order. */
  public static double[] sorted(double[] values) {
    return arranged(values, of(values));
  }

  /** The values at these positions. */
  public static double[] arranged(double[] values, int[] positions) {
    double[] arranged = new double[positions.length];
    for (int i = 0; i < positions.length; i++) {
      arranged[i] = values[positions[i]];
    }
    return arranged;
  }

  private void sort(int from, int to) {
    if (to - from <= FEW) {
      insert(from, to);
      return;
    }
    boolean whole = tag(from, to);
    distribute(tagged, spare, from, to, Integer.SIZE);
    distribute(spare, tagged, from, to, Integer.SIZE + DIGIT_BITS);
    for (int i = from; i < to; i++) {
      order[i] = (int) tagged[i];
    }
    for (int first = from, end = from + 1; !whole && end <= to; end++) {
      if (end == to || (tagged[end] ^ tagged[first]) >>> Integer.SIZE != 0) {
        if (end - first > 1) {
          sort(first, end);
        }
        first = end;
      }
    }
  }

  /** Returns whether two digits hold all the bits in which the keys differ. */
  private boolean tag(int from, int to) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      long key = keys[order[i]];
      least = key < least ? key : least;
      most = key > most ? key : most;
    }
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(most - least) - 2 * DIGIT_BITS);
    for (int i = from; i < to; i++) {
      tagged[i] = ((keys[order[i]] - least) >>> shift << Integer.SIZE) | order[i];
    }
    return shift == 0;
  }

  /** A stable counting sort on one digit. */
  private static void distribute(long[] source, long[] target, int from, int to, int shift) {
    int[] next = new int[DIGITS];
    for (int i = from; i < to; i++) {
      next[digit(source[i], shift)]++;
    }
    for (int digit = 0, start = from; digit < DIGITS; digit++) {
      int count = next[digit];
      next[digit] = start;
      start += count;
    }
    for (int i = from; i < to; i++) {
      target[next[digit(source[i], shift)]++] = source[i];
    }
  }

  private void insert(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      int position = order[i];
      int j = i;
      for (; j > from && keys[order[j - 1]] > keys[position]; j--) {
        order[j] = order[j - 1];
      }
      order[j] = position;
    }
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & (DIGITS - 1);
  }
}
