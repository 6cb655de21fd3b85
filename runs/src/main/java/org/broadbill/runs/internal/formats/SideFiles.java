package org.broadbill.runs.internal.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The files that JAGS and CmdStan write beside their chains, under names much like theirs. */
final class SideFiles {
  /** JAGS' monitors of all chains together, such as pD. */
  private static final String POOLED = "(?i).*(index|chain)0\\.txt";

  /** JAGS' monitors of a mean or a variance, and CmdStan's diagnostic_file. */
  private static final String OTHERS = "(?i).*table\\d+\\.txt|(.*[-_])?diagnostic[-_\\d].*\\.csv";

  private static final Pattern PROFILE = Pattern.compile("name,thread_id,.*");

  private SideFiles() {}

  /** None if there is nothing else to read. */
  static List<Path> among(List<Path> files) {
    // Without an index of its own, a chain 0 is the first of the chains.
    boolean pooled =
        files.stream().anyMatch(file -> isNamed(file, "(?i).*index0\\.txt"))
            && files.stream().anyMatch(file -> isNamed(file, "(?i).*index\\.txt"));
    List<Path> aside =
        files.stream()
            .filter(
                file ->
                    (pooled && isNamed(file, POOLED))
                        || isNamed(file, OTHERS)
                        || DrawsFiles.starts(file, PROFILE))
            .toList();
    return aside.size() < files.size() ? aside : List.of();
  }

  private static boolean isNamed(Path file, String pattern) {
    return String.valueOf(file.getFileName()).matches(pattern);
  }
}
