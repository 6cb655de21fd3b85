package org.broadbill.diagnostics.internal;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;

/** Draws seen as the rows of a table, with the chains end to end. */
public final class DrawRows {
  /** The column of averaged draws that says which model each came from, counting from 1. */
  public static final String CELL = "cell__";

  private DrawRows() {}

  /** One variable in every row. */
  public static double[] column(Draws draws, String variable) {
    return Arrays.stream(draws.of(variable)).flatMapToDouble(Arrays::stream).toArray();
  }

  /** The rows in which a variable passes a test. */
  public static int[] where(Draws draws, String variable, DoublePredicate test) {
    double[] values = column(draws, variable);
    return IntStream.range(0, values.length).filter(row -> test.test(values[row])).toArray();
  }

  /** These rows, as one chain. */
  public static Draws at(Draws draws, int[] rows) {
    int length = draws.iterations();
    double[][][] values = new double[draws.names().size()][1][rows.length];
    for (int v = 0; v < values.length; v++) {
      double[][] chains = draws.of(draws.names().get(v));
      for (int k = 0; k < rows.length; k++) {
        values[v][0][k] = chains[rows[k] / length][rows[k] % length];
      }
    }
    return new Draws(draws.names(), values);
  }

  /** At most so many rows, evenly spaced, as one chain. */
  public static Draws spaced(Draws draws, int most) {
    long total = (long) draws.chains() * draws.iterations();
    int count = (int) Math.min(most, total);
    return at(draws, IntStream.range(0, count).map(i -> (int) (i * total / count)).toArray());
  }

  /**
   * As one chain, the draws that stand where these rows would in chains of another length: in the
   * same chain, and as far along it.
   */
  public static Draws matching(Draws draws, int[] rows, int length) {
    int own = draws.iterations();
    return at(
        draws,
        Arrays.stream(rows)
            .map(row -> row / length * own + (int) ((long) (row % length) * own / length))
            .toArray());
  }
}
