package org.broadbill.models.internal.size;

import static org.broadbill.core.model.Prior.lognormalWithLogSd;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.size.input.SizeAssumptions;
import org.broadbill.models.internal.size.input.SizeAssumptions.Start;
import org.broadbill.models.internal.size.input.SizeData;

/**
 * The numbers n at the start of each year, the spawning biomass B and the recruits R. A year's
 * recruits join at the start of the next.
 */
public final class SizeDynamics {
  /**
   * The stock at the start of the last year or a later one.
   *
   * @param B of each year up to this one
   * @param R of the year before
   */
  public record State(Expr n, List<Expr> B, Expr R) {
    public Expr biomass() {
      return B.get(B.size() - 1);
    }
  }

  public final Mortality deaths;
  public final Expr n;
  public final Expr sigmaR;
  final Stock stock;

  final Expr B;
  final Expr R;
  final Optional<BevertonHolt> curve;

  /** The mean of R over the reference years. */
  final Expr meanR;

  private final Dimension year;
  private final Expr S1;
  private final Expr n1;
  private final Expr rho;
  private final int lag;

  SizeDynamics(
      Parameters parameters,
      SizeData data,
      SizeAssumptions assumed,
      Stock stock,
      Mortality deaths) {
    this.stock = stock;
    this.deaths = deaths;
    year = data.year();
    lag = assumed.lag();
    Prior usual = lognormalWithLogSd(2 * data.yearlyCatch(), 3);
    Expr level = parameters.positive(assumed.bevertonHolt() ? "R0" : "R_mean", usual);
    sigmaR = parameters.positive("sd_recruitment", Prior.fixed(0.6));
    if (assumed.bevertonHolt()) {
      Expr kappa =
          parameters.between("kappa", lognormalWithLogSd(12, 0.7), 1, Double.POSITIVE_INFINITY);
      Expr phiB = stock.phi(deaths.in(year, assumed.reference().year()).unfished());
      curve = Optional.of(new BevertonHolt(level, kappa, phiB));
      rho = parameters.between("rho", Prior.fixed(0), -1, 1);
    } else {
      curve = Optional.empty();
      rho = Expr.of(0);
    }

    // The first year is E(S, Rini) exp(v). An unfished start has the usual recruits, and v = 0.
    Expr Rini = level;
    Expr v = Expr.of(0);
    if (assumed.start() != Start.UNFISHED) {
      Rini = parameters.positive("R_initial", usual);
      Expr sigmaV = parameters.positive("sd_initial", Prior.fixed(1));
      v = parameters.summingToZero("initial_dev", data.size(), sigmaV, 0);
    }
    S1 =
        (assumed.start() == Start.FISHED ? deaths : deaths.unfished())
            .in(year, data.firstYear())
            .S();
    n1 = stock.E(S1, Rini).times(v.exp());

    // R = Rbar exp(eps). With a curve, eps is free and the prior is on the errors about the curve.
    Expr eps =
        curve.isEmpty()
            ? parameters.summingToZero("recruit_dev", year.butFirst(), sigmaR, 0)
            : parameters.model.deviations("recruit_dev", year.butFirst());
    R = Expr.join(year, Rini, level.times(eps.exp()));
    meanR =
        R.mean(
            year.between(assumed.reference().firstRecruits(), assumed.reference().lastRecruits()));

    n = stock.through(year, n1, deaths.S(), R);

    B = stock.B(n);
    if (curve.isPresent()) {
      parameters.model.factor(
          "the prior of recruit_dev", Parameters.normal(errors(data.firstYear()), sigmaR));
    }
  }

  /** e = ln R - (1 - rho) ln Rhat - rho ln R[i-1] + sigmaR^2 / 2. B[1] serves for earlier years. */
  private Expr errors(int first) {
    Dimension later = year.butFirst();
    Lookup lagged =
        later.into(
            year,
            later.labels().stream().map(i -> Math.max(first, Integer.parseInt(i) - lag)).toList());
    return R.on(later)
        .log()
        .minus(logExpected(B.at(lagged), R.shift(year)))
        .plus(sigmaR.square().over(2));
  }

  private Expr logExpected(Expr parents, Expr lastR) {
    Expr Rhat = curve.orElseThrow().recruits(parents);
    return Rhat.log().times(Expr.of(1).minus(rho)).plus(lastR.log().times(rho));
  }

  /**
   * The numbers in old shell of some sexes. In the first year they are those of its equilibrium.
   */
  Expr oldShell(Dimension h) {
    return stock.oldShell(n, deaths.S(), h).shift(year, stock.oldShell(n1, S1, h));
  }

  public State last() {
    List<Expr> biomasses = year.labels().stream().map(i -> B.at(year, i)).toList();
    return new State(n.at(year, year.last()), biomasses, R.at(year, year.butLast().last()));
  }

  /**
   * A year on, with recruits at their mean times exp(error). No data inform the last year's
   * recruits, so they too come from here.
   */
  public State next(State now, Mortality during, Expr error) {
    Expr parents = now.B.get(Math.max(0, now.B.size() - 1 - lag));
    Expr recruits =
        (curve.isEmpty() ? meanR : logExpected(parents, now.R).exp()).times(error.exp());
    Expr numbers = stock.next(now.n, during.S(), recruits);
    return new State(
        numbers, Stream.concat(now.B.stream(), Stream.of(stock.B(numbers))).toList(), recruits);
  }
}
