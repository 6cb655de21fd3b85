package org.broadbill.models.internal.size;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.Matrices;

/**
 * One sex. In a year, animals die at their present size, then some moult, then recruits join.
 *
 * @param transition the year's move between classes, [from, to], of those that survive
 * @param share its weight in spawning biomass
 */
record SexBiology(Expr transition, Expr molting, Expr weight, Expr maturity, double share) {
  private static final Expr ONE = Expr.of(1);

  /** T = diag(p) G + diag(1 - p). */
  static SexBiology of(Expr growth, Expr molting, Expr weight, Expr maturity, double share) {
    int L = weight.size();
    Expr p = Matrices.of(L, L).across(molting);
    return new SexBiology(
        growth
            .times(p)
            .plus(
                ONE.minus(p)
                    .times(
                        Expr.of(
                            IntStream.range(0, L * L)
                                .mapToDouble(k -> k / L == k % L ? 1 : 0)
                                .toArray()))),
        molting,
        weight,
        maturity,
        share);
  }

  Expr next(Expr n, Expr survival, Expr recruits) {
    return square().total(square().across(n.times(survival)).times(transition)).plus(recruits);
  }

  /** The numbers that {@link #next} leaves as they are. */
  Expr equilibrium(Expr survival, Expr recruits) {
    return recruits.steadyUnder(square().across(survival).times(transition));
  }

  /** Of a year's animals, those that will be in old shell in the next. */
  Expr oldShell(Expr n, Expr survival) {
    return n.times(survival)
        .times(Matrices.of(weight.size(), n.size() / weight.size()).across(ONE.minus(molting)));
  }

  /**
   * {@link #next} through all years, as a matrix of class by year. Nothing shrinks, so each class
   * is a recurrence in time that the smaller ones feed.
   *
   * @param arrivals the first year's numbers, then the recruits that join in each later year
   */
  Expr through(Expr arrivals, Expr survival) {
    int L = weight.size();
    Matrices shape = Matrices.of(L, arrivals.size() / L);
    UnaryOperator<Expr> yearLater = row -> Expr.concat(Expr.of(0), row.slice(0, row.size() - 1));
    List<Expr> numbers = new ArrayList<>();
    List<Expr> survivors = new ArrayList<>();
    for (int to = 0; to < L; to++) {
      Expr into = square().columns(transition, to);
      Expr incoming = shape.row(arrivals, to);
      for (int from = 0; from < to; from++) {
        incoming = incoming.plus(survivors.get(from).times(into.at(from)));
      }
      numbers.add(
          Expr.recurrence(yearLater.apply(shape.row(survival, to)).times(into.at(to)), incoming));
      survivors.add(yearLater.apply(numbers.get(to).times(shape.row(survival, to))));
    }
    return Expr.concat(numbers.toArray(Expr[]::new));
  }

  /** By column. */
  Expr matureBiomass(Expr n) {
    return weigh(n, weight.times(maturity));
  }

  /** The sum over classes of numbers times a value a class, by column. */
  static Expr weigh(Expr n, Expr value) {
    Matrices shape = Matrices.of(value.size(), n.size() / value.size());
    return shape.total(n.times(shape.across(value)));
  }

  private Matrices square() {
    return Matrices.of(weight.size(), weight.size());
  }
}
