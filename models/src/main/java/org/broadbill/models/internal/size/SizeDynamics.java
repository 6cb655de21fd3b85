package org.broadbill.models.internal.size;

import static org.broadbill.core.model.Prior.lognormalWithLogSd;

import java.util.List;
import java.util.stream.Stream;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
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
  final Stock stock;
  final SizeRecruitment recruitment;
  final Expr B;
  final Expr R;

  /** The mean of R over the reference years. */
  final Expr meanR;

  /** Unfished spawning biomass per recruit, under the reference year's M. */
  final Expr phiB;

  private final Dimension year;
  private final Expr S1;
  private final Expr n1;

  SizeDynamics(
      Parameters parameters,
      SizeData data,
      SizeAssumptions assumed,
      Stock stock,
      Mortality deaths) {
    this.stock = stock;
    this.deaths = deaths;
    year = data.year();
    SizeAssumptions.Reference reference = assumed.reference();
    phiB = stock.phi(deaths.unfished().in(year, reference.year()));
    Prior usual = lognormalWithLogSd(2 * data.yearlyCatch(), 3);
    recruitment = SizeRecruitment.declare(parameters, assumed, usual, phiB);

    // The first year is E(S, Rini) exp(v). An unfished start has Rini = R0 and v = 0.
    boolean unfished = assumed.start() == Start.UNFISHED;
    Expr Rini = unfished ? recruitment.level() : parameters.positive("R_initial", usual);
    Expr v = unfished ? Expr.of(0) : initialDeviations(parameters, data.size());
    Mortality first = deaths.in(year, data.firstYear());
    S1 = assumed.start() == Start.FISHED ? first.S() : first.unfished().S();
    n1 = stock.E(S1, Rini).times(v.exp());

    R = recruitment.R(parameters, year, Rini);
    n = stock.through(year, n1, deaths.S(), R);
    B = stock.B(n);
    meanR = R.mean(year.between(reference.firstRecruits(), reference.lastRecruits()));
    if (assumed.bevertonHolt()) {
      Expr e = recruitment.e(year, R, B);
      parameters.model.factor("the prior of recruit_dev", Parameters.normal(e, sigmaR()));
    }
  }

  /** The numbers in old shell of some sexes. The first year has those of its equilibrium. */
  Expr oldShell(Dimension h) {
    return stock.oldShell(n, deaths.S(), h).shift(year, stock.oldShell(n1, S1, h));
  }

  /** The rest, in new shell: (n S p) G + (R / H) pi. */
  Expr newShell(Dimension h) {
    return n.on(h).minus(oldShell(h));
  }

  private static Expr initialDeviations(Parameters parameters, Dimension size) {
    Expr sigmaV = parameters.positive("sd_initial", Prior.fixed(1));
    return parameters.summingToZero("initial_dev", size, sigmaV, 0);
  }

  public Expr sigmaR() {
    return recruitment.sigmaR();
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
    Expr parents = now.B.get(Math.max(0, now.B.size() - 1 - recruitment.lag()));
    Expr mean =
        recruitment.curve().isEmpty() ? meanR : recruitment.logExpected(parents, now.R).exp();
    Expr recruits = mean.times(error.exp());
    Expr numbers = stock.next(now.n, during.S(), recruits);
    return new State(
        numbers, Stream.concat(now.B.stream(), Stream.of(stock.B(numbers))).toList(), recruits);
  }
}
