package org.broadbill.models.internal.growth.figures;

import static org.broadbill.models.internal.growth.figures.GrowthFigures.evenly;
import static org.broadbill.models.internal.growth.figures.GrowthFigures.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Variables;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.growth.FittedCurves;
import org.broadbill.models.internal.growth.GrowthCurve;
import org.broadbill.models.internal.growth.GrowthModel;
import org.broadbill.models.internal.growth.input.GrowthData;
import org.broadbill.models.internal.growth.input.GrowthData.AgedFish;
import org.broadbill.models.internal.growth.input.GrowthData.TaggedFish;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.Traits;
import org.broadbill.models.internal.growth.mixture.CohortStratum;
import org.broadbill.models.internal.growth.mixture.Stratum;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;

/** The fitted curves of some fleets, against their data and against each other. */
final class CurveFigures {
  private static final int CLOUD = 300;
  private static final int MOST_FISH = 5000;

  private final FittedCurves fit;
  private final GrowthData data;
  private final GrowthOptions options;
  private final List<String> fleets;

  private record Point(double x, double y) {}

  CurveFigures(FittedCurves fit, List<String> fleets) {
    this.fit = fit;
    this.fleets = fleets;
    data = fit.data();
    options = fit.options();
  }

  Figure curves() {
    StringBuilder caption = new StringBuilder();
    if (!data.strata().isEmpty()) {
      caption.append("Modes are at their median true length and age, which the model estimates. ");
    }
    if (!data.tagged().isEmpty()) {
      caption.append(
          "A tagged fish is at the age that its release length has on the median curve, plus its time at large. ");
    }
    if (Math.max(data.aged().size(), data.tagged().size()) > MOST_FISH) {
      caption.append("A panel shows at most " + MOST_FISH + " fish of each kind, evenly spaced. ");
    }
    if (fleets.size() < options.fleets().size()) {
      caption.append("The first " + fleets.size() + " are shown, by " + options.word() + ".");
    }
    return new Figure(
        "Growth curves", caption.toString(), fleets.stream().map(this::curve).toList());
  }

  /** The integrated method's fit. */
  Figure walford() {
    return new Figure(
        "Each mode against the one before",
        "Neighbouring modes in each stratum's likeliest mixture, and the length that the fleet's curve gives one cohort later (a Ford-Walford plot)."
            + " A stratum shows growth if that is its more probable account. Pairs well above the line may be two cohorts apart.",
        fleets.stream().flatMap(fleet -> walford(fleet).stream()).toList());
  }

  Figure tradeOff() {

    BiFunction<double[], double[], List<Point>> pairs =
        (Linf, K) ->
            thinned(IntStream.range(0, K.length).mapToObj(i -> new Point(Linf[i], K[i])).toList());
    Map<String, List<Point>> clouds = new LinkedHashMap<>();
    if (options.fleets().size() > GrowthModel.FEW_GROUPS) {
      clouds.put("The species", pairs.apply(of("mu_Linf"), of("mu_K")));
    }
    fleets.forEach(
        fleet -> clouds.put(title(fleet), pairs.apply(of("Linf", fleet), of("K", fleet))));
    List<Point> all = thinned(clouds.values().stream().flatMap(List::stream).toList());
    Layer behind = marks(Mark.CLOUD, "All panels' draws", Ink.GREY, all);
    List<Panel> panels = new ArrayList<>();
    clouds.forEach(
        (title, cloud) -> {
          Layer own = marks(Mark.CLOUD, "Its own draws", Ink.BLUE, cloud);
          List<Layer> layers = clouds.size() > 1 ? List.of(behind, own) : List.of(own);
          panels.add(new Panel(title, lengths("Linf"), Axis.of("K (per year)"), layers));
        });
    return new Figure(
        "K against Linf",
        "Posterior draws. A long ridge means that the data fix the growth rate of young fish better than either parameter.",
        panels);
  }

  private Panel curve(String fleet) {
    List<Layer> points = points(fleet);
    Stream<Double> seen = points.stream().flatMap(layer -> layer.x().stream());
    double oldest =
        Math.ceil(
            seen.filter(Double::isFinite)
                    .reduce(Math::max)
                    .orElseGet(
                        () -> data.aged().isEmpty() ? 3 / median("K", fleet) : options.oldest())
                + 0.01);
    List<Layer> layers =
        fan(grid(0, oldest, 60), age -> fit.lengthAt(Traits.of(fleet), age.values()[0]));
    layers.addAll(points);
    String age = data.aged().isEmpty() ? "Age since length zero (years)" : "Age (years)";
    Axis length = Axis.fromZero("Length (" + options.unit() + ")");
    return new Panel(title(fleet), Axis.between(age, 0, oldest), length, layers);
  }

