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
    Expr x = sizes.x().relabel(sizes.size(), sizes.from());
    Expr gFrom = g.relabel(sizes.size(), sizes.from());
    return form == GrowthForm.INCREMENT
        ? increment(sizes, x, gFrom, phi)
        : postmolt(sizes, x, gFrom, phi);
  }

  /** The increment is gamma, and is added to the midpoint x. The last class is a plus group. */
  private static Expr increment(Sizes sizes, Expr x, Expr g, Expr phi) {
    Dimension edge = sizes.edge();
    Expr b = Expr.join(edge, edge.butLast().values(), Expr.of(Double.POSITIVE_INFINITY));
    return gammaByClass(sizes, sizes.from(), g, phi, b.minus(x));
  }

  /** The new size is gamma with mean x + g. Each row is rescaled over the classes it can reach. */
  private static Expr postmolt(Sizes sizes, Expr x, Expr g, Expr phi) {
    Expr start = sizes.from().values();
    Expr b = sizes.edge().values();
    Expr reachableEdges = b.times(ONE.minus(b.below(start)));
    Expr noShrinking = ONE.minus(sizes.size().values().below(start));
    Expr rows =
        gammaByClass(sizes, sizes.from(), x.plus(g), phi, reachableEdges)
            .times(noShrinking)
            .plus(sizes.only(sizes.size().last()).times(TINY));
    return rows.over(rows.sum(sizes.size()));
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
    Points points = Points.positiveAndFinite(t, rows, sizes.edge());
    Expr a = mean.over(c).on(points.rows).at(points.edge, points.row);
    Expr z = t.at(points.edge, points.row).over(c);
    Expr P = points.table(z.gammaBelow(a)).plus(Expr.of(Double.MAX_VALUE).below(t));
    Expr Q = points.table(z.gammaAbove(a)).plus(ONE.minus(Expr.of(0).below(t)));
    // Above the mean, differences of Q keep their digits.
    Expr high = sizes.atLower(points.table(a.below(z)));
    return high.times(sizes.atLower(Q).minus(sizes.atUpper(Q)))
        .plus(ONE.minus(high).times(sizes.atUpper(P).minus(sizes.atLower(P))));
  }

  /** P is slow, so it is worked out only at the points where it is neither 0 nor 1. */
  private record Points(Dimension rows, Lookup edge, Lookup row) {
    static Points positiveAndFinite(Expr t, Dimension rows, Dimension edges) {
      List<String> edgeOf = new ArrayList<>();
      List<String> rowOf = new ArrayList<>();
      for (String l : rows.labels()) {
        for (String j : edges.labels()) {
          double value = t.at(rows, l).at(edges, j).values()[0];
          if (value > 0 && Double.isFinite(value)) {
            edgeOf.add(j);
            rowOf.add(l);
          }
        }
      }
      Dimension point = Dimension.range("point", 1, rowOf.size());
      return new Points(
          rows.only(new LinkedHashSet<>(rowOf)),
          point.into(edges, edgeOf),
          point.into(rows, rowOf));
    }

    /** By edge and row, with 0 at the other points. */
    Expr table(Expr atPoints) {
      return atPoints.sumBy(edge, row);
    }
  }
}
