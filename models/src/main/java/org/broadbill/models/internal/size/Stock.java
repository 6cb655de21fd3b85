package org.broadbill.models.internal.size;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.size.input.Sex;
import org.broadbill.models.internal.size.input.SizeClasses;

/**
 * The process equations. In a year, animals die at their present size, then some moult, then
 * recruits join. Numbers n and survival S are by sex, class and perhaps year.
 *
 * @param T the annual transition of each sex
 * @param p the chance of moulting
 * @param pi the share of recruits in each class
 * @param lambda the weight of each sex in spawning biomass
 */
public record Stock(SizeClasses classes, Expr T, Expr p, Expr pi, Expr lambda) {
  private static final Expr ZERO = Expr.of(0);
  private static final Expr ONE = Expr.of(1);

  static Stock of(SizeClasses classes, List<Growth> bySex, Expr pi, Expr lambda) {
    Dimension sex = classes.sex();
    Expr T = sex.stack(h -> bySex.get(sex.position(h)).T(classes.sizes()));
    return new Stock(classes, T, sex.stack(h -> bySex.get(sex.position(h)).p()), pi, lambda);
  }

  /** Next year's numbers, n diag(S) T + (R / H) pi. */
  Expr next(Expr n, Expr S, Expr R) {
    return T.times(n.times(S).relabel(size(), from())).sum(from()).plus(recruits(R));
  }

  /** Of those, the ones in old shell, n S (1 - p), for some sexes. */
  Expr oldShell(Expr n, Expr S, Dimension h) {
    return n.on(h).times(S.on(h)).times(ONE.minus(p.on(h)));
  }

  /** (R / H) pi. */
  Expr recruits(Expr R) {
    return pi.times(R.over(sex().size()));
  }

  /**
   * {@link #next} through all years. Nothing shrinks, so each class is a recurrence in time that
   * the smaller ones feed, which is much quicker than a step a year.
   */
  Expr through(Dimension year, Expr first, Expr S, Expr R) {
    return sex().stack(h -> through(year, first.at(sex(), h), S.at(sex(), h), T.at(sex(), h), R));
  }

  /**
   * For one sex: n[i+1,j] = n[i,j] S[i,j] T[j,j] + joining[i,j], where joining is (R[i] / H) pi[j]
   * plus the sum over smaller classes l of n[i,l] S[i,l] T[l,j].
   */
  private Expr through(Dimension year, Expr first, Expr S, Expr T, Expr R) {
    Map<String, Expr> survivors = new LinkedHashMap<>();
    return size()
        .stack(
            j -> {
              Expr into = T.at(size(), j);
              Expr joining = R.times(recruits(ONE).at(size(), j));
              for (var l : survivors.entrySet()) {
                joining = joining.plus(l.getValue().times(into.at(from(), l.getKey())));
              }
              Expr staying = S.at(size(), j).times(into.at(from(), j));
              Expr n =
                  Expr.recurrence(
                      staying.shift(year, ZERO), joining.shift(year, first.at(size(), j)));
              survivors.put(j, n.times(S.at(size(), j)));
              return n;
            });
  }

  /** B, the sum over sexes and classes of lambda n w m. */
  Expr B(Expr n) {
    return sex().labels().stream()
        .map(h -> matureBiomass(n, Sex.of(h)).times(lambda.at(sex(), h)))
        .reduce(ZERO, Expr::plus);
  }

  Expr matureBiomass(Expr n, Sex h) {
    return n.at(sex(), h).times(classes.w().times(classes.m()).at(sex(), h)).sum(size());
  }

  /** The equilibrium under constant survival and recruitment, r (I - diag(S) T)^-1. */
  Expr E(Expr S, Expr R) {
    return sex()
        .stack(
            h -> {
              Expr survival = S.at(sex(), h).relabel(size(), from());
              return recruits(R).steadyUnder(T.at(sex(), h).along(from(), size()).times(survival));
            });
  }

  /** The numbers for one recruit a year, of both sexes together. */
  Expr v(Mortality deaths) {
    return E(deaths.S(), ONE);
  }

  /** Spawning biomass per recruit. */
  Expr phi(Mortality deaths) {
    return B(v(deaths));
  }

  /** Baranov's equation: the sum of n W F s t (1 - exp(-Z)) / Z over classes and some sexes. */
  Expr caught(Expr n, Mortality deaths, Gear k, Expr Wt, Sex counted) {
    Dimension h = counted.among(sex());
    Expr meanNumbers = n.times(ONE.minus(deaths.S()).over(deaths.Z()));
    return meanNumbers.on(h).times(k.s().times(Wt).on(h)).sum(size()).times(k.F().on(h)).sum(h);
  }

  /** The weight of some share of what a fleet captures. */
  Expr weightCaught(Expr n, Mortality deaths, Gear k, Expr share) {
    return caught(n, deaths, k, classes.w().times(share), Sex.BOTH);
  }

  /** The weight that all fleets kill. */
  Expr killed(Expr n, Mortality deaths) {
    return deaths.fleets().values().stream()
        .map(k -> weightCaught(n, deaths, k, k.killed()))
        .reduce(ZERO, Expr::plus);
  }

  private Dimension sex() {
    return classes.sex();
  }

  private Dimension size() {
    return classes.sizes().size();
  }

  private Dimension from() {
    return classes.sizes().from();
  }
}
