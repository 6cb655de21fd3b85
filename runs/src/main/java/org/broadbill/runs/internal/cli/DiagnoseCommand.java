package org.broadbill.runs.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.diagnostics.Thinning;
import org.broadbill.runs.internal.config.WholeNumbers;
import org.broadbill.runs.internal.diagnosis.Diagnosis;
import org.broadbill.runs.internal.diagnosis.DiagnosisFiles;
import org.broadbill.runs.internal.diagnosis.DiagnosisText;
import org.broadbill.runs.internal.draws.Chains;
import org.broadbill.runs.internal.draws.DrawsFiles;
import org.broadbill.runs.internal.draws.RunChains;
import org.broadbill.runs.internal.folder.ResultFiles;
import org.broadbill.runs.internal.folder.RunFolder;
import org.broadbill.runs.internal.folder.RunRecord;
import org.broadbill.runs.internal.folder.StoredRun;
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

  @Option(
      names = "--burn-in",
      paramLabel = "N",
      description = "Drop this many draws from the start of each chain, and write draws.csv.")
  private @Nullable Integer burnIn;

  @Option(
      names = "--thin",
      paramLabel = "N|auto",
      description = "Keep one draw in N, and write draws.csv; auto goes by the autocorrelation.")
  private @Nullable String thin;

  @Option(
      names = "--min-ess",
      paramLabel = "N",
      description = "The bulk ESS needed (default: 400).")
  private Integer minEss = 400;

  @Option(names = "--no-report", description = "Write no HTML report.")
  private boolean noReport;

  @Mixin private OutputFlags output = new OutputFlags();

  @Override
  public Integer call() throws IOException {
    Instant start = Instant.now();
    requireAtLeast("--min-ess", minEss, 1);
    Optional<StoredRun> run = run();
    List<String> passedOver = new ArrayList<>();
    List<Path> files =
        run.map(stored -> List.of(stored.folder().resolve(RunRecord.FILE)))
            .orElseGet(
                () ->
                    DrawsFiles.find(
                        paths, file -> passedOver.add(String.valueOf(file.getFileName()))));
    Chains chains =
        burnt(run.isPresent() ? RunChains.read(run.get(), cell) : DrawsFiles.read(files));
    Diagnosis.Terms terms =
        new Diagnosis.Terms(
            burnIn == null ? 0 : burnIn,
            interval(chains),
            minEss,
            run.map(stored -> watched(stored, chains)).orElse(name -> true),
            run.map(this::unconverged).orElse(false));
    Path target = output.target(paths.get(0).toAbsolutePath().normalize(), "-diagnosis");
    Diagnosis diagnosis;
    try (RunFolder folder = output.begin(target, files.get(0))) {
      diagnosis = new Diagnosis(chains, terms);
      DiagnosisFiles.write(folder, diagnosis, burnIn != null || thin != null);
      List<String> said =
          Stream.concat(diagnosis.failures().stream(), diagnosis.warnings().stream()).toList();
      finish(
          folder,
          RunRecord.of(name(), start).withVerdict(said, diagnosis.converged()),
          !noReport,
          null,
          chains.draws());
    }
    if (!passedOver.isEmpty()) {
      out().println("Passed over, as no chains: " + String.join(", ", passedOver) + ".");
    }
    DiagnosisText.print(diagnosis, out());
    sayWhere(target);
    warn(diagnosis.warnings());
    return diagnosis.converged() ? Broadbill.DONE : Broadbill.NOT_CONVERGED;
  }

  /** An export in Stan's or CODA's form has a record too, but no draws.csv. */
  private Optional<StoredRun> run() {
    Optional<Path> folder =
        paths.stream()
            .filter(path -> Files.exists(path.resolve(RunRecord.FILE)))
            .filter(
                path ->
                    Files.exists(path.resolve(ResultFiles.DRAWS))
                        || Files.exists(path.resolve("cells")))
            .findFirst();
    if (folder.isPresent() && paths.size() > 1) {
      throw new InputException(folder.get() + " is a whole run. Diagnose it alone.");
    }
    if (folder.isEmpty() && cell != null) {
      throw new InputException("--cell needs the folder of a grid. Name one, or leave it out.");
    }
    return folder.map(StoredRun::open);
  }

  private Chains burnt(Chains chains) {
    if (chains.variables().isEmpty()) {
      throw new InputException(
          paths.get(0) + " holds only the sampler's columns. Save some variables too.");
    }
    int dropped = requireAtLeast("--burn-in", burnIn == null ? 0 : burnIn, 0);
    if (dropped >= chains.draws().iterations()) {
      throw new InputException(
          "--burn-in: the chains have only " + chains.draws().iterations() + " draws. Drop fewer.");
    }
    return chains.with(Thinning.of(chains.draws(), dropped, 1));
  }

  private int interval(Chains chains) {
    if (thin == null) {
      return 1;
    }
    if (thin.equalsIgnoreCase("auto")) {
      return Thinning.interval(chains.draws().select(chains.variables()));
    }
    try {
      return requireAtLeast("--thin", WholeNumbers.toInt(thin), 1);
    } catch (InputException e) {
      throw new InputException("--thin: '" + thin + "' does not fit. Give 1 or more, or auto.");
    }
  }

  /** A fit or a grid is judged on the variables that it sampled for, as the run itself was. */
  private static Predicate<String> watched(StoredRun run, Chains chains) {
    if (!List.of("fit", "grid").contains(run.record().path("command").asText())) {
      return name -> true;
    }
    Set<String> watched =
        run.config().cells().stream()
            .flatMap(each -> each.model().watched().stream())
            .filter(chains.draws()::has)
            .collect(Collectors.toSet());
    return name -> watched.isEmpty() || watched.contains(name);
  }

  private boolean unconverged(StoredRun run) {
    JsonNode record = cell == null ? run.record() : run.json("cells/" + cell + ".json");
    return !record.path("converged").asBoolean(true);
  }

  private static int requireAtLeast(String flag, int value, int least) {
    if (value < least) {
      throw new InputException(flag + ": " + value + " is too small. Give " + least + " or more.");
    }
    return value;
  }
}
