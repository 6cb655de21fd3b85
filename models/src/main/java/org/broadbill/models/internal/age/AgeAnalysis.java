package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Projection;
import org.broadbill.core.model.ResidualTerm;
import org.broadbill.core.model.Timeline;

/**
 * The figures, years and projection of one age model.
 *
 * @param curveSpawners the SSB at each point of the auxiliary {@code curve}
 */
record AgeAnalysis(
    Model model,
    AgeData data,
    AgeOptions options,
    List<ResidualTerm> residualTerms,
    Expr curveSpawners)
    implements Analysis {
  private static final int SELECTIVITY_YEARS = 6;
  private static final int SMOOTHED_AGES = 6;

  @Override
  public Optional<Timeline> timeline() {
    return Optional.of(
        new Timeline(
            data.extent().firstYear(),
            data.extent().lastYear(),
            labels(),
            data.surveys().stream()
                .map(survey -> new Timeline.Series(survey.name(), survey.yearlyMeans()))
                .toList()));
  }

  @Override
  public Optional<Projection> projection() {
    return Optional.of(new AgeProjection(model, data, options));
  }

  @Override
  public Optional<String> unit(String variable) {
    return switch (variable) {
      case "SSB", "biomass", "landings", "delta", "B", "catch" -> Optional.of(weight());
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
    List<Exhibit> figures =
        new ArrayList<>(
            List.of(
                landings(draws),
                new Figure(
                    "Survey fits",
                    "Geometric means over the ages that were detected in each year.",
                    timeline().orElseThrow().series().stream()
                        .map(series -> survey(series, draws))
                        .toList())));
    data.smoothed().forEach((key, result) -> figures.add(smoothing(key.replace('_', ' '), result)));
    return figures;
  }

  private Figure recruitment(Draws draws) {
    int lag = Math.min(requireNonNull(options.ssbLag()), data.extent().years() - 1);
    double[] spawners = Arrays.copyOf(medians(draws, "SSB"), data.extent().years() - lag);
    double most = 1.2 * Arrays.stream(spawners).max().orElseThrow();
    double[] at = Arrays.stream(curveSpawners.values()).filter(S -> S <= most).toArray();
    List<Layer> layers =
        new ArrayList<>(
            Layer.fan(at, Spread.of(draws, "curve", AgeModel.CURVE.subList(0, at.length))));
    layers.add(
        Layer.of(
            Mark.POINTS,
            "Yearly medians",
            Ink.BLACK,
            spawners,
            Arrays.copyOfRange(medians(draws, "recruits"), lag, data.extent().years())));
    return new Figure(
        "Stock and recruitment",
        "Recruits against the SSB of " + lag + " years before.",
        List.of(
            new Panel("", Axis.fromZero(label("SSB")), Axis.fromZero(label("recruits")), layers)));
  }

  private Figure selectivity(Draws draws) {
    Extent extent = data.extent();
    Key key = new Key(requireNonNull(requireNonNull(options.keys()).F()));
    int[] ages = IntStream.rangeClosed(extent.firstAge(), extent.lastAge()).toArray();
    return new Figure(
        "Selectivity",
        "Each age's F as a share of the sum over all ages.",
        IntStream.range(0, SELECTIVITY_YEARS)
            .map(k -> extent.firstYear() + k * (extent.years() - 1) / (SELECTIVITY_YEARS - 1))
            .distinct()
            .mapToObj(
                year ->
                    new Panel(
                        String.valueOf(year),
                        Axis.counting("Age"),
                        Axis.fromZero("Share of F"),
                        Layer.fan(
                            Arrays.stream(ages).asDoubleStream().toArray(),
                            Spread.of(
                                draws,
                                "selectivity",
                                Arrays.stream(ages)
                                    .mapToObj(age -> year + "," + key.firstAges().get(key.of(age)))
                                    .toList()))))
            .toList());
  }

  private Figure landings(Draws draws) {
    Fishery fishery = data.fishery();
    double[] years = fishery.landings().keySet().stream().mapToDouble(year -> year).toArray();
    IntFunction<double[]> bound =
        side ->
            fishery.landings().entrySet().stream()
                .mapToDouble(
                    each ->
                        each.getValue()
                            * fishery
                                .bounds()
                                .getOrDefault(each.getKey(), List.of(1.0, 1.0))
                                .get(side))
                .toArray();
    List<Layer> layers = new ArrayList<>(fan(draws, "landings"));
    layers.add(
        Layer.of(
            Mark.WHISKERS,
            fishery.bounds().isEmpty() ? "" : "Bounds",
            Ink.BLACK,
            years,
            bound.apply(0),
            bound.apply(1)));
    layers.add(
        Layer.of(
            Mark.POINTS,
            "Reported",
            Ink.BLACK,
            years,
            fishery.landings().values().stream().mapToDouble(value -> value).toArray()));
    return new Figure(
        "Landings",
        "The band is for the true landings that the model estimates.",
        List.of(new Panel("", Axis.years(), Axis.fromZero("Landings (" + weight() + ")"), layers)));
  }

  private static Panel survey(Timeline.Series series, Draws draws) {
    double[] years = series.values().keySet().stream().mapToDouble(year -> year).toArray();
    List<Layer> layers =
        new ArrayList<>(
            Layer.fan(
                years,
                series.values().keySet().stream()
                    .map(
                        year -> Spread.of(Expr.of(draws.of(series.fitted(year))[0]).exp().values()))
                    .toList()));
    layers.add(
        Layer.of(
            Mark.POINTS,
            "Observed",
            Ink.BLACK,
            years,
            series.values().values().stream().mapToDouble(value -> value).toArray()));
    return new Panel(series.name(), Axis.years(), Axis.fromZero("Index (its own unit)"), layers);
  }

  private Figure smoothing(String what, Smoother.Result result) {
    Extent extent = data.extent();
    return new Figure(
        "Smoothed " + what,
        "The table before and after FPCA.",
        IntStream.range(0, SMOOTHED_AGES)
            .map(k -> extent.firstAge() + k * (extent.ages() - 1) / (SMOOTHED_AGES - 1))
            .distinct()
            .mapToObj(
                age -> {
                  Function<AtAge, double[]> of =
                      table ->
                          Arrays.stream(years()).map(year -> table.at((int) year, age)).toArray();
                  return Panel.of(
                      "Age " + age,
                      Axis.years(),
                      Axis.fromZero(
                          what.equals("maturity") ? "Proportion mature" : "Weight (its own unit)"),
                      Layer.of(Mark.POINTS, "As given", Ink.GREY, years(), of.apply(result.raw())),
                      Layer.of(
                          Mark.LINE, "Smoothed", Ink.BLUE, years(), of.apply(result.smooth())));
                })
            .toList());
  }

  private Map<String, String> labels() {
    Map<String, String> labels = new LinkedHashMap<>();
    Stream.of("SSB", requireNonNull(options.fbar()).variable, "recruits", "biomass")
        .forEach(name -> labels.put(name, label(name)));
    return labels;
  }

  private String label(String name) {
    List<Integer> ages = requireNonNull(options.fbarAges());
    String range = ", ages " + ages.get(0) + " to " + ages.get(1) + " (per year)";
    return switch (name) {
      case "Fbar" -> "F weighted by numbers" + range;
      case "Fbar_plain" -> "Plain mean F" + range;
      case "recruits" -> "Recruits at age " + data.extent().firstAge() + " (numbers)";
      default -> (name.equals("SSB") ? name : "Biomass") + " (" + weight() + ")";
    };
  }

  private String weight() {
    return requireNonNullElse(options.unit(), "landings units");
  }

  private double[] years() {
    return IntStream.rangeClosed(data.extent().firstYear(), data.extent().lastYear())
        .asDoubleStream()
        .toArray();
  }

  private List<Layer> fan(Draws draws, String name) {
    return Layer.fan(years(), Spread.of(draws, name, data.extent().yearLabels()));
  }

  private double[] medians(Draws draws, String name) {
    return Spread.each(Spread.of(draws, name, data.extent().yearLabels()), 0.5);
  }
}
