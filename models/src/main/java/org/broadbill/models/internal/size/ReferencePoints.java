package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Projection;
import org.broadbill.models.internal.Matrices;
import org.broadbill.models.internal.size.ReferenceOptions.Allocation;

/**
 * F_SPR, B_SPR and the overfishing level, under the reference year's M, selectivity and retention.
 */
final class ReferencePoints {
  /**
   * The directed F at which the auxiliaries {@code SPR} and {@code equilibrium_yield} are given.
   */
  static final List<Double> CURVE =
      IntStream.rangeClosed(0, 30).mapToObj(i -> i * i / 300.0).toList();

  /**
   * Under one allocation rule. The yield is what the directed fleet lands in equilibrium, and the
   * OFL what all fleets kill in the last year.
   */
  record Target(Stock.Root root, Expr B, Expr yield, Expr limitF, Expr OFL) {
    /** B_SPR. Status is judged against B even where no F leads to it. */
    Expr reached() {
      return B.over(root.exists());
    }
  }

  final Target chosen;

  private final History history;
  private final Stock stock;
  private final SizeData data;
  private final SizeOptions options;
  private final ReferenceOptions reference;
  private final List<FleetParameters.Fleet> fleets;
  private final List<Mortality> usual;
  private final int directed;

  ReferencePoints(
      History history, SizeData data, SizeOptions options, List<FleetParameters.Fleet> fleets) {
    this.history = history;
    this.data = data;
    this.options = options;
    this.fleets = fleets;
    stock = history.stock;
    reference = requireNonNull(options.reference());
    usual = history.in(requireNonNull(reference.year()));
    directed = data.fleets().indexOf(reference.directed());
    if (reference.recruits() == ReferenceOptions.Recruits.EQUILIBRIUM && history.curve.isEmpty()) {
      throw InputException.atKey(
          "options.reference.recruits",
          "equilibrium recruits need recruitment: beverton-holt. Set that, or remove this.");
    }
    chosen = target(requireNonNull(reference.allocation()));
  }

  /** The mortality at a directed F, under the chosen rule. */
  List<Mortality> at(Expr f) {
    return allocate(requireNonNull(reference.allocation()), f);
  }

  /** That of the last year. If it has no catch yet, it is taken to be as in the reference year. */
  List<Mortality> lastYear() {
    return isLastYearFished() ? history.in(data.lastYear()) : usual;
  }

  boolean isLastYearFished() {
    return data.catches().stream().anyMatch(tally -> tally.year() == data.lastYear());
  }

  Expr directedF(List<Mortality> deaths) {
    return deaths.get(0).gears().get(directed).F();
  }

  /** What the directed fleet retains or, if it keeps nothing, kills. */
  Expr landed(List<Expr> n, List<Mortality> deaths) {
    return stock.taken(
        n,
        deaths,
        directed,
        data.records().retains(data.fleets().get(directed), Sex.BOTH)
            ? Gear::retention
            : Gear::killed);
  }

  void report(ModelBuilder model) {
    Expr phi0 = stock.unfishedPhi(usual);
    String percent = Wording.percent(requireNonNull(reference.spr()));
    model.derive("phi0", phi0);
    model.derive(
        "B0", history.curve.map(BevertonHolt::B0).orElse(history.meanRecruits.times(phi0)));
    model.derive("R_ref", history.meanRecruits);
    model.derive("R_SPR", equilibrium(phi0.times(requireNonNull(reference.spr()))));
    model.derive("F_SPR", chosen.root.F());
    model.derive(
        "F_SPR_peak",
        chosen.root.F()
            .times(
                Matrices.of(data.sizes().count(), 1)
                    .largest(usual.get(0).gears().get(directed).selectivity())));
    model.derive("B_SPR", chosen.reached());
    model.derive("F_OFL", chosen.limitF);
    model.derive("OFL", chosen.OFL);
    Expr status =
        model
            .derive("B_BSPR", data.yearLabels(), history.spawners.over(chosen.B))
            .at(data.years() - 1);
    List<Target> both =
        Stream.of(Allocation.values())
            .map(rule -> rule == reference.allocation() ? chosen : target(rule))
            .toList();
    BiConsumer<String, Function<Target, Expr>> byRule =
        (name, part) ->
            model.derive(
                name,
                Stream.of(Allocation.values()).map(String::valueOf).toList(),
                Expr.concat(both.stream().map(part).toArray(Expr[]::new)));
    byRule.accept("F_SPR_by_rule", target -> target.root.F());
    byRule.accept("B_SPR_by_rule", Target::reached);
    byRule.accept("yield_by_rule", Target::yield);
    byRule.accept("OFL_by_rule", Target::OFL);
    curves(model, phi0);

    model.headline("F_SPR", "directed F at " + percent + " SPR");
    model.headline("B_SPR", "spawning biomass at that F");
    model.headline("OFL", "overfishing level in " + data.lastYear());
    model.event("B < B_SPR in " + data.lastYear(), status.below(Projection.LEAST_STATUS));
    model.event(
        "B < B_SPR / 2 in " + data.lastYear() + " (overfished)",
        status.below(Projection.LEAST_STATUS / 2));
    model.caution(
        "No F gives " + percent + " SPR",
        Expr.of(1).minus(chosen.root.exists()),
        "The other fleets alone take the stock below it, or the directed fleet cannot reach enough spawners. F_SPR, B_SPR and OFL are missing in those draws.");
  }

