package org.broadbill.models.internal.continuous;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Projection;
import org.broadbill.core.model.Timeline;
import org.broadbill.models.internal.continuous.input.ContinuousData;
import org.broadbill.models.internal.continuous.input.ContinuousSpec;
import org.broadbill.models.internal.continuous.input.Datum;
import org.broadbill.models.internal.continuous.input.TimeGrid;

/**
 * Surplus production in continuous time (Pedersen and Berg 2017), in Euler steps of h years. The
 * states are b = ln B and f, the logarithm of F without its season.
 */
public final class ContinuousModel {
  /** The values of B/K at which the auxiliary {@code surplus} is given. */
  public static final Dimension CURVE =
      Dimension.of(
          "P", IntStream.rangeClosed(0, 40).mapToObj(i -> Math.max(i / 40.0, 1e-9)).toList());

  /** The ending of the names of the final status. */
  public static final String FINAL = "_final";

  /** spict adds this to keep a forecast without fishing finite. */
  private static final double TINY = 1e-8;

  private static final Expr ONE = Expr.of(1);

  /** Adds some values of one series to a model. */
  interface Observer {
    void observe(ModelBuilder model, Datum.Kind kind, Expr logValues, Distribution errors);
  }

  private final ModelBuilder model = new ModelBuilder();
  private final ContinuousSpec spec;
  private final ContinuousData data;
  private final TimeGrid grid;
  private final Dimension time;
  private final Declarations declare;

  private ContinuousModel(ContinuousSpec spec) {
    this.spec = spec;
    data = spec.data();
    grid = spec.grid();
    time = grid.time();
    declare = new Declarations(model, spec.priors());
  }

  public static Model of(ContinuousSpec spec) {
    Model model =
        of(
            spec,
            (builder, kind, values, errors) ->
                builder.observe("log_" + kind.key(), values, errors));
    model.requireProperPriors(name -> Set.of("q", "qf").contains(Variables.base(name)));
    return model;
  }

  static Model of(ContinuousSpec spec, Observer observer) {
    return new ContinuousModel(spec).declare(observer);
  }

  private Model declare(Observer observer) {
    Surplus curve =
        Surplus.of(spec, declare.parameter("m"), declare.parameter("K"), declare.parameter("n"));
    Expr r = model.derive("r", curve.r());
    spec.priors().r().ifPresent(prior -> model.believe("r", "", r, prior));
    Expr sdb = declare.parameter("sdb");
    Expr sdf = declare.parameter("sdf");
    Expr s =
        spec.seasonal() ? FishingSeason.at(grid.each(grid::at), declare.seasons()) : Expr.of(0);
    var likelihood = new ContinuousLikelihood(declare, spec, curve.K().over(2), sdb, sdf);

    // f[i] ~ N(f[i-1], sdf sqrt(h)), and b[i+1] ~ N(b[i] + h (production / B - F[i] - sdb^2 / 2),
    // sdb sqrt(h)).
    double h = grid.h();
    int stride = (int) Math.max(1, Math.round(grid.steps() * Math.min(1, data.interval())));
    Expr b0 = declare.firstState("P1").times(curve.K()).log();
    Expr f0 = declare.firstState("F1").log();
    Expr roughB = curve.K().over(2).log();
    Expr f =
        model.diffusion(
            "log_F",
            time,
            f0,
            this::unchanged,
            sdf.times(Math.sqrt(h)),
            stride,
            roughCatch().minus(roughB));
    Expr F = f.plus(s).exp();
    UnaryOperator<Expr> next = before -> curve.step(before, F.on(time.butLast()), sdb, h);
    Expr b = model.diffusion("log_B", time, b0, next, sdb.times(Math.sqrt(h)), stride, roughB);
    Expr yield = f.plus(s).plus(b).exp();
    likelihood.observe(b, F, yield, observer);

    Expr seasonMean = model.auxiliary("season_mean", s.exp().mean(time));
    status(referencePoints(curve, sdb), b.exp(), f.exp().times(seasonMean));
    model.derive("C", grid.overYears(yield, spec.year()));
    model.auxiliary("mean_F", grid.overYears(f.exp().times(seasonMean), spec.year()));
    Expr shocks =
        model.auxiliary(
            "shock",
            b.on(time.butFirst())
                .relabel(time.butFirst(), time.butLast())
                .minus(next.apply(b.on(time.butLast()))));
    model.auxiliary(Timeline.DEVIATION, grid.overYears(shocks, spec.year()).over(h));
    Expr B = CURVE.values().times(curve.K());
    model.auxiliary("surplus", curve.perBiomass(B.log()).times(B));
    model.countInBic("m", "K", "n");
    model.startFrom(List.of(start(4, 2, 0.2), start(16, 1.2, 0.05), start(8, 4, 0.1)));
    return model.build();
  }

  /**
   * The first start is spict's. Random ones find false optima, at which the noise is so large that
   * Laplace's approximation fails.
   */
  private Map<String, Double> start(double timesLargestCatch, double n, double sdb) {
    double K = timesLargestCatch * data.catchRates().getMax();
    double m = data.catchRates().getAverage();
    double effort =
        data.of(Datum.Kind.EFFORT).stream()
            .mapToDouble(each -> each.value() / (each.end() - each.start()))
            .average()
            .orElse(1);
    return Map.of("m", m, "K", K, "n", n, "sdb", sdb, "qf", 2 * m / K / effort);
  }

