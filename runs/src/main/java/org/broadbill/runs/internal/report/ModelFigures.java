package org.broadbill.runs.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.broadbill.core.Draws;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.model.Analysis;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.store.StoredRun;
import org.broadbill.runs.internal.workflow.Definitions;
import org.broadbill.runs.internal.workflow.Fitted;

/**
 * A model's own figures. One that uses a variable with no average is drawn instead for each kind of
 * model, from that model's own draws.
 *
 * @param derived the variables and auxiliaries of the whole run, under the names of its main model
 * @param kinds a cell for each set of definitions
 */
record ModelFigures(
    StoredRun run, Cell main, Draws derived, Definitions definitions, List<Cell> kinds) {
  private static final int DRAWS = 2000;

  /** Takes one of the ways in which an analysis makes figures. */
  List<Exhibit> of(BiFunction<Analysis, Draws, List<Exhibit>> figures) {
    List<Exhibit> all = figures.apply(main.analysis(), derived);
    if (definitions.unlike().isEmpty()) {
      return all;
    }
    // A figure uses such variables if it changes when they do.
    List<Exhibit> shown = new ArrayList<>(all);
    shown.retainAll(figures.apply(main.analysis(), nudged()));
    if (shown.size() == all.size()) {
      return all;
    }
    Set<String> averaged = shown.stream().map(Exhibit::title).collect(Collectors.toSet());
    for (Cell cell : kinds) {
      figures
          .apply(cell.analysis(), Fitted.of(cell, run.stored(cell.number()), DRAWS).derived())
          .stream()
          .filter(exhibit -> !averaged.contains(exhibit.title()))
          .forEach(exhibit -> shown.add(ofOne(exhibit, cell)));
    }
    return shown;
  }

  private Draws nudged() {
    double[][][] values =
        derived.names().stream()
            .map(
                name -> {
                  double factor = definitions.agreeOn(name) ? 1 : 0.99;
                  return new double[][] {
                    Arrays.stream(derived.of(name)[0]).map(value -> factor * value).toArray()
                  };
                })
            .toArray(double[][][]::new);
    return new Draws(derived.names(), values);
  }

  private static Exhibit ofOne(Exhibit exhibit, Cell cell) {
    String title = exhibit.title() + " (" + cell.point().describe() + ")";
    String caption = ("This model's own posterior, not the average. " + exhibit.caption()).strip();
    return exhibit instanceof Exhibit.Listing table
        ? new Exhibit.Listing(title, caption, table.header(), table.rows())
        : new Exhibit.Figure(title, caption, ((Exhibit.Figure) exhibit).panels());
  }
}
