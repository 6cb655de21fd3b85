package org.broadbill.models.internal.continuous.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
import org.broadbill.models.internal.continuous.ContinuousModel;
import org.broadbill.models.internal.continuous.input.ContinuousSpec;
import org.broadbill.models.internal.continuous.input.Datum;
import org.broadbill.models.internal.production.figures.KobeFigure;

/** What a report shows of a continuous model. */
record ContinuousFigures(ContinuousSpec spec, Map<String, String> labels, Draws draws) {
  List<Exhibit> results(Map<String, Double> probabilities) {
    Dimension year = Dimension.range("year", spec.data().firstYear(), spec.data().lastYear() + 1);
    var kobe = new KobeFigure(draws, year, "F", spec.finalTime(), ContinuousModel.FINAL);
    return List.of(
        kobe.figure(ContinuousModel.statements(spec), probabilities), trajectories(year), curve());
  }

  List<Exhibit> fit() {
    List<Layer> deviations = band(Timeline.DEVIATION, spec.year(), Layer.level("", 0));
    return List.of(
        new Figure(
            "Fits to the data",
            "The band is for the expected value, without observation error. An interval is drawn at its start.",
            spec.data().series().stream().map(this::series).toList()),
        new Figure(
            "Process deviations",
            "What the noise added to the logarithm of biomass in each year. A long run of one sign suggests a change in productivity or unreported catch.",
            List.of(new Panel("", Axis.years(), Axis.of("Deviation (log scale)"), deviations))));
  }

  private Figure trajectories(Dimension year) {
    List<Panel> panels = new ArrayList<>();
    labels.forEach(
        (name, label) -> {
          double level = name.contains("_") ? 1 : Spread.of(draws.of(name + "msy")).median();
          panels.add(
              new Panel(
                  "",
                  Axis.years(),
                  Axis.fromZero(label),
                  band(name, year, Layer.level("At MSY (median)", level))));
        });
    return new Figure(
        "Biomass and fishing",
        "Both are at the start of the year, and F is without its season.",
        panels);
  }

  private Figure curve() {
    double K = Spread.of(draws.of("K")).median();
    double[] P = Expr.of(medians("B")).over(K).values();
    Layer path =
        Layer.of(Mark.TRACE, "Catch at each year's median B / K", Ink.BLACK, P, medians("C"));
    List<Layer> layers =
        band("surplus", ContinuousModel.CURVE, path, KobeFigure.ends(spec.year(), P, medians("C")));
    return new Figure(
        "Production curve",
        "The stock is expected to fall in a year whose catch lies above the curve.",
        List.of(
            new Panel(
                "",
                Axis.fromZero("B / K"),
                Axis.fromZero("Surplus production and catch (" + spec.unit() + ")"),
                layers)));
  }

  private Panel series(String name) {
    List<Datum> own = spec.data().of(name);
    double[] times = own.stream().mapToDouble(Datum::start).toArray();
    List<Layer> layers =
        new ArrayList<>(
            Layer.fan(
                times,
                own.stream()
                    .map(each -> Spread.of(Expr.ofDraws(draws, each.expected()).exp().values()))
                    .toList()));
    layers.add(
        Layer.of(
            Mark.POINTS,
            "Observed",
            Ink.BLACK,
            times,
            own.stream().mapToDouble(Datum::value).toArray()));
    return new Panel(
        name,
        Axis.years(),
        Axis.fromZero(
            own.get(0).kind() == Datum.Kind.CATCH
                ? "Catch (" + spec.unit() + ")"
                : "In its own unit"),
        layers);
  }

  private List<Layer> band(String name, Dimension along, Layer... over) {
    return Stream.concat(
            Layer.fan(along.values().values(), Spread.of(draws, name, along.labels())).stream(),
            Stream.of(over))
        .toList();
  }

  private double[] medians(String name) {
    return Spread.each(Spread.of(draws, name, spec.year().labels()), 0.5);
  }
}
