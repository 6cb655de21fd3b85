package org.broadbill.runs.internal.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.formats.Chains;
import org.broadbill.runs.internal.formats.DrawsFiles;
import org.jspecify.annotations.Nullable;

/**
 * The chains at some paths: those of a run folder, or files of draws made anywhere.
 *
 * @param file one of those that they were read from
 * @param passedOver the names of files beside them that hold no chains
 * @param decisive the variables whose mixing decides a verdict
 * @param unconverged whether a run's own record says that it failed
 */
public record FoundChains(
    Chains chains,
    Path file,
    List<String> passedOver,
    Predicate<String> decisive,
    boolean unconverged) {
  /** Takes one cell of a grid, or null for all that is there. */
  public static FoundChains at(List<Path> paths, @Nullable Integer cell) {
    FoundChains found = read(paths, cell);
    if (found.chains.variables().isEmpty()) {
      throw new InputException(
          paths.get(0) + " holds only the sampler's columns. Save some variables too.");
    }
    return found;
  }

  private static FoundChains read(List<Path> paths, @Nullable Integer cell) {
    Optional<Path> folder = paths.stream().filter(FoundChains::isRunWithDraws).findFirst();
    if (folder.isPresent() && paths.size() > 1) {
      throw new InputException(folder.get() + " is a whole run. Diagnose it alone.");
    }
    if (folder.isPresent()) {
      return of(StoredRun.open(folder.get()), cell);
    }
    if (cell != null) {
      throw new InputException("--cell needs the folder of a grid. Name one, or leave it out.");
    }
    List<String> passedOver = new ArrayList<>();
    List<Path> files =
        DrawsFiles.find(paths, file -> passedOver.add(String.valueOf(file.getFileName())));
    return new FoundChains(DrawsFiles.read(files), files.get(0), passedOver, name -> true, false);
  }

  /** An export in Stan's or CODA's form has a record too, but no draws.csv. */
  private static boolean isRunWithDraws(Path path) {
    return Files.exists(path.resolve(RunRecord.FILE))
        && (Files.exists(path.resolve(RunFiles.DRAWS))
            || Files.exists(path.resolve(RunFiles.CELLS))
            || Files.exists(path.resolve(RunFiles.RUNS)));
  }

  private static FoundChains of(StoredRun run, @Nullable Integer cell) {
    Chains chains = RunChains.read(run, cell);
    boolean unconverged =
        cell == null
            ? run.record().conclusion().failed()
            : run.cellRecord(cell).filter(own -> !own.converged()).isPresent();
    return new FoundChains(
        chains, run.folder().resolve(RunRecord.FILE), List.of(), watched(run, chains), unconverged);
  }

  /** A fit or a grid is judged on the variables that it sampled for, as the run itself was. */
  private static Predicate<String> watched(StoredRun run, Chains chains) {
    if (!List.of("fit", "grid").contains(run.command())) {
      return name -> true;
    }
    Set<String> watched =
        run.config().cells().stream()
            .flatMap(each -> each.model().watched().stream())
            .filter(chains.draws()::has)
            .collect(Collectors.toSet());
    return name -> watched.isEmpty() || watched.contains(name);
  }
}