  /** The definitions, as a sentence. */
  String describe() {
    List<Integer> years = requireNonNull(reference.recruitYears());
    return "F_SPR is that of %s, with %s and the M, selectivity and retention of %s. B_SPR uses %s."
        .formatted(
            reference.directed(),
            reference.allocation() == Allocation.FIXED_BYCATCH
                ? "the other fleets' F held"
                : "the other fleets' F in proportion",
            reference.year(),
            reference.recruits() == ReferenceOptions.Recruits.MEAN
                ? "the mean recruits of " + years.get(0) + " to " + years.get(1)
                : "the equilibrium recruits at that F");
  }

  private void curves(ModelBuilder model, Expr phi0) {
    List<String> labels = CURVE.stream().map(String::valueOf).toList();
    List<List<Mortality>> each = CURVE.stream().map(f -> at(Expr.of(f))).toList();
    model.auxiliary(
        "SPR", labels, Expr.concat(each.stream().map(stock::phi).toArray(Expr[]::new)).over(phi0));
    model.auxiliary(
        "equilibrium_yield",
        labels,
        Expr.concat(
            each.stream()
                .map(
                    deaths ->
                        landed(stock.perRecruit(deaths), deaths)
                            .times(equilibrium(stock.phi(deaths))))
                .toArray(Expr[]::new)));
  }

  private Expr equilibrium(Expr phi) {
    return history.curve.map(curve -> curve.equilibrium(phi)).orElse(history.meanRecruits);
  }

  /** What does not exist is divided by 0, and so is reported as missing. */
  private Target target(Allocation rule) {
    Stock.Root root = stock.reaching(requireNonNull(reference.spr()), f -> allocate(rule, f));
    List<Mortality> deaths = allocate(rule, root.F());
    Expr phi = stock.unfishedPhi(usual).times(requireNonNull(reference.spr()));
    Expr R =
        reference.recruits() == ReferenceOptions.Recruits.MEAN
            ? history.meanRecruits
            : equilibrium(phi);
    Expr B = R.times(phi);
    Expr limit = root.F().times(limitShare(history.spawners.at(data.years() - 1).over(B)));
    return new Target(
        root,
        B,
        R.times(landed(stock.perRecruit(deaths), deaths)).over(root.exists()),
        limit,
        stock.killed(history.lastNumbers(), allocate(rule, limit)).over(root.exists()));
  }

  /** F_OFL over F_SPR, at a spawning biomass of d times B_SPR. */
  static Expr limitShare(Expr d) {
    return d.minus(0.1).over(0.9).atMost(Expr.of(1)).times(Expr.of(0.25).below(d));
  }

  private List<Mortality> allocate(Allocation rule, Expr f) {
    return stock.each(
        h ->
            usual
                .get(h)
                .at(
                    k -> {
                      if (!data.fishes(data.fleets().get(k))
                          || (k != directed && rule == Allocation.FIXED_BYCATCH)) {
                        return usual.get(h).gears().get(k).F();
                      }
                      Double ratio = options.fleet(data.fleets().get(k)).ratio();
                      Expr males =
                          k == directed
                              ? f
                              : f.times(
                                  ratio != null
                                      ? Expr.of(ratio)
                                      : usual.get(0).gears().get(k).F().over(directedF(usual)));
                      return h == 0 ? males : males.times(fleets.get(k).females());
                    }));
  }
}
