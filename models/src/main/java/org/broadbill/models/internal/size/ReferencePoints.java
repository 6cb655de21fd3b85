package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Projection;
import org.broadbill.models.internal.size.input.Sex;
import org.broadbill.models.internal.size.input.SizeAssumptions;
import org.broadbill.models.internal.size.input.SizeAssumptions.Allocation;
import org.broadbill.models.internal.size.input.SizeData;

/** F_SPR, B_SPR and the overfishing level, under the reference year's M, s, y and xi. */
public final class ReferencePoints {
  /** The directed F at which {@code SPR} and {@code equilibrium_yield} are given. */
  public static final Dimension CURVE =
      Dimension.of("F", IntStream.rangeClosed(0, 30).mapToObj(i -> i * i / 300.0).toList());

  private static final Expr ZERO = Expr.of(0);
  private static final double HIGHEST_F = 64;
  private static final int HALVINGS = 26;

  /** An F, and 1 if it exists or else 0. What does not exist is divided by 0, and so is missing. */
  public record Root(Expr F, Expr exists) {}

  /**
   * The points under one allocation rule. Status is judged against B even where no F leads to it.
   *
   * @param yield what the directed fleet lands in equilibrium
   */
  public record Target(Root root, Expr B, Expr yield, Expr limitF, Expr OFL) {}

  public final Target chosen;
  private final SizeDynamics dynamics;
  private final Stock stock;
  private final SizeData data;
  private final SizeAssumptions assumed;
  private final SizeAssumptions.Reference reference;
  private final Mortality usual;
  private final Expr phiB;
  private final Optional<BevertonHolt> curve;

  ReferencePoints(SizeDynamics dynamics, SizeData data, SizeAssumptions assumed) {
    this.dynamics = dynamics;
    this.data = data;
    this.assumed = assumed;
    stock = dynamics.stock;
    reference = assumed.reference();
    usual = dynamics.deaths.in(data.year(), reference.year());
    phiB = dynamics.phiB;
    curve = dynamics.recruitment.curve();
    chosen = target(reference.allocation());
  }

  /** The directed fleet has f. The others have f q under fixed ratios, or keep their rates. */
  private Mortality allocate(Allocation rule, Expr f) {
    return usual.with(
        (name, k) -> {
          if (name.equals(reference.directed())) {
            return k.fishing(f);
          }
          Expr q =
              assumed.fleet(name).ratio().map(Expr::of).orElse(males(k.F()).over(directedF(usual)));
          return rule == Allocation.FIXED_RATIOS ? k.fishing(f.times(q)) : k;
        });
  }

  /**
   * The f at which SPR falls to a target. Halving finds it, and a last secant step carries the
   * derivative.
   */
  static Root solve(UnaryOperator<Expr> SPR, double target) {
    UnaryOperator<Expr> excess = f -> SPR.apply(f).minus(target);
    Expr exists = ZERO.below(excess.apply(ZERO)).times(excess.apply(Expr.of(HIGHEST_F)).below(0));
    return new Root(secant(excess, bisect(excess)).over(exists), exists);
  }

  /** The lower end of the last bracket about the root. */
  private static Expr bisect(UnaryOperator<Expr> excess) {
    Expr f = ZERO;
    for (int k = 1; k <= HALVINGS; k++) {
      double step = Math.scalb(HIGHEST_F, -k);
      f = f.plus(ZERO.below(excess.apply(f.plus(step))).times(step));
    }
    return f;
  }

  /** Where the line across that bracket meets 0. */
  private static Expr secant(UnaryOperator<Expr> excess, Expr f) {
    double width = Math.scalb(HIGHEST_F, -HALVINGS);
    Expr left = excess.apply(f);
    return f.plus(left.over(left.minus(excess.apply(f.plus(width)))).times(width));
  }

  private Target target(Allocation rule) {
    Root root = solve(f -> stock.phi(allocate(rule, f)).over(phiB), reference.spr());
    Mortality deaths = allocate(rule, root.F);
    // B_SPR = Rref phi(F_SPR), and the catch is Rref times that per recruit.
    Expr phi = phiB.times(reference.spr());
    Expr Rref = reference.recruits() == SizeAssumptions.Recruits.MEAN ? dynamics.meanR : R(phi);
    Expr B = Rref.times(phi);
    Expr yield = Rref.times(landed(stock.v(deaths), deaths));
    // The OFL is what all fleets kill in the last year, with the directed one at F_OFL.
    SizeDynamics.State last = dynamics.last();
    Expr limitF = root.F.times(limitShare(last.biomass().over(B)));
    Expr OFL = stock.killed(last.n(), allocate(rule, limitF));
    return new Target(root, B, yield.over(root.exists), limitF, OFL.over(root.exists));
  }

