package org.broadbill.runs.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.Variables;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Timeline;

/** Figures of simulations. */
record EstimateFigures(UnaryOperator<String> label) {
  private static final int MOST_PANELS = 12;
  private static final int MOST_REPLICATES = 200;

  Figure truths(Timeline timeline, Sheet truths) {
    return overYears(
        "The simulated truths",
        "Over all replicates. From a config, this is what the priors and the catches imply before any index is fitted.",
        timeline,
        truths,
        (years, rows) -> {
          double[] values = rows.numbers("value");
          return Layer.fan(
              years,
              IntStream.range(0, years.length)
                  .mapToObj(
                      t ->
                          Spread.of(
                              IntStream.range(0, values.length / years.length)
                                  .mapToDouble(k -> values[k * years.length + t])
                                  .toArray()))
                  .toList());
        });
  }

  Figure selfTest(Sheet replicates, Predicate<String> leading) {
    return new Figure(
        "Estimates against the truth",
        "Each replicate's posterior, less its own true value. About 19 intervals in 20 should cross zero.",
        replicates.distinct("variable").stream()
            .sorted(Comparator.comparing(name -> !leading.test(name)))
            .limit(MOST_PANELS)
            .map(
                name -> {
                  Sheet rows =
                      replicates
                          .where("variable", name)
                          .where(
                              "replicate", number -> Integer.parseInt(number) <= MOST_REPLICATES);
                  double[] truth = rows.numbers("truth");
                  Function<String, double[]> error =
                      column -> {
                        double[] values = rows.numbers(column);
                        Arrays.setAll(values, i -> values[i] - truth[i]);
                        return values;
                      };
                  return Panel.of(
                      "",
                      Axis.counting("Replicate"),
                      Axis.of("Error in " + label.apply(name)),
                      Layer.of(
                          Mark.WHISKERS,
                          "95% interval",
                          Ink.SKY,
                          rows.numbers("replicate"),
                          error.apply("q2.5"),
                          error.apply("q97.5")),
                      Layer.level("", 0),
                      Layer.of(
                          Mark.POINTS,
                          "Median",
                          Ink.BLACK,
                          rows.numbers("replicate"),
                          error.apply("q50")));
                })
            .toList());
  }

  private static Figure overYears(
      String title,
      String caption,
      Timeline timeline,
      Sheet sheet,
      BiFunction<double[], Sheet, List<Layer>> layers) {
    double[] years = timeline.years().stream().mapToDouble(year -> year).toArray();
    return new Figure(
        title,
        caption,
        timeline.trajectories().entrySet().stream()
            .map(
                each ->
                    new Panel(
                        "",
                        Axis.years(),
                        Axis.fromZero(each.getValue()),
                        layers.apply(
                            years,
                            sheet.where(
                                "variable", name -> Variables.base(name).equals(each.getKey())))))
            .toList());
  }
}
