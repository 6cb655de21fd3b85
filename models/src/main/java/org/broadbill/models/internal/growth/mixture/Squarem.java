package org.broadbill.models.internal.growth.mixture;

/** Runs EM to a maximum by squared extrapolation: Varadhan and Roland (2008), scheme S3. */
final class Squarem {
  private static final int MOST_CYCLES = 1000;

  /** The gain at which to stop, as a share of the log-likelihood. */
  private static final double TOLERANCE = 5e-10;

  private static final double GROWTH = 4;

  private Squarem() {}

  /** Moves the point uphill in place, and returns its log-likelihood there. */
  static double climb(GroupedEm em, double[] point) {
    double[] once = new double[point.length];
    double[] twice = new double[point.length];
    double[] leap = new double[point.length];
    em.confine(point);
    double height = em.step(point, once);
    double longest = 1;
    for (int cycle = 0; cycle < MOST_CYCLES; cycle++) {
      double plain = em.step(once, twice);
      double length = Math.min(stepLength(point, once, twice), longest);
      for (int i = 0; i < point.length; i++) {
        double r = once[i] - point[i];
        leap[i] = point[i] + 2 * length * r + length * length * (twice[i] - once[i] - r);
      }
      em.confine(leap);
      em.step(leap, point);
      double reached = em.step(point, once);
      if (reached >= plain) {
        longest *= length == longest ? GROWTH : 1;
      } else {
        longest = Math.max(1, length / GROWTH);
        System.arraycopy(twice, 0, point, 0, point.length);
        reached = em.step(point, once);
      }
      if (reached - height <= TOLERANCE * Math.abs(reached)) {
        return reached;
      }
      height = reached;
    }
    return height;
  }

  /** |r| / |v|, for the first and second differences r and v. A length of 1 is plain EM. */
  private static double stepLength(double[] point, double[] once, double[] twice) {
    double rr = 0;
    double vv = 0;
    for (int i = 0; i < point.length; i++) {
      double r = once[i] - point[i];
      double v = twice[i] - once[i] - r;
      rr += r * r;
      vv += v * v;
    }
    return rr > vv ? Math.sqrt(rr / vv) : 1;
  }
}
