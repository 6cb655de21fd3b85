package org.broadbill.models.internal.age.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.Variables;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Projection;
import org.broadbill.core.model.ResidualTerm;
import org.broadbill.core.model.Timeline;
import org.broadbill.models.internal.age.AgeModel;
import org.broadbill.models.internal.age.input.AgeData;
import org.broadbill.models.internal.age.input.AtAge;
import org.broadbill.models.internal.age.input.Fishery;
import org.broadbill.models.internal.age.input.ResolvedAgeOptions;
import org.broadbill.models.internal.age.input.YearsAndAges;

/** The figures, years and projection of one age model. */
public final class AgeAnalysis implements Analysis {
  /** How many years or ages are picked for a panel each. */
  private static final int PANELS = 6;

  private final AgeModel model;
  private final Projection projection;
  private final AgeData data;
  private final YearsAndAges span;
  private final ResolvedAgeOptions options;

  public AgeAnalysis(AgeModel model, Projection projection) {
    this.model = model;
    this.projection = projection;
    data = model.inputs().data();
    span = data.span();
    options = model.inputs().options();
  }

  @Override
  public List<ResidualTerm> residualTerms() {
    return model.residualTerms();
  }

  @Override
  public Optional<Timeline> timeline() {
    Map<String, String> labels = new LinkedHashMap<>();
    Stream.of("SSB", options.fbar().variable(), "recruits", "biomass")
        .forEach(name -> labels.put(name, label(name)));
    return Optional.of(new Timeline(span.firstYear(), span.lastYear(), labels, series().toList()));
  }

  @Override
  public Optional<Projection> projection() {
    return Optional.of(projection);
  }

  @Override
  public Optional<String> unit(String variable) {
    return switch (variable) {
      case "SSB", "biomass", "landings", "retained", "discards", "delta", "B", "catch" ->
          Optional.of(weight());
      case "F", "Fbar", "Fbar_plain" -> Optional.of("per year");
      default -> Optional.empty();
    };
  }

  @Override
  public List<Exhibit> exhibits(Draws draws, Map<String, Double> probabilities) {
    List<Panel> stock =
        Stream.of("SSB", "biomass", "Fbar", "Fbar_plain", "recruits")
            .map(name -> new Panel("", Axis.years(), Axis.fromZero(label(name)), fan(draws, name)))
            .toList();
    return List.of(
        new Figure(
            "The stock",
            "Biomass is at the start of the year, and SSB at spawning. The plain mean of F counts each age alike, as ICES does.",
            stock),
        recruitment(draws),
        selectivity(draws));
  }

  @Override
  public List<Exhibit> dataExhibits(Draws draws) {
    var surveys =
        new Figure(
            "Survey fits",
            "Geometric means over the ages that were detected in each year.",
            series().map(series -> survey(series, draws)).toList());
    List<Exhibit> figures = new ArrayList<>(List.of(landings(draws), surveys));
    data.smoothed().forEach((key, both) -> figures.add(smoothing(key.replace('_', ' '), both)));
    return figures;
  }

  private Figure recruitment(Draws draws) {
    int lag = Math.min(options.ssbLag(), span.lastYear() - span.firstYear());
    List<Integer> born = span.years().stream().skip(lag).toList();
    double[] recruits = Spread.each(Spread.of(draws, "recruits", born), 0.5);
    double[] ssb =
        Spread.each(Spread.of(draws, "SSB", born.stream().map(y -> y - lag).toList()), 0.5);
    double most = 1.2 * Arrays.stream(ssb).max().orElseThrow();
    double[] at = Arrays.stream(model.curveSsb().values()).filter(S -> S <= most).toArray();
    List<Layer> layers =
        new ArrayList<>(
            Layer.fan(
                at, Spread.of(draws, "curve", AgeModel.CURVE.labels().subList(0, at.length))));
    layers.add(Layer.of(Mark.POINTS, "Yearly medians", Ink.BLACK, ssb, recruits));
    return new Figure(
        "Stock and recruitment",
        "Recruits against the SSB of " + lag + " years before.",
        List.of(
            new Panel("", Axis.fromZero(label("SSB")), Axis.fromZero(label("recruits")), layers)));
  }

