package org.broadbill.models.internal.growth.mixture;

import java.util.ArrayList;
import java.util.List;

/** The maximum-likelihood mixtures of one histogram, each fitted once, when first asked for. */
public final class Mixtures {
  /** A later start must gain this much, so that rounding does not choose between equal maxima. */
  private static final double MARGIN = 1e-6;

  private final GroupedEm em;
  private final MixtureStarts starts;
  private final List<Mixture> fitted = new ArrayList<>();
  private double[] latest = {};

  public Mixtures(Histogram histogram) {
    em = new GroupedEm(histogram);
    starts = new MixtureStarts(em);
  }

  /** The fits of 1 to {@code most} components. */
  synchronized List<Mixture> upTo(int most) {
    while (fitted.size() < most) {
      double best = Double.NEGATIVE_INFINITY;
      for (double[] point : starts.after(latest)) {
        double logLikelihood = Squarem.climb(em, point);
        if (logLikelihood > best + MARGIN) {
          best = logLikelihood;
          latest = point;
        }
      }
      fitted.add(em.mixture(latest, best));
    }
    return List.copyOf(fitted.subList(0, most));
  }
}
