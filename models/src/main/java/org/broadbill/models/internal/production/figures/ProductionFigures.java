package org.broadbill.models.internal.production.figures;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
import org.broadbill.models.internal.production.PellaTomlinson;
import org.broadbill.models.internal.production.input.IndexValue;
import org.broadbill.models.internal.production.input.ProductionData;

/** What an assessment report shows of a production model. */
record ProductionFigures(
    ProductionData data, String unit, Map<String, String> labels, Draws draws) {

  List<Exhibit> results(Map<String, Double> probabilities) {
    return List.of(kobe(probabilities), trajectories(), curve());
  }

  List<Exhibit> fit() {
    return List.of(indices(), deviations());
  }

  private Figure trajectories() {
    Layer reference = Layer.level("At MSY (median)", 1);
    Function<String, Layer> atMsy = name -> Layer.level(reference.name(), median(name));
    double[] C = data.catches().values();
    Layer bars = Layer.of(Mark.BARS, "Reported catch", Ink.GREY, years(-0.4), C, years(0.4));
    return new Figure(
        "Biomass and harvest",
        "Biomass is at the start of the year. The harvest rate is the catch over that biomass.",
        List.of(
            fan("B", atMsy.apply("Bmsy")),
            fan("H", atMsy.apply("Hmsy")),
            fan("B_Bmsy", reference),
            fan("H_Hmsy", reference),
            overYears("P", "B / K", atMsy.apply("Pmsy")),
            Panel.of("", Axis.years(), Axis.fromZero("Catch" + unit), bars, atMsy.apply("MSY"))));
  }

  private Panel fan(String name, Layer level) {
    return overYears(name, requireNonNull(labels.get(name)), level);
  }

  private Panel overYears(String name, String label, Layer level) {
    return new Panel("", Axis.years(), Axis.fromZero(label), band(name, data.year(), level));
  }

  /** The spread of a variable along a dimension, and other layers over it. */
  private List<Layer> band(String name, Dimension along, Layer... over) {
    List<Layer> fan = Layer.fan(along.values().values(), Spread.of(draws, name, along.labels()));
    return Stream.concat(fan.stream(), Stream.of(over)).toList();
  }

  private Figure kobe(Map<String, Double> probabilities) {
    String year = data.year().last();
    return new KobeFigure(draws, data.year(), "H", year, "[" + year + "]")
        .figure(PellaTomlinson.statements(year), probabilities);
  }

  private Figure curve() {
    double[] P = medians("P");
    double[] C = data.catches().values();
    Layer path = Layer.of(Mark.TRACE, "Catch at each year's median B / K", Ink.BLACK, P, C);
    List<Layer> layers =
        band("surplus", PellaTomlinson.CURVE, path, KobeFigure.ends(data.year(), P, C));
    Axis production = Axis.fromZero("Surplus production and catch" + unit);
    return new Figure(
        "Production curve",
        "The stock is expected to fall in a year whose catch lies above the curve.",
        List.of(new Panel("", Axis.fromZero("B / K"), production, layers)));
  }

  private Figure indices() {
    return new Figure(
        "Index fits",
        "The band is for the expected index, without observation error."
            + (data.hasSes() ? " Whiskers reach 1.96 of the given SEs each way." : ""),
        data.observed().stream().map(this::index).toList());
  }

  private Panel index(Timeline.Series series) {
    Dimension span = Dimension.range("year", series.values().firstKey(), series.values().lastKey());
    List<Spread> fitted =
        span.labels().stream()
            .map(year -> Expr.ofDraws(draws, series.fitted(Integer.parseInt(year))))
            .map(log -> Spread.of(log.exp().values()))
            .toList();
    List<Layer> layers = new ArrayList<>(Layer.fan(span.values().values(), fitted));
    List<IndexValue> own =
        data.index().stream().filter(each -> each.series().equals(series.name())).toList();
    double[] years = own.stream().mapToDouble(IndexValue::year).toArray();
    Expr I = Expr.of(own.stream().mapToDouble(IndexValue::value).toArray());
    Expr reach = Expr.of(own.stream().mapToDouble(IndexValue::se).toArray()).times(1.96).exp();
    double[] low = I.over(reach).values();
    layers.add(Layer.of(Mark.WHISKERS, "", Ink.BLACK, years, low, I.times(reach).values()));
    layers.add(Layer.of(Mark.POINTS, "Observed", Ink.BLACK, years, I.values()));
    return new Panel(series.name(), Axis.years(), Axis.fromZero("Index (its own unit)"), layers);
  }

  private Figure deviations() {
    List<Layer> layers = band("deviation", data.year().butFirst(), Layer.level("", 0));
    return new Figure(
        "Process deviations",
        "The logarithm of each year's biomass over what the year before led the model to expect. A long run of one sign suggests a change in productivity or unreported catch.",
        List.of(new Panel("", Axis.years(), Axis.of("Deviation (log scale)"), layers)));
  }

  private double median(String name) {
    return Spread.of(draws.of(name)).median();
  }

  private double[] medians(String name) {
    return Spread.each(Spread.of(draws, name, data.year().labels()), 0.5);
  }

  private double[] years(double shift) {
    return data.year().values().plus(shift).values();
  }
}
