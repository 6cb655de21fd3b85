package org.broadbill.core.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The outlines of the smallest regions that hold given shares of some draws of two positive
 * quantities, from a kernel density of their logarithms.
 */
public final class Contours {
  private static final int CELLS = 70;
  private static final int FEWEST_DRAWS = 50;

  /** The side of a cell from the node (i, j) to the next along x, or else along y. */
  private record Side(int i, int j, boolean alongX) {}

  /** Evenly spaced logarithms, with room beyond the draws for the kernel. */
  private record Scale(double from, double step) {
    static Scale of(double[] logs) {
      Spread spread = Spread.of(logs);
      double width = spread.quantile(0.998) - spread.quantile(0.002);
      return new Scale(spread.quantile(0.002) - 0.2 * width, 1.4 * width / CELLS);
    }

    double[] places(double[] logs) {
      return Arrays.stream(logs).map(log -> (log - from) / step).toArray();
    }

    double value(double place) {
      return StrictMath.exp(from + step * place);
    }
  }

  private final Scale xs;
  private final Scale ys;
  private final double[][] density = new double[CELLS + 1][CELLS + 1];
  private final Spread atDraws;

  private Contours(double[] logX, double[] logY) {
    xs = Scale.of(logX);
    ys = Scale.of(logY);
    double[] x = xs.places(logX);
    double[] y = ys.places(logY);
    smooth(x, y);
    atDraws =
        Spread.of(
            IntStream.range(0, x.length)
                .mapToDouble(k -> density[node(x[k])][node(y[k])])
                .toArray());
  }

  /**
   * A closed line for each part of each region, with its share as its name. Few draws give none.
   */
  public static List<Layer> of(double[] x, double[] y, double... shares) {
    int[] kept =
        IntStream.range(0, x.length)
            .filter(k -> x[k] > 0 && y[k] > 0 && Double.isFinite(x[k] + y[k]))
            .toArray();
    Function<double[], double[]> logs =
        all -> Arrays.stream(kept).mapToDouble(k -> StrictMath.log(all[k])).toArray();
    if (kept.length < FEWEST_DRAWS
        || !(Scale.of(logs.apply(x)).step * Scale.of(logs.apply(y)).step > 0)) {
      return List.of();
    }
    var contours = new Contours(logs.apply(x), logs.apply(y));
    List<Layer> layers = new ArrayList<>();
    for (int k = 0; k < shares.length; k++) {
      layers.addAll(
          contours.outlines(
              shares[k], List.of(Layer.Mark.LINE, Layer.Mark.DASHED, Layer.Mark.TRACE).get(k % 3)));
    }
    return layers;
  }

  /** A normal kernel with the shape of the draws, at Scott's width. The border stays at 0. */
  private void smooth(double[] x, double[] y) {
    int[][] counts = new int[CELLS + 1][CELLS + 1];
    IntStream.range(0, x.length).forEach(k -> counts[node(x[k])][node(y[k])]++);
    double shrink = 1.5 / StrictMath.cbrt(x.length);
    double xx = shrink * covariance(x, x) + 0.5;
    double yy = shrink * covariance(y, y) + 0.5;
    double xy = shrink * covariance(x, y);
    int reach = CELLS / 5;
    for (int a = -reach; a <= reach; a++) {
      for (int b = -reach; b <= reach; b++) {
        double weight =
            StrictMath.exp(-(yy * a * a - 2 * xy * a * b + xx * b * b) / (2 * (xx * yy - xy * xy)));
        for (int i = Math.max(1, a); i < Math.min(CELLS, CELLS + a); i++) {
          for (int j = Math.max(1, b); j < Math.min(CELLS, CELLS + b); j++) {
            density[i][j] += weight * counts[i - a][j - b];
          }
        }
      }
    }
  }

  /**
   * By marching squares: each cell links the side where the line enters to that where it leaves.
   */
  private List<Layer> outlines(double share, Layer.Mark mark) {
    double level = atDraws.quantile(1 - share);
    Map<Side, Side> next = new LinkedHashMap<>();
    for (int i = 0; i < CELLS; i++) {
      for (int j = 0; j < CELLS; j++) {
        double[] corners = {
          density[i][j], density[i + 1][j], density[i + 1][j + 1], density[i][j + 1]
        };
        List<Side> sides =
            List.of(
                new Side(i, j, true),
                new Side(i + 1, j, false),
                new Side(i, j + 1, true),
                new Side(i, j, false));
        for (int k = 0; k < 4; k++) {
          if (corners[k] <= level && corners[(k + 1) % 4] > level) {
            int out = k + 1;
            while (corners[(out + 1) % 4] > level) {
              out++;
            }
            next.put(sides.get(k), sides.get(out % 4));
          }
        }
      }
    }
    List<Layer> loops = new ArrayList<>();
    while (!next.isEmpty()) {
      List<Side> loop = new ArrayList<>();
      for (Side side = next.keySet().iterator().next(); side != null; side = next.remove(side)) {
        loop.add(side);
      }
      loops.add(
          Layer.of(
              mark,
              Math.round(100 * share) + "% region",
              Ink.BLUE,
              loop.stream()
                  .mapToDouble(side -> xs.value(side.i + (side.alongX ? crossing(side, level) : 0)))
                  .toArray(),
              loop.stream()
                  .mapToDouble(side -> ys.value(side.j + (side.alongX ? 0 : crossing(side, level))))
                  .toArray()));
    }
    return loops;
  }

  private double crossing(Side side, double level) {
    double start = density[side.i][side.j];
    double end = side.alongX ? density[side.i + 1][side.j] : density[side.i][side.j + 1];
    return (level - start) / (end - start);
  }

  private static int node(double place) {
    return (int) Math.max(0, Math.min(CELLS, Math.round(place)));
  }

  private static double covariance(double[] a, double[] b) {
    double meanA = Arrays.stream(a).average().orElseThrow();
    double meanB = Arrays.stream(b).average().orElseThrow();
    return IntStream.range(0, a.length)
        .mapToDouble(k -> (a[k] - meanA) * (b[k] - meanB))
        .average()
        .orElseThrow();
  }
}
