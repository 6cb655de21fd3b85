package org.broadbill.models.internal.production;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.Wording;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Timeline;

/** What an assessment report shows of a production model. */
record ProductionFigures(
    ProductionData data, String unit, Map<String, String> labels, Draws draws) {
  private static final int CLOUD = 1000;

  List<Exhibit> results(Map<String, Double> probabilities) {
    return List.of(kobe(probabilities), trajectories(), curve());
  }

  List<Exhibit> fit() {
    return List.of(indices(), deviations());
  }

  private Figure trajectories() {
    Layer reference = Layer.level("At MSY (median)", 1);
    Function<String, Layer> atMsy = name -> Layer.level(reference.name(), median(name));
    return new Figure(
        "Biomass and harvest",
        "Biomass is at the start of the year. The harvest rate is the catch over that biomass.",
        List.of(
            fan("B", atMsy.apply("Bmsy")),
            fan("H", atMsy.apply("Hmsy")),
            fan("B_Bmsy", reference),
            fan("H_Hmsy", reference),
            overYears("P", "B / K", atMsy.apply("Pmsy")),
            Panel.of(
                "",
                Axis.years(),
                Axis.fromZero("Catch" + unit),
                Layer.of(
                    Mark.BARS,
                    "Reported catch",
                    Ink.GREY,
                    shifted(-0.4),
                    data.catches(),
                    shifted(0.4)),
                atMsy.apply("MSY"))));
  }

  private Panel fan(String name, Layer level) {
    return overYears(name, requireNonNull(labels.get(name)), level);
  }

  private Panel overYears(String name, String label, Layer level) {
    return new Panel(
        "",
        Axis.years(),
        Axis.fromZero(label),
        Stream.concat(
                Layer.fan(shifted(0), Spread.of(draws, name, data.years())).stream(),
                Stream.of(level))
            .toList());
  }

  private Figure kobe(Map<String, Double> probabilities) {
    String year = String.valueOf(data.lastYear());
    double[] p =
        PellaTomlinson.statements(year).stream()
            .mapToDouble(statement -> probabilities.getOrDefault(statement, Double.NaN))
            .toArray();
    double both = Math.max(0, p[0] + p[1] + p[2] - 1);
    double[] x = medians("B_Bmsy");
    double[] y = medians("H_Hmsy");
    double right = edge("B_Bmsy", x);
    double top = edge("H_Hmsy", y);
    int end = x.length - 1;
    return new Figure(
        "Kobe plot",
        "The line joins the yearly medians. Each quadrant gives its probability in " + year + ".",
        List.of(
            Panel.of(
                "",
                Axis.between("B / Bmsy", 0, right),
                Axis.between("H / Hmsy", 0, top),
                quadrant(Ink.RED, 0, top, "Overfished, overfishing", both),
                quadrant(Ink.ORANGE, right, top, "Overfishing", p[1] - both),
                quadrant(Ink.YELLOW, 0, 0, "Overfished", p[0] - both),
                quadrant(Ink.GREEN, right, 0, "Neither", p[2]),
                Layer.of(
                    Mark.CLOUD,
                    "Draws for " + year,
                    Ink.BLUE,
                    some("B_Bmsy[" + year + "]"),
                    some("H_Hmsy[" + year + "]")),
                Layer.of(Mark.LINE, "Median path", Ink.BLACK, x, y),
                Layer.of(
                        Mark.POINTS,
                        "",
                        Ink.BLACK,
                        new double[] {x[0], x[end]},
                        new double[] {y[0], y[end]})
                    .withTexts(List.of(data.years().get(0), year)))));
  }

  /** Room for the path and nearly all of the last year's draws, to the next half. */
  private double edge(String name, double[] path) {
    double furthest =
        Math.max(
            Arrays.stream(path).max().orElseThrow(),
            Spread.of(draws.of(name + "[" + data.lastYear() + "]")).quantile(0.99));
    return Math.max(2, Math.ceil(2.1 * furthest) / 2);
  }

  private static Layer quadrant(Ink ink, double x, double y, String words, double probability) {
    return Layer.of(Mark.REGION, "", ink, new double[] {1, x}, new double[] {1, y})
        .withTexts(
            List.of(
                Double.isNaN(probability)
                    ? words
                    : words + ": " + Wording.percent(probability < 1e-9 ? 0 : probability)));
  }

  private Figure curve() {
    List<Layer> layers =
        new ArrayList<>(
            Layer.fan(
                PellaTomlinson.CURVE.stream().mapToDouble(p -> p).toArray(),
                Spread.of(draws, "surplus", PellaTomlinson.CURVE)));
    double[] P = medians("P");
    double[] C = data.catches();
    int end = P.length - 1;
    layers.add(Layer.of(Mark.TRACE, "Catch at each year's median B / K", Ink.BLACK, P, C));
    layers.add(
        Layer.of(
                Mark.POINTS,
                "",
                Ink.BLACK,
                new double[] {P[0], P[end]},
                new double[] {C[0], C[end]})
            .withTexts(List.of(data.years().get(0), data.years().get(end))));
    return new Figure(
        "Production curve",
        "The stock is expected to fall in a year whose catch lies above the curve.",
        List.of(
            new Panel(
                "",
                Axis.fromZero("B / K"),
                Axis.fromZero("Surplus production and catch" + unit),
                layers)));
  }

  private Figure indices() {
    double[] se = data.se();
    List<Panel> panels = new ArrayList<>();
    int first = 0;
    for (Timeline.Series series : data.observed()) {
      panels.add(index(series, Arrays.copyOfRange(se, first, first + series.values().size())));
      first += series.values().size();
    }
    return new Figure(
        "Index fits",
        "The band is for the expected index, without observation error."
            + (data.hasSes() ? " Whiskers reach 1.96 of the given SEs each way." : ""),
        panels);
  }

  private Panel index(Timeline.Series series, double[] se) {
    int[] span =
        IntStream.rangeClosed(series.values().firstKey(), series.values().lastKey()).toArray();
    List<Layer> layers =
        new ArrayList<>(
            Layer.fan(
                Arrays.stream(span).asDoubleStream().toArray(),
                Arrays.stream(span)
                    .mapToObj(
                        year -> Spread.of(Expr.of(draws.of(series.fitted(year))[0]).exp().values()))
                    .toList()));
    double[] years = series.values().keySet().stream().mapToDouble(year -> year).toArray();
    Expr values = Expr.of(series.values().values().stream().mapToDouble(value -> value).toArray());
    Expr reach = Expr.of(se).times(1.96).exp();
    layers.add(
        Layer.of(
            Mark.WHISKERS,
            "",
            Ink.BLACK,
            years,
            values.over(reach).values(),
            values.times(reach).values()));
    layers.add(Layer.of(Mark.POINTS, "Observed", Ink.BLACK, years, values.values()));
    return new Panel(series.name(), Axis.years(), Axis.fromZero("Index (its own unit)"), layers);
  }

  private Figure deviations() {
    List<String> later = data.years().subList(1, data.years().size());
    List<Layer> layers =
        new ArrayList<>(
            Layer.fan(
                Arrays.copyOfRange(shifted(0), 1, later.size() + 1),
                Spread.of(draws, "deviation", later)));
    layers.add(Layer.level("", 0));
    return new Figure(
        "Process deviations",
        "The logarithm of each year's biomass over what the year before led the model to expect. A long run of one sign suggests a change in productivity or unreported catch.",
        List.of(new Panel("", Axis.years(), Axis.of("Deviation (log scale)"), layers)));
  }

  private double median(String name) {
    return Spread.of(draws.of(name)).median();
  }

  private double[] medians(String name) {
    return Spread.each(Spread.of(draws, name, data.years()), 0.5);
  }

  private double[] shifted(double by) {
    return data.years().stream().mapToDouble(year -> Integer.parseInt(year) + by).toArray();
  }

  private double[] some(String name) {
    double[] all = draws.of(name)[0];
    int count = Math.min(CLOUD, all.length);
    return IntStream.range(0, count)
        .mapToDouble(i -> all[(int) ((long) i * all.length / count)])
        .toArray();
  }
}
