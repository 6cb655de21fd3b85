package org.broadbill.models.internal.production.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.Wording;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Contours;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Dimension;

/**
 * A stock's path among the four states of a Kobe plot, and where it may be now.
 *
 * @param rate the name of the rate of fishing: H or F
 * @param when the time of the final status, in words
 * @param ending what the names of the two ratios end in at that time
 */
public record KobeFigure(Draws draws, Dimension year, String rate, String when, String ending) {
  private static final int MOST_POINTS = 1000;
  private static final String STATUS = "B_Bmsy";

  /** Takes the statements that the stock is overfished, is fished too hard, and is neither. */
  public Figure figure(List<String> statements, Map<String, Double> probabilities) {
    double[] p =
        statements.stream()
            .mapToDouble(each -> probabilities.getOrDefault(each, Double.NaN))
            .toArray();
    double both = Math.max(0, p[0] + p[1] + p[2] - 1);
    String pressure = rate + "_" + rate + "msy";
    double[] x = medians(STATUS);
    double[] y = medians(pressure);
    double right = edge(STATUS, x);
    double top = edge(pressure, y);
    List<Layer> layers =
        new ArrayList<>(
            List.of(
                quadrant(Ink.RED, 0, top, "Overfished, overfishing", both),
                quadrant(Ink.ORANGE, right, top, "Overfishing", p[1] - both),
                quadrant(Ink.YELLOW, 0, 0, "Overfished", p[0] - both),
                quadrant(Ink.GREEN, right, 0, "Neither", p[2]),
                Layer.of(Mark.CLOUD, "Draws for " + when, Ink.SKY, some(STATUS), some(pressure))));
    layers.addAll(Contours.of(now(STATUS), now(pressure), 0.5, 0.8, 0.95));
    layers.add(Layer.of(Mark.LINE, "Median path", Ink.BLACK, x, y));
    layers.add(ends(year, x, y));
    return new Figure(
        "Kobe plot",
        "The black line joins the yearly medians. The quadrants' probabilities and the regions are for "
            + when
            + ".",
        List.of(
            new Panel(
                "",
                Axis.between("B / Bmsy", 0, right),
                Axis.between(rate + " / " + rate + "msy", 0, top),
                layers)));
  }

  /** Marks the first and the last year of a path. */
  public static Layer ends(Dimension year, double[] x, double[] y) {
    UnaryOperator<double[]> ends = path -> new double[] {path[0], path[path.length - 1]};
    return Layer.of(Mark.POINTS, "", Ink.BLACK, ends.apply(x), ends.apply(y))
        .withTexts(List.of(year.first(), year.last()));
  }

  /** Room for the path and nearly all of the final draws, to the next half. */
  private double edge(String name, double[] path) {
    double furthest =
        Math.max(Arrays.stream(path).max().orElseThrow(), Spread.of(now(name)).quantile(0.99));
    return Math.max(2, Math.ceil(2.1 * furthest) / 2);
  }

  private static Layer quadrant(Ink ink, double x, double y, String words, double probability) {
    String chance = Wording.percent(probability < 1e-9 ? 0 : probability);
    return Layer.of(Mark.REGION, "", ink, new double[] {1, x}, new double[] {1, y})
        .withTexts(List.of(Double.isNaN(probability) ? words : words + ": " + chance));
  }

  private double[] medians(String name) {
    return Spread.each(Spread.of(draws, name, year.labels()), 0.5);
  }

  private double[] now(String name) {
    return draws.of(name + ending)[0];
  }

  private double[] some(String name) {
    double[] all = now(name);
    int count = Math.min(MOST_POINTS, all.length);
    return IntStream.range(0, count)
        .mapToDouble(i -> all[(int) ((long) i * all.length / count)])
        .toArray();
  }
}
