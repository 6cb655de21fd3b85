package org.broadbill.runs.internal.store;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.Table;
import org.broadbill.core.model.Optimum;
import org.broadbill.runs.internal.config.BatchConfig;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.ConfigSource;
import org.broadbill.runs.internal.config.SingleConfig;
import org.broadbill.runs.internal.formats.Disk;
import org.broadbill.runs.internal.formats.DrawsCsv;
import org.broadbill.runs.internal.formats.PackedDraws;
import org.broadbill.runs.internal.formats.ResultTable;
import org.broadbill.runs.internal.store.RunRecord.Conclusion;
import org.broadbill.runs.internal.store.RunRecord.Inputs;
import org.broadbill.runs.internal.wording.AverageText;
import org.broadbill.runs.internal.wording.FindingText;
import org.broadbill.runs.internal.wording.SymptomText;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.BatchFit;
import org.broadbill.runs.internal.workflow.Diagnosis;
import org.broadbill.runs.internal.workflow.Finding;
import org.broadbill.runs.internal.workflow.Fit;
import org.broadbill.runs.internal.workflow.FitTable;
import org.broadbill.runs.internal.workflow.GridFit;
import org.broadbill.runs.internal.workflow.ModeShare;
import org.broadbill.runs.internal.workflow.ModelAverage;
import org.broadbill.runs.internal.workflow.OptimaAverage;
import org.broadbill.runs.internal.workflow.Optimized;
import org.broadbill.runs.internal.workflow.OptimumSearch;
import org.broadbill.runs.internal.workflow.Outcome;
import org.broadbill.runs.internal.workflow.Projected;
import org.broadbill.runs.internal.workflow.Residuals;
import org.broadbill.runs.internal.workflow.Retrospective;
import org.broadbill.runs.internal.workflow.SelfTest;
import org.broadbill.runs.internal.workflow.Shard;
import org.broadbill.runs.internal.workflow.SimulatedData;
import org.broadbill.runs.internal.workflow.Warning;
import org.broadbill.runs.internal.workflow.Weighting;
import org.jspecify.annotations.Nullable;

/**
 * Writes the result of each workflow into a run folder. Each method gives the run as it then
 * stands, for a report to be made of before {@link RunFolder#finish} puts it in place.
 *
 * @param times is asked once the files are written
 */
public record RunWriter(RunFolder folder, Supplier<RunRecord.Times> times) {
  public StoredRun fit(Config config, Fit fit) throws IOException {
    Outcome outcome = fit.outcome();
    ModelTables.write(folder, "", config.first().tables());
    writePosterior(outcome, Map.of());
    writeResiduals(fit.residuals());
    write(RunFiles.SENSITIVITY, ResultTables.sensitivity(fit.sensitivity()));
    Results results = posterior(outcome, null, fit.findings(), fit.modes().shares());
    return staged(
            "fit",
            inputs(config),
            results,
            conclusion(config, outcome.warnings(), outcome.converged()))
        .knowing(config)
        .knowing(outcome.draws());
  }

  public StoredRun grid(Config config, GridFit grid) throws IOException {
    return grid instanceof ModelAverage average
        ? averaged(config, average)
        : incomplete(config, (GridFit.Incomplete) grid);
  }

  private StoredRun averaged(Config config, ModelAverage grid) throws IOException {
    Outcome outcome = grid.outcome();
    Results results = writeAverage(grid, RunFiles.GRID);
    return staged(
            "grid",
            inputs(config),
            results,
            conclusion(config, outcome.warnings(), outcome.converged()))
        .knowing(config)
        .knowing(outcome.draws());
  }

  private StoredRun incomplete(Config config, GridFit.Incomplete grid) throws IOException {
    WeightTables.cells(config.cells(), grid).write(folder.file(RunFiles.GRID), "");
    List<String> warnings = new ArrayList<>(List.of(AverageText.of(grid)));
    warnings.addAll(WarningText.of(grid.warnings()));
    warnings.addAll(config.warnings());
    return staged("grid", inputs(config), new Results.None(), new Conclusion(warnings, false))
        .knowing(config);
  }

