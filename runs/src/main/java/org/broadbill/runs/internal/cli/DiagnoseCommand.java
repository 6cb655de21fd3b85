package org.broadbill.runs.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.broadbill.runs.internal.console.DiagnosisSummary;
import org.broadbill.runs.internal.formats.Chains;
import org.broadbill.runs.internal.store.FoundChains;
import org.broadbill.runs.internal.store.RunFolder;
import org.broadbill.runs.internal.wording.SymptomText;
import org.broadbill.runs.internal.workflow.Diagnosis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diagnose",
    description = "Convergence diagnostics of a run, or of draws made anywhere.",
    footer =
        "%nExample:  broadbill diagnose CODAindex.txt CODAchain*.txt --burn-in 500 --thin auto",
    sortOptions = false)
final class DiagnoseCommand extends Subcommand {
  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "A run folder, a draws CSV, Stan CSVs or CODA files, or a folder of them.")
  private List<Path> paths = List.of();

  @Option(names = "--cell", paramLabel = "N", description = "One cell of a grid.")
  private @Nullable Integer cell;

  @Mixin private DiagnosisFlags flags = new DiagnosisFlags();

  @Option(names = "--no-report", description = "Write no HTML report.")
  private boolean noReport;

  @Mixin private OutputFlags output = new OutputFlags();

  @Override
  int run(Invocation call) throws IOException {
    FoundChains found = FoundChains.at(paths, cell);
    Chains chains = flags.afterBurnIn(found.chains());
    Diagnosis.Terms terms = flags.terms(found, chains);
    Path target = output.target(paths.get(0).toAbsolutePath().normalize(), "-diagnosis");
    try (RunFolder folder = output.begin(target, found.file())) {
      Diagnosis diagnosis = Diagnosis.of(chains, terms);
      call.finish(folder, call.writer(folder).diagnosis(diagnosis, flags.cutsDraws()), !noReport);
      DiagnosisSummary.print(diagnosis, found.passedOver(), call.out());
      return call.conclude(folder, SymptomText.of(diagnosis.warnings()), diagnosis.converged());
    }
  }
}
