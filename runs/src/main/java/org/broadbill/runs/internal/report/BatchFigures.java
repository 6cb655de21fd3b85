package org.broadbill.runs.internal.report;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.runs.internal.console.BatchSummary;
import org.broadbill.runs.internal.console.TextTable;
import org.broadbill.runs.internal.store.Results;
import org.broadbill.runs.internal.store.RunFiles;
import org.broadbill.runs.internal.store.StoredRun;
import org.broadbill.runs.internal.workflow.Interval;
import org.broadbill.runs.internal.workflow.Trajectory;

/** The scenarios of a batch side by side, from its own tables. */
final class BatchFigures {
  private static final String MEDIAN = "q50_";

  private final StoredRun run;
  private final List<Results.Batched.Entry> entries;
  private final Sheet table;

  BatchFigures(StoredRun run, Results.Batched batch) {
    this.run = run;
    entries = batch.scenarios();
    table =
        Sheet.of(run, RunFiles.BATCH)
            .filter(rows -> rows.texts("name").equals(names()))
            .orElseThrow(
                () ->
                    new InputException(
                        run.folder().resolve(RunFiles.BATCH)
                            + " is not as the run wrote it. Copy the run folder again, or repeat the run."));
  }

  List<Exhibit> results() {
    List<Exhibit> exhibits = new ArrayList<>();
    Sheet.of(run, RunFiles.BATCH_STATUS)
        .ifPresent(rows -> exhibits.add(new StatusFigure(rows, names()).figure()));
    exhibits.add(estimates());
    Map<String, IntFunction<String>> chances = new LinkedHashMap<>();
    for (String column : table.header().stream().filter(name -> name.startsWith("P(")).toList()) {
      chances.put(
          column.substring(2, column.length() - 1),
          column(column, p -> Double.isNaN(p) ? "-" : Wording.percent(p)));
    }
    if (!chances.isEmpty()) {
      exhibits.add(listing("Probabilities", "Each for the scenario's own last year.", chances));
    }
    Sheet.of(run, RunFiles.BATCH_TRAJECTORIES).ifPresent(rows -> exhibits.addAll(overlays(rows)));
    return exhibits;
  }

  Exhibit sampling() {
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    Stream.of("rhat", "ess_bulk", "divergent", "warnings", "findings")
        .forEach(name -> columns.put(name, column(name, TextTable::figure)));
    columns.put(
        "seconds",
        row -> TextTable.figure(requireNonNullElse(entries.get(row).seconds(), Double.NaN)));
    return listing(
        "Sampling",
        "The worst R-hat and effective sample size. 'broadbill report' on a scenario's folder gives its own checks.",
        columns);
  }

  private Exhibit estimates() {
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    if (Arrays.stream(table.numbers("last_year")).anyMatch(Double::isFinite)) {
      columns.put(
          "last year", column("last_year", year -> Double.isNaN(year) ? "-" : Wording.exact(year)));
    }
    for (String column : table.header().stream().filter(name -> name.startsWith(MEDIAN)).toList()) {
      columns.put(column.substring(MEDIAN.length()), column(column, TextTable::figure));
    }
    return listing("Main estimates", "Posterior medians. batch.csv has their intervals.", columns);
  }

  private List<Exhibit> overlays(Sheet rows) {
    List<Results.Batched.Entry> fitted =
        entries.stream().filter(entry -> entry.error() == null).toList();
    return OverlayFigures.of(
        fitted.stream()
            .limit(OverlayFigures.MOST_SCENARIOS)
            .map(
                entry ->
                    new OverlayFigures.Named(
                        marked(entry), paths(rows.where("name", entry.name()))))
            .toList(),
        fitted.size());
  }

  private static List<Trajectory> paths(Sheet rows) {
    return rows.distinct("variable").stream()
        .map(name -> path(name, rows.where("variable", name)))
        .toList();
  }

  private static Trajectory path(String variable, Sheet rows) {
    double[] lower = rows.numbers("q2.5");
    double[] median = rows.numbers("q50");
    double[] upper = rows.numbers("q97.5");
    return new Trajectory(
        variable,
        rows.texts("label").get(0),
        (int) rows.numbers("year")[0],
        IntStream.range(0, median.length)
            .mapToObj(i -> new Interval(lower[i], median[i], upper[i]))
            .toList());
  }

  /** A numbered row for each scenario. */
  private Exhibit listing(String title, String caption, Map<String, IntFunction<String>> columns) {
    TextTable rows = new TextTable(1);
    rows.add("scenario", columns.keySet().stream());
    for (int i = 0; i < entries.size(); i++) {
      int row = i;
      rows.add(
          (row + 1) + ". " + marked(entries.get(row)),
          columns.values().stream().map(column -> column.apply(row)));
    }
    return rows.listing(title, caption);
  }

  private IntFunction<String> column(String name, DoubleFunction<String> form) {
    double[] values = table.numbers(name);
    return row -> form.apply(values[row]);
  }

  private List<String> names() {
    return entries.stream().map(Results.Batched.Entry::name).toList();
  }

  private static String marked(Results.Batched.Entry entry) {
    return BatchSummary.marked(entry.name(), entry.error() == null, entry.converged());
  }
}
