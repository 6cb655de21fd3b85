package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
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
import org.broadbill.core.model.Projection;
import org.broadbill.core.model.Timeline;

/** The figures, years and projection of one size model. */
record SizeAnalysis(SizeModel fit) implements Analysis {
  private static final Axis SIZE = Axis.of("Size (as in the data)");

  @Override
  public Optional<Timeline> timeline() {
    Map<String, String> trajectories = new LinkedHashMap<>();
    trajectories.put("MMB", "Mature male biomass (" + weight() + ")");
    trajectories.put("recruits", "Recruits (numbers)");
    trajectories.put("B_BSPR", "Spawning biomass over B_SPR");
    return Optional.of(
        new Timeline(
            fit.data().firstYear(),
            fit.data().lastYear(),
            trajectories,
            Tally.bySeries(fit.data().indices()).entrySet().stream()
                .map(
                    each ->
                        new Timeline.Series(
                            each.getKey().name(),
                            new TreeMap<>(
                                each.getValue().stream()
                                    .collect(Collectors.toMap(Tally::year, Tally::value)))))
                .toList()));
  }

  @Override
  public Optional<Projection> projection() {
    return Optional.of(new SizeProjection(fit));
  }

  @Override
  public Optional<String> unit(String variable) {
    return switch (variable) {
      case "MMB", "SSB", "B0", "B_SPR", "OFL", "B", "catch" -> Optional.of(weight());
      case "F", "F_peak", "F_SPR", "F_SPR_peak", "F_OFL", "F_mean", "M", "M_year" ->
          Optional.of("per year");
      default -> Optional.empty();
    };
  }

  @Override
  public List<Exhibit> exhibits(Draws draws, Map<String, Double> probabilities) {
    SizeData data = fit.data();
    double[] years =
        IntStream.rangeClosed(data.firstYear(), data.lastYear()).asDoubleStream().toArray();
    BiFunction<String, String, Panel> byYear =
        (name, label) ->
            new Panel(
                "",
                Axis.years(),
                Axis.fromZero(label),
                Layer.fan(years, Spread.of(draws, name, data.yearLabels())));
    List<Panel> stock = new ArrayList<>();
    timeline()
        .orElseThrow()
        .trajectories()
        .forEach((name, label) -> stock.add(byYear.apply(name, label)));
    stock.add(byYear.apply("M_year", "M of the largest males (per year)"));
    return List.of(
        new Figure(
            "Mature male biomass",
            "Biomass is at the start of the year. A year's recruits join at the start of the next, so no data inform the last.",
            stock),
        new Figure(
            "Fishing mortality",
            "F_peak, the F of the most selected class of males, in years with a catch.",
            data.fleets().stream()
                .filter(data::fishes)
                .map(fleet -> fishing(fleet, draws))
                .toList()),
        new Figure("SPR against F", fit.points().describe(), perRecruit(draws)),
        new Figure(
            "Selectivity and retention",
            "A later period is named by its first year.",
            fit.curves().stream()
                .map(
                    curve ->
                        bySize(
                            curve.replace("[", ": ").replace(",", ", "),
                            Axis.between("Proportion", 0, 1),
                            draws,
                            curve + ","))
                .toList()),
        new Figure("Growth", "Points are the measured increments.", growth(draws)));
  }

  @Override
  public List<Exhibit> dataExhibits(Draws draws) {
    Sizes sizes = fit.data().sizes();
    return Stream.of(
            new Figure(
                "Catch fits",
                "Bars are 95% intervals from the CVs. Discards include those that survive.",
                fits(fit.data().catches(), "fitted_catch", draws)),
            new Figure(
                "Index fits",
                "Bars are 95% intervals from the CVs as given.",
                fits(fit.data().indices(), Timeline.FITTED, draws)),
            new Figure(
                "Size compositions",
                "All years together, weighted by sample size.",
                fit.compositions().stream()
                    .map(
                        each ->
                            withPoints(
                                each.name(),
                                SIZE,
                                Axis.fromZero("Share"),
                                each.midpoints(sizes).values(),
                                Spread.of(draws, "overall_share", each.binLabels()),
                                each.overall(each.observed()).values()))
                    .toList()),
            new Figure(
                "Mean size",
                "Of each composition. A pooled bin counts at its middle.",
                fit.compositions().stream()
                    .map(
                        each ->
                            withPoints(
                                each.name(),
                                Axis.years(),
                                SIZE,
                                each.all().stream().mapToDouble(Composition::year).toArray(),
                                Spread.of(draws, "mean_size", each.yearLabels()),
                                SexBiology.weigh(each.observed(), each.midpoints(sizes)).values()))
                    .toList()))
        .filter(figure -> !figure.panels().isEmpty())
        .map(Exhibit.class::cast)
        .toList();
  }