  /** Follows a {@link FolderShelf}, which has written the run of each scenario. */
  public StoredRun batch(BatchConfig config, BatchFit batch) throws IOException {
    new FolderShelf(folder).requireRuns(batch);
    write(RunFiles.BATCH, BatchTables.scenarios(config, batch));
    writeAnyRows(RunFiles.BATCH_TRAJECTORIES, BatchTables.trajectories(batch));
    writeAnyRows(RunFiles.BATCH_STATUS, BatchTables.status(batch));
    discardPieces();
    return staged(
        BatchFit.COMMAND,
        new Inputs(
            config.withSampler(), config.sampler().seed(), folder.keep(config.given().files())),
        new Results.Batched(
            batch.sampler(),
            batch.results().stream().map(Results.Batched.Entry::of).toList(),
            FindingText.of(batch.findings())),
        new Conclusion(WarningText.of(batch.warnings()), batch.converged()));
  }

  public StoredRun comparison(List<StoredRun> members, ModelAverage average) throws IOException {
    copy(members);
    write(RunFiles.LOO, WeightTables.pointwise(average));
    Results results = writeAverage(average, RunFiles.WEIGHTS);
    Outcome outcome = average.outcome();
    return staged(
            "compare",
            Inputs.NONE,
            results,
            new Conclusion(WarningText.of(outcome.warnings()), outcome.converged()))
        .knowing(outcome.draws());
  }

  /** Of runs that are optima. */
  public StoredRun comparison(List<StoredRun> members, OptimaAverage average) throws IOException {
    copy(members);
    StoredOptima.write(folder, average, RunFiles.WEIGHTS);
    return staged(
        "compare",
        Inputs.NONE,
        new Results.Weighed(average.used().label()),
        new Conclusion(WarningText.of(average.warnings()), average.converged()));
  }

  /** Of the cells of a grid. */
  public StoredRun optima(Config config, OptimaAverage average) throws IOException {
    StoredOptima.write(folder, average, RunFiles.GRID);
    return staged(
            "grid",
            inputs(config),
            new Results.Weighed(average.used().label()),
            conclusion(config, average.warnings(), average.converged()))
        .knowing(config);
  }

  private void copy(List<StoredRun> members) throws IOException {
    for (int i = 0; i < members.size(); i++) {
      members.get(i).copyAsMember(folder, i + 1);
    }
  }

  public StoredRun optimum(Config config, Optimized optimized) throws IOException {
    OptimumSearch search = optimized.search();
    Optimum optimum = search.optimum();
    ModelTables.write(folder, "", config.first().tables());
    ModelTables.write(folder, "", optimized.tables());
    write(RunFiles.ESTIMATES, ResultTables.estimates(optimum.estimates()));
    if (optimum.approximation().isPresent()) {
      PackedDraws.write(folder.file(RunFiles.APPROXIMATION), optimum.approximation().get());
    }
    writeResiduals(optimized.residuals());
    Results results =
        new Results.Optimization(
            optimum.objective(),
            optimum.maxGradient(),
            search.starts(),
            optimum.optima(),
            FindingText.of(optimized.findings()),
            search.modes().shares());
    return staged(
            "optimize",
            inputs(config),
            results,
            conclusion(config, search.warnings(), search.converged()))
        .knowing(config);
  }

  public StoredRun retrospective(Config config, Retrospective retro) throws IOException {
    write(RunFiles.TRAJECTORIES, ResultTables.trajectories(retro));
    if (!retro.rho().isEmpty()) {
      write(RunFiles.RHO, ResultTables.rho(retro));
      write(RunFiles.MASE, ResultTables.mase(retro));
      write(RunFiles.HINDCAST, ResultTables.hindcast(retro));
      ModelTables.write(folder, "", retro.acceptance(config.first()));
    }
    discardPieces();
    Results results = new Results.Noted(FindingText.of(retro.findings()));
    return staged(
            "retro",
            inputs(config),
            results,
            conclusion(config, retro.warnings(), retro.converged()))
        .knowing(config);
  }

  /** Of a run that is in memory. */
  public StoredRun projection(Config config, Projected projected) throws IOException {
    return projection(config.resolved(), folder.keep(config.files()), projected).knowing(config);
  }

