package org.broadbill.runs.internal.report;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.Wording;
import org.broadbill.core.figure.Axis;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Exhibit.Figure;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.core.figure.Layer.Mark;
import org.broadbill.core.figure.Panel;
import org.broadbill.core.figure.Spread;
import org.broadbill.diagnostics.internal.DrawRows;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Grid;
import org.broadbill.runs.internal.console.BatchSummary;
import org.broadbill.runs.internal.store.StoredRun;
import org.broadbill.runs.internal.wording.AverageText;
import org.broadbill.runs.internal.workflow.Definitions;
import org.broadbill.runs.internal.workflow.ModelAverage;
import org.broadbill.runs.internal.workflow.Trajectory;
import org.jspecify.annotations.Nullable;

/** The cells of a grid, or the runs of a comparison, side by side. */
record GridFigures(
    StoredRun run, Sheet cells, Definitions definitions, UnaryOperator<String> label) {
  private static final int MOST_CURVES = 40;
  private static final int CURVE_DRAWS = 1000;
  private static final int PATH_DRAWS = 4000;
  private static final int MOST_PAIRS = 3;
  private static final int MOST_ROWS = 1000;
  private static final int MOST_KINDS = 9;

  /** The heaviest cell of each kind that the definitions tell apart, heaviest first. */
  List<Cell> kinds() {
    double[] weights = cells.numbers(weight(run.weighting().orElse("")));
    Set<List<String>> seen = new HashSet<>();
    List<Cell> kinds = new ArrayList<>();
    for (Cell cell :
        run.models().stream()
            .sorted(Comparator.comparingDouble(each -> -weights[each.number() - 1]))
            .toList()) {
      if (seen.add(definitions.kindOf(cell)) && kinds.size() < MOST_KINDS) {
        kinds.add(cell);
      }
    }
    return kinds;
  }

  /** Each cell's own value of the headlines that have no average. */
  List<Exhibit> unaveraged() {
    List<String> axes = List.copyOf(run.models().get(0).point().values().keySet());
    List<List<String>> rows = new ArrayList<>();
    for (Cell cell : run.models()) {
      int row = cell.number() - 1;
      for (String name : cell.model().headlines().keySet()) {
        if (!definitions.agreeOn(name) && cells.header().contains("mean_" + name)) {
          rows.add(
              Stream.concat(
                      cells.rows().get(row).stream().limit(axes.size()),
                      Stream.of(
                          label.apply(name),
                          definitions.in(cell, name),
                          Wording.rounded(cells.numbers("mean_" + name)[row]),
                          Wording.rounded(cells.numbers("sd_" + name)[row])))
                  .toList());
        }
      }
    }
    var members = run.cells() > 0 ? ModelAverage.Members.CELLS : ModelAverage.Members.RUNS;
    return rows.isEmpty()
        ? List.of()
        : List.of(
            new Exhibit.Listing(
                "Estimates that have no average",
                definitions.conflicts().stream()
                    .map(conflict -> AverageText.of(conflict, members))
                    .collect(Collectors.joining(" ")),
                Stream.concat(axes.stream(), Stream.of("variable", "meaning", "mean", "sd"))
                    .toList(),
                rows.stream().limit(MOST_ROWS).toList()));
  }

  /** The own trajectories of the cells, if those are scenarios. */
  List<Exhibit> scenarios() {
    List<Cell> all = run.models();
    return OverlayFigures.of(
        all.stream()
            .filter(cell -> cell.point().scenario() != null)
            .limit(MOST_CURVES)
            .map(
                cell ->
                    new OverlayFigures.Named(
                        name(cell),
                        Trajectory.of(
                            cell, DrawRows.spaced(run.stored(cell.number()), PATH_DRAWS))))
            .filter(cell -> !cell.paths().isEmpty())
            .toList(),
        all.size());
  }

  private String name(Cell cell) {
    return BatchSummary.marked(
        cell.point().values().values().stream().map(Grid::text).collect(Collectors.joining(", ")),
        true,
        cells.numbers("converged")[cell.number() - 1] == 1);
  }

  List<Exhibit> all(List<String> headlines, Draws average) {
    List<String> axes = List.copyOf(run.models().get(0).point().values().keySet());
    String used = run.weighting().orElse("");
    List<String> varied =
        axes.stream()
            .sorted(Comparator.comparingInt(axis -> -cells.distinct(axis).size()))
            .limit(MOST_PAIRS)
            .toList();
    List<Exhibit> exhibits = new ArrayList<>();
    for (int i = 0; i < Math.max(1, varied.size() - 1); i++) {
      for (int j = i + 1; j < Math.max(2, varied.size()); j++) {
        exhibits.addAll(
            maps(
                varied.get(i),
                j < varied.size() ? varied.get(j) : null,
                axes.size() > 2,
                used,
                headlines));
      }
    }
    if (!headlines.isEmpty()) {
      exhibits.add(overCells(headlines, average));
    }
    boolean sameData = !Double.isNaN(cells.numbers(weight("bic"))[0]);
    Exhibit.Listing figures =
        cells.listing(
            "",
            "",
            "cell",
            sameData ? "bic" : "",
            weight(used),
            sameData ? "elpd_loo" : "",
            "rhat",
            "ess_bulk",
            "divergent");
    exhibits.add(
        new Exhibit.Listing(
            "Cells",
            "The run's CSV files have every column.",
            Stream.concat(axes.stream(), figures.header().stream()).toList(),
            IntStream.range(0, Math.min(MOST_ROWS, cells.rows().size()))
                .mapToObj(
                    row ->
                        Stream.concat(
                                cells.rows().get(row).stream().limit(axes.size()),
                                figures.rows().get(row).stream())
                            .toList())
                .toList()));
    return exhibits;
  }

  private List<Figure> maps(
      String across, @Nullable String up, boolean more, String used, List<String> headlines) {
    List<Panel> weights =
        Stream.of(used, "bic", "evidence", "stacking")
            .distinct()
            .filter(kind -> !Double.isNaN(cells.numbers(weight(kind))[0]))
            .map(
                kind ->
                    map(
                        kind + " weights (%)",
                        across,
                        up,
                        rows -> 100 * Arrays.stream(rows.numbers(weight(kind))).sum(),
                        value -> String.format(Locale.ROOT, "%.1f", value)))
            .toList();
    List<Panel> means =
        headlines.stream()
            // An earlier version may have had fewer headlines.
            .filter(name -> cells.header().contains("mean_" + name))
            .map(
                name ->
                    map(
                        label.apply(name),
                        across,
                        up,
                        rows -> Arrays.stream(rows.numbers("mean_" + name)).average().orElseThrow(),
                        GridFigures::brief))
            .toList();
    return List.of(
        new Figure(
            "Weights",
            "The average uses the "
                + used
                + " weights."
                + (more ? " They are summed over the other axes." : ""),
            weights),
        new Figure(
            "Cell means",
            "Posterior means. Each panel has its own scale, from its lowest value to its highest."
                + (more ? " They are averaged over the other axes." : ""),
            means));
  }

  private Panel map(
      String title,
      String across,
      @Nullable String up,
      ToDoubleFunction<Sheet> figure,
      DoubleFunction<String> text) {
    List<String> xs = cells.distinct(across);
    List<String> ys = up == null ? List.of("") : cells.distinct(up);
    int count = xs.size() * ys.size();
    List<Sheet> columns = xs.stream().map(value -> cells.where(across, value)).toList();
    double[] z =
        IntStream.range(0, count)
            .mapToDouble(
                k ->
                    figure.applyAsDouble(
                        up == null
                            ? columns.get(k)
                            : columns.get(k % xs.size()).where(up, ys.get(k / xs.size()))))
            .toArray();
    return Panel.of(
        title,
        Axis.categories(across, xs),
        Axis.categories(requireNonNullElse(up, ""), ys),
        Layer.of(
                Mark.TILES,
                "",
                Ink.BLUE,
                IntStream.range(0, count).mapToDouble(k -> k % xs.size()).toArray(),
                IntStream.range(0, count).map(k -> k / xs.size()).asDoubleStream().toArray(),
                z)
            .withTexts(Arrays.stream(z).mapToObj(text).toList()));
  }

  private Figure overCells(List<String> headlines, Draws average) {
    List<Cell> all = run.models();
    int count = Math.min(MOST_CURVES, all.size());
    List<Draws> own = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Cell cell = all.get(i * all.size() / count);
      own.add(
          cell.model().derive(DrawRows.spaced(run.stored(cell.number()), CURVE_DRAWS), headlines));
    }
    List<Panel> panels = new ArrayList<>();
    for (String name : headlines) {
      Spread mixed = Spread.of(average.of(name));
      Optional<DensityLayers> grid = DensityLayers.over(mixed);
      if (grid.isPresent()) {
        List<Layer> layers = new ArrayList<>();
        own.forEach(
            draws ->
                layers.add(
                    grid.get().of(Mark.TRACE, "Each cell", Ink.GREY, Spread.of(draws.of(name)))));
        layers.add(grid.get().of(Mark.LINE, "Average", Ink.BLUE, mixed));
        panels.add(grid.get().panel(label.apply(name), layers));
      }
    }
    return new Figure(
        "The average over its cells",
        count < all.size()
            ? count + " of the " + all.size() + " cells are drawn."
            : "Each cell's own posterior, and their weighted mixture.",
        panels);
  }

  private static String weight(String kind) {
    return kind.equals("prior") ? "prior_weight" : "weight_" + kind;
  }

  /** Three digits, to fit a tile. */
  private static String brief(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    double rounded = BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
    return Math.abs(rounded) >= 1e6
        ? Wording.rounded(rounded / 1e6) + "M"
        : Math.abs(rounded) >= 1e4
            ? Wording.rounded(rounded / 1e3) + "k"
            : Wording.rounded(rounded);
  }
}
