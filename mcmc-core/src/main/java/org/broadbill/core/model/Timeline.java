package org.broadbill.core.model;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.broadbill.core.Variables;

/**
 * A model's years, which give it residual tests and retrospectives. Its family must accept the
 * settings {@code data.last_year}, and {@code data.leave_out} with a list of series.
 *
 * @param trajectories the variables that have a value a year, {@code name[year]}, each with its
 *     axis label
 */
public record Timeline(
    int firstYear, int lastYear, Map<String, String> trajectories, List<Series> series) {
  /**
   * The auxiliary {@code fitted[series,year]} is the expected logarithm of a series, in each year
   * that has a value, and where it can be forecast in the year after the model's last.
   */
  public static final String FITTED = "fitted";

  /** The auxiliary {@code deviation[year]}, if there is one, is a year's process error. */
  public static final String DEVIATION = "deviation";

  /** Positive observations by year, in the user's own unit. */
  public record Series(String name, NavigableMap<Integer, Double> values) {
    /** The name of this series' auxiliary in a year. */
    public String fitted(int year) {
      return Variables.name(FITTED, name, year);
    }
  }

  /** From the first to the last. */
  public List<Integer> years() {
    return IntStream.rangeClosed(firstYear, lastYear).boxed().toList();
  }
}
