package org.broadbill.models.internal.size.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Timeline;
import org.broadbill.models.internal.size.ReferencePoints;
import org.broadbill.models.internal.size.SizeModel;
import org.broadbill.models.internal.size.input.Amounts;
import org.broadbill.models.internal.size.input.Amounts.Amount;
import org.broadbill.models.internal.size.input.PooledCompositions;
import org.broadbill.models.internal.size.input.Sex;
import org.broadbill.models.internal.size.input.SizeData;
import org.broadbill.models.internal.size.input.SizeRecords;
import org.broadbill.models.internal.size.input.SizeRecords.Molt;

/** The figures of one size model's draws. */
record SizeFigures(SizeModel fit, Draws draws) {
  private static final Axis SIZE = Axis.of("Size (as in the data)");

  /** Takes the axis label of each variable that has a value a year. */
  List<Exhibit> ofStock(Map<String, String> trajectories) {
    List<Panel> stock = new ArrayList<>();
    trajectories.forEach((name, label) -> stock.add(byYear(name, label)));
    stock.add(byYear("M_year", "M of the largest males (per year)"));
    SizeRecords records = fit.data().records();
    return List.of(
        new Figure(
            "Mature male biomass",
            "Biomass is at the start of the year. A year's recruits join at the start of the next, so no data inform the last.",
            stock),
        new Figure(
            "Fishing mortality",
            "F_peak, the F of the most selected class of males, in years with a catch.",
            records.fleets().stream().filter(records::fishes).map(this::fishing).toList()),
        new Figure("SPR against F", fit.assumed().reference().describe(), perRecruit()),
        new Figure(
            "Selectivity and retention",
            "A later period is named by its first year.",
            fit.curves().stream().map(this::curve).toList()),
        new Figure("Growth", "Points are the measured increments.", growth()));
  }

  List<Exhibit> ofData() {
    SizeRecords records = fit.data().records();
    List<PooledCompositions> compositions = fit.assumed().compositions();
    return Stream.of(
            new Figure(
                "Catch fits",
                "Bars are 95% intervals from the CVs. Discards include those that survive.",
                records.catches().stream().map(series -> fitted(series, "fitted_catch")).toList()),
            new Figure(
                "Index fits",
                "Bars are 95% intervals from the CVs as given.",
                records.indices().stream().map(series -> fitted(series, Timeline.FITTED)).toList()),
            new Figure(
                "Size compositions",
                "All years together, weighted by sample size.",
                compositions.stream().map(this::overall).toList()),
            new Figure(
                "Mean size",
                "Of each composition. A pooled bin counts at its middle.",
                compositions.stream().map(this::meanSize).toList()))
        .filter(figure -> !figure.panels().isEmpty())
        .map(Exhibit.class::cast)
        .toList();
  }

  private Panel byYear(String variable, String label) {
    Dimension year = fit.data().year();
    return panel("", Axis.years(), Axis.fromZero(label), fan(year.values(), variable, year));
  }

  private Panel fishing(String fleet) {
    Dimension year = Dimension.of("year", fit.data().records().yearsFished(fleet));
    List<Layer> F = fan(year.values(), "F_peak", Dimension.of("fleet", List.of(fleet)), year);
    return panel(fleet, Axis.years(), Axis.fromZero("F (per year)"), F);
  }

  private List<Panel> perRecruit() {
    Dimension F = ReferencePoints.CURVE;
    Axis across = Axis.fromZero("Directed F (per year)");
    Axis ratio = Axis.between("Spawning potential ratio", 0, 1);
    Axis landings = Axis.fromZero("Equilibrium landings (" + fit.assumed().unit() + ")");
    Layer target = Layer.level("Target", fit.assumed().reference().spr());
    return List.of(
        panel("", across, ratio, fan(F.values(), "SPR", F), target),
        panel("", across, landings, fan(F.values(), "equilibrium_yield", F)));
  }

  private Panel curve(SizeModel.Curve curve) {
    String title = curve.kind() + ": " + curve.label().replace(",", ", ");
    return panel(
        title, SIZE, Axis.between("Proportion", 0, 1), bySize(curve.kind(), curve.label()));
  }

  private List<Panel> growth() {
    SizeData data = fit.data();
    List<Panel> panels = new ArrayList<>();
    for (Sex h : data.sexes()) {
      List<Molt> molts = data.records().molts(h);
      double[] x = molts.stream().mapToDouble(Molt::size).toArray();
      Layer measured = points(x, molts.stream().mapToDouble(Molt::increment).toArray());
      Axis increment = Axis.fromZero("Mean increment (size units)");
      panels.add(panel("Increment, " + h, SIZE, increment, bySize("mean_increment", h), measured));
      if (fit.assumed().skipMolts().contains(h)) {
        Axis chance = Axis.between("Chance in a year", 0, 1);
        panels.add(panel("Moulting, " + h, SIZE, chance, bySize("molt_chance", h)));
      }
    }
    List<Layer> pi = fan(data.sizes().x(), "recruit_share", data.size());
    panels.add(panel("Recruits", SIZE, Axis.fromZero("Share"), pi));
    return panels;
  }

  private Panel fitted(Amounts series, String variable) {
    double[] years = series.years().values().values();
    List<Spread> fitted =
        Dimension.names(variable, series.label(), series.years()).stream()
            .map(name -> Spread.of(Arrays.stream(draws.of(name)[0]).map(StrictMath::exp).toArray()))
            .toList();
    Expr sd = series.column(Amount::cv).square().log1p().sqrt();
    DoubleFunction<double[]> at =
        z -> series.column(Amount::value).times(sd.times(z).exp()).values();
    boolean weight = series.units() == Amounts.Units.BIOMASS;
    return panel(
        series.name(),
        Axis.years(),
        Axis.fromZero(weight ? "Weight (" + fit.assumed().unit() + ")" : "Numbers"),
        Layer.fan(years, fitted),
        Layer.of(Mark.WHISKERS, "", Ink.GREY, years, at.apply(-1.96), at.apply(1.96)),
        points(years, at.apply(0)));
  }

  private Panel overall(PooledCompositions its) {
    Expr x = its.bins().x();
    List<Layer> fitted = fan(x, "overall_share", its.label(), its.bins().size());
    Layer observed = points(x.values(), its.overall(its.o()).values());
    return panel(its.name(), SIZE, Axis.fromZero("Share"), fitted, observed);
  }

  private Panel meanSize(PooledCompositions its) {
    Expr x = its.years().values();
    Layer observed = points(x.values(), its.meanSize(its.o()).values());
    return panel(
        its.name(), Axis.years(), SIZE, fan(x, "mean_size", its.label(), its.years()), observed);
  }

  private List<Layer> bySize(String variable, Object whose) {
    return fan(
        fit.data().sizes().x(), variable, Dimension.of("whose", List.of(whose)), fit.data().size());
  }

  private List<Layer> fan(Expr x, String variable, Dimension... along) {
    List<String> names = Dimension.names(variable, along);
    return Layer.fan(x.values(), names.stream().map(name -> Spread.of(draws.of(name))).toList());
  }

  private static Layer points(double[] x, double[] y) {
    return Layer.of(Mark.POINTS, "Observed", Ink.BLACK, x, y);
  }

  private static Panel panel(String title, Axis across, Axis up, List<Layer> fan, Layer... more) {
    return new Panel(title, across, up, Stream.concat(fan.stream(), Stream.of(more)).toList());
  }
}
