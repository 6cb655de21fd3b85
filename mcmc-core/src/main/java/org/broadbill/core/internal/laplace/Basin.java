package org.broadbill.core.internal.laplace;

import java.util.Arrays;
import java.util.Optional;
import org.broadbill.core.internal.laplace.QuasiNewton.Effort;
import org.broadbill.core.internal.laplace.QuasiNewton.End;
import org.broadbill.core.internal.sparse.Cholesky;
import org.broadbill.core.internal.sparse.SparsePrecision;

/** A hollow of a marginal, known by the best point that a search reached in it. */
public final class Basin {
  /** A rise of less than this between two points stops no chain. A kink can make one as high. */
  private static final double BARRIER = 1;

  /** The way between two points is walked in this many steps. */
  private static final int STEPS = 6;

  /** Points are the same if they are this close in height, and in every coordinate. */
  private static final double SAME_HEIGHT = 0.02;

  private static final double SAME_PLACE = 0.1;

  /** How far to step back from a kink, in units of each parameter's scale. */
  private static final double RETREAT = 0.05;

  /** The largest g' H^-1 g at a kink: the smooth optimum would be within two standard errors. */
  private static final double DECREMENT = 4;

  /** The normal approximation: the precision of the parameters, and of all coordinates. */
  record Bowl(SparsePrecision parameters, SparsePrecision joint) {}

  public final End end;

  private final Marginal marginal;

  Basin(Marginal marginal, End end) {
    this.marginal = marginal;
    this.end = end;
  }

  double value() {
    return end.value();
  }

  /** That of all coordinates, if it is a bowl. */
  public Optional<SparsePrecision> precision() {
    return bowl().map(Bowl::joint);
  }

  /** Empty unless the marginal curves upwards all round. */
  Optional<Bowl> bowl() {
    return Curvature.at(marginal, end.settled() ? end.point() : offTheKink())
        .filter(curvature -> curvature.decrement(end.slopes()) < DECREMENT)
        .flatMap(
            curvature ->
                Cholesky.of(curvature.hessian)
                    .flatMap(own -> curvature.jointPrecision().map(all -> new Bowl(own, all))));
  }

  /**
   * Whether a straight walk leads from here to another search's end with no barrier on the way. The
   * latent values follow, and must arrive too, since two optima can differ in them alone.
   */
  boolean adjoins(End other) {
    if (Math.abs(other.value() - value()) < SAME_HEIGHT && isNear(end.point(), other.point())) {
      return true;
    }
    double highest = Math.max(value(), other.value()) + BARRIER;
    double[] to = marginal.standAt(other.point(), Effort.ROUGH.inner());
    double[] at = marginal.standAt(end.point(), Effort.ROUGH.inner());
    VectorSteps.move(to, -1, at, to);
    for (int step = 0; step < STEPS; step++) {
      VectorSteps.move(at, 1.0 / STEPS, to, at);
      if (!(marginal.value(at) < highest)) {
        return false;
      }
      marginal.advance();
    }
    return isNear(marginal.point(), other.point());
  }

  /** A smooth optimum is preferred to a slightly lower point at which a search stalled. */
  boolean isBetteredBy(End other) {
    return rank(other) < rank(end) - SAME_HEIGHT;
  }

  private static double rank(End end) {
    return end.value() + (end.settled() ? 0 : BARRIER);
  }

  /** A little uphill from the end, where differences do not straddle what stopped the search. */
  private double[] offTheKink() {
    double[] parameters = marginal.standAt(end.point(), Marginal.EXACT);
    marginal.value(parameters);
    double[] scales = marginal.scales();
    Arrays.setAll(scales, k -> scales[k] * Math.signum(end.slopes()[k]));
    double[] point = end.point().clone();
    VectorSteps.move(point, RETREAT, marginal.amongAll(scales), point);
    return point;
  }

  private static boolean isNear(double[] a, double[] b) {
    double[] gap = new double[a.length];
    VectorSteps.move(a, -1, b, gap);
    return VectorSteps.largest(gap) < SAME_PLACE;
  }
}