  private Panel fishing(String fleet, Draws draws) {
    List<Integer> years = fit.data().yearsFished(fleet, series -> true);
    return new Panel(
        fleet,
        Axis.years(),
        Axis.fromZero("F (per year)"),
        Layer.fan(
            years.stream().mapToDouble(year -> year).toArray(),
            Spread.of(draws, "F_peak", years.stream().map(year -> fleet + "," + year).toList())));
  }

  private List<Panel> perRecruit(Draws draws) {
    double[] F = ReferencePoints.CURVE.stream().mapToDouble(f -> f).toArray();
    Axis across = Axis.fromZero("Directed F (per year)");
    List<Layer> spr = new ArrayList<>(Layer.fan(F, Spread.of(draws, "SPR", ReferencePoints.CURVE)));
    spr.add(Layer.level("Target", requireNonNull(requireNonNull(fit.options().reference()).spr())));
    return List.of(
        new Panel("", across, Axis.between("Spawning potential ratio", 0, 1), spr),
        new Panel(
            "",
            across,
            Axis.fromZero("Equilibrium landings (" + weight() + ")"),
            Layer.fan(F, Spread.of(draws, "equilibrium_yield", ReferencePoints.CURVE))));
  }

  private List<Panel> growth(Draws draws) {
    List<Panel> panels = new ArrayList<>();
    for (Sex sex : IntStream.range(0, fit.data().sexes()).mapToObj(Sex::at).toList()) {
      List<Records.Molt> molts =
          fit.data().records().molts.stream().filter(molt -> molt.sex() == sex).toList();
      panels.add(
          bySize(
              "Increment, " + sex,
              Axis.fromZero("Mean increment (size units)"),
              draws,
              "mean_increment[" + sex + ",",
              Layer.of(
                  Mark.POINTS,
                  "Observed",
                  Ink.BLACK,
                  molts.stream().mapToDouble(Records.Molt::size).toArray(),
                  molts.stream().mapToDouble(Records.Molt::increment).toArray())));
      if (BySex.of(fit.options().molting(), sex, SizeOptions.Molting.ANNUAL)
          == SizeOptions.Molting.LOGISTIC) {
        panels.add(
            bySize(
                "Moulting, " + sex,
                Axis.between("Chance in a year", 0, 1),
                draws,
                "molt_chance[" + sex + ","));
      }
    }
    panels.add(bySize("Recruits", Axis.fromZero("Share"), draws, "recruit_share["));
    return panels;
  }

  /** The auxiliaries whose names are this start and a class. */
  private Panel bySize(String title, Axis up, Draws draws, String start, Layer... more) {
    Sizes sizes = fit.data().sizes();
    return new Panel(
        title,
        SIZE,
        up,
        Stream.concat(
                Layer.fan(
                    sizes.midpoints().values(),
                    sizes.labels().stream()
                        .map(size -> Spread.of(draws.of(start + size + "]")))
                        .toList())
                    .stream(),
                Stream.of(more))
            .toList());
  }

  private List<Panel> fits(List<Tally> all, String fitted, Draws draws) {
    return Tally.bySeries(all).entrySet().stream()
        .map(
            each -> {
              List<Tally> own = each.getValue();
              double[] years = own.stream().mapToDouble(Tally::year).toArray();
              DoubleFunction<double[]> at =
                  z ->
                      own.stream()
                          .mapToDouble(
                              tally ->
                                  tally.value()
                                      * StrictMath.exp(
                                          z * Math.sqrt(StrictMath.log1p(tally.cv() * tally.cv()))))
                          .toArray();
              return withPoints(
                  each.getKey().name(),
                  Axis.years(),
                  Axis.fromZero(
                      each.getKey().units() == Tally.Units.BIOMASS
                          ? "Weight (" + weight() + ")"
                          : "Numbers"),
                  years,
                  own.stream()
                      .map(
                          tally ->
                              Spread.of(
                                  Arrays.stream(draws.of(fitted + "[" + tally.label() + "]")[0])
                                      .map(StrictMath::exp)
                                      .toArray()))
                      .toList(),
                  at.apply(0),
                  Layer.of(Mark.WHISKERS, "", Ink.GREY, years, at.apply(-1.96), at.apply(1.96)));
            })
        .toList();
  }

  private static Panel withPoints(
      String title,
      Axis across,
      Axis up,
      double[] x,
      List<Spread> fitted,
      double[] observed,
      Layer... more) {
    return new Panel(
        title,
        across,
        up,
        Stream.of(
                Layer.fan(x, fitted),
                List.of(more),
                List.of(Layer.of(Mark.POINTS, "Observed", Ink.BLACK, x, observed)))
            .flatMap(List::stream)
            .toList());
  }

  private String weight() {
    return requireNonNullElse(fit.options().unit(), "catch units");
  }
}
