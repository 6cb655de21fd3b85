package org.broadbill.models.internal.size;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;
import org.broadbill.models.internal.size.input.SizeAssumptions.GrowthForm;
import org.broadbill.models.internal.size.input.Sizes;

/**
 * How one sex grows, and the sizes of recruits.
 *
 * @param G the chance of each new size, for an animal that moults from a class
 * @param p the chance of moulting in a year
 */
@SuppressWarnings("InconsistentCapitalization") // G and g are the usual symbols.
record Growth(Expr G, Expr p) {
  private static final Expr ONE = Expr.of(1);

  /** Where a whole row underflows, the mean is far above the last class, which then takes all. */
  private static final double TINY = 1e-290;

  /** G for a mean increment g by class and a scale phi. It is upper triangular. */
  static Expr matrix(GrowthForm form, Sizes sizes, Expr g, Expr phi) {
    Dimension size = sizes.size();
    Dimension from = sizes.from();
    Expr x = sizes.x().relabel(size, from);
    Expr b = sizes.edge().values();
    if (form == GrowthForm.INCREMENT) {
      // The increment is gamma and is added to the midpoint. The last class is a plus group.
      Expr open =
          Expr.join(sizes.edge(), b.on(sizes.edge().butLast()), Expr.of(Double.POSITIVE_INFINITY));
      return gammaByClass(sizes, from, g.relabel(size, from), phi, open.minus(x));
    }
    // The new size is gamma, and each row is rescaled over the classes that it can reach.
    Expr reached = b.times(ONE.minus(b.below(from.values())));
    Expr rows =
        gammaByClass(sizes, from, x.plus(g.relabel(size, from)), phi, reached)
            .times(ONE.minus(size.values().below(from.values())))
            .plus(sizes.only(size.last()).times(TINY));
    return rows.over(rows.sum(size));
  }

  /** p = 1 - lgs((x - mu) / (mu cv)). */
  static Expr molting(Sizes sizes, Expr mu, Expr cv) {
    return mu.minus(sizes.x()).over(mu.times(cv)).logistic();
  }

  /** The annual transition, T = diag(p) G + diag(1 - p). */
  Expr T(Sizes sizes) {
    Expr molts = p.relabel(sizes.size(), sizes.from());
    Expr identity = sizes.from().stack(sizes::only).along(sizes.size(), sizes.from());
    return G.times(molts).plus(identity.times(ONE.minus(molts)));
  }

  /** pi: a gamma with mean alpha and scale beta, rescaled over the classes. */
  static Expr recruitSizes(Sizes sizes, Expr alpha, Expr beta) {
    Dimension one = Dimension.of("row", List.of("recruits"));
    Expr pi = gammaByClass(sizes, one, alpha, beta, sizes.edge().values()).sum(one).plus(TINY);
    return pi.over(pi.sum());
  }

  /**
   * For each row, P(a, t / c) at a class's upper edge less that at its lower, where the gamma has
   * mean a c and scale c. The known t may be 0 or less, or infinite.
   */
  private static Expr gammaByClass(Sizes sizes, Dimension rows, Expr mean, Expr c, Expr t) {
    // The function is slow, so it is worked out only at the points where it is neither 0 nor 1.
    List<String> edgeOf = new ArrayList<>();
    List<String> rowOf = new ArrayList<>();
    for (String l : rows.labels()) {
      for (String j : sizes.edge().labels()) {
        double value = t.at(rows, l).at(sizes.edge(), j).values()[0];
        if (value > 0 && Double.isFinite(value)) {
          edgeOf.add(j);
          rowOf.add(l);
        }
      }
    }
    Dimension point = Dimension.range("point", 1, rowOf.size());
    Lookup[] points = {point.into(sizes.edge(), edgeOf), point.into(rows, rowOf)};
    Expr a = mean.over(c).on(rows.only(new LinkedHashSet<>(rowOf))).at(points);
    Expr z = t.at(points).over(c);
    Expr P = z.gammaBelow(a).sumBy(points).plus(Expr.of(Double.MAX_VALUE).below(t));
    Expr Q = z.gammaAbove(a).sumBy(points).plus(ONE.minus(Expr.of(0).below(t)));
    // Above the mean, differences of Q keep their digits.
    Expr high = sizes.atLower(a.below(z).sumBy(points));
    return high.times(sizes.atLower(Q).minus(sizes.atUpper(Q)))
        .plus(ONE.minus(high).times(sizes.atUpper(P).minus(sizes.atLower(P))));
  }
}
