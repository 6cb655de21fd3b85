package org.broadbill.models.internal.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

/** What a report shows of a growth model. */
record GrowthFigures(
    GrowthData data,
    List<String> fleets,
    GrowthCurve curve,
    GrowthSettings.Scatter scatter,
    String unit)
    implements Analysis {
  private static final int POINTS = 60;
  private static final int CLOUD = 300;
  private static final int MOST_FISH = 5000;

  private static final int MOST_FLEETS = 12;

  @Override
  public List<Exhibit> exhibits(Draws draws, Map<String, Double> probabilities) {
    List<String> shown = fleets.stream().limit(MOST_FLEETS).toList();
    List<Exhibit> figures = new ArrayList<>();
    figures.add(
        new Figure(
            "Growth curves",
            (data.strata().isEmpty()
                    ? ""
                    : "Modes are at their median true length and age, which the model estimates. ")
                + (data.tagged().isEmpty()
                    ? ""
                    : "A tagged fish is at the age that its release length has on the median curve, plus its time at large. ")
                + (Math.max(data.aged().size(), data.tagged().size()) > MOST_FISH
                    ? "A panel shows at most " + MOST_FISH + " fish of each kind, evenly spaced. "
                    : "")
                + (shown.size() < fleets.size()
                    ? "The first " + MOST_FLEETS + " fleets are shown."
                    : ""),
            shown.stream().map(fleet -> curve(fleet, draws)).toList()));
    if (!data.samples().isEmpty()) {
      figures.add(new WalfordFigure(data, unit, draws).of(shown));
    }
    figures.add(tradeOff(shown, draws));
    return figures;
  }

  @Override
  public List<Exhibit> dataExhibits(Draws draws) {
    return fleets.stream()
        .limit(MOST_FLEETS)
        .flatMap(fleet -> new HistogramFigures(data, unit).of(fleet).stream())
        .toList();
  }

  @Override
  public Optional<String> unit(String variable) {
    return switch (variable) {
      case "mu_Linf",
          "Linf",
          "sigma_Linf",
          "sigma",
          "sigma_vB",
          "sigma_tag",
          "first_length",
          "sd_first_length",
          "sd_within_clump" ->
          Optional.of(unit);
      case "mu_K", "K", "sigma_K" -> Optional.of("per year");
      case "mu_t0", "t0", "sd_t0" -> Optional.of("years");
      default -> Optional.empty();
    };
  }

  @Override
  public Optional<String> definition(String variable) {
    return Optional.ofNullable(
        switch (variable) {
          case "K", "mu_K", "sd_logK", "sigma_K", "t0", "mu_t0", "sd_t0" ->
              "the " + curve.title + " curve's";
          case "Linf", "mu_Linf" -> "the asymptotic length";
          case "sigma_age" ->
              scatter == GrowthSettings.Scatter.NORMAL ? "an SD of length" : "an SD of log length";
          default -> null;
        });
  }

  private Panel curve(String fleet, Draws draws) {
    Expr K = of(draws, "K", fleet);
    Expr Linf = of(draws, "Linf", fleet);
    Expr t0 = data.aged().isEmpty() ? Expr.of(0) : of(draws, "t0", fleet);
    List<AgedFish> aged =
        some(data.aged().stream().filter(fish -> fish.fleet().equals(fleet)).toList());
    double longest = median(Linf);
    List<TaggedFish> tagged =
        some(
            data.tagged().stream()
                .filter(fish -> fish.fleet().equals(fleet) && fish.release() < longest)
                .toList());
    List<String> modes =
        data.strata().stream()
            .filter(stratum -> stratum.fleet().equals(fleet))
            .flatMap(
                stratum ->
                    IntStream.rangeClosed(1, stratum.modes().size())
                        .mapToObj(mode -> stratum.name() + "," + mode))
            .toList();
    double rate = median(K);
    double origin = median(t0);
    List<Layer> points =
        Stream.of(
                Layer.of(
                    Mark.POINTS,
                    "Modes",
                    Ink.BLACK,
                    Arrays.stream(Spread.each(Spread.of(draws, "age", modes), 0.5))
                        .map(age -> age + origin)
                        .toArray(),
                    Spread.each(Spread.of(draws, "length", modes), 0.5)),
                Layer.of(
                    Mark.CLOUD,
                    "Aged fish",
                    Ink.BLACK,
                    aged.stream().mapToDouble(AgedFish::age).toArray(),
                    aged.stream().mapToDouble(AgedFish::length).toArray()),
                Layer.of(
                    Mark.POINTS,
                    "Recaptures",
                    Ink.ORANGE,
                    tagged.stream()
                        .mapToDouble(
                            fish ->
                                origin
                                    + fish.years()
                                    - StrictMath.log1p(-fish.release() / longest) / rate)
                        .toArray(),
                    tagged.stream().mapToDouble(TaggedFish::recapture).toArray()))
            .filter(layer -> !layer.x().isEmpty())
            .toList();
    double oldest =
        points.stream()
            .flatMap(layer -> layer.x().stream())
            .filter(Double::isFinite)
            .mapToDouble(age -> age)
            .max()
            .orElse(3 / rate);
    double[] ages =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(i -> Math.ceil(oldest + 0.01) * i / POINTS)
            .toArray();
    List<Layer> layers =
        new ArrayList<>(
            Layer.fan(
                ages,
                Arrays.stream(ages)
                    .mapToObj(
                        age ->
                            Spread.of(
                                Linf.times(curve.share(K.times(Expr.of(age).minus(t0)))).values()))
                    .toList()));
    layers.addAll(points);
    return new Panel(
        data.hasFleets() ? fleet : "",
        Axis.between(
            data.aged().isEmpty() ? "Age since length zero (years)" : "Age (years)",
            0,
            ages[POINTS]),
        Axis.fromZero("Length (" + unit + ")"),
        layers);
  }

  private Figure tradeOff(List<String> shown, Draws draws) {
    Map<String, List<double[]>> clouds = new LinkedHashMap<>();
    if (fleets.size() > GrowthGroups.FEW) {
      clouds.put(
          "The species",
          List.of(some(Expr.of(draws.of("mu_Linf")[0])), some(Expr.of(draws.of("mu_K")[0]))));
    }
    for (String fleet : shown) {
      clouds.put(
          data.hasFleets() ? fleet : "",
          List.of(some(of(draws, "Linf", fleet)), some(of(draws, "K", fleet))));
    }
    IntFunction<double[]> all =
        side ->
            clouds.values().stream()
                .flatMapToDouble(cloud -> Arrays.stream(cloud.get(side)))
                .toArray();
    List<Layer> behind =
        clouds.size() > 1
            ? List.of(
                Layer.of(
                    Mark.CLOUD,
                    "All panels' draws",
                    Ink.GREY,
                    some(Expr.of(all.apply(0))),
                    some(Expr.of(all.apply(1)))))
            : List.of();
    return new Figure(
        "K against Linf",
        "Posterior draws. A long ridge means that the data fix the growth rate of young fish better than either parameter.",
        clouds.entrySet().stream()
            .map(
                cloud ->
                    new Panel(
                        cloud.getKey(),
                        Axis.of("Linf (" + unit + ")"),
                        Axis.of("K (per year)"),
                        Stream.concat(
                                behind.stream(),
                                Stream.of(
                                    Layer.of(
                                        Mark.CLOUD,
                                        "Its own draws",
                                        Ink.BLUE,
                                        cloud.getValue().get(0),
                                        cloud.getValue().get(1))))
                            .toList()))
            .toList());
  }

  private static Expr of(Draws draws, String name, String fleet) {
    return Expr.of(draws.of(name + "[" + fleet + "]")[0]);
  }

  private static double median(Expr draws) {
    return Spread.of(draws.values()).median();
  }

  private static double[] some(Expr draws) {
    double[] all = draws.values();
    int step = Math.max(1, all.length / CLOUD);
    return IntStream.range(0, all.length / step).mapToDouble(i -> all[i * step]).toArray();
  }

  private static <T> List<T> some(List<T> fish) {
    int count = Math.min(MOST_FISH, fish.size());
    return IntStream.range(0, count)
        .mapToObj(i -> fish.get((int) ((long) i * fish.size() / count)))
        .toList();
  }
}
