package org.broadbill.core.internal.laplace;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.broadbill.core.internal.kernel.Sums;
import org.broadbill.core.internal.sparse.Cholesky;
import org.broadbill.core.internal.sparse.SparsePrecision;

/**
 * Normal approximations along one line through a mode. The line is that along which ln det(H_uu)
 * varies most over the posterior: down the funnel between variances and their latent values. The
 * rungs are evenly spaced, and share the marginal precision of the parameters, so the map from one
 * to another shifts the parameters along the line and does nothing else to them.
 */
public final class Ladder {
  /** In standard deviations of the parameters. */
  private static final double SPACING = 0.5;

  private static final int MOST_EACH_WAY = 10;

  /** The latent mode at some parameters, and the joint precision about it. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Rung(double[] centre, SparsePrecision precision) {}

  public final List<Rung> rungs;

  /** The one at the mode. */
  public final Rung home;

  /** Its product with a step is the number of rungs that the step climbs. */
  private final double[] pitch;

  private Ladder(List<Rung> rungs, Rung home, double[] pitch) {
    this.rungs = rungs;
    this.home = home;
    this.pitch = pitch;
  }

  /**
   * Empty unless the marginal curves upwards at the mode. It ends where the latent mode ceases to
   * exist.
   */
  public static Optional<Ladder> at(Marginal marginal, double[] mode) {
    return Curvature.at(marginal, mode)
        .flatMap(curvature -> Cholesky.of(curvature.hessian))
        .flatMap(
            ofParameters ->
                rung(marginal, mode, marginal.standAt(mode, Marginal.EXACT), ofParameters)
                    .map(home -> through(home, marginal, ofParameters)));
  }

  /** The rung that a point is nearest to, counting on past the ends. */
  public long place(double[] x) {
    return Math.round(Sums.dot(pitch, x) - Sums.dot(pitch, rungs.get(0).centre));
  }

  private static Ladder through(Rung home, Marginal marginal, SparsePrecision ofParameters) {
    double[] slopes = marginal.logDeterminantSlopes();
    double[] white = new double[slopes.length];
    double[] line = new double[slopes.length];
    ofParameters.whiten(slopes, white);
    ofParameters.stretch(white, line);
    double spread = Math.sqrt(Sums.dot(white, white));

    double[] origin = marginal.standAt(home.centre, Marginal.EXACT);
    Deque<Rung> rungs = new ArrayDeque<>(List.of(home));
    for (int side = -1; side <= 1 && spread > 1; side += 2) {
      Optional<Rung> next = Optional.of(home);
      for (int k = 1; k <= MOST_EACH_WAY && next.isPresent(); k++) {
        double[] parameters = new double[origin.length];
        VectorSteps.move(origin, side * k * SPACING / spread, line, parameters);
        next = rung(marginal, next.get().centre, parameters, ofParameters);
        next.ifPresent(side < 0 ? rungs::addFirst : rungs::addLast);
      }
    }
    return new Ladder(
        List.copyOf(rungs),
        home,
        marginal.amongAll(
            Arrays.stream(slopes)
                .map(slope -> spread > 1 ? slope / spread / SPACING : 0)
                .toArray()));
  }

  private static Optional<Rung> rung(
      Marginal marginal, double[] from, double[] parameters, SparsePrecision ofParameters) {
    marginal.standAt(from, Marginal.EXACT);
    if (!Double.isFinite(marginal.value(parameters))) {
      return Optional.empty();
    }
    marginal.advance();
    return Optional.of(new Rung(marginal.point(), marginal.jointPrecision(ofParameters)));
  }
}
