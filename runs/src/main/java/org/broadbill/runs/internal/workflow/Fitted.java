package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Model;
import org.broadbill.diagnostics.internal.DrawRows;
import org.broadbill.runs.internal.config.Cell;

/**
 * Draws of a run, each with the model that it came from: one model for a fit, and several for an
 * average.
 */
public record Fitted(List<Part> parts) {

  /**
   * One chain of a model's unknowns.
   *
   * @param centre the optimum, if they are draws of the normal about one
   */
  public record Part(Cell cell, Draws unknowns, Optional<Draws> centre) {
    public int size() {
      return unknowns.iterations();
    }

    boolean isLinear() {
      return centre.isPresent() && cell.analysis().isLinearAtOptimum();
    }

    /** Some of its variables and auxiliaries. */
    Draws derive(List<String> names) {
      Model model = cell.model();
      if (!isLinear()) {
        return model.derive(unknowns, names);
      }
      Set<String> onLogScale = new HashSet<>(model.variables());
      model.states().forEach(onLogScale::remove);
      Draws middle = model.derive(centre.orElseThrow(), names);
      return Linearised.widened(
          model.derive(Linearised.near(model, unknowns, centre.orElseThrow()), names),
          middle,
          middle,
          onLogScale::contains);
    }

    private List<String> derivable() {
      return Stream.concat(cell.model().variables().stream(), cell.model().auxiliaries().stream())
          .toList();
    }
  }

  /** At most so many of one model's draws, evenly spaced. */
  public static Fitted of(Cell cell, Draws draws, int most) {
    return new Fitted(
        List.of(
            new Part(
                cell,
                DrawRows.spaced(draws.select(cell.model().unknowns()), most),
                Optional.empty())));
  }

  /**
   * At most so many of the rows of a fit or an average, evenly spaced. The largest part comes
   * first.
   *
   * @param stored gives a cell's own draws, since an average leaves out the unknowns that some of
   *     its cells lack
   */
  public static Fitted of(List<Cell> cells, Draws all, int most, Function<Cell, Draws> stored) {
    Draws rows = DrawRows.spaced(all, most);
    double[] source =
        rows.has(DrawRows.CELL) ? rows.of(DrawRows.CELL)[0] : new double[rows.iterations()];
    List<Part> parts = new ArrayList<>();
    for (Cell cell : cells) {
      int[] own =
          IntStream.range(0, source.length)
              .filter(i -> Math.max(1, source[i]) == cell.number())
              .toArray();
      if (own.length > 0) {
        List<String> unknowns = cell.model().unknowns();
        parts.add(
            new Part(
                cell,
                unknowns.stream().allMatch(rows::has)
                    ? DrawRows.at(rows.select(unknowns), own)
                    : DrawRows.spaced(stored.apply(cell).select(unknowns), own.length),
                Optional.empty()));
      }
    }
    parts.sort(Comparator.comparingInt(part -> -part.size()));
    return new Fitted(List.copyOf(parts));
  }

  /** As draws of the normal about each model's optimum. */
  public Fitted about(Function<Cell, Draws> mode) {
    return new Fitted(
        parts.stream()
            .map(part -> new Part(part.cell, part.unknowns, Optional.of(mode.apply(part.cell))))
            .toList());
  }

  /** Its variables and auxiliaries, each draw by its own model. */
  public Draws derived() {
    return join(part -> part.derive(part.derivable()));
  }

  /** Some of those of the main model. */
  Draws derived(List<String> names) {
    return join(
        part -> {
          List<String> own = names.stream().filter(Set.copyOf(part.derivable())::contains).toList();
          return own.isEmpty() ? part.unknowns : part.derive(own);
        });
  }

  List<Analysis.Share> shares() {
    return parts.stream()
        .map(
            part ->
                new Analysis.Share(
                    part.cell.analysis(), part.derive(part.cell.model().variables())))
        .toList();
  }

  /** The model with the most draws. */
  public Cell main() {
    return parts.get(0).cell;
  }

  public int size() {
    return parts.stream().mapToInt(Part::size).sum();
  }

  /**
   * What each part gives, as one chain under the names that the main part gives; NaN where a part
   * lacks one.
   */
  public Draws join(Function<Part, Draws> each) {
    Draws first = each.apply(parts.get(0));
    double[][][] values = new double[first.names().size()][1][size()];
    int at = 0;
    for (Part part : parts) {
      Draws own = at == 0 ? first : each.apply(part);
      for (int v = 0; v < values.length; v++) {
        String name = first.names().get(v);
        if (own.has(name)) {
          System.arraycopy(own.of(name)[0], 0, values[v][0], at, part.size());
        } else {
          Arrays.fill(values[v][0], at, at + part.size(), Double.NaN);
        }
      }
      at += part.size();
    }
    return new Draws(first.names(), values);
  }
}
