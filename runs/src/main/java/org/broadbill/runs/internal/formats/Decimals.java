package org.broadbill.runs.internal.formats;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.LongStream;

/**
 * Writes a double in the fewest digits that give it back, as Jackson and Java 19 do, but straight
 * into bytes. The method is Giulietti's (2020). For numbers of ordinary size it is exact in 128
 * bits, and the rest are left to Jackson.
 */
final class Decimals {
  /** The bytes that one number may touch. */
  static final int ROOM = 32;

  private static final int DIGITS = 17;
  private static final long SEVENTEEN_DIGITS = 10_000_000_000_000_000L;
  private static final long ZEROS = 0x30303030_30303030L;
  private static final long IMPLIED_BIT = 1L << 52;

  /** A last place of 2^-83 is the finest at which twenty units of the last digit fit in a long. */
  private static final int FINEST = 83;

  private static final long[] POWERS_OF_FIVE =
      LongStream.iterate(1, power -> 5 * power).limit(26).toArray();

  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Decimals() {}

  /** Returns where the number ends. */
  static int write(double value, byte[] to, int at) {
    long bits = Double.doubleToRawLongBits(value);
    long fraction = bits & (IMPLIED_BIT - 1);
    int binaryPlaces = 1075 - (int) ((bits >>> 52) & 0x7ff);
    // A power of two is nearer to its lower neighbour than to its upper.
    if (binaryPlaces < 1 || binaryPlaces > FINEST || fraction == 0) {
      return copy(NumberOutput.toString(value, true), to, at);
    }
    // Rounds binaryPlaces log10(2) up, so that neighbouring doubles are 1 to 10 last digits apart.
    int places = ((binaryPlaces * 78_913) >> 18) + 1;
    long digits = shortest(IMPLIED_BIT | fraction, POWERS_OF_FIVE[places], binaryPlaces - places);
    boolean full = digits >= SEVENTEEN_DIGITS;
    to[at] = '-';
    return layOut(
        full ? digits : 10 * digits, (full ? 16 : 15) - places, to, at + (int) (bits >>> 63));
  }

  /**
   * The whole number for significand x gap / 2^shift: a multiple of ten if one is within half a
   * gap, else the nearest, with ties to even.
   */
  private static long shortest(long significand, long gap, int shift) {
    long low = significand * gap;
    long whole = (Math.multiplyHigh(significand, gap) << 1 << (63 - shift)) | (low >>> shift);
    long unit = 1L << shift;
    long rest = low & (unit - 1);
    long last = whole % 10;
    long aboveTen = last * unit + rest;
    if (2 * aboveTen < gap) {
      return whole - last;
    }
    if (2 * (10 * unit - aboveTen) < gap) {
      return whole - last + 10;
    }
    return whole + ((unit - 2 * rest - (whole & 1)) >>> 63);
  }

  /** Takes 17 digits, the first of which stands for 10^exponent. */
  private static int layOut(long digits, int exponent, byte[] to, int at) {
    boolean plain = exponent >= -3 && exponent < 7;
    int zeros = plain ? Math.max(0, -exponent) : 0;
    int point = at + 1 + (plain ? Math.max(0, exponent) : 0);
    EIGHT_BYTES.set(to, at, ZEROS);
    int first = at + 1 + zeros;
    int leading = (int) (digits / 100_000_000);
    to[first] = (byte) ('0' + leading / 100_000_000);
    eightDigits(leading % 100_000_000, to, first + 1);
    eightDigits((int) (digits % 100_000_000), to, first + 9);
    for (int i = at; i < point; i++) {
      to[i] = to[i + 1];
    }
    to[point] = '.';
    int end = first + DIGITS;
    while (to[end - 1] == '0' && end > point + 2) {
      end--;
    }
    if (plain) {
      return end;
    }
    to[end] = 'E';
    return NumberOutput.outputInt(exponent, to, end + 1);
  }

  /** Splits 8 digits into fours, twos and ones, with all the parts side by side in one long. */
  private static void eightDigits(int value, byte[] to, int at) {
    long fours = (value / 10_000) | ((long) (value % 10_000) << 32);
    long hundreds = ((fours * 10_486) >>> 20) & 0x0000007f_0000007fL;
    long twos = hundreds | ((fours - 100 * hundreds) << 16);
    long tens = ((twos * 103) >>> 10) & 0x000f_000f_000f_000fL;
    long text = tens | ((twos - 10 * tens) << 8) | ZEROS;
    EIGHT_BYTES.set(to, at, text);
  }

  private static int copy(String text, byte[] to, int at) {
    for (int i = 0; i < text.length(); i++) {
      to[at + i] = (byte) text.charAt(i);
    }
    return at + text.length();
  }
}
