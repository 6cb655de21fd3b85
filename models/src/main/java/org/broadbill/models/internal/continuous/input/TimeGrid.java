package org.broadbill.models.internal.continuous.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;

/**
 * The times at which the model has states: a whole number of steps from New Year.
 *
 * @param first the first, in steps from the year 0
 * @param time with a label for each
 */
public record TimeGrid(int steps, int first, Dimension time) {
  /** Times that differ by less are the same. */
  public static final double TIE = 1e-6;

  private static final int MOST_POINTS = 10_000;

  static TimeGrid of(int steps, double start, int end) {
    int first = (int) Math.floor(start * steps + TIE);
    if (end * steps - first > MOST_POINTS) {
      throw InputException.atKey(
          "data",
          "the times run from %s to %s, which is over %s steps. Check them, or lower options.steps_per_year."
              .formatted(Wording.exact(start), end, MOST_POINTS));
    }
    List<String> labels =
        IntStream.rangeClosed(first, end * steps)
            .mapToObj(i -> Wording.exact(Math.rint(1e6 * i / steps) / 1e6))
            .toList();
    return new TimeGrid(steps, first, Dimension.of("time", labels));
  }

  /** The length of a step, in years. */
  public double h() {
    return 1.0 / steps;
  }

  public double at(int point) {
    return (double) (first + point) / steps;
  }

  /** The last point at or before a time. */
  public int floor(double t) {
    return (int) Math.floor(t * steps + TIE) - first;
  }

  /** The first at or after it. */
  public int ceiling(double t) {
    return (int) Math.ceil(t * steps - TIE) - first;
  }

  /** The earlier on a tie. */
  public int nearest(double t) {
    return ceiling(t - h() / 2);
  }

  public String label(int point) {
    return time.labels().get(point);
  }

  public Expr each(IntToDoubleFunction ofPoint) {
    return Expr.of(IntStream.range(0, time.size()).mapToDouble(ofPoint).toArray()).along(time);
  }

  /** An array's value at the point nearest to each of some times. */
  public Expr near(Expr values, Dimension along, double[] times) {
    return values.at(
        along.into(time, Arrays.stream(times).mapToObj(t -> label(nearest(t))).toList()));
  }

  /** Its integral over each of some intervals. A value holds until the next point. */
  public Expr integral(Expr rate, Dimension along, double[] starts, double[] ends) {
    record Piece(int interval, int point) {}
    List<Piece> pieces = new ArrayList<>();
    for (int k = 0; k < starts.length; k++) {
      for (int i = floor(starts[k]); i < Math.max(ceiling(ends[k]), floor(starts[k]) + 1); i++) {
        pieces.add(new Piece(k, i));
      }
    }
    Dimension piece = Dimension.range("piece", 1, pieces.size());
    double[] overlaps =
        pieces.stream()
            .mapToDouble(
                p ->
                    Math.min(ends[p.interval], at(p.point + 1))
                        - Math.max(starts[p.interval], at(p.point)))
            .toArray();
    return rate.at(piece.into(time, pieces.stream().map(p -> label(p.point)).toList()))
        .times(Expr.of(overlaps).along(piece))
        .sumBy(
            piece.into(along, pieces.stream().map(p -> along.labels().get(p.interval)).toList()));
  }

  /** The same over whole years. */
  public Expr overYears(Expr rate, Dimension year) {
    return integral(rate, year, year.values().values(), year.values().plus(1).values());
  }
}
