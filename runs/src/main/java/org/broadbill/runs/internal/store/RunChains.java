package org.broadbill.runs.internal.store;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Names;
import org.broadbill.core.model.Model;
import org.broadbill.core.sampling.Sample;
import org.broadbill.diagnostics.internal.DrawRows;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.formats.Chains;
import org.broadbill.runs.internal.workflow.Comparison;
import org.broadbill.runs.internal.workflow.Fitted;
import org.broadbill.runs.internal.workflow.SamplerTotals;
import org.broadbill.runs.internal.workflow.SimulatedData;
import org.jspecify.annotations.Nullable;

/** The draws of a run folder, in the forms that later commands take them in. */
public final class RunChains {
  private RunChains() {}

  /**
   * At most so many of a run's draws with their models; for an optimum, draws of the normal about
   * it.
   */
  public static Fitted fitted(StoredRun run, int most) {
    return run.fitted(run.approximation().orElseGet(run::draws), most);
  }

  /** Data sets that are simulated from the draws of a single fit. */
  public static SimulatedData simulator(StoredRun run, SamplerBlock flags) {
    if (!List.of("fit", "optimize").contains(run.command())) {
      throw new InputException(
          run.folder()
              + " is not a single fit. Name a config, or the --out folder of 'broadbill fit'.");
    }
    return SimulatedData.ofFit(run.config(), flags, fitted(run, SimulatedData.MOST_REPLICATES));
  }

  /** A single fit, for a comparison. */
  public static Comparison.Member member(StoredRun run) {
    Results.Posterior found =
        run.record()
            .posterior()
            .filter(any -> run.command().equals("fit"))
            .orElseThrow(
                () ->
                    new InputException(
                        run.folder()
                            + " is not a single fit. Name the --out folders of 'broadbill fit'; a grid weighs its own cells."));
    Cell fit = run.config().first();
    return new Comparison.Member(
        run.folder().toString(),
        fit,
        () -> unknowns(run, fit.model()),
        run.converged(),
        found.sampler());
  }

  /**
   * The run's own draws or those of one cell, with what its records know of the iterations that
   * were not kept.
   */
  static Chains read(StoredRun run, @Nullable Integer cell) {
    if (cell != null) {
      Draws draws = run.cell(cell);
      Optional<Sample.Statistics> sampler = run.cellRecord(cell).map(CellRecord::sampler);
      return chains(
          draws,
          sampler.map(Sample.Statistics::thin).orElse(1),
          false,
          sampler.map(
              each ->
                  new Chains.Totals(
                      each.iterations() * draws.chains(), each.divergent(), each.cutShort())));
    }
    Draws draws = run.draws();
    Optional<DiagnosisRecord> thinned = run.read(DiagnosisRecord.FILE, DiagnosisRecord.class);
    if (thinned.isPresent()) {
      return chains(
          draws,
          thinned.get().totalThin(),
          thinned.get().averaged(),
          thinned.map(DiagnosisRecord::totals));
    }
    Optional<SamplerTotals> sampler = run.record().posterior().map(Results.Posterior::sampler);
    return chains(
        draws,
        sampler.map(SamplerTotals::tuning).map(Sample.Statistics::thin).orElse(1),
        draws.has(DrawRows.CELL) || run.weighting().isPresent(),
        sampler.map(all -> new Chains.Totals(all.iterations(), all.divergent(), all.cutShort())));
  }

  private static Chains chains(
      Draws draws, long thin, boolean averaged, Optional<Chains.Totals> totals) {
    return new Chains(
        draws, thin, Chains.USUAL_DEPTH, averaged, totals.filter(all -> all.iterations() > 0));
  }

  /** With the sampler's columns. */
  private static Draws unknowns(StoredRun run, Model model) {
    Path file = run.folder().resolve(RunFiles.DRAWS);
    Draws all = run.draws();
    for (String name : model.unknowns()) {
      if (!all.has(name)) {
        throw new InputException(
            file
                + " has no column '"
                + name
                + "'. Restore the file as the run wrote it, or repeat the run.");
      }
    }
    return all.select(
        Stream.concat(
                all.names().stream().filter(Names::isSamplerColumn), model.unknowns().stream())
            .toList());
  }
}