  /** A fleet's data, placed by its median curve. */
  private List<Layer> points(String fleet) {
    boolean agesAlone = !data.hasLengths() && data.tagged().isEmpty();
    double K = agesAlone ? Double.NaN : median("K", fleet);
    double Linf = agesAlone ? Double.NaN : median("Linf", fleet);
    double t0 =
        agesAlone || data.aged().isEmpty() ? 0 : StrictMath.log1p(-median("L0", fleet) / Linf) / K;

    List<Point> modes = new ArrayList<>();
    for (Stratum stratum : only(data.strata(), each -> each.fleet().equals(fleet))) {
      for (int t = 1; t <= stratum.modes().size(); t++) {
        modes.add(
            new Point(median("age", stratum.name(), t) + t0, median("length", stratum.name(), t)));
      }
    }
    List<Point> aged = new ArrayList<>();
    for (AgedFish fish : only(data.aged(), each -> each.isAged() && each.fleet().equals(fleet))) {
      aged.add(new Point(fish.age(), fish.length()));
    }
    List<Point> tagged = new ArrayList<>();
    for (TaggedFish fish :
        only(data.tagged(), f -> f.fleet().equals(fleet) && f.release() < Linf)) {
      double age = t0 + fish.years() - StrictMath.log1p(-fish.release() / Linf) / K;
      tagged.add(new Point(age, fish.recapture()));
    }
    return Stream.of(
            marks(Mark.POINTS, "Modes", Ink.BLACK, modes),
            marks(Mark.CLOUD, "Aged fish", Ink.BLACK, evenly(aged, MOST_FISH)),
            marks(Mark.POINTS, "Recaptures", Ink.ORANGE, evenly(tagged, MOST_FISH)))
        .filter(layer -> !layer.x().isEmpty())
        .toList();
  }

  private Optional<Panel> walford(String fleet) {

    List<Point> growing = new ArrayList<>();
    List<Point> other = new ArrayList<>();
    var range = new DoubleSummaryStatistics();
    for (CohortStratum stratum : only(data.samples(), each -> each.fleet().equals(fleet))) {
      boolean grows = Arrays.stream(of("follows_growth", stratum.name())).average().orElse(0) > 0.5;
      List<Mode> modes = stratum.likeliestModes();
      modes.forEach(mode -> range.accept(mode.mean()));
      for (int t = 1; t < modes.size(); t++) {
        (grows ? growing : other).add(new Point(modes.get(t - 1).mean(), modes.get(t).mean()));
      }
    }
    if (range.getCount() == 0) {
      return Optional.empty();
    }
    double[] x = grid(0.9 * range.getMin(), range.getMax(), 20);
    GrowthCurve curve = curveOf(fleet);
    List<Layer> layers =
        fan(x, length -> curve.grown(length, Expr.of(options.cohorts().spacing())));
    layers.add(Layer.of(Mark.DASHED, "No growth", Ink.GREY, x, x));
    layers.add(marks(Mark.POINTS, "Other strata", Ink.ORANGE, other));
    layers.add(marks(Mark.POINTS, "Strata that show growth", Ink.BLACK, growing));
    return Optional.of(new Panel(title(fleet), lengths("Mode"), lengths("Next mode"), layers));
  }

  /** The median and interval of a function, whose values run over the draws. */
  private static List<Layer> fan(double[] x, UnaryOperator<Expr> y) {
    List<Spread> spreads =
        Arrays.stream(x).mapToObj(at -> Spread.of(y.apply(Expr.of(at)).values())).toList();
    return new ArrayList<>(Layer.fan(x, spreads));
  }

  private static Layer marks(Mark mark, String name, Ink ink, List<Point> points) {
    double[] x = points.stream().mapToDouble(Point::x).toArray();
    return Layer.of(mark, name, ink, x, points.stream().mapToDouble(Point::y).toArray());
  }

  private GrowthCurve curveOf(String fleet) {
    return new GrowthCurve(Expr.of(of("K", fleet)), Expr.of(of("Linf", fleet)));
  }

  private double[] of(String variable, Object... labels) {
    return fit.draws().of(Variables.name(variable, labels))[0];
  }

  private double median(String variable, Object... labels) {
    return Spread.of(of(variable, labels)).median();
  }

  private String title(String fleet) {
    return data.hasFleets() ? fleet : "";
  }

  private Axis lengths(String name) {
    return Axis.of(name + " (" + options.unit() + ")");
  }

  private static <T> List<T> thinned(List<T> draws) {
    int step = Math.max(1, draws.size() / CLOUD);
    return IntStream.range(0, draws.size() / step).mapToObj(i -> draws.get(i * step)).toList();
  }

  private static <T> List<T> only(List<T> items, Predicate<T> wanted) {
    return items.stream().filter(wanted).toList();
  }
}
