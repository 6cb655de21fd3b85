package org.broadbill.runs.internal.folder;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.broadbill.runs.internal.config.Cell;

/**
 * Draws of a run, each with the model that it came from: one model for a fit, and several for an
 * average.
 */
public record Fitted(List<Part> parts) {
  /** The column of averaged draws that says which cell each came from. */
  public static final String CELL = "cell__";

  /** One chain of a model's unknowns. */
  public record Part(Cell cell, Draws unknowns) {
    public int size() {
      return unknowns.iterations();
    }
  }

  /** At most so many of the rows of a run's draws, evenly spaced. The largest part comes first. */
  public static Fitted of(StoredRun run, Draws all, int most) throws IOException {
    Draws rows = spaced(all, most);
    double[] source = rows.has(CELL) ? rows.of(CELL)[0] : new double[rows.iterations()];
    List<Part> parts = new ArrayList<>();
    for (Cell cell : run.models()) {
      int[] own =
          IntStream.range(0, source.length)
              .filter(i -> Math.max(1, source[i]) == cell.number())
              .toArray();
      List<String> unknowns = cell.model().unknowns();
      if (own.length > 0) {
        // An average leaves out the unknowns that some of its cells lack.
        parts.add(
            new Part(
                cell,
                unknowns.stream().allMatch(rows::has)
                    ? rows.select(unknowns).at(new int[][] {own})
                    : spaced(run.stored(cell.number()).select(unknowns), own.length)));
      }
    }
    parts.sort(Comparator.comparingInt(part -> -part.size()));
    return new Fitted(parts);
  }

  /** At most so many draws, evenly spaced, as one chain. */
  public static Draws spaced(Draws all, int most) {
    int n = all.iterations();
    long total = (long) all.chains() * n;
    int count = (int) Math.min(most, total);
    double[][][] values = new double[all.names().size()][1][count];
    for (int v = 0; v < values.length; v++) {
      double[][] chains = all.of(all.names().get(v));
      for (int i = 0; i < count; i++) {
        long row = i * total / count;
        values[v][0][i] = chains[(int) (row / n)][(int) (row % n)];
      }
    }
    return new Draws(all.names(), values);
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