  private Figure selectivity(Draws draws) {
    List<Panel> panels = new ArrayList<>();
    for (int year : spaced(span.firstYear(), span.lastYear())) {
      List<Spread> shares =
          span.ages().stream()
              .map(age -> Variables.name("selectivity", year, options.fStates().groupOf(age)))
              .map(name -> Spread.of(draws.of(name)))
              .toList();
      List<Layer> fan = Layer.fan(numbers(span.ages()), shares);
      panels.add(
          new Panel(String.valueOf(year), Axis.counting("Age"), Axis.fromZero("Share of F"), fan));
    }
    return new Figure("Selectivity", "Each age's F as a share of the sum over all ages.", panels);
  }

  private Figure landings(Draws draws) {
    Fishery fishery = data.fishery();
    double[] years = numbers(fishery.landingYears());
    Expr L = fishery.landings();
    double[] least = fishery.bounds().map(each -> L.times(each.lower())).orElse(L).values();
    double[] most = fishery.bounds().map(each -> L.times(each.upper())).orElse(L).values();
    String legend = fishery.bounds().isEmpty() ? "" : "Bounds";
    List<Layer> layers = new ArrayList<>(fan(draws, "landings"));
    layers.add(Layer.of(Mark.WHISKERS, legend, Ink.BLACK, years, least, most));
    layers.add(Layer.of(Mark.POINTS, "Reported", Ink.BLACK, years, L.values()));
    return new Figure(
        "Landings",
        "The band is for the true landings that the model estimates.",
        List.of(new Panel("", Axis.years(), Axis.fromZero("Landings (" + weight() + ")"), layers)));
  }

  private static Panel survey(Timeline.Series series, Draws draws) {
    double[] years = numbers(series.values().keySet());
    List<Spread> fitted =
        series.values().keySet().stream()
            .map(year -> Spread.of(Expr.ofDraws(draws, series.fitted(year)).exp().values()))
            .toList();
    List<Layer> layers = new ArrayList<>(Layer.fan(years, fitted));
    layers.add(
        Layer.of(Mark.POINTS, "Observed", Ink.BLACK, years, numbers(series.values().values())));
    return new Panel(series.name(), Axis.years(), Axis.fromZero("Index (its own unit)"), layers);
  }

  private Figure smoothing(String what, AtAge.Smoothed both) {
    double[] years = numbers(span.years());
    String unit = what.equals("maturity") ? "Proportion mature" : "Weight (its own unit)";
    List<Panel> panels = new ArrayList<>();
    for (int age : spaced(span.firstAge(), span.lastAge())) {
      Function<AtAge, double[]> of =
          table -> span.years().stream().mapToDouble(year -> table.at(year, age)).toArray();
      Layer raw = Layer.of(Mark.POINTS, "As given", Ink.GREY, years, of.apply(both.raw()));
      Layer smooth = Layer.of(Mark.LINE, "Smoothed", Ink.BLUE, years, of.apply(both.smooth()));
      panels.add(Panel.of("Age " + age, Axis.years(), Axis.fromZero(unit), raw, smooth));
    }
    return new Figure("Smoothed " + what, "The table before and after FPCA.", panels);
  }

  private Stream<Timeline.Series> series() {
    return data.surveys().stream()
        .map(each -> new Timeline.Series(each.name(), each.yearlyMeans()));
  }

  private String label(String name) {
    Dimension ages = options.fbarAges();
    String range = ", ages " + ages.first() + " to " + ages.last() + " (per year)";
    return switch (name) {
      case "Fbar" -> "F weighted by numbers" + range;
      case "Fbar_plain" -> "Plain mean F" + range;
      case "recruits" -> "Recruits at age " + span.firstAge() + " (numbers)";
      default -> (name.equals("SSB") ? name : "Biomass") + " (" + weight() + ")";
    };
  }

  private String weight() {
    return options.unit().orElse("landings units");
  }

  private List<Layer> fan(Draws draws, String name) {
    return Layer.fan(numbers(span.years()), Spread.of(draws, name, span.years()));
  }

  /** Evenly spaced from the first to the last, one for each panel. */
  private static int[] spaced(int first, int last) {
    return IntStream.range(0, PANELS)
        .map(k -> first + k * (last - first) / (PANELS - 1))
        .distinct()
        .toArray();
  }

  private static double[] numbers(Collection<? extends Number> values) {
    return values.stream().mapToDouble(Number::doubleValue).toArray();
  }
}
