package org.broadbill.models.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that are sums of others, whatever their names. */
public final class TotalColumns {
  /** Parts and totals are rounded apart, so each row may be out by this share of its total. */
  private static final double ROUNDING = 0.01;

  /**
   * The small rows of a table of whole numbers may be out by half a unit a part, if all rows
   * together are this close.
   */
  private static final double OVERALL = 0.005;

  /** Fewer rows could agree by chance. */
  private static final int FEWEST_ROWS = 3;

  /** Up to this many others, every choice of parts is tried; beyond, every run of neighbours. */
  private static final int MOST_FOR_ALL_CHOICES = 12;

  private static final int MOST_COLUMNS = 200;

  private TotalColumns() {}

  /**
   * For each total, the positions of its parts. No part is itself a total, and a copy of one column
   * is a total of one part.
   *
   * @param columns with the same rows, and 0 where a value is missing
   */
  public static SortedMap<Integer, List<Integer>> of(List<double[]> columns) {
    SortedMap<Integer, List<Integer>> totals = new TreeMap<>();
    List<Integer> parts = new ArrayList<>();
    // Smallest first, so that a subtotal is known before the total that holds it.
    List<Integer> bySize =
        IntStream.range(0, columns.size() > MOST_COLUMNS ? 0 : columns.size())
            .boxed()
            .filter(c -> Arrays.stream(columns.get(c)).sum() > 0)
            .sorted(Comparator.comparingDouble(c -> Arrays.stream(columns.get(c)).sum()))
            .toList();
    for (int c : bySize) {
      choices(parts.stream().sorted().toList())
          .filter(choice -> addsUp(columns.get(c), choice.stream().map(columns::get).toList()))
          .findFirst()
          .ifPresentOrElse(choice -> totals.put(c, choice), () -> parts.add(c));
    }
    return totals;
  }

  /** The largest first. */
  private static Stream<List<Integer>> choices(List<Integer> parts) {
    int n = parts.size();
    return n > MOST_FOR_ALL_CHOICES
        ? IntStream.range(0, n)
            .boxed()
            .flatMap(
                from -> IntStream.range(from, n).mapToObj(k -> parts.subList(from, n - k + from)))
        : IntStream.iterate((1 << n) - 1, mask -> mask > 0, mask -> mask - 1)
            .mapToObj(
                mask ->
                    IntStream.range(0, n)
                        .filter(k -> (mask >> k & 1) == 1)
                        .mapToObj(parts::get)
                        .toList());
  }

  private static boolean addsUp(double[] total, List<double[]> parts) {
    double error = 0;
    for (int row = 0; row < total.length; row++) {
      double gap = total[row];
      for (double[] part : parts) {
        gap -= part[row];
      }
      // Two fleets can be much alike, so a copy must be exact.
      if (Math.abs(gap)
          > (parts.size() == 1 ? 0 : Math.max(ROUNDING * total[row], parts.size() / 2.0))) {
        return false;
      }
      error += Math.abs(gap);
    }
    return error <= OVERALL * Arrays.stream(total).sum()
        && Arrays.stream(total).filter(value -> value > 0).count() >= FEWEST_ROWS;
  }
}
