package org.broadbill.runs.internal.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;

/** All chains in one table: a run's {@code draws.csv}, or one from R's posterior. */
public final class DrawsCsv {
  private static final String CHAIN = "(?i)\\.?chain";
  private static final String ITERATION = "(?i)\\.?iter(ation)?";
  private static final String DRAW = "(?i)\\.?draw";

  /** Rows of draws that are gathered at once, so that memory is read in order. */
  private static final int BLOCK = 32;

  private DrawsCsv() {}

  /** The layout of R's {@code posterior::as_draws_df}. */
  public static void write(Path file, Draws draws) throws IOException {
    double[][][] columns = draws.names().stream().map(draws::of).toArray(double[][][]::new);
    double[][] rows = new double[BLOCK][columns.length];
    try (Csv csv = new Csv(file, "NaN")) {
      csv.texts(List.of(".chain", ".iteration", ".draw")).texts(draws.names()).endRow();
      for (int chain = 0; chain < draws.chains(); chain++) {
        for (int i = 0; i < draws.iterations(); i++) {
          if (i % BLOCK == 0) {
            transpose(columns, chain, i, rows);
          }
          csv.numbers(chain + 1, i + 1, chain * draws.iterations() + i + 1)
              .numbers(rows[i % BLOCK])
              .endRow();
        }
      }
    }
  }

  private static void transpose(double[][][] columns, int chain, int from, double[][] rows) {
    for (int v = 0; v < columns.length; v++) {
      double[] values = columns[v][chain];
      for (int i = from; i < Math.min(values.length, from + BLOCK); i++) {
        rows[i - from][v] = values[i];
      }
    }
  }

  /**
   * The sampler's columns and the variables, without the columns that number the rows. Rows may
   * come in any order; with no chain column they are one chain.
   */
  public static Draws read(Path file) {
    try (Lines lines = new Lines(file)) {
      return of(NumberTable.read(lines), lines);
    }
  }

  static boolean numbersRows(NumberTable table) {
    return find(table, CHAIN).isPresent() || table.names().contains(".iteration");
  }

  static Draws of(NumberTable table, Lines lines) {
    if (table.names().contains(".log_weight")) {
      throw lines.error(
          table.headerLine(),
          "these draws are weighted. Resample them first, with posterior::resample_draws.");
    }
    Optional<String> chain = find(table, CHAIN);
    Optional<String> iteration = find(table, ITERATION);
    Optional<String> draw = find(table, DRAW);
    Set<String> counters =
        List.of(chain, iteration, draw).stream()
            .flatMap(Optional::stream)
            .collect(Collectors.toSet());
    if (table.names().stream().allMatch(name -> name.isEmpty() || counters.contains(name))) {
      throw lines.error(table.headerLine(), "there is no variable. Add a column for each.");
    }
    int[][] rows =
        chain
            .map(name -> byChain(table, name, lines))
            .orElseGet(() -> new int[][] {IntStream.range(0, table.rows()).toArray()});
    iteration.or(() -> draw).ifPresent(name -> putInOrder(rows, table, name, lines));
    return table.take(rows, counters);
  }

  /** The name with a dot, or failing that the one without. */
  private static Optional<String> find(NumberTable table, String pattern) {
    return table.names().stream().filter(name -> name.matches(pattern)).sorted().findFirst();
  }

  private static int[][] byChain(NumberTable table, String name, Lines lines) {
    Column labels = counter(table, name, lines);
    Map<Long, IntStream.Builder> chains = new TreeMap<>();
    for (int row = 0; row < table.rows(); row++) {
      chains.computeIfAbsent((long) labels.get(row), label -> IntStream.builder()).add(row);
    }
    int[][] rows = chains.values().stream().map(b -> b.build().toArray()).toArray(int[][]::new);
    int longest = IntStream.range(0, rows.length).map(c -> rows[c].length).max().orElseThrow();
    for (int[] chain : rows) {
      if (chain.length < longest) {
        throw lines.error(
            table.line(chain[chain.length - 1]),
            ("chain %s ends after %s draws, and another has %s. If the file is cut short, copy it"
                    + " again; otherwise cut the chains to one length.")
                .formatted((long) labels.get(chain[0]), chain.length, longest));
      }
    }
    return rows;
  }

  private static void putInOrder(int[][] rows, NumberTable table, String name, Lines lines) {
    Column times = counter(table, name, lines);
    for (int c = 0; c < rows.length; c++) {
      int[] chain =
          IntStream.of(rows[c])
              .boxed()
              .sorted(Comparator.comparingDouble(times::get))
              .mapToInt(row -> row)
              .toArray();
      for (int i = 1; i < chain.length; i++) {
        if (times.get(chain[i]) == times.get(chain[i - 1])) {
          throw lines.error(
              table.line(chain[i]),
              "%s %s is also on line %s. Remove one, or tell the chains apart in a .chain column."
                  .formatted(name, (long) times.get(chain[i]), table.line(chain[i - 1])));
        }
      }
      rows[c] = chain;
    }
  }

  private static Column counter(NumberTable table, String name, Lines lines) {
    Column column = table.column(name);
    for (int row = 0; row < table.rows(); row++) {
      if (column.get(row) % 1 != 0) {
        throw lines.error(
            table.line(row),
            "'" + name + "' is not a whole number. Correct it, or rename it if it is a variable.");
      }
    }
    return column;
  }
}
