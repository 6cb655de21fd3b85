package org.broadbill.runs.internal.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.Variables;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.model.Analysis;
import org.broadbill.core.model.Timeline;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.console.PriorTable;
import org.broadbill.runs.internal.store.Results;
import org.broadbill.runs.internal.store.RunFiles;
import org.broadbill.runs.internal.store.StoredRun;
import org.broadbill.runs.internal.workflow.Definitions;
import org.broadbill.runs.internal.workflow.Fitted;

/** Chooses what a run's report shows, from what its folder holds. */
public final class Report {
  private static final int DRAWS = 4000;
  private static final int MOST_TRACES = 9;
  private static final int MOST_PRIORS = 24;
  private static final int MOST_ROWS = 5000;
  private static final String[] SUMMARY = {
    "variable", "mean", "sd", "q2.5", "q50", "q97.5", "rhat", "ess_bulk", "ess_tail"
  };

  private final StoredRun run;
  private final List<Cell> cells;
  private final Definitions definitions;
  private final Map<String, List<Exhibit>> sections = new LinkedHashMap<>();

  public Report(StoredRun run) {
    this.run = run;
    cells = run.hasModels() ? run.models() : List.of();
    definitions = Definitions.of(cells);
    Stream.of("Results", "Model averaging", "Fit to the data", "Parameters", "Sampling")
        .forEach(title -> sections.put(title, new ArrayList<>()));
    var review = new ReviewExhibits(run);
    add("Results", review.advice());
    addEstimates();
    Optional<Draws> draws = run.anyDraws();
    if (!cells.isEmpty()) {
      draws.ifPresent(this::addModel);
    }
    run.approximation().ifPresent(this::addModel);
    draws.ifPresent(this::addSampling);
    cells.stream()
        .findFirst()
        .flatMap(cell -> cell.analysis().timeline())
        .ifPresent(this::addYears);
    addListing(
        "Parameters",
        RunFiles.ESTIMATES,
        "Every estimate",
        "From estimates.csv.",
        "variable",
        "estimate",
        "se");
    add("Results", review.results());
    if (run.isAtOptima()) {
      Stream.of(RunFiles.GRID, RunFiles.WEIGHTS)
          .flatMap(file -> sheet(file).stream())
          .forEach(
              rows ->
                  add(
                      "Model averaging",
                      List.of(
                          rows.listing(
                              "The models",
                              "AIC is twice the objective plus twice the parameters.",
                              rows.header().toArray(String[]::new)))));
    }
    addProjection();
    addSimulation();
    if (run.record().results() instanceof Results.Batched batch) {
      BatchFigures figures = new BatchFigures(run, batch);
      add("Results", figures.results());
      add("Sampling", List.of(figures.sampling()));
    }
    if (!cells.isEmpty()) {
      add(
          "Parameters",
          List.of(
              PriorTable.of(cells)
                  .listing("Priors", "As the model used them, after any truncation.")));
    }
    sheet(RunFiles.SUMMARY)
        .map(rows -> rows.where("variable", definitions::agreeOn))
        .ifPresent(
            rows ->
                add(
                    "Sampling",
                    List.of(
                        new Sheet(rows.header(), rows.rows().stream().limit(MOST_ROWS).toList())
                            .listing("Summary of every variable", "From summary.csv.", SUMMARY))));
  }

  public void write(Path file) throws IOException {
    new Page(run, sections)
        .write(
            file,
            statement -> cells.isEmpty() ? statement : cells.get(0).model().wording(statement));
    ExhibitFiles.write(
        file.resolveSibling(RunFiles.REPORT_DATA),
        sections.values().stream().flatMap(List::stream).toList());
  }

  private void addEstimates() {
    if (cells.isEmpty()) {
      return;
    }
    Stream.of(RunFiles.SUMMARY, RunFiles.ESTIMATES)
        .flatMap(file -> sheet(file).stream())
        .map(this::headlines)
        .filter(listing -> !listing.rows().isEmpty())
        .forEach(listing -> add("Results", List.of(listing)));
  }

  private Exhibit.Listing headlines(Sheet sheet) {
    Map<String, String> meanings = cells.get(0).model().headlines();
    List<String> order = List.copyOf(meanings.keySet());
    Exhibit.Listing bare =
        sheet
            .where("variable", name -> meanings.containsKey(name) && definitions.agreeOn(name))
            .listing("", "", "variable", "estimate", "se", "mean", "sd", "q2.5", "q50", "q97.5");
    String caption =
        run.command().equals("optimize")
            ? "The figures use draws from the normal approximation about these estimates."
            : run.weighting()
                .map(kind -> "The model average, with " + kind + " weights.")
                .orElse("");
    return new Exhibit.Listing(
        "Main estimates",
        caption,
        bare.header(),
        bare.rows().stream()
            .sorted(Comparator.comparingInt(row -> order.indexOf(row.get(0))))
            .map(
                row ->
                    Stream.concat(
                            Stream.of(label(row.get(0)) + ": " + meanings.get(row.get(0))),
                            row.stream().skip(1))
                        .toList())
            .toList());
  }

