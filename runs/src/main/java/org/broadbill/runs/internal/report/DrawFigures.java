package org.broadbill.runs.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.core.figure.Spread;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Prior;
import org.broadbill.diagnostics.internal.DrawRows;
import org.broadbill.diagnostics.internal.RankHistogram;
import org.broadbill.runs.internal.config.Cell;

/**
 * Figures that need only draws.
 *
 * @param label gives a variable's name with its unit
 */
record DrawFigures(Draws draws, UnaryOperator<String> label) {
  private static final int TRACE_POINTS = 200;
  private static final int RANK_BINS = 20;
  private static final int MOST_CHAINS = 7;
  private static final int PAIRED = 4;
  private static final int MOST_POINTS = 600;

  Figure traces(List<String> names) {
    int step = (draws.iterations() + TRACE_POINTS - 1) / TRACE_POINTS;
    int[] at = IntStream.range(0, draws.iterations() / step).map(i -> i * step).toArray();
    return new Figure(
        "Traces",
        "Chains that have converged overlap, with no drift."
            + (step > 1 ? " One draw in " + step + " is shown." : ""),
        names.stream()
            .map(
                name ->
                    new Panel(
                        "",
                        Axis.counting("Draw"),
                        Axis.of(label.apply(name)),
                        byChain(
                            c ->
                                Layer.of(
                                    Mark.TRACE,
                                    "Chain " + (c + 1),
                                    Ink.nth(c),
                                    Arrays.stream(at).mapToDouble(i -> i + 1).toArray(),
                                    Arrays.stream(at)
                                        .mapToDouble(i -> draws.of(name)[c][i])
                                        .toArray()))))
            .toList());
  }

  Figure ranks(List<String> names) {
    double[] middles =
        IntStream.range(0, RANK_BINS).mapToDouble(bin -> 100 * (bin + 0.5) / RANK_BINS).toArray();
    List<Panel> panels = new ArrayList<>();
    for (String name : names) {
      Spread all = Spread.of(draws.of(name));
      List<Layer> layers =
          new ArrayList<>(
              byChain(
                  c ->
                      Layer.of(
                          Mark.TRACE,
                          "Chain " + (c + 1),
                          Ink.nth(c),
                          middles,
                          RankHistogram.of(draws.of(name)[c], all, RANK_BINS))));
      layers.add(Layer.level("", 100.0 / RANK_BINS));
      panels.add(
          new Panel(
              name,
              Axis.between("Rank among all draws (%)", 0, 100),
              Axis.fromZero("Share of the chain (%)"),
              layers));
    }
    return new Figure(
        "Ranks",
        "Each chain should spread evenly over the ranks. A slope or a hump shows a chain that sits apart.",
        panels);
  }

  Figure pairs(List<String> names) {
    Draws some = DrawRows.spaced(draws.select(names), MOST_POINTS);
    Draws all =
        DrawRows.spaced(
            draws.select(
                Stream.concat(names.stream(), Stream.of("divergent__").filter(draws::has))
                    .toList()),
            Integer.MAX_VALUE);
    int[] divergent =
        IntStream.range(0, all.iterations())
            .filter(i -> all.has("divergent__") && all.of("divergent__")[0][i] == 1)
            .toArray();
    Function<String, double[]> marked =
        name ->
            Arrays.stream(divergent)
                .limit(MOST_POINTS)
                .mapToDouble(i -> all.of(name)[0][i])
                .toArray();
    List<Panel> panels = new ArrayList<>();
    for (int j = 1; j < Math.min(PAIRED, names.size()); j++) {
      for (int i = 0; i < j; i++) {
        String x = names.get(i);
        String y = names.get(j);
        panels.add(
            Panel.of(
                "",
                Axis.of(label.apply(x)),
                Axis.of(label.apply(y)),
                Layer.of(Mark.CLOUD, "", Ink.BLUE, some.of(x)[0], some.of(y)[0]),
                Layer.of(
                    Mark.POINTS,
                    divergent.length == 0 ? "" : "Divergent",
                    Ink.RED,
                    marked.apply(x),
                    marked.apply(y))));
      }
    }
    return new Figure(
        "Pairs",
        divergent.length == 0
            ? "No kept draw diverged."
            : divergent.length
                + " kept draws diverged. Where they gather, the posterior may have too few draws.",
        panels);
  }

  /** The prior of an average is the mixture of its cells' priors. */
  Figure priors(List<String> names, List<Cell> cells) {
    double total = cells.stream().mapToDouble(cell -> cell.point().priorWeight()).sum();
    Map<String, Map<Prior, Double>> mixed = new HashMap<>();
    for (Cell cell : cells) {
      Model model = cell.model();
      Stream.of(model.priors(), model.beliefs())
          .forEach(
              all ->
                  all.forEach(
                      (name, prior) ->
                          mixed
                              .computeIfAbsent(name, first -> new LinkedHashMap<>())
                              .merge(prior, cell.point().priorWeight() / total, Double::sum)));
    }
    List<Panel> panels = new ArrayList<>();
    for (String name : names) {
      Map<Prior, Double> priors = mixed.getOrDefault(name, Map.of());
      Spread posterior = Spread.of(draws.of(name));
      DoubleUnaryOperator below =
          x ->
              priors.entrySet().stream()
                  .mapToDouble(each -> each.getValue() * each.getKey().probabilityBelow(x))
                  .sum();
      DensityLayers.over(posterior)
          .map(
              grid ->
                  grid.panel(
                      label.apply(name),
                      List.of(
                          grid.of(Mark.BAND, "Posterior", Ink.BLUE, posterior),
                          grid.of(Mark.DASHED, "Prior", Ink.RED, below))))
          .ifPresent(panels::add);
    }
    return new Figure(
        "Priors and posteriors",
        "A posterior that follows its prior has learned little from the data. A flat prior without bounds has no density to draw.",
        panels);
  }

  private List<Layer> byChain(IntFunction<Layer> layer) {
    return IntStream.range(0, Math.min(MOST_CHAINS, draws.chains())).mapToObj(layer).toList();
  }
}
