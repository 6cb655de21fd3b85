package org.broadbill.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpLogTest {
  private static final MathContext DIGITS = new MathContext(50);
  private static final int POINTS = 600;

  @ParameterizedTest
  @CsvSource({"-746,-708", "-709,709", "-2,2", "0.34,0.35", "-1e-9,1e-9", "709,709.782712893384"})
  void expIsWithinTwoUlp(double from, double to) {
    DoubleStream points = new SplittableRandom(1).doubles(POINTS, from, to);
    assertThat(points.map(ExpLogTest::expError).max().orElseThrow()).isLessThan(2);
  }

  /** Points are uniform in their bits, so every exponent in the range has its share. */
  @ParameterizedTest
  @CsvSource({
    "4.9e-324,1e-320",
    "1e-320,3e-308",
    "2e-308,1.7976931348623157e308",
    "0.5,2",
    "0.70,0.72",
    "1.40,1.43",
    "0.999,1.001",
    "0.9999999999999,1.0000000000001",
    "1e308,1.7976931348623157e308"
  })
  void logIsWithinTwoUlp(double from, double to) {
    DoubleStream points =
        new SplittableRandom(2)
            .longs(POINTS, Double.doubleToLongBits(from), Double.doubleToLongBits(to))
            .mapToDouble(Double::longBitsToDouble);
    assertThat(points.map(ExpLogTest::logError).max().orElseThrow()).isLessThan(2);
  }

  @ParameterizedTest
  @CsvSource({
    "NaN,NaN",
    "Infinity,Infinity",
    "-Infinity,0",
    "0,1",
    "-0.0,1",
    "4.9e-324,1",
    "-4.9e-324,1",
    "709.7827128933841,Infinity",
    "1e300,Infinity",
    "-745.13,4.9e-324",
    "-745.14,0",
    "-1e300,0"
  })
  void expAtTheEdges(double x, double expected) {
    assertThat(Double.toHexString(Exp.of(x))).isEqualTo(Double.toHexString(expected));
  }

  @ParameterizedTest
  @CsvSource({
    "NaN,NaN",
    "Infinity,Infinity",
    "-Infinity,NaN",
    "0,-Infinity",
    "-0.0,-Infinity",
    "1,0",
    "-1,NaN",
    "-4.9e-324,NaN"
  })
  void logAtTheEdges(double x, double expected) {
    assertThat(Double.toHexString(Log.of(x))).isEqualTo(Double.toHexString(expected));
  }

  @Test
  void theLastFiniteValuesAreRight() {
    assertThat(expError(709.782712893384)).isLessThan(2);
    assertThat(logError(Double.MAX_VALUE)).isLessThan(2);
    assertThat(logError(Double.MIN_NORMAL)).isLessThan(2);
    assertThat(logError(Double.MIN_VALUE)).isLessThan(2);
  }

  static double expError(double x) {
    BigDecimal exact = exp(x);
    return ulps(new BigDecimal(Exp.of(x)).subtract(exact, DIGITS), exact.doubleValue());
  }

  /** If y = ln x - d, then x e^-y - 1 = d, to within d squared. */
  static double logError(double x) {
    double y = Log.of(x);
    return ulps(new BigDecimal(x).multiply(exp(-y), DIGITS).subtract(BigDecimal.ONE), y);
  }

  private static double ulps(BigDecimal error, double value) {
    return error.abs().divide(new BigDecimal(Math.ulp(value)), DIGITS).doubleValue();
  }

  /** Taylor's series at x / 2^16, raised to that power: good to 40 digits. */
  private static BigDecimal exp(double x) {
    BigDecimal small = new BigDecimal(x).divide(BigDecimal.valueOf(1 << 16), DIGITS);
    BigDecimal sum = BigDecimal.ONE;
    for (int k = 18; k > 0; k--) {
      sum = sum.multiply(small).divide(BigDecimal.valueOf(k), DIGITS).add(BigDecimal.ONE, DIGITS);
    }
    return sum.pow(1 << 16, DIGITS);
  }
}
