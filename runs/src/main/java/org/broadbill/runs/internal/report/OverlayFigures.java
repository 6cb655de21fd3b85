package org.broadbill.runs.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Panel;
import org.broadbill.runs.internal.workflow.Interval;
import org.broadbill.runs.internal.workflow.Trajectory;

/** The trajectories of several scenarios over each other, under their names. */
final class OverlayFigures {
  /** Seven colours, and then dashes, tell so many lines apart. */
  private static final int MOST_LINES = 10;

  private static final int COLOURS = 7;

  /** Scenarios past so many are not drawn. */
  static final int MOST_SCENARIOS = 200;

  /** One scenario's trajectories, under the name that the legend is to show. */
  record Named(String name, List<Trajectory> paths) {}

  private OverlayFigures() {}

  /** In as few figures as keep the lines apart. {@code all} counts those left out too. */
  static List<Exhibit> of(List<Named> scenarios, int all) {
    int count = (scenarios.size() + MOST_LINES - 1) / MOST_LINES;
    List<Exhibit> figures = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int from = i * scenarios.size() / count;
      int to = (i + 1) * scenarios.size() / count;
      boolean whole = to - from == all;
      figures.add(
          new Exhibit.Figure(
              whole
                  ? "Trajectories by scenario"
                  : "Trajectories, %s to %s of %s".formatted(from + 1, to, all),
              "Each scenario's own posterior medians.",
              panels(scenarios.subList(from, to), whole)));
    }
    return figures;
  }

  /** A panel for each label, so that different units never share an axis. */
  private static List<Panel> panels(List<Named> scenarios, boolean withInterval) {
    Map<String, List<Layer>> byLabel = new LinkedHashMap<>();
    for (int i = 0; i < scenarios.size(); i++) {
      String name = scenarios.get(i).name;
      for (Trajectory path : scenarios.get(i).paths) {
        List<Layer> layers = byLabel.computeIfAbsent(path.label(), first -> new ArrayList<>());
        double[] years =
            IntStream.range(0, path.years().size())
                .mapToDouble(k -> path.firstYear() + k)
                .toArray();
        if (withInterval && i == 0) {
          layers.add(
              Layer.of(
                  Layer.Mark.BAND,
                  "95% interval of " + name,
                  Ink.GREY,
                  years,
                  each(path, Interval::lower),
                  each(path, Interval::upper)));
        }
        layers.add(
            Layer.of(
                i < COLOURS ? Layer.Mark.LINE : Layer.Mark.DASHED,
                name,
                Ink.nth(i),
                years,
                each(path, Interval::median)));
      }
    }
    return byLabel.entrySet().stream()
        .map(each -> new Panel("", Axis.years(), Axis.fromZero(each.getKey()), each.getValue()))
        .toList();
  }

  private static double[] each(Trajectory path, ToDoubleFunction<Interval> point) {
    return path.years().stream().mapToDouble(point).toArray();
  }
}
