package org.broadbill.core.internal.kernel;

/**
 * The exponential from additions and multiplications alone, so that it has the same bits on every
 * JVM and in every vector width: e^x = 2^k e^r with |r| &lt;= ln(2)/2, and Taylor's series to r^13.
 */
public final class Exp {
  /** Beyond these the result is 0 or infinity, and 2^k would not fit in two factors. */
  static final double LOWEST = -750;

  static final double HIGHEST = 712;

  static final double LOG2_E = 0x1.71547652b82fep0;

  /** ln 2 in two parts; the first has few enough bits that k times it is exact. */
  static final double LN2_HIGH = 0x1.62e42feep-1;

  static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /**
   * Adding this rounds to a whole number, and leaves that number's biased exponent in the low bits.
   */
  static final double ROUND = 0x1.8p52 + 1023;

  static final double C2 = 1.0 / 2;
  static final double C3 = 1.0 / 6;
  static final double C4 = 1.0 / 24;
  static final double C5 = 1.0 / 120;
  static final double C6 = 1.0 / 720;
  static final double C7 = 1.0 / 5040;
  static final double C8 = 1.0 / 40320;
  static final double C9 = 1.0 / 362880;
  static final double C10 = 1.0 / 3628800;
  static final double C11 = 1.0 / 39916800;
  static final double C12 = 1.0 / 479001600;
  static final double C13 = 1.0 / 6227020800L;

  private Exp() {}

  public static double of(double value) {
    double x = value < LOWEST ? LOWEST : value > HIGHEST ? HIGHEST : value;
    double k = (x * LOG2_E + ROUND) - ROUND;
    double r = (x - k * LN2_HIGH) - k * LN2_LOW;
    double r2 = r * r;
    double r4 = r2 * r2;
    double low = (r * C3 + C2) + r2 * (r * C5 + C4);
    double middle = (r * C7 + C6) + r2 * (r * C9 + C8);
    double high = (r * C11 + C10) + r2 * (r * C13 + C12);
    double series = (r + r2 * (low + r4 * (middle + r4 * high))) + 1;
    // 2^k in two halves, which reach subnormal results and infinity by ordinary rounding.
    double half = k * 0.5 + ROUND;
    double rest = (k - (half - ROUND)) + ROUND;
    return series * powerOfTwo(half) * powerOfTwo(rest);
  }

  private static double powerOfTwo(double rounded) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52);
  }
}
