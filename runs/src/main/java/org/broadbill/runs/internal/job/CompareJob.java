package org.broadbill.runs.internal.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Names;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.model.Model;
import org.broadbill.diagnostics.Verdict;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Grid;
import org.broadbill.runs.internal.draws.DrawsCsv;
import org.broadbill.runs.internal.folder.Csv;
import org.broadbill.runs.internal.folder.PackedDraws;
import org.broadbill.runs.internal.folder.ResultFiles;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;
import org.broadbill.runs.internal.folder.StoredRun;

/** Sets finished fits to the same data side by side, and writes their ensemble. */
public final class CompareJob {
  static final String TABLE = "weights.csv";

  private final List<StoredRun> runs;
  private final List<Cell> cells = new ArrayList<>();
  private final Comparability comparability;

  public CompareJob(List<StoredRun> runs, Weighting weighting) {
    this.runs = runs;
    for (StoredRun run : runs) {
      if (!run.record().path("command").asText().equals("fit")) {
        throw new InputException(
            run.folder()
                + " is not a single fit. Name the --out folders of 'broadbill fit'; a grid weighs its own cells.");
      }
      Cell fit = run.config().cells().get(0);
      Grid.Point point =
          new Grid.Point(
              Map.of("run", JsonNodeFactory.instance.textNode(run.folder().toString())), 1);
      cells.add(fit.at(cells.size() + 1, point));
      requireSameData(run, fit.model());
    }
    comparability = Comparability.of(cells);
    comparability.require(weighting);
  }

  public List<Cell> cells() {
    return cells;
  }

  public Outcome run(Weighting weighting, RunFolder folder) throws IOException {
    List<CellResult> results = new ArrayList<>();
    for (Cell cell : cells) {
      JsonNode record = runs.get(cell.number() - 1).record();
      Draws draws = draws(cell);
      PackedDraws.write(folder.file("cells/" + cell.number() + ".bin"), draws);
      runs.get(cell.number() - 1).copyAsMember(folder, cell.number());
      Verdict verdict = Verdict.of(cell.model().derive(draws, cell.model().watched()));
      boolean converged = record.path("converged").asBoolean();
      var health =
          new CellResult.Health(
              verdict,
              converged,
              record.at("/sampler/divergent").asLong(),
              converged
                  ? List.of()
                  : List.of("This run has not converged. Fit it again for longer."));
      results.add(CellResult.of(cell, draws, health, comparability.hasEvidence()));
    }
    var totals =
        new RunRecord.Sampler(
            Kernels.fastest().name(),
            null,
            total("iterations"),
            total("divergent"),
            total("cut_short"),
            total("gradients"),
            null);
    Posteriors posteriors = new SeparateCells(results, new CellFiles(folder)::read, totals);
    writePointwise(results, folder.file("loo.csv"));
    return new ModelAverage(posteriors, WeighedCells.of(posteriors, comparability, weighting))
        .write(folder, TABLE);
  }

  private Draws draws(Cell cell) throws IOException {
    Path file = runs.get(cell.number() - 1).folder().resolve(ResultFiles.DRAWS);
    Draws all = DrawsCsv.read(file);
    List<String> unknowns = cell.model().unknowns();
    for (String name : unknowns) {
      if (!all.has(name)) {
        throw new InputException(
            file
                + " has no column '"
                + name
                + "'. Restore the file as the run wrote it, or repeat the run.");
      }
    }
    return all.select(
        Stream.concat(all.names().stream().filter(Names::isSamplerColumn), unknowns.stream())
            .toList());
  }

  private void requireSameData(StoredRun run, Model model) {
    Map<String, Double> first = cells.get(0).model().data();
    Map<String, Double> own = model.data();
    Optional<String> differing =
        Stream.concat(first.keySet().stream(), own.keySet().stream())
            .filter(name -> !Objects.equals(first.get(name), own.get(name)))
            .min(Comparator.naturalOrder());
    if (differing.isPresent()) {
      throw new InputException(
          runs.get(0).folder()
              + " and "
              + run.folder()
              + " were fitted to different data, such as "
              + differing.get()
              + ", so their likelihoods do not compare. Name runs on the same data.");
    }
  }

  private long total(String key) {
    return runs.stream().mapToLong(run -> run.record().path("sampler").path(key).asLong()).sum();
  }

  private void writePointwise(List<CellResult> results, Path file) throws IOException {
    try (Csv csv = new Csv(file, "NA")) {
      csv.texts(List.of("run", "observation", "elpd_loo", "pareto_k")).endRow();
      for (CellResult result : results) {
        List<String> terms = result.cell().model().likelihoodTerms();
        double[] elpd = result.loo().pointwise();
        double[] k = result.loo().paretoK();
        for (int i = 0; i < terms.size(); i++) {
          csv.text(runs.get(result.cell().number() - 1).folder().toString())
              .text(terms.get(i))
              .numbers(elpd[i], k[i])
              .endRow();
        }
      }
    }
  }
}