  /** Of a stored run. A comparison has no config of its own. */
  public StoredRun projection(StoredRun source, Projected projected) throws IOException {
    JsonNode recorded = source.record().inputs().config();
    return recorded == null
        ? projection(null, List.of(), projected)
        : projection(recorded, folder.keep(source.config().files()), projected)
            .knowing(source.config());
  }

  /** Writes the first data set, and if so asked every replicate. */
  public void simulatedData(SimulatedData data, int replicates) throws IOException {
    ModelTables.write(folder, data.first());
    if (replicates > 0) {
      ModelTables.writeAll(folder, data.config(), replicates);
    }
  }

  /** Follows {@link #simulatedData}, with the self-test if there was one. */
  public StoredRun simulation(SimulatedData data, Optional<SelfTest> test) throws IOException {
    SingleConfig config = data.config();
    return simulation(
        inputs(config.given(), config.sampler().seed()), WarningText.of(data.warnings()), test);
  }

  /** A self-test that was divided, whose data and config are those of any of its shares. */
  public StoredRun simulation(StoredRun share, SelfTest test) throws IOException {
    share.copyTables(folder);
    Inputs recorded = share.record().inputs();
    return simulation(
        new Inputs(recorded.config(), recorded.seed(), share.copyInputs(folder)),
        share.record().conclusion().warnings(),
        Optional.of(test));
  }

  public StoredRun diagnosis(Diagnosis diagnosis, boolean withDraws) throws IOException {
    write(RunFiles.SUMMARY, CheckTables.summary(diagnosis));
    write(RunFiles.CHAINS, CheckTables.chains(diagnosis));
    Json.write(folder.file(DiagnosisRecord.FILE), DiagnosisRecord.of(diagnosis));
    if (withDraws) {
      DrawsCsv.write(folder.file(RunFiles.DRAWS), diagnosis.kept());
    }
    List<String> said =
        SymptomText.of(
            Stream.concat(diagnosis.failures().stream(), diagnosis.warnings().stream()).toList());
    return staged(
            "diagnose",
            Inputs.NONE,
            new Results.None(),
            new Conclusion(said, diagnosis.converged()))
        .knowing(diagnosis.chains().draws());
  }

  /** Takes the name and the bytes of the user's table. */
  public StoredRun weights(String name, byte[] table, FitTable fits) throws IOException {
    write(RunFiles.WEIGHTS, WeightTables.weights(fits));
    write(RunFiles.SUMMARY, WeightTables.summary(fits));
    return staged(
        "weights",
        Inputs.of(List.of(folder.keep(1, name, table))),
        new Results.Weighed(Weighting.BIC.label()),
        Conclusion.unjudged(WarningText.of(fits.warnings())));
  }

  /** The tables of the step that comes before a model. */
  public StoredRun firstStep(SingleConfig config, Map<String, Table> tables, List<String> warnings)
      throws IOException {
    ModelTables.write(folder, "", tables);
    return staged(
        "modes", inputs(config.given(), null), new Results.None(), Conclusion.unjudged(warnings));
  }

  public StoredRun export(Export export) throws IOException {
    export.write(folder);
    return staged(
        "export", Inputs.NONE, new Results.None(), Conclusion.unjudged(export.warnings()));
  }

  /** One share of a run, whose work is in the journal. It records its config as that was given. */
  public StoredRun share(ConfigSource given, long seed, List<String> warnings) throws IOException {
    return staged(
        Shard.COMMAND, inputs(given, seed), new Results.None(), Conclusion.unjudged(warnings));
  }

  private StoredRun projection(
      @Nullable JsonNode config, List<RunRecord.Input> tables, Projected projected)
      throws IOException {
    write(RunFiles.PROJECTION, ResultTables.projection(projected));
    write(RunFiles.KOBE, ResultTables.kobe(projected));
    PackedDraws.write(folder.file(RunFiles.PROJECTED), projected.draws());
    if (projected.advice().isPresent()) {
      write(RunFiles.ADVICE, AdviceTables.advice(projected.advice().get()));
      write(RunFiles.CATCH_OPTIONS, AdviceTables.options(projected.advice().get()));
    }
    writeAnyRows(RunFiles.RISK, AdviceTables.risks(projected.risks()));
    Json.write(folder.file(RunFiles.PROJECTION_TERMS), projected.terms());
    return staged(
        "project",
        new Inputs(config, projected.terms().seed(), tables),
        new Results.Noted(FindingText.of(projected.findings())),
        new Conclusion(WarningText.of(projected.warnings()), projected.converged()));
  }

