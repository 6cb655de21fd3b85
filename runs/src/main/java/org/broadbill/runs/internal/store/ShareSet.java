package org.broadbill.runs.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.config.BatchConfig;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.formats.Disk;
import org.broadbill.runs.internal.workflow.Shard;

/** The finished shares of one run, checked to be all there and all of one plan. */
public record ShareSet(Plan plan, List<StoredRun> shares) {
  /** Each path is a share, or a folder of them. */
  public static ShareSet open(List<Path> paths) throws IOException {
    NavigableMap<Integer, StoredRun> found = new TreeMap<>();
    Plan first = null;
    Path firstFolder = null;
    for (Path folder : folders(paths)) {
      Plan plan = planOf(folder);
      if (first == null) {
        first = plan;
        firstFolder = folder;
      }
      Optional<String> difference =
          shard(plan).count() == shard(first).count()
              ? plan.whole().difference(first.whole(), false)
              : Optional.of("it is share " + shard(plan) + ", and that is " + shard(first));
      if (difference.isPresent()) {
        throw new InputException(
            folder
                + " is not from the same run as "
                + firstFolder
                + ": "
                + difference.get()
                + ". Leave one of them out, or run it again.");
      }
      StoredRun twin =
          RunFolder.isRun(folder)
              ? found.put(shard(plan).index(), StoredRun.ofAnyCommand(folder))
              : null;
      if (twin != null) {
        throw new InputException(
            twin.folder()
                + " and "
                + folder
                + " are both share "
                + shard(plan)
                + ". Leave one out.");
      }
    }
    requireAll(found.keySet(), shard(requireNonNull(first)).count());
    if (!first.version().equals(RunRecord.programVersion())) {
      throw new InputException(
          "The shares are from Broadbill " + first.version() + ". Merge them with that version.");
    }
    return new ShareSet(first.whole(), List.copyOf(found.values()));
  }

  /** Copies their cells, pieces, runs and chains into a run, which then finds its work done. */
  public void copyInto(RunFolder run) throws IOException {
    for (StoredRun share : shares) {
      for (Path scenario : entries(share.folder().resolve(RunFiles.RUNS))) {
        Disk.copy(scenario, run.file(RunFiles.RUNS).resolve(scenario.getFileName()));
      }
      for (String part : List.of(RunFiles.CELLS, RunFiles.PIECES, CheckpointFiles.FOLDER)) {
        for (Path file : entries(share.folder().resolve(part))) {
          if (!file.equals(Plan.file(share.folder()))
              && Files.isRegularFile(file)
              && RunFolder.isPlain(file.getFileName().toString())) {
            Files.copy(
                file,
                run.file(part + "/" + file.getFileName()),
                StandardCopyOption.REPLACE_EXISTING);
          }
        }
      }
    }
  }

  /** The config that they all had. */
  public Config config() {
    return shares.get(0).config(SamplerBlock.NONE.over(plan.flags()));
  }

  /** The same for the shares of a batch. */
  public BatchConfig batchConfig() {
    return shares.get(0).batchConfig(SamplerBlock.NONE.over(plan.flags()));
  }

  public static boolean isFinished(Path share) {
    return RunFolder.isRun(share);
  }

  private static Plan planOf(Path share) {
    return Plan.in(share)
        .filter(plan -> plan.choices().containsKey(Shard.FLAG))
        .orElseThrow(
            () ->
                new InputException(
                    share
                        + " is not a share. Name the --out folders of commands that had --shard."));
  }

  private static void requireAll(Set<Integer> found, int count) {
    List<String> missing =
        IntStream.rangeClosed(1, count)
            .filter(index -> !found.contains(index))
            .mapToObj(index -> index + "/" + count)
            .toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          "These shares are missing or unfinished: "
              + String.join(", ", missing)
              + ". Run each with its --shard and --resume, or give the --slurm command again.");
    }
  }

  private static Shard shard(Plan plan) {
    return plan.shard().orElseThrow();
  }

  private static List<Path> folders(List<Path> paths) throws IOException {
    List<Path> folders = new ArrayList<>();
    for (Path path : paths) {
      List<Path> inside =
          Plan.in(path).isPresent()
              ? List.of()
              : entries(path).stream()
                  .filter(
                      folder ->
                          Plan.in(folder)
                              .filter(plan -> plan.choices().containsKey(Shard.FLAG))
                              .isPresent())
                  .toList();
      folders.addAll(inside.isEmpty() ? List.of(path) : inside);
    }
    return folders;
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return entries.sorted().toList();
    }
  }
}
