package org.broadbill.runs.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.broadbill.core.InputException;
import org.broadbill.runs.internal.formats.Disk;

/**
 * The hidden folder in which a run is made, inside the folder that it is for. Its lock keeps other
 * commands out, and ends with the process.
 */
final class StagingFolder {
  static final String NAME = ".broadbill-partial";

  /** The files of the run being made. */
  final Path fresh;

  private final Path target;
  private final Path home;
  private final Path old;

  /** The nearest folder that was there before. */
  private final Path existing;

  private final FileChannel lock;

  StagingFolder(Path target) throws IOException {
    this.target = target.toAbsolutePath().normalize();
    home = this.target.resolve(NAME);
    fresh = home.resolve("new");
    old = home.resolve("old");
    Path there = this.target;
    while (!Files.exists(there, LinkOption.NOFOLLOW_LINKS)) {
      there = requireNonNull(there.getParent());
    }
    existing = there;
    Files.createDirectories(home);
    lock =
        FileChannel.open(home.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (!takeLock()) {
      lock.close();
      throw new InputException(
          "Another Broadbill command is writing "
              + target
              + ". Wait for it, or give another --out.");
    }
  }

  /**
   * Puts a complete run in place of the old one. The record leaves first and arrives last, so a
   * folder that has one is never a mix. If this is cut short, the next call carries on.
   */
  void installIfComplete() throws IOException {
    if (!Files.exists(fresh.resolve(RunRecord.FILE))) {
      return;
    }
    Path cleared = home.resolve("cleared");
    if (!Files.exists(cleared)) {
      Files.createDirectories(old);
      for (String name : RunFolder.filesOfRun(RunFolder.isRun(old) ? old : target)) {
        moveIfPresent(target.resolve(name), old.resolve(name));
      }
      Files.createFile(cleared);
    }
    List<String> names = new ArrayList<>(RunFolder.filesOfRun(fresh));
    Collections.reverse(names);
    for (String name : names) {
      if (Files.exists(fresh.resolve(name))) {
        // Whatever still has this name is the user's own.
        moveIfPresent(
            target.resolve(name),
            target.resolve(name + ".before-" + Instant.now().getEpochSecond()));
        Disk.rename(fresh.resolve(name), target.resolve(name));
      }
    }
    clear();
  }

  /** Removes all but the lock. */
  void clear() throws IOException {
    // The record and the plan go first: without them, what is left counts for nothing.
    Disk.delete(fresh.resolve(RunRecord.FILE));
    Disk.delete(Plan.file(fresh));
    for (Path part : List.of(fresh, old, home.resolve("cleared"))) {
      Disk.delete(part);
    }
  }

  /** Frees the folder. Unless the work is kept, nothing that was made for it stays. */
  void leave(boolean keepWork) {
    try (lock) {
      if (!keepWork) {
        clear();
        Files.delete(home.resolve("lock"));
        lock.close();
        for (Path made = home; made != null && !made.equals(existing); made = made.getParent()) {
          Files.delete(made);
        }
      }
    } catch (IOException | UncheckedIOException notEmpty) {
      // A folder that holds results stays, and leftovers are cleared by the next command.
    }
  }

  private boolean takeLock() {
    try {
      // A command that has just ended takes its lock file with it.
      return lock.tryLock() != null && Files.exists(home.resolve("lock"));
    } catch (OverlappingFileLockException heldHere) {
      return false;
    } catch (IOException fileSystemHasNoLocks) {
      return true;
    }
  }

  private static void moveIfPresent(Path from, Path to) throws IOException {
    if (Files.exists(from, LinkOption.NOFOLLOW_LINKS)) {
      Disk.rename(from, to);
    }
  }
}
