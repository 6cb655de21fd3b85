package org.broadbill.core.internal.kernel;

/**
 * The natural logarithm from correctly rounded operations alone, like {@link Exp}. With x = 2^k (1
 * + f), 1 + f between sqrt(1/2) and sqrt(2), and s = f / (2 + f): ln(1 + f) = 2 atanh(s) = f - s (f
 * - 2 s^2/3 - 2 s^4/5 - ...).
 */
public final class Log {
  static final long SQRT_HALF = 0x3fe6a09e667f3bcdL;

  /** Added to the bits of x, this carries into the exponent when the fraction passes sqrt(2). */
  static final long CARRY = 0x3ff0000000000000L - SQRT_HALF;

  static final long FRACTION = (1L << 52) - 1;

  /** The bits of 2^52, under which a small whole number reads as 2^52 plus itself. */
  static final long WHOLE = 0x4330000000000000L;

  static final double BIAS = 0x1p52 + 1023;

  /** Subnormal numbers are first raised by 2 to this power. */
  static final double LIFT = 54;

  static final double LIFT_FACTOR = 0x1p54;

  static final double C1 = 2.0 / 3;
  static final double C2 = 2.0 / 5;
  static final double C3 = 2.0 / 7;
  static final double C4 = 2.0 / 9;
  static final double C5 = 2.0 / 11;
  static final double C6 = 2.0 / 13;
  static final double C7 = 2.0 / 15;
  static final double C8 = 2.0 / 17;
  static final double C9 = 2.0 / 19;
  static final double C10 = 2.0 / 21;

  private Log() {}

  public static double of(double x) {
    if (!(x > 0 && x < Double.POSITIVE_INFINITY)) {
      return x == 0 ? Double.NEGATIVE_INFINITY : x < 0 ? Double.NaN : x;
    }
    boolean subnormal = x < Double.MIN_NORMAL;
    long bits = Double.doubleToRawLongBits(subnormal ? x * LIFT_FACTOR : x) + CARRY;
    double k = Double.longBitsToDouble((bits >>> 52) | WHOLE) - (subnormal ? BIAS + LIFT : BIAS);
    double f = Double.longBitsToDouble((bits & FRACTION) + SQRT_HALF) - 1;
    double s = f / (f + 2);
    double z = s * s;
    double z2 = z * z;
    double z4 = z2 * z2;
    double low = (z * C2 + C1) + z2 * (z * C4 + C3);
    double middle = (z * C6 + C5) + z2 * (z * C8 + C7);
    double series = z * (low + z4 * (middle + z4 * (z * C10 + C9)));
    return k * Exp.LN2_HIGH + (f - (s * (f - series) - k * Exp.LN2_LOW));
  }
}
