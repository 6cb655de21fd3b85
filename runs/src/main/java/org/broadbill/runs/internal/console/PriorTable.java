package org.broadbill.runs.internal.console;

import static java.util.Objects.requireNonNull;
import static org.broadbill.runs.internal.console.TextTable.figure;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.broadbill.core.Variables;
import org.broadbill.core.model.Prior;
import org.broadbill.runs.internal.config.Cell;

/** Prints the priors that a config really uses. */
public final class PriorTable {
  private PriorTable() {}

  /**
   * Elements of a parameter that share a prior share a row; a prior that a grid varies has one for
   * each form.
   */
  public static TextTable of(List<Cell> cells) {
    Map<String, Set<Prior>> priors = new LinkedHashMap<>();
    cells.forEach(
        cell ->
            Stream.of(cell.model().priors(), cell.model().beliefs())
                .forEach(
                    all ->
                        all.forEach(
                            (name, prior) ->
                                priors
                                    .computeIfAbsent(name, first -> new LinkedHashSet<>())
                                    .add(prior))));
    Map<String, List<String>> parameters = new LinkedHashMap<>();
    priors
        .keySet()
        .forEach(
            name ->
                parameters
                    .computeIfAbsent(Variables.base(name), first -> new ArrayList<>())
                    .add(name));

    TextTable table = new TextTable(2);
    table.add("", "", "mean", "median", "2.5%", "97.5%");
    parameters.forEach(
        (parameter, elements) -> {
          boolean alike =
              elements.size() > 1 && elements.stream().map(priors::get).distinct().count() == 1;
          for (String name : alike ? elements.subList(0, 1) : elements) {
            for (Prior prior : requireNonNull(priors.get(name))) {
              table.add(
                  alike ? parameter + ", each" : name,
                  prior + (prior.isProper() ? "" : ", improper"),
                  bounded(prior.mean()),
                  bounded(prior.quantile(0.5)),
                  bounded(prior.quantile(0.025)),
                  bounded(prior.quantile(0.975)));
            }
          }
        });
    return table;
  }

  static void print(List<Cell> cells, PrintWriter out) {
    of(cells).print("Priors", out);
  }

  /** A vague prior has quantiles that mean nothing. */
  private static String bounded(double value) {
    return Math.abs(value) > 1e30 ? "vast" : figure(value);
  }
}