  /**
   * The mean of the next f: ln((1 + TINY) exp(f) + c), where c is TINY after the data and else 0.
   */
  private Expr unchanged(Expr f) {
    Dimension ahead = time.between(grid.label(grid.ceiling(data.end())), time.butLast().last());
    Expr added = f.on(ahead).negate().exp().times(TINY).plus(TINY).log1p();
    return f.plus(Expr.join(time.butLast(), added, Expr.of(StrictMath.log1p(TINY))));
  }

  /** The logarithm of the mean rate of the catches that are within a year of each point. */
  private Expr roughCatch() {
    List<Datum> catches = data.of(Datum.Kind.CATCH);
    return grid.each(
            point ->
                catches.stream()
                    .filter(
                        each ->
                            each.start() < grid.at(point) + 0.5
                                && each.end() > grid.at(point) - 0.5)
                    .mapToDouble(each -> each.value() / (each.end() - each.start()))
                    .average()
                    .orElse(data.catchRates().getAverage()))
        .log();
  }

  /** The stochastic ones where they are wanted and hold, and else the deterministic ones. */
  private Surplus.Top referencePoints(Surplus curve, Expr sdb) {
    Surplus.Top d = curve.deterministic();
    Surplus.Top s = curve.stochastic(sdb);
    Expr holds = spec.stochastic() ? curve.holds(s) : Expr.of(0);
    BinaryOperator<Expr> either = (one, other) -> other.plus(one.minus(other).times(holds));
    Surplus.Top used =
        new Surplus.Top(
            either.apply(s.B(), d.B()), either.apply(s.F(), d.F()), either.apply(s.MSY(), d.MSY()));
    Stream.of(Map.entry("", used), Map.entry("d", d), Map.entry("s", s))
        .forEach(
            each -> {
              model.derive("Bmsy" + each.getKey(), each.getValue().B());
              model.derive("Fmsy" + each.getKey(), each.getValue().F());
              model.derive("MSY" + each.getKey(), each.getValue().MSY());
            });
    Expr top = model.derive("Pmsy", d.B().over(curve.K()));
    model.caution(
        "Bmsy is below 0.1 K or above 0.9 K",
        top.atMost(ONE.minus(top)).below(0.1),
        "Few accept such a curve, and the ratios to Bmsy and Fmsy then mean little. Give n a firmer prior, or fix it at 2.");
    if (spec.stochastic()) {
      model.caution(
          "Bmsy, Fmsy and MSY are the deterministic ones",
          ONE.minus(holds),
          "The stochastic formulas hold only if n is above 1, Fmsy is below 2 and all three come out above 0.");
      model.caution(
          "Process noise takes over half of Bmsy or MSY",
          holds.times(s.B().over(d.B()).atMost(s.MSY().over(d.MSY())).below(0.5)),
          "The stochastic formulas are rough there, and flatter the stock. Give sdb a firmer prior, or set options.reference_points: deterministic.");
    }
    return used;
  }

  /** F is that of the year as a whole, without its season. */
  private void status(Surplus.Top top, Expr B, Expr F) {
    Dimension year = Dimension.range("year", data.firstYear(), spec.adviceYear() + 1);
    model.derive(
        "B_Bmsy", model.derive("B", grid.near(B, year, year.values().values())).over(top.B()));
    model.derive(
        "F_Fmsy", model.derive("F", grid.near(F, year, year.values().values())).over(top.F()));
    String last = grid.label(spec.finalPoint());
    Expr overfished =
        model
            .derive("B_Bmsy" + FINAL, B.at(time, last).over(top.B()))
            .below(Projection.LEAST_STATUS);
    Expr overfishing =
        Expr.of(Projection.MOST_PRESSURE)
            .below(model.derive("F_Fmsy" + FINAL, F.at(time, last).over(top.F())));
    List<String> statements = statements(spec);
    model.event(statements.get(0), overfished);
    model.event(statements.get(1), overfishing);
    model.event(statements.get(2), ONE.minus(overfished).times(ONE.minus(overfishing)));
    model.headline("K", "carrying capacity");
    model.headline("r", "intrinsic growth rate");
    model.headline("n", "shape (2 is Schaefer)");
    model.headline("Bmsy", "biomass at MSY");
    model.headline("Fmsy", "fishing mortality at MSY");
    model.headline("MSY", "maximum sustainable yield");
    model.headline("B_Bmsy" + FINAL, "biomass over Bmsy at " + spec.finalTime());
    model.headline("F_Fmsy" + FINAL, "F over Fmsy at " + spec.finalTime());
  }

  /** Overfished, overfishing, and neither. */
  public static List<String> statements(ContinuousSpec spec) {
    String when = spec.finalTime();
    return List.of(
        "B < Bmsy at " + when + " (overfished)",
        "F > Fmsy at " + when + " (overfishing)",
        "B >= Bmsy and F <= Fmsy at " + when);
  }
}
