package org.broadbill.models.internal.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;

/** Counts, ranges and lists as they read in a sentence. */
public final class Prose {
  private static final int MOST_LISTED = 8;

  private Prose() {}

  public static String count(long count, String one, String many) {
    return count + " " + (count == 1 ? one : many);
  }

  public static String rows(long count) {
    return count(count, "row", "rows");
  }

  public static String strata(long count) {
    return count(count, "stratum", "strata");
  }

  public static String range(DoubleStream values) {
    DoubleSummaryStatistics all = values.summaryStatistics();
    return span(Wording.rounded(all.getMin()), Wording.rounded(all.getMax()));
  }

  /** The first few, and how many more there are. */
  public static String some(Collection<?> items) {
    int more = items.size() - MOST_LISTED;
    return items.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
        + (more > 0 ? " and " + more + " more" : "");
  }

  /** How often each label occurs: "A 3, B 1". */
  public static String tally(Stream<String> labels) {
    SortedMap<String, Integer> counts = new TreeMap<>();
    labels.forEach(label -> counts.merge(label, 1, Integer::sum));
    return some(counts.entrySet().stream().map(e -> e.getKey() + " " + e.getValue()).toList());
  }

  public static String headers(List<Table.Column> columns) {
    return some(columns.stream().map(Table.Column::name).toList());
  }

  /** To six digits, with no exponent. */
  public static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  public static String range(double[] values) {
    var all = Arrays.stream(values).summaryStatistics();
    return span(number(all.getMin()), number(all.getMax()));
  }

  public static String range(Collection<Double> values) {
    return range(values.stream().mapToDouble(value -> value).toArray());
  }

  public static String span(Object from, Object to) {
    return from.equals(to) ? from.toString() : from + " to " + to;
  }

  public static String years(Collection<Integer> years) {
    return years.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