  private StoredRun simulation(Inputs inputs, List<String> ofInputs, Optional<SelfTest> test)
      throws IOException {
    List<String> warnings = new ArrayList<>(ofInputs);
    if (test.isPresent()) {
      write(RunFiles.REPLICATES, CheckTables.replicates(test.get()));
      write(RunFiles.SELF_TEST, CheckTables.scores(test.get()));
      warnings.addAll(WarningText.of(test.get().warnings()));
    }
    discardPieces();
    return staged(
        "simulate",
        inputs,
        new Results.None(),
        new Conclusion(warnings, test.map(SelfTest::converged).orElse(null)));
  }

  private Results writeAverage(ModelAverage average, String table) throws IOException {
    WeightTables.cells(average).write(folder.file(table), "");
    writePosterior(average.outcome(), average.plugIn());
    return posterior(
        average.outcome(), average.weighed().used().label(), average.findings(), List.of());
  }

  private void writePosterior(Outcome outcome, Map<String, Double> plugIn) throws IOException {
    Draws draws = outcome.draws();
    Set<String> unlisted = new HashSet<>(outcome.cells().get(0).model().unlisted());
    Map<Boolean, List<String>> apart =
        draws.names().stream().collect(Collectors.partitioningBy(unlisted::contains));
    DrawsCsv.write(folder.file(RunFiles.DRAWS), draws.select(requireNonNull(apart.get(false))));
    if (!requireNonNull(apart.get(true)).isEmpty()) {
      PackedDraws.write(
          folder.file(RunFiles.UNLISTED), draws.select(requireNonNull(apart.get(true))));
    }
    write(
        RunFiles.SUMMARY,
        ResultTables.summary(
            outcome.summaries().stream().filter(row -> !unlisted.contains(row.variable())).toList(),
            plugIn));
    ModelTables.write(folder, "", outcome.tables());
  }

  private void writeResiduals(Optional<Residuals> residuals) throws IOException {
    if (residuals.isPresent()) {
      write(RunFiles.RESIDUALS, ResultTables.residuals(residuals.get()));
    }
  }

  private void writeAnyRows(String name, ResultTable table) throws IOException {
    if (table.size() > 0) {
      write(name, table);
    }
  }

  private void write(String name, ResultTable table) throws IOException {
    table.write(folder.file(name));
  }

  /** The run's own files now hold all that they did. */
  private void discardPieces() throws IOException {
    Disk.delete(folder.file(RunFiles.PIECES));
  }

  private Inputs inputs(Config config) throws IOException {
    return new Inputs(
        config.resolved(), config.first().sampler().seed(), folder.keep(config.files()));
  }

  private Inputs inputs(ConfigSource given, @Nullable Long seed) throws IOException {
    return new Inputs(given.keys(), seed, folder.keep(given.files()));
  }

  private StoredRun staged(String command, Inputs inputs, Results results, Conclusion conclusion)
      throws IOException {
    List<String> files = folder.written();
    int format = files.contains(StoredPool.FILE) ? RunRecord.FORMAT_WITH_POOL : RunRecord.FORMAT;
    var origin = new RunRecord.Origin(format, RunRecord.programVersion(), command);
    return folder.preview(new RunRecord(origin, inputs, times.get(), results, conclusion, files));
  }

  private static Results posterior(
      Outcome outcome, @Nullable String weights, List<Finding> findings, List<ModeShare> modes) {
    return new Results.Posterior(
        outcome.sampler(),
        weights,
        outcome.probabilities(),
        FindingText.of(findings),
        outcome.residuals().stream().map(Results.SeriesTest::of).toList(),
        modes);
  }

  /** The warnings that the inputs drew come first. */
  private static Conclusion conclusion(Config config, List<Warning> warnings, boolean converged) {
    return new Conclusion(
        Stream.concat(config.warnings().stream(), WarningText.of(warnings).stream()).toList(),
        converged);
  }
}