  private void addModel(Draws draws) {
    Fitted fitted = run.fitted(draws, DRAWS);
    Cell main = fitted.main();
    Draws derived = fitted.derived();
    Optional<GridFigures> grid =
        Stream.of(RunFiles.GRID, RunFiles.WEIGHTS)
            .flatMap(file -> sheet(file).stream())
            .findFirst()
            .filter(table -> !run.isAtOptima())
            .map(table -> new GridFigures(run, table, definitions, this::label));
    var own =
        new ModelFigures(
            run, main, derived, definitions, grid.map(GridFigures::kinds).orElse(List.of()));
    Map<String, Double> probabilities = run.record().probabilities();
    grid.ifPresent(figures -> add("Results", figures.unaveraged()));
    add("Results", own.of((analysis, values) -> analysis.exhibits(values, probabilities)));
    add("Fit to the data", own.of(Analysis::dataExhibits));
    main.analysis()
        .timeline()
        .ifPresent(timeline -> add("Fit to the data", FitChecks.residuals(timeline, derived)));
    sheet(RunFiles.RESIDUALS)
        .ifPresent(
            rows ->
                add(
                    "Fit to the data",
                    rows.header().contains("time")
                        ? List.of(ReviewExhibits.residuals(rows))
                        : new BubbleFigures(rows).all()));
    add("Fit to the data", FitChecks.predictive(fitted));
    if (grid.isPresent()) {
      List<String> headlines =
          main.model().headlines().keySet().stream().filter(averaged(draws)).toList();
      add("Model averaging", grid.get().scenarios());
      add("Model averaging", grid.get().all(headlines, draws));
    }
    List<String> parameters =
        Stream.concat(
                main.model().beliefs().keySet().stream(), main.model().priors().keySet().stream())
            .filter(averaged(draws))
            .limit(MOST_PRIORS)
            .toList();
    if (!run.isAtOptima()) {
      add("Parameters", List.of(new DrawFigures(draws, this::label).priors(parameters, cells)));
    }
  }

  /**
   * The free parameters and the headlines lead, and the variable that mixes worst is always there.
   */
  private void addSampling(Draws draws) {
    Sheet summary =
        sheet(RunFiles.SUMMARY)
            .filter(rows -> rows.header().contains("ess_bulk"))
            .map(
                rows ->
                    rows.where("ess_bulk", ess -> !ess.equals("NA"))
                        .where("variable", averaged(draws)))
            .orElse(null);
    if (summary == null || summary.rows().isEmpty()) {
      return;
    }
    List<String> all = summary.texts("variable");
    double[] ess = summary.numbers("ess_bulk");
    List<String> watched =
        cells.isEmpty()
            ? all
            : cells.get(0).model().watched().stream().filter(all::contains).toList();
    Stream<String> worst =
        watched.stream().min(Comparator.comparingDouble(name -> ess[all.indexOf(name)])).stream();
    List<String> shown =
        Stream.of(watched.stream().limit(MOST_TRACES - 1), worst, watched.stream())
            .flatMap(names -> names)
            .distinct()
            .limit(MOST_TRACES)
            .toList();
    List<String> free =
        watched.stream()
            .filter(name -> cells.isEmpty() || cells.get(0).model().priors().containsKey(name))
            .limit(MOST_TRACES)
            .toList();
    DrawFigures figures = new DrawFigures(draws, this::label);
    add("Sampling", List.of(figures.traces(shown), figures.ranks(shown)));
    if (free.size() > 1) {
      add("Parameters", List.of(figures.pairs(free)));
    }
  }

  private void addYears(Timeline timeline) {
    sheet(RunFiles.TRAJECTORIES)
        .ifPresent(fits -> add("Results", new RetroFigures(run, timeline, fits).all()));
    sheet(RunFiles.TRUTHS)
        .ifPresent(
            rows ->
                add("Results", List.of(new EstimateFigures(this::label).truths(timeline, rows))));
  }

  private void addProjection() {
    sheet(RunFiles.KOBE)
        .flatMap(
            matrix ->
                sheet(RunFiles.PROJECTION)
                    .map(quantiles -> ProjectionFigures.of(matrix, quantiles, this::label)))
        .ifPresent(figures -> add("Results", figures.all()));
  }

  private void addSimulation() {
    addListing(
        "Results",
        RunFiles.SELF_TEST,
        "Self-test",
        "Means over the replicates. 'covered' counts the 95% intervals that hold the truth.",
        "variable",
        "truth",
        "median",
        "relative_error",
        "covered",
        "replicates");
    Predicate<String> headline =
        name -> cells.stream().anyMatch(cell -> cell.model().headlines().containsKey(name));
    sheet(RunFiles.REPLICATES)
        .ifPresent(
            rows ->
                add("Results", List.of(new EstimateFigures(this::label).selfTest(rows, headline))));
    addListing(
        "Parameters",
        RunFiles.TRUTH,
        "The truth behind the first data set",
        "From truth.csv. The data are simulated.",
        "variable",
        "value");
  }

  /** Some columns of one of the run's files, if it has that file. */
  private void addListing(
      String section, String file, String title, String caption, String... columns) {
    sheet(file).ifPresent(rows -> add(section, List.of(rows.listing(title, caption, columns))));
  }

  /** The draws of an earlier version's average also hold variables that have none. */
  private Predicate<String> averaged(Draws draws) {
    return name -> draws.has(name) && definitions.agreeOn(name);
  }

  private String label(String variable) {
    return variable
        + cells.stream()
            .findFirst()
            .flatMap(cell -> cell.analysis().unit(Variables.base(variable)))
            .map(unit -> " (" + unit + ")")
            .orElse("");
  }

  private Optional<Sheet> sheet(String file) {
    return Sheet.of(run, file);
  }

  private void add(String section, List<? extends Exhibit> exhibits) {
    exhibits.stream()
        .filter(exhibit -> !(exhibit instanceof Exhibit.Figure figure && figure.panels().isEmpty()))
        .forEach(requireNonNull(sections.get(section))::add);
  }
}
