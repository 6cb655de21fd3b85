package org.broadbill.runs.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.console.ComparisonSummary;
import org.broadbill.runs.internal.console.OptimaSummary;
import org.broadbill.runs.internal.store.FolderJournal;
import org.broadbill.runs.internal.store.RunChains;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.store.StoredOptima;
import org.broadbill.runs.internal.store.StoredRun;
import org.broadbill.runs.internal.wording.WarningText;
import org.broadbill.runs.internal.workflow.Comparison;
import org.broadbill.runs.internal.workflow.ModelAverage;
import org.broadbill.runs.internal.workflow.OptimaAverage;
import org.broadbill.runs.internal.workflow.Weighting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Criteria, weights and an ensemble of fits or optima.",
    footer = "%nExample:  broadbill compare schaefer-run pella-run --weights stacking",
    sortOptions = false)
final class CompareCommand extends Subcommand {
  @Parameters(
      paramLabel = "RUN",
      arity = "1..*",
      description = "Folders that 'broadbill fit' wrote, or else 'broadbill optimize'.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--weights",
      paramLabel = "KIND",
      description =
          "The weights of the ensemble: bic (default), bic_per_draw, evidence, stacking or prior; for optima, aic (default) or prior. Only prior accepts runs on different data.")
  private @Nullable Weighting weights;

  @Option(names = "--no-report", description = "Write no HTML report.")
  private boolean noReport;

  @Mixin private OutputFlags output = new OutputFlags();

  @Override
  int run(Invocation call) throws IOException {
    Path target = output.target(Path.of("compare"));
    List<StoredRun> runs = folders.stream().map(StoredRun::open).toList();
    requireDistinct(target);
    if (runs.get(0).command().equals("optimize")) {
      return compareOptima(runs, target, call);
    }
    List<Comparison.Member> members = runs.stream().map(RunChains::member).toList();
    try (RunFolder folder = output.begin(target, folders.get(0))) {
      ModelAverage average =
          Comparison.of(
              members, requireNonNullElse(weights, Weighting.BIC), new FolderJournal(folder));
      call.finish(folder, call.writer(folder).comparison(runs, average), !noReport);
      ComparisonSummary.print(average, call.out());
      return call.conclude(folder, WarningText.of(average.warnings()), average.converged());
    }
  }

  private int compareOptima(List<StoredRun> runs, Path target, Invocation call) throws IOException {
    List<OptimaAverage.Member> members =
        IntStream.range(0, runs.size())
            .mapToObj(i -> StoredOptima.member(runs.get(i), i + 1))
            .toList();
    OptimaAverage average =
        Comparison.ofOptima(members, requireNonNullElse(weights, Weighting.AIC));
    try (RunFolder folder = output.begin(target, folders.get(0))) {
      call.finish(folder, call.writer(folder).comparison(runs, average), !noReport);
      OptimaSummary.print(average, call.out());
      return call.conclude(folder, WarningText.of(average.warnings()), average.converged());
    }
  }

  private void requireDistinct(Path target) throws IOException {
    Set<Path> seen = new HashSet<>();
    for (Path folder : folders) {
      if (!seen.add(folder.toRealPath())) {
        throw new InputException(
            folder + " is named twice, which would double its weight. Name it once.");
      }
    }
    if (Files.exists(target) && seen.contains(target.toRealPath())) {
      throw new InputException(
          target + " is one of the runs being compared. Give --out another folder.");
    }
  }
}
