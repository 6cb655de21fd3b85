package org.broadbill.runs.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.diagnostics.Skill;

/** One-step-ahead and process residuals by year and row. */
record BubbleFigures(Sheet residuals) {
  private static final String PROCESS = "process";

  List<Exhibit> all() {
    Sheet observed = residuals.where("kind", kind -> !kind.equals(PROCESS));
    return List.of(
        new Figure(
            "One-step-ahead residuals",
            "Each value against its prediction from all earlier ones. They should be independent and standard normal, so look for bands along a year, an age or a cohort. The first values have no prediction.",
            panels(observed)),
        new Figure(
            "Process residuals",
            "The standardised steps of one draw of the states. They too should be independent and standard normal.",
            panels(residuals.where("kind", PROCESS))),
        new Exhibit.Listing(
            "Residuals by group",
            "From residuals.csv. Means should be near 0, and SDs near 1.",
            List.of("group", "values", "mean", "sd"),
            residuals.distinct("group").stream().map(this::row).toList()));
  }

  private static List<Panel> panels(Sheet rows) {
    return rows.distinct("group").stream()
        .map(
            group -> {
              Sheet own = rows.where("group", group);
              double[] ages =
                  Arrays.stream(own.numbers("row"))
                      .map(age -> Double.isNaN(age) ? 0 : age)
                      .toArray();
              Function<DoubleUnaryOperator, double[]> sizes =
                  sign ->
                      Arrays.stream(own.numbers("residual"))
                          .map(sign)
                          .map(size -> size > 0 ? size : Double.NaN)
                          .toArray();
              return Panel.of(
                  group,
                  Axis.years(),
                  Axis.counting("Age"),
                  Layer.of(
                      Mark.BUBBLES,
                      "Positive",
                      Ink.BLUE,
                      own.numbers("year"),
                      ages,
                      sizes.apply(z -> z)),
                  Layer.of(
                      Mark.BUBBLES,
                      "Negative",
                      Ink.ORANGE,
                      own.numbers("year"),
                      ages,
                      sizes.apply(z -> -z)));
            })
        .toList();
  }

  private List<String> row(String group) {
    double[] values =
        Arrays.stream(residuals.where("group", group).numbers("residual"))
            .filter(Double::isFinite)
            .toArray();
    double mean = Arrays.stream(values).average().orElse(Double.NaN);
    return List.of(
        group,
        String.valueOf(values.length),
        String.format(Locale.ROOT, "%.2f", mean),
        String.format(
            Locale.ROOT, "%.2f", Skill.rmse(Arrays.stream(values).map(z -> z - mean).toArray())));
  }
}
