package org.broadbill.runs.internal.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.broadbill.core.Draws;
import org.broadbill.core.Variables;
import org.broadbill.core.figure.Spread;
import org.broadbill.runs.internal.config.Cell;

/**
 * A variable that has a value in each of a model's years.
 *
 * @param label for an axis, with the unit
 */
public record Trajectory(String variable, String label, int firstYear, List<Interval> years) {
  /** Those of a cell's model, from its draws. None if it does not run through years. */
  public static List<Trajectory> of(Cell cell, Draws unknowns) {
    return of(
        cell,
        names -> {
          Draws values = cell.model().derive(unknowns, names);
          return names.stream().map(name -> Interval.of(Spread.of(values.of(name)))).toList();
        });
  }

  /** The same from the interval of each variable. */
  static List<Trajectory> of(Cell cell, Function<List<String>, List<Interval>> intervals) {
    List<Trajectory> all = new ArrayList<>();
    cell.analysis()
        .timeline()
        .ifPresent(
            timeline ->
                timeline
                    .trajectories()
                    .forEach(
                        (variable, label) -> {
                          List<String> names =
                              timeline.years().stream()
                                  .map(year -> Variables.name(variable, year))
                                  .toList();
                          all.add(
                              new Trajectory(
                                  variable, label, timeline.firstYear(), intervals.apply(names)));
                        }));
    return List.copyOf(all);
  }
}