  /** F_OFL / F_SPR at d = B / B_SPR: 1 above 1, (d - 0.1) / 0.9 down to 0.25, and then 0. */
  static Expr limitShare(Expr d) {
    return d.minus(0.1).over(0.9).atMost(Expr.of(1)).times(Expr.of(0.25).below(d));
  }

  /** The equilibrium recruits at some spawning biomass per recruit. */
  private Expr R(Expr phi) {
    return curve.map(its -> its.equilibrium(phi)).orElse(dynamics.meanR);
  }

  /** The mortality at a directed F, under the chosen rule. */
  public Mortality at(Expr f) {
    return allocate(reference.allocation(), f);
  }

  /** That of the last year. If it has no catch yet, it is taken to be as in the reference year. */
  public Mortality lastYear() {
    return data.lastYearFished() ? dynamics.deaths.in(data.year(), data.lastYear()) : usual;
  }

  public Expr directedF(Mortality deaths) {
    return males(deaths.fleet(reference.directed()).F());
  }

  /** What the directed fleet retains or, if it keeps nothing, kills. */
  public Expr landed(Expr n, Mortality deaths) {
    Gear k = deaths.fleet(reference.directed());
    boolean retains = assumed.fleet(reference.directed()).retention().isPresent();
    return stock.weightCaught(n, deaths, k, retains ? k.y() : k.killed());
  }

  void report(ModelBuilder model) {
    model.derive("phi0", phiB);
    model.derive("B0", curve.map(BevertonHolt::B0).orElse(dynamics.meanR.times(phiB)));
    model.derive("R_ref", dynamics.meanR);
    model.derive("R_SPR", R(phiB.times(reference.spr())));
    model.derive("F_SPR", chosen.root.F);
    Expr peak = males(usual.fleet(reference.directed()).s()).max(data.size());
    model.derive("F_SPR_peak", chosen.root.F.times(peak));
    model.derive("B_SPR", chosen.B.over(chosen.root.exists));
    model.derive("F_OFL", chosen.limitF);
    model.derive("OFL", chosen.OFL);
    int last = data.lastYear();
    Expr d = model.derive("B_BSPR", dynamics.B.over(chosen.B)).at(data.year(), last);

    Map<String, Target> by = new LinkedHashMap<>();
    for (Allocation each : Allocation.values()) {
      by.put(each.toString(), each == reference.allocation() ? chosen : target(each));
    }
    Dimension rule = Dimension.of("rule", by.keySet());
    BiConsumer<String, Function<Target, Expr>> byRule =
        (name, part) ->
            model.derive(name, rule.stack(its -> part.apply(requireNonNull(by.get(its)))));
    byRule.accept("F_SPR_by_rule", its -> its.root.F);
    byRule.accept("B_SPR_by_rule", its -> its.B.over(its.root.exists));
    byRule.accept("yield_by_rule", Target::yield);
    byRule.accept("OFL_by_rule", Target::OFL);

    Function<String, Mortality> onCurve = f -> at(CURVE.values().at(CURVE, f));
    model.auxiliary("SPR", CURVE.stack(onCurve.andThen(stock::phi)).over(phiB));
    model.auxiliary("equilibrium_yield", CURVE.stack(onCurve.andThen(this::equilibriumYield)));

    String percent = Wording.percent(reference.spr());
    model.headline("F_SPR", "directed F at " + percent + " SPR");
    model.headline("B_SPR", "spawning biomass at that F");
    model.headline("OFL", "overfishing level in " + last);
    model.event("B < B_SPR in " + last, d.below(Projection.LEAST_STATUS));
    model.event("B < B_SPR / 2 in " + last + " (overfished)", d.below(Projection.LEAST_STATUS / 2));
    model.caution(
        "No F gives " + percent + " SPR",
        Expr.of(1).minus(chosen.root.exists),
        "The other fleets alone take the stock below it, or the directed fleet cannot reach enough spawners. F_SPR, B_SPR and OFL are missing in those draws.");
  }

  private Expr equilibriumYield(Mortality deaths) {
    Expr v = stock.v(deaths);
    return landed(v, deaths).times(R(stock.B(v)));
  }

  private Expr males(Expr bySex) {
    return bySex.at(data.sex(), Sex.MALE);
  }
}
