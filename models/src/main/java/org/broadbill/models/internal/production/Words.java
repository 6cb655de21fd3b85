package org.broadbill.models.internal.production;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Collectors;

/** Numbers as they read in a sentence, the same in every locale. */
final class Words {
  private Words() {}

  static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  static String range(double[] values) {
    var all = Arrays.stream(values).summaryStatistics();
    return span(number(all.getMin()), number(all.getMax()));
  }

  static String span(Object from, Object to) {
    return from.equals(to) ? from.toString() : from + " to " + to;
  }

  static String years(Collection<Integer> years) {
    return years.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
