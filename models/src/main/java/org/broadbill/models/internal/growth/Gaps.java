package org.broadbill.models.internal.growth;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The steps between recorded lengths, free of the noise of decimal fractions. */
final class Gaps {
  private static final MathContext DIGITS = new MathContext(9);

  private Gaps() {}

  /** From each distinct finite value to the next. */
  static List<Double> between(DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).distinct().sorted().toArray();
    return IntStream.range(1, sorted.length)
        .filter(i -> sorted[i] - sorted[i - 1] > 1e-12 * sorted[i])
        .mapToObj(i -> BigDecimal.valueOf(sorted[i] - sorted[i - 1]).round(DIGITS).doubleValue())
        .toList();
  }

  /** The smallest of the commonest. Unlike the smallest, a stray half unit does not change it. */
  static double commonest(List<Double> gaps) {
    Map<Double, Integer> counts = new TreeMap<>();
    gaps.forEach(gap -> counts.merge(gap, 1, Integer::sum));
    int most = Collections.max(counts.values());
    return counts.entrySet().stream()
        .filter(e -> e.getValue() == most)
        .findFirst()
        .orElseThrow()
        .getKey();
  }
}
