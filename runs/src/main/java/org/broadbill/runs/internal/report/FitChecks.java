package org.broadbill.runs.internal.report;

import static java.util.Objects.requireNonNull;
import static org.broadbill.runs.internal.console.TextTable.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Timeline;
import org.broadbill.diagnostics.RunsTest;
import org.broadbill.diagnostics.Skill;
import org.broadbill.diagnostics.internal.DrawRows;
import org.broadbill.diagnostics.internal.PredictiveRanks;
import org.broadbill.runs.internal.workflow.Fitted;
import org.broadbill.runs.internal.workflow.SeriesResiduals;

/**
 * How well a model accounts for its data: predictive checks for any model, and residuals for one
 * with years.
 */
final class FitChecks {
  private static final int REPLICATES = 400;
  private static final int MOST_CHECKED = 5000;
  private static final int MOST_SHOWN = 250;
  private static final int BINS = 10;

  private FitChecks() {}

  /** A figure for each kind of observation. */
  static List<Exhibit> predictive(Fitted fitted) {
    Model model = fitted.main().model();
    UniformRandomProvider random = Streams.of(fitted.main().sampler().seed(), 0, 1).get(0);
    Map<String, Double> data = model.data();
    List<Draws> parts = new ArrayList<>();
    for (Fitted.Part part : fitted.parts()) {
      if (part.cell().model().data().equals(data)) {
        part.cell()
            .model()
            .replicate(
                DrawRows.spaced(part.unknowns(), 1 + REPLICATES * part.size() / fitted.size()),
                MOST_CHECKED,
                random)
            .ifPresent(parts::add);
      }
    }
    List<Exhibit> figures = new ArrayList<>();
    model.observations().stream()
        .filter(name -> !parts.isEmpty() && parts.get(0).has(name))
        .collect(Collectors.groupingBy(Variables::base, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (kind, names) ->
                figures.add(
                    predictive(
                        kind,
                        names.stream()
                            .mapToDouble(name -> requireNonNull(data.get(name)))
                            .toArray(),
                        names.stream()
                            .map(
                                name ->
                                    Spread.of(
                                        parts.stream()
                                            .map(made -> made.of(name)[0])
                                            .toArray(double[][]::new)))
                            .toList())));
    return figures;
  }

  private static Figure predictive(String kind, double[] observed, List<Spread> replicates) {
    int n = observed.length;
    String words = kind.replace('_', ' ');
    return new Figure(
        "Posterior predictive check: " + words,
        "%s of %s values lie within their 95%% predictive intervals. Their ranks should be even, or humped where latent states follow the data."
            .formatted(
                PredictiveRanks.covered(observed, replicates),
                n < MOST_CHECKED ? "the " + n : n + " evenly spaced"),
        List.of(intervals(words, observed, replicates), ranks(observed, replicates)));
  }

  /** Some of the values, each against the interval of its replicates. */
  private static Panel intervals(String words, double[] observed, List<Spread> replicates) {
    int count = Math.min(MOST_SHOWN, observed.length);
    int[] shown =
        IntStream.range(0, count).map(i -> (int) ((long) i * observed.length / count)).toArray();
    List<Spread> some = Arrays.stream(shown).mapToObj(replicates::get).toList();
    double[] medians = Spread.each(some, 0.5);
    DoubleFunction<double[]> around =
        p ->
            IntStream.range(0, count)
                .mapToDouble(i -> some.get(i).quantile(p) - medians[i])
                .toArray();
    double[] order = Arrays.stream(shown).mapToDouble(i -> i + 1).toArray();
    double[] differences =
        IntStream.range(0, count).mapToDouble(i -> observed[shown[i]] - medians[i]).toArray();
    return Panel.of(
        "",
        Axis.counting("Observation"),
        Axis.of("Difference from the median (" + words + ")"),
        Layer.of(
            Mark.WHISKERS,
            "95% predictive interval",
            Ink.SKY,
            order,
            around.apply(0.025),
            around.apply(0.975)),
        Layer.level("", 0),
        Layer.of(Mark.POINTS, "Observed", Ink.BLACK, order, differences));
  }

  private static Panel ranks(double[] observed, List<Spread> replicates) {
    double[] from = IntStream.range(0, BINS).mapToDouble(bin -> 100.0 * bin / BINS).toArray();
    double[] to = IntStream.rangeClosed(1, BINS).mapToDouble(bin -> 100.0 * bin / BINS).toArray();
    return Panel.of(
        "",
        Axis.between("Rank of the value among its replicates (%)", 0, 100),
        Axis.fromZero("Share of values (%)"),
        Layer.of(
            Mark.BARS,
            "",
            Ink.GREY,
            from,
            PredictiveRanks.histogram(observed, replicates, BINS),
            to),
        Layer.level("", 100.0 / BINS));
  }

  static List<Exhibit> residuals(Timeline timeline, Draws draws) {
    List<Panel> panels = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    DoubleStream.Builder all = DoubleStream.builder();
    for (Timeline.Series series : timeline.series()) {
      double[] years = series.values().keySet().stream().mapToDouble(year -> year).toArray();
      SeriesResiduals fit = new SeriesResiduals(series, draws);
      double[] residuals = fit.residuals();
      Arrays.stream(residuals).forEach(all);
      RunsTest test = fit.test();

      panels.add(residuals(fit, years));
      rows.add(
          List.of(
              series.name(),
              String.valueOf(years.length),
              Wording.percent(Skill.rmse(residuals)),
              String.valueOf(test.runs()),
              figure(test.p()),
              figure(test.pNormal()),
              verdict(fit)));
    }
    double[] joint = all.build().toArray();
    rows.add(
        List.of(
            "All together",
            String.valueOf(joint.length),
            Wording.percent(Skill.rmse(joint)),
            "",
            "",
            "",
            ""));
    return panels.isEmpty()
        ? List.of()
        : List.of(
            new Figure(
                "Residuals",
                "The logarithm of each value over its median fit. The band is three sigma, from the mean moving range.",
                panels),
            new Exhibit.Listing(
                "Runs test and RMSE",
                "p is the chance of so few runs of one sign among independent residuals. A series fails below 0.05.",
                List.of("series", "values", "RMSE", "runs", "p, exact", "p, normal", "runs test"),
                rows));
  }

  private static Panel residuals(SeriesResiduals fit, double[] years) {
    double[] ends = {years[0] - 0.5, years[years.length - 1] + 0.5};
    double limit = fit.test().limit();
    return Panel.of(
        fit.name() + ": " + verdict(fit),
        Axis.years(),
        Axis.of("Residual (log scale)"),
        Layer.of(
            Mark.BAND,
            "",
            fit.fails() ? Ink.RED : Ink.SKY,
            ends,
            new double[] {-limit, -limit},
            new double[] {limit, limit}),
        Layer.level("", 0),
        Layer.of(Mark.WHISKERS, "", Ink.BLACK, years, new double[years.length], fit.residuals()),
        Layer.of(Mark.POINTS, "", Ink.BLACK, years, fit.residuals()));
  }

  private static String verdict(SeriesResiduals fit) {
    if (Double.isNaN(fit.test().p())) {
      return "not tested";
    }
    return fit.fails() ? "too few runs" : "passes";
  }
}
