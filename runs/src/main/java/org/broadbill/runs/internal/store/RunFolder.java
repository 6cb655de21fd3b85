package org.broadbill.runs.internal.store;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.broadbill.core.Checkpoints;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.config.InputFiles;
import org.broadbill.runs.internal.formats.Destination;
import org.broadbill.runs.internal.formats.Disk;
import org.broadbill.runs.internal.formats.FileBytes;

/**
 * A run folder being written. Files go to a hidden folder, and take their places only when all are
 * complete. A run that has a {@link Plan} stays there if it is cut short, to be resumed.
 */
public final class RunFolder implements Destination, AutoCloseable {
  private static final Pattern PLAIN_NAME = Pattern.compile("\\w[\\w.-]*");

  /** What to do with a run that is already in the folder. */
  public enum Existing {
    REFUSE,
    REPLACE,
    CONTINUE
  }

  private final Path target;
  private final Existing existing;
  private final StagingFolder staging;

  /** Whether the hidden folder holds work that must outlive this command. */
  private volatile boolean keepWork = true;

  private boolean resumed;

  private RunFolder(Path target, Existing existing, StagingFolder staging) {
    this.target = target;
    this.existing = existing;
    this.staging = staging;
  }

  /** Starts a run that is made from {@code input}, which replacing an old run must not remove. */
  public static RunFolder begin(Path target, Existing existing, Path input) {
    return begin(target, existing, input, unfinished -> false);
  }

  /** The same, in place of any unfinished run whose plan shows that nothing is lost with it. */
  public static RunFolder begin(
      Path target, Existing existing, Path input, Predicate<Plan> superseded) {
    try {
      requireOutside(input, target);
      if (!Files.exists(target.resolve(StagingFolder.NAME))) {
        requireFree(target, existing);
      }
      RunFolder folder = new RunFolder(target, existing, new StagingFolder(target));
      try {
        folder.prepare(superseded);
        return folder;
      } catch (IOException | RuntimeException e) {
        folder.close();
        throw e;
      }
    } catch (IOException e) {
      throw new InputException(
          "Nothing can be written at " + target + ". Give --out a folder that you may write to.");
    }
  }

  private void prepare(Predicate<Plan> superseded) throws IOException {
    staging.installIfComplete();
    keepWork = Files.exists(Plan.file(staging.fresh));
    if (keepWork
        && existing == Existing.REFUSE
        && Plan.read(staging.fresh).filter(superseded).isEmpty()) {
      throw new InputException(
          target
              + " holds an unfinished run. Continue it with --resume, or give another --out, or --force to start again.");
    }
    requireFree(target, existing);
    keepWork &= existing == Existing.CONTINUE;
    if (!keepWork) {
      staging.clear();
    }
    Files.createDirectories(staging.fresh);
  }

  /** Makes the run resumable, and takes up the checkpoints of one that it continues. */
  public void follow(Plan plan) throws IOException {
    Optional<Plan> unfinished = Plan.read(staging.fresh);
    resumed = unfinished.isPresent();
    if (resumed) {
      plan.requireSameAs(unfinished.get(), target, false);
      return;
    }
    Path states = Files.createDirectories(staging.fresh.resolve(CheckpointFiles.FOLDER));
    if (existing == Existing.CONTINUE && isRun(target)) {
      plan.requireSameAs(
          Plan.read(target)
              .orElseThrow(
                  () ->
                      new InputException(
                          "The run in "
                              + target
                              + " has no checkpoints, so it cannot be extended. Start it again with --force.")),
          target,
          true);
      try (Stream<Path> files = Files.list(target.resolve(CheckpointFiles.FOLDER))) {
        for (Path file : files.filter(each -> !each.equals(Plan.file(target))).toList()) {
          Files.copy(file, states.resolve(file.getFileName()));
        }
      }
    }
    Json.write(Plan.file(staging.fresh), plan);
    keepWork = true;
  }

  /**
   * Gives up work that a mistake in the input has made useless, unless an earlier command began it.
   */
  public void abandon() {
    keepWork &= resumed;
  }

  /** Where one run of the sampler keeps its chains. The name must tell it from every other. */
  Checkpoints checkpoints(String name) {
    Path states = staging.fresh.resolve(CheckpointFiles.FOLDER);
    return keepWork ? new CheckpointFiles(states, name) : Checkpoints.NONE;
  }

  /** The folder that the run is for. */
  public Path target() {
    return target;
  }

