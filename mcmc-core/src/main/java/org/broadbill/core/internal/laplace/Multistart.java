package org.broadbill.core.internal.laplace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.Workers;
import org.broadbill.core.internal.laplace.QuasiNewton.Effort;
import org.broadbill.core.internal.laplace.QuasiNewton.End;

/**
 * Looks for all the optima of a marginal that matter, by rough searches from many starts.
 *
 * <p>Data that contradict each other make an optimum for each side, in which the other's errors are
 * large. Each optimum found is therefore followed by a search from the opposite side of the priors.
 */
public final class Multistart {
  /** A careful search starts from the best of this many random points. */
  private static final int CANDIDATES = 16;

  /** Tries for each careful search, before it is taken that none will settle. */
  private static final int TRIES = 3;

  /** Roaming searches: at least so many, and then more until the count or the work runs out. */
  private static final int FEWEST = 2;

  private static final int MOST = 20;

  /** In gradients. The shortest default run of NUTS takes about five times as many. */
  private static final long BUDGET = 8000;

  /**
   * Unless one smooth optimum is all that has turned up, both limits are this many times as high.
   */
  private static final int RUGGED = 4;

  /** A roaming search is given up after this many times the work of a careful one. */
  private static final int PATIENCE = 2;

  /** Roaming starts are once and twice this wide in turn, where careful ones are 1. */
  private static final double WIDTH = 1.5;

  /** An optimum this far above the lowest would need 5 million times its volume to hold 1%. */
  private static final double NEGLIGIBLE = 20;

  /** Where searches can start. */
  public interface Starts {
    /** With a width of 1, across the middle of the priors. */
    double[] random(UniformRandomProvider random, double width);

    /** The mirror image of a point in the centre of the priors. */
    double[] opposite(double[] point);
  }

  private final Marginal marginal;
  private final Starts starts;
  private final List<Basin> basins = new ArrayList<>();
  private final Deque<double[]> opposites = new ArrayDeque<>();

  public Multistart(Marginal marginal, Starts starts) {
    this.marginal = marginal;
    this.starts = starts;
  }

  /** Makes so many careful searches, and then those that roam. */
  public Multistart search(int careful, UniformRandomProvider random) {
    long begun = marginal.work();
    int made = 0;
    for (int settled = 0; made < TRIES * careful && settled < careful; made++) {
      settled += descend(bestStart(random), Integer.MAX_VALUE) ? 1 : 0;
    }
    long patience = Math.max(BUDGET / 4, PATIENCE * (marginal.work() - begun) / made);
    for (int i = 0; i < FEWEST || isAffordable(made + i, marginal.work() - begun); i++) {
      descend(
          opposites.isEmpty() ? starts.random(random, WIDTH * (2 - i % 2)) : opposites.remove(),
          patience);
    }
    return this;
  }

  /** Searches from each of these points, and says whether any settled. */
  public boolean searchFrom(List<double[]> points) {
    boolean settled = false;
    for (double[] point : points) {
      settled |= descend(point, Integer.MAX_VALUE);
    }
    return settled;
  }

  /** The distinct basins within reach of the lowest, lowest first. */
  public List<Basin> basins() {
    double highest = lowest() + NEGLIGIBLE;
    return basins.stream()
        .filter(basin -> basin.value() < highest)
        .sorted(Comparator.comparingDouble(Basin::value))
        .toList();
  }

  /** The most probable of some random starting points. */
  public double[] bestStart(UniformRandomProvider random) {
    double[] best = starts.random(random, 1);
    double least = marginal.joint(best);
    for (int k = 1; k < CANDIDATES; k++) {
      double[] x = starts.random(random, 1);
      double value = marginal.joint(x);
      if (value <= least) {
        least = value;
        best = x;
      }
    }
    return best;
  }

  /**
   * Keeps the end of a search, unless a known basin holds it. One that stalled counts too, since an
   * optimum can lie on a kink.
   */
  public void consider(End end) {
    if (!isNew(end)) {
      return;
    }
    // A rough search can take a narrow ridge for an optimum.
    End fine = end.settled() ? QuasiNewton.minimise(marginal, end.point(), Effort.FINE) : end;
    if (!isNew(fine)) {
      return;
    }
    if (!basins.removeIf(basin -> basin.adjoins(fine))) {
      opposites.add(starts.opposite(fine.point()));
    }
    basins.add(new Basin(marginal, fine));
  }

  /** The known basins and, however high it is, the one in which a point lies. Lowest first. */
  public List<Basin> basinsWith(double[] point) {
    End end = QuasiNewton.minimise(marginal, point, Effort.FINE);
    consider(end);
    List<Basin> all = new ArrayList<>(basins());
    if (Double.isFinite(end.value()) && end.value() >= lowest() + NEGLIGIBLE) {
      all.add(new Basin(marginal, end));
    }
    return all;
  }

  private boolean isNew(End end) {
    return Double.isFinite(end.value() + end.largestSlope())
        && end.value() < lowest() + NEGLIGIBLE
        && basins.stream().noneMatch(basin -> !basin.isBetteredBy(end) && basin.adjoins(end));
  }

  private boolean isAffordable(int searches, long work) {
    int allowance = basins.size() == 1 && basins.get(0).end.settled() ? 1 : RUGGED;
    return searches < MOST * allowance && work < BUDGET * allowance;
  }

  private boolean descend(double[] start, long work) {
    Workers.stopIfCancelled();
    End end = QuasiNewton.minimise(marginal, start, Effort.ROUGH, work);
    consider(end);
    return end.settled();
  }

  private double lowest() {
    return basins.stream().mapToDouble(Basin::value).min().orElse(Double.POSITIVE_INFINITY);
  }
}
