package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.Table;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Model;
import org.broadbill.diagnostics.internal.DrawRows;
import org.broadbill.runs.internal.config.Cell;

/**
 * Draws of a run, each with the model that it came from: one model for a fit, and several for an
 * average.
 */
public record Fitted(List<Part> parts) {

  private static final int TABLE_DRAWS = 4000;

  /** One chain of a model's unknowns. */
  public record Part(Cell cell, Draws unknowns) {
    public int size() {
      return unknowns.iterations();
    }

    private Analysis.Share share() {
      return new Analysis.Share(
          cell.analysis(), cell.model().derive(unknowns, cell.model().variables()));
    }
  }

  /** At most so many of one model's draws, evenly spaced. */
  public static Fitted of(Cell cell, Draws draws, int most) {
    return new Fitted(
        List.of(new Part(cell, DrawRows.spaced(draws.select(cell.model().unknowns()), most))));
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
                    : DrawRows.spaced(stored.apply(cell).select(unknowns), own.length)));
      }
    }
    parts.sort(Comparator.comparingInt(part -> -part.size()));
    return new Fitted(List.copyOf(parts));
  }

  /** Its variables and auxiliaries, each draw by its own model. */
  public Draws derived() {
    return join(
        part -> {
          Model model = part.cell.model();
          return model.derive(
              part.unknowns,
              Stream.concat(model.variables().stream(), model.auxiliaries().stream()).toList());
        });
  }

  /** A model's own tables of results. Most have none, and then ask for no draws. */
  static Map<String, Table> tables(Cell cell, IntFunction<Fitted> atMost) {
    return cell.analysis()
        .tables(() -> atMost.apply(TABLE_DRAWS).parts.stream().map(Part::share).toList());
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