  @Override
  public Path file(String name) throws IOException {
    if (!Stream.of(name.split("/", -1)).allMatch(RunFolder::isPlain)) {
      throw new IllegalArgumentException(name + " is not a plain file name");
    }
    Path file = staging.fresh.resolve(name);
    Files.createDirectories(file.getParent());
    return file;
  }

  List<RunRecord.Input> keep(InputFiles files) throws IOException {
    List<RunRecord.Input> inputs = new ArrayList<>();
    for (InputFiles.File file : files.all()) {
      inputs.add(keep(inputs.size() + 1, file.name, file.bytes));
    }
    return inputs;
  }

  /** Keeps a copy of an input under a name that is safe on any system. */
  RunRecord.Input keep(int number, String name, byte[] bytes) throws IOException {
    String plain = name.replaceFirst(".*[/\\\\]", "").replaceAll("[^A-Za-z0-9._-]", "_");
    String copy = "inputs/" + number + "-" + plain.substring(Math.max(0, plain.length() - 100));
    Files.write(file(copy), bytes);
    return new RunRecord.Input(name, checksum(bytes), copy);
  }

  /** The run as it will be once it has this record. */
  StoredRun preview(RunRecord record) {
    return new StoredRun(staging.fresh, record);
  }

  /** Writes the run's record, with the files that it has by now, and puts the run in place. */
  public void finish(StoredRun staged) throws IOException {
    Disk.flush(staging.fresh);
    RunRecord record = staged.record();
    Json.write(
        staging.fresh.resolve(RunRecord.FILE),
        new RunRecord(
            record.origin(),
            record.inputs(),
            record.times(),
            record.results(),
            record.conclusion(),
            written()));
    keepWork = true;
    staging.installIfComplete();
    keepWork = false;
  }

  List<String> written() throws IOException {
    try (Stream<Path> entries = Files.list(staging.fresh)) {
      return entries
          .map(entry -> entry.getFileName().toString())
          .filter(name -> !name.startsWith(RunRecord.FILE))
          .sorted()
          .toList();
    }
  }

  @Override
  public void close() {
    staging.leave(keepWork);
  }

  public static String checksum(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Enough of a file's checksum to tell it from another in a message. */
  public static String shortChecksum(Path file) {
    return checksum(FileBytes.read(file)).substring(0, 12);
  }

  private static void requireOutside(Path input, Path target) throws IOException {
    if (isRun(target)) {
      Path real = input.toRealPath();
      Path run = target.toRealPath();
      if (filesOfRun(target).stream().map(run::resolve).anyMatch(real::startsWith)) {
        throw new InputException(
            input
                + " belongs to the run in "
                + target
                + ", which these results would replace. Give --out another folder.");
      }
    }
  }

  /** Refuses a place that a new run may not take. */
  public static void requireFree(Path target, Existing existing) throws IOException {
    if (!Files.exists(target)) {
      return;
    }
    if (!Files.isDirectory(target)) {
      throw new InputException(target + " is a file. Give --out a new folder.");
    }
    if (isRun(target)) {
      if (existing == Existing.REFUSE) {
        throw new InputException(
            target + " already holds a run. Give another --out, or --force to replace it.");
      }
      return;
    }
    Path fresh = target.resolve(StagingFolder.NAME).resolve("new");
    boolean begun = Files.exists(Plan.file(fresh)) || isRun(fresh);
    try (Stream<Path> entries = Files.list(target)) {
      if (!begun && entries.anyMatch(entry -> !entry.endsWith(StagingFolder.NAME))) {
        throw new InputException(
            target
                + " holds other files and is not a Broadbill run. Give --out a new or empty folder.");
      }
    }
  }

  /**
   * What the run in a folder wrote, its record first. The user's own files there are left alone.
   */
  static List<String> filesOfRun(Path folder) {
    return manifest(folder)
        .map(
            run ->
                Stream.concat(
                        Stream.of(RunRecord.FILE, RunFiles.REPORT, RunFiles.REPORT_DATA),
                        requireNonNullElse(run.files(), List.<String>of()).stream()
                            .filter(name -> name != null && isPlain(name)))
                    .distinct()
                    .toList())
        .orElse(List.of());
  }

  static boolean isPlain(String name) {
    return PLAIN_NAME.matcher(name).matches();
  }

  static boolean isRun(Path folder) {
    return manifest(folder).isPresent();
  }

  private static Optional<RunRecord.Manifest> manifest(Path folder) {
    try {
      return Optional.of(Json.read(folder.resolve(RunRecord.FILE), RunRecord.Manifest.class))
          .filter(RunRecord.Manifest::isOfRun);
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
