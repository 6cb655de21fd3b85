package org.broadbill.runs.internal.workflow;

import java.util.Arrays;
import java.util.function.Predicate;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;

/**
 * The delta method, by draws. Quantities are worked out very near an optimum, in the direction of
 * each draw, and their departures are widened again: on the log scale, where they are positive.
 */
final class Linearised {
  private static final double SHARE = 1e-4;

  private Linearised() {}

  /** The unknowns, drawn close to the centre. */
  static Draws near(Model model, Draws unknowns, Draws centre) {
    return model.shrunk(unknowns, centre, SHARE);
  }

  /**
   * Adds the widened departures to a base.
   *
   * @param base the centre again, or a value for each draw
   */
  static Draws widened(Draws near, Draws centre, Draws base, Predicate<String> onLogScale) {
    double[][][] values = new double[near.names().size()][1][near.iterations()];
    for (int v = 0; v < values.length; v++) {
      String name = near.names().get(v);
      double middle = centre.of(name)[0][0];
      double[] close = near.of(name)[0];
      double[] from = base.of(name)[0];
      boolean positive = middle > 0 && onLogScale.test(name);
      Arrays.setAll(
          values[v][0],
          i ->
              positive
                  ? from[i % from.length] * StrictMath.exp((close[i] / middle - 1) / SHARE)
                  : from[i % from.length] + (close[i] - middle) / SHARE);
    }
    return new Draws(near.names(), values);
  }
}
