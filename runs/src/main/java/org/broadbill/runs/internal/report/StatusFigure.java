package org.broadbill.runs.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Panel;

/**
 * A Kobe plot with a point for each scenario of a batch.
 *
 * @param rows of {@code status.csv}
 * @param names of all the scenarios, in the order in which the tables number them
 */
record StatusFigure(Sheet rows, List<String> names) {
  /** More points than this go by their numbers, and without their intervals. */
  private static final int MOST_NAMED = 12;

  /** An axis stops here, so that one outlier does not crowd the rest into a corner. */
  private static final double FURTHEST = 4;

  private static final String BIOMASS = "_B_Bmsy";
  private static final String HARVEST = "_H_Hmsy";

  Exhibit.Figure figure() {
    double right = edge(BIOMASS);
    double top = edge(HARVEST);
    List<Layer> layers =
        new ArrayList<>(
            List.of(
                quadrant(Ink.RED, 0, top),
                quadrant(Ink.ORANGE, right, top),
                quadrant(Ink.YELLOW, 0, 0),
                quadrant(Ink.GREEN, right, 0)));
    if (isFew()) {
      layers.addAll(intervals());
    }
    layers.add(points(rows.where("converged", "1"), "Converged", Ink.BLACK));
    layers.add(points(rows.where("converged", "0"), "Not converged", Ink.GREY));
    return new Exhibit.Figure(
        "Kobe plot of all the scenarios",
        caption(),
        List.of(
            new Panel(
                "", Axis.between("B / Bmsy", 0, right), Axis.between("H / Hmsy", 0, top), layers)));
  }

  private String caption() {
    boolean beyond =
        Stream.of(BIOMASS, HARVEST)
            .flatMapToDouble(ratio -> Arrays.stream(rows.numbers("q50" + ratio)))
            .anyMatch(median -> median > FURTHEST);
    return Stream.concat(
            Stream.of(
                "Posterior medians in each scenario's last year"
                    + (isFew() ? ", with 95% intervals." : ": " + key() + "."),
                "A stock left of 1 is below Bmsy, and one above 1 is fished harder than Hmsy.",
                beyond ? "A point beyond an axis is drawn at its end." : ""),
            rows.distinct("meaning").size() == 1
                ? rows.distinct("meaning").stream()
                : Stream.of(
                    "The ratios do not mean the same in every scenario: status.csv says how."))
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private String key() {
    return rows.texts("name").stream()
        .map(name -> number(name) + " " + name)
        .collect(Collectors.joining(", "));
  }

  private String number(String name) {
    return String.valueOf(names.indexOf(name) + 1);
  }

  private boolean isFew() {
    return rows.rows().size() <= MOST_NAMED;
  }

  private List<Layer> intervals() {
    double[] y = medians(rows, HARVEST);
    List<Layer> layers = new ArrayList<>();
    layers.add(
        Layer.of(
            Layer.Mark.WHISKERS,
            "",
            Ink.BLUE,
            medians(rows, BIOMASS),
            rows.numbers("q2.5" + HARVEST),
            rows.numbers("q97.5" + HARVEST)));
    for (int i = 0; i < y.length; i++) {
      double[] ends = {rows.numbers("q2.5" + BIOMASS)[i], rows.numbers("q97.5" + BIOMASS)[i]};
      layers.add(Layer.of(Layer.Mark.TRACE, "", Ink.BLUE, ends, new double[] {y[i], y[i]}));
    }
    return layers;
  }

  private Layer points(Sheet some, String legend, Ink ink) {
    return Layer.of(Layer.Mark.POINTS, legend, ink, medians(some, BIOMASS), medians(some, HARVEST))
        .withTexts(some.texts("name").stream().map(name -> isFew() ? name : number(name)).toList());
  }

  private static double[] medians(Sheet some, String ratio) {
    return Arrays.stream(some.numbers("q50" + ratio))
        .map(median -> Math.min(median, FURTHEST))
        .toArray();
  }

  /** Room for all that is drawn, to the next half. */
  private double edge(String ratio) {
    double furthest =
        Arrays.stream(rows.numbers((isFew() ? "q97.5" : "q50") + ratio))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return Math.max(2, Math.min(FURTHEST, Math.ceil(2.05 * furthest) / 2));
  }

  private static Layer quadrant(Ink ink, double x, double y) {
    return Layer.of(Layer.Mark.REGION, "", ink, new double[] {1, x}, new double[] {1, y})
        .withTexts(List.of(""));
  }
}
