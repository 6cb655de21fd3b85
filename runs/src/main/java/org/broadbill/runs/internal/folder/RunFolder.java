package org.broadbill.runs.internal.folder;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.config.InputFiles;

/**
 * A run folder being written. Files go to a hidden folder, and take their places only when all are
 * complete; closing before that, or the end of the program, leaves things as they were.
 */
public final class RunFolder implements AutoCloseable {

  private static final Pattern PLAIN_NAME = Pattern.compile("\\w[\\w.-]*");
  private static final String HIDDEN = ".broadbill-partial-";

  private final Path target;
  private final boolean force;
  private final Path staging;
  private final Set<String> written = new ConcurrentSkipListSet<>();
  private final Thread cleanUp = new Thread(this::discard);

  private RunFolder(Path target, boolean force, Path staging) {
    this.target = target;
    this.force = force;
    this.staging = staging;
  }

  /** Starts a run that is made from {@code input}, which replacing an old run must not remove. */
  public static RunFolder begin(Path target, boolean force, Path input) {
    try {
      requireOutside(input, target);
      requireFree(target, force);
      Path home = target.toAbsolutePath().normalize();
      while (!Files.exists(home, LinkOption.NOFOLLOW_LINKS)) {
        home = requireNonNull(home.getParent());
      }
      Path staging =
          Files.createDirectory(
              home.resolve(HIDDEN + Long.toHexString(new SecureRandom().nextLong())));
      RunFolder folder = new RunFolder(target, force, staging);
      Runtime.getRuntime().addShutdownHook(folder.cleanUp);
      return folder;
    } catch (IOException e) {
      throw new InputException(
          "Nothing can be written at " + target + ". Give --out a folder that you may write to.");
    }
  }

  /** Where to write one of the folder's files. */
  public Path file(String name) throws IOException {
    List<String> parts = List.of(name.split("/", -1));
    if (!parts.stream().allMatch(PLAIN_NAME.asMatchPredicate())) {
      throw new IllegalArgumentException(name + " is not a plain file name");
    }
    written.add(parts.get(0));
    Path file = staging.resolve(name);
    if (name.contains("/") && Files.isDirectory(staging)) {
      Files.createDirectories(file.getParent());
    }
    return file;
  }

  public List<RunRecord.Input> keep(InputFiles files) throws IOException {
    List<RunRecord.Input> inputs = new ArrayList<>();
    for (InputFiles.File file : files.all()) {
      inputs.add(keep(inputs.size() + 1, file.name, file.bytes));
    }
    return inputs;
  }

  /** Keeps a copy of an input under a name that is safe on any system. */
  public RunRecord.Input keep(int number, String name, byte[] bytes) throws IOException {
    String copy =
        "inputs/"
            + number
            + "-"
            + name.replaceFirst(".*[/\\\\]", "").replaceAll("[^A-Za-z0-9._-]", "_");
    Files.write(file(copy), bytes);
    try {
      return new RunRecord.Input(
          name, HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes)), copy);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Writes the record and puts the folder in place. */
  public synchronized void finish(RunRecord record) throws IOException {
    List<String> files = List.copyOf(written);
    Json.write(staging.resolve(RunRecord.FILE), record.withFiles(files));
    requireFree(target, force);
    if (!Files.exists(target)) {
      Files.createDirectories(target.toAbsolutePath().normalize().getParent());
      Files.move(staging, target, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    // The record leaves first and arrives last, so a folder that has one is never a mix of two
    // runs.
    Path replaced = Files.createDirectory(staging.resolve("replaced"));
    for (String name : filesOfRun(target)) {
      moveIfPresent(target.resolve(name), replaced.resolve(name));
    }
    for (String name : Stream.concat(files.stream(), Stream.of(RunRecord.FILE)).toList()) {
      // Whatever still has this name is the user's own.
      moveIfPresent(
          target.resolve(name), target.resolve(name + ".before-" + Instant.now().getEpochSecond()));
      Files.move(staging.resolve(name), target.resolve(name));
    }
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(cleanUp);
    } catch (IllegalStateException shuttingDown) {
      // The hook is already running.
    }
  }

  private synchronized void discard() {
    try (Stream<Path> files = Files.walk(staging)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException | UncheckedIOException gone) {
      // Either it became the run folder, or it stays behind hidden, where it does no harm.
    }
  }

  private static void moveIfPresent(Path from, Path to) throws IOException {
    if (Files.exists(from, LinkOption.NOFOLLOW_LINKS)) {
      Files.move(from, to);
    }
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

  private static void requireFree(Path target, boolean force) throws IOException {
    if (!Files.exists(target)) {
      return;
    }
    if (!Files.isDirectory(target)) {
      throw new InputException(target + " is a file. Give --out a new folder.");
    }
    if (isRun(target)) {
      if (!force) {
        throw new InputException(
            target + " already holds a run. Give another --out, or --force to replace it.");
      }
      return;
    }
    try (Stream<Path> entries = Files.list(target)) {
      if (entries.anyMatch(entry -> !entry.getFileName().toString().startsWith(HIDDEN))) {
        throw new InputException(
            target
                + " holds other files and is not a Broadbill run. Give --out a new or empty folder.");
      }
    }
  }

  /**
   * What the run in a folder wrote, its record first. The user's own files there are left alone.
   */
  private static List<String> filesOfRun(Path folder) throws IOException {
    if (!isRun(folder)) {
      return List.of();
    }
    Stream<String> listed =
        Json.read(folder.resolve(RunRecord.FILE)).path("files").valueStream().map(JsonNode::asText);
    return Stream.concat(Stream.of(RunRecord.FILE), listed.filter(PLAIN_NAME.asMatchPredicate()))
        .toList();
  }

  private static boolean isRun(Path folder) {
    try {
      JsonNode record = Json.read(folder.resolve(RunRecord.FILE));
      return record.path("format").isInt() && record.has("command") && record.has("times");
    } catch (IOException e) {
      return false;
    }
  }
}
