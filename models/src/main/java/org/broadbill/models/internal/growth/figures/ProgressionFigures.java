package org.broadbill.models.internal.growth.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.growth.DataFrame;
import org.broadbill.models.internal.growth.FittedCurves;
import org.broadbill.models.internal.growth.GrowthModel;
import org.broadbill.models.internal.growth.input.DatedSample;
import org.broadbill.models.internal.growth.input.Traits;
import org.broadbill.models.internal.growth.mixture.Histogram.SizeClass;

/** Dated samples against the cohorts that run through them. */
record ProgressionFigures(FittedCurves fit) {
  private static final int MOST_DRAWN = 72;

  /** A histogram takes up to this much of the usual gap between dates. */
  private static final double BREADTH = 0.9;

  /** One fleet's histograms along time. Empty if it has none. */
  Optional<Exhibit> timeline(String fleet) {
    List<DatedSample> all =
        fit.data().dated().stream()
            .filter(sample -> sample.fleet().equals(fleet))
            .sorted(Comparator.comparingDouble(DatedSample::time))
            .toList();
    if (all.isEmpty()) {
      return Optional.empty();
    }
    List<DatedSample> shown = GrowthFigures.evenly(all, MOST_DRAWN);
    double first = all.get(0).time();
    double gap =
        Math.max(all.get(all.size() - 1).time() - first, 0.25) / Math.max(1, shown.size() - 1);
    double last = all.get(all.size() - 1).time() + gap;
    List<Layer> layers =
        new ArrayList<>(shown.stream().map(sample -> outline(sample, BREADTH * gap)).toList());
    layers.addAll(cohorts(Traits.of(fleet), first, last));
    return Optional.of(
        new Figure(
            "Cohorts through time" + (fit.data().hasFleets() ? ": " + fleet : ""),
            "Each sample's histogram stands on its date, scaled to its largest class. A line is the median length of one cohort, and should pass through the peaks.",
            List.of(
                new Panel(
                    "",
                    Axis.between("Year", Math.floor(10 * first) / 10, Math.ceil(10 * last) / 10),
                    Axis.fromZero("Length (" + fit.options().unit() + ")"),
                    layers))));
  }

  Exhibit samples() {
    List<DatedSample> all = fit.data().dated();
    List<DatedSample> shown =
        DataFrame.numbered("sample", all).some(GrowthModel.MOST_SAMPLES).rows();
    return new Figure(
        "Length frequencies",
        "%d of the %d samples, with the counts that the model expects."
            .formatted(shown.size(), all.size()),
        shown.stream().map(this::sample).toList());
  }

  private Panel sample(DatedSample sample) {
    List<SizeClass> classes = sample.classes();
    double[] from = classes.stream().mapToDouble(SizeClass::lower).toArray();
    double[] to = classes.stream().mapToDouble(SizeClass::upper).toArray();
    double[] middles =
        classes.stream().mapToDouble(each -> (each.lower() + each.upper()) / 2).toArray();
    List<Spread> expected =
        Spread.of(
            fit.draws(),
            GrowthModel.FITTED_COUNTS,
            IntStream.rangeClosed(1, classes.size())
                .mapToObj(i -> sample.name() + "," + i)
                .toList());
    List<Layer> layers =
        new ArrayList<>(
            List.of(
                Layer.of(
                    Mark.BARS,
                    "Measured",
                    Ink.GREY,
                    from,
                    classes.stream().mapToDouble(SizeClass::count).toArray(),
                    to)));
    layers.addAll(Layer.fan(middles, expected));
    return new Panel(
        fit.data().hasFleets() ? sample.name() : sample.name().replaceFirst("^all-", ""),
        Axis.of("Length (" + fit.options().unit() + ")"),
        Axis.fromZero("Fish"),
        layers);
  }

  private static Layer outline(DatedSample sample, double breadth) {
    double most = sample.classes().stream().mapToDouble(SizeClass::count).max().orElseThrow();
    DoubleStream heights =
        sample.classes().stream()
            .flatMapToDouble(each -> DoubleStream.of(each.count(), each.count()));
    double[] x =
        Stream.of(DoubleStream.of(0), heights, DoubleStream.of(0, 0))
            .flatMapToDouble(each -> each)
            .map(count -> sample.time() + breadth * count / most)
            .toArray();
    double lowest = sample.classes().get(0).lower();
    DoubleStream edges =
        sample.classes().stream()
            .flatMapToDouble(each -> DoubleStream.of(each.lower(), each.upper()));
    double[] y =
        Stream.of(DoubleStream.of(lowest), edges, DoubleStream.of(sample.longest(), lowest))
            .flatMapToDouble(each -> each)
            .toArray();
    return Layer.of(Mark.TRACE, "Samples", Ink.BLACK, x, y);
  }

  /** Those that have not all but stopped growing. */
  private List<Layer> cohorts(Traits fleet, double first, double last) {
    double tau = median(fit.variable("tau"));
    double span = Math.min(20, 3 / median(fit.of(fleet).asymptotic().K()));
    List<Double> spawnings =
        fit.draws().has("gap") ? List.of(tau, tau + median(fit.variable("gap"))) : List.of(tau);
    List<Layer> layers = new ArrayList<>();
    for (int year = (int) (first - span) - 1; year <= last; year++) {
      for (double spawning : spawnings) {
        double born = year + spawning;
        if (born < last) {
          double[] times =
              GrowthFigures.grid(
                  Math.max(first, born), Math.min(last, Math.max(first, born) + 2 * span), 40);
          double[] lengths =
              Arrays.stream(times)
                  .map(time -> median(fit.cohortLength(fleet, born, time)))
                  .toArray();
          layers.add(
              Layer.of(
                  Mark.LINE,
                  spawning == tau ? "Cohorts" : "Second spawning",
                  spawning == tau ? Ink.BLUE : Ink.ORANGE,
                  times,
                  lengths));
        }
      }
    }
    return layers;
  }

  private static double median(Expr draws) {
    return Spread.of(draws.values()).median();
  }
}
