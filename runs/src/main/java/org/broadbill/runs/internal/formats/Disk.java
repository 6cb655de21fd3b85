package org.broadbill.runs.internal.formats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Changes to files that outlast a power cut, and a moment's refusal: Windows will not rename or
 * delete a file that a virus scanner or an indexer has open.
 */
public final class Disk {
  private static final int FIRST_PAUSE_MILLIS = 10;

  /** The pauses double, so they come to five seconds. */
  private static final int LAST_PAUSE_MILLIS = 2560;

  /** A sharing violation has no class of its own. A deleted file stays until it is closed. */
  private static final Set<Class<?>> PASSING =
      Set.of(
          FileSystemException.class, AccessDeniedException.class, DirectoryNotEmptyException.class);

  /** Work on files. */
  public interface Change {
    void make() throws IOException;
  }

  private Disk() {}

  /** Returns once a file, or all in a folder, is on the disk. A rename could get there first. */
  public static void flush(Path path) throws IOException {
    for (Path file : deepestFirst(path)) {
      if (Files.isRegularFile(file) && Files.isWritable(file)) {
        patiently(
            () -> {
              try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                channel.force(true);
              }
            });
      }
    }
  }

  public static void rename(Path from, Path to, CopyOption... options) throws IOException {
    patiently(() -> Files.move(from, to, options));
  }

  /** Copies a file or a whole folder, in place of any files of the same names. */
  public static void copy(Path from, Path to) throws IOException {
    for (Path file : deepestFirst(from)) {
      if (Files.isRegularFile(file)) {
        Path copy = to.resolve(from.relativize(file));
        Files.createDirectories(requireNonNull(copy.getParent()));
        Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  /** Removes a file or a whole folder, if it is there. */
  public static void delete(Path path) throws IOException {
    if (Files.exists(path)) {
      for (Path file : deepestFirst(path)) {
        patiently(() -> Files.deleteIfExists(file));
      }
    }
  }

  static void patiently(Change change) throws IOException {
    for (int pause = FIRST_PAUSE_MILLIS; ; pause *= 2) {
      try {
        change.make();
        return;
      } catch (FileSystemException refusal) {
        if (pause > LAST_PAUSE_MILLIS || !PASSING.contains(refusal.getClass()) || !slept(pause)) {
          throw refusal;
        }
      }
    }
  }

  private static boolean slept(int millis) {
    try {
      Thread.sleep(millis);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private static List<Path> deepestFirst(Path path) throws IOException {
    try (Stream<Path> files = Files.walk(path)) {
      return files.sorted(Comparator.reverseOrder()).toList();
    }
  }
}
