package org.broadbill.runs.internal.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.broadbill.core.Draws;

/** Reads the output of JAGS or BUGS: an index of variables, and a file for each chain. */
final class CodaFiles {
  /** A name, and its first and last line in a chain's file. */
  static final Pattern INDEX_LINE =
      Pattern.compile("\"?([^#\\s\"][^\"]*?)\"?\\s+(\\d{1,9})\\s+(\\d{1,9})");

  /** An iteration and a value. */
  static final Pattern CHAIN_LINE = Pattern.compile("\\d[\\d.e+]*\\s+\\S+");

  private final List<String> names = new ArrayList<>();
  private int length;

  CodaFiles(Path index) {
    Set<String> seen = new HashSet<>();
    try (Lines lines = new Lines(index)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        Matcher entry = INDEX_LINE.matcher(line.strip());
        if (!entry.matches() || !seen.add(entry.group(1))) {
          throw lines.error(
              "an index line holds a new name, its first line and its last. Correct this one.");
        }
        int first = Integer.parseInt(entry.group(2));
        int count = Integer.parseInt(entry.group(3)) - first + 1;
        if (count < 1 || first != (long) names.size() * length + 1) {
          throw lines.error(
              "the lines of '%s' should run on from line %s. Write the index again."
                  .formatted(entry.group(1), (long) names.size() * length + 1));
        }
        if (!names.isEmpty() && count != length) {
          throw lines.error(
              "'%s' has %s draws and '%s' has %s. Monitor all variables over the same iterations."
                  .formatted(entry.group(1), count, names.get(0), length));
        }
        names.add(entry.group(1));
        length = count;
      }
    }
  }

  Chains read(Path chain) {
    try (Lines lines = new Lines(chain)) {
      RowParser parser = new RowParser(lines, List.of("iteration", "value"), ' ');
      Column iterations = new Column();
      double[][][] values = new double[names.size()][][];
      for (int v = 0; v < values.length; v++) {
        Column column = new Column();
        for (int i = 0; i < length; i++) {
          String line = lines.next();
          if (line == null) {
            throw lines.error(
                "the file ends here, and its index promises %s lines. Copy it again."
                    .formatted((long) names.size() * length));
          }
          double[] row = parser.parse(singleSpaced(line));
          if (v == 0) {
            iterations.add(row[0]);
          }
          if (row[0] != iterations.get(i) || (i > 0 && row[0] <= iterations.get(i - 1))) {
            throw lines.error(
                ("the iteration is out of step for '%s'. Look for a lost or repeated line, and"
                        + " monitor all variables over the same iterations.")
                    .formatted(names.get(v)));
          }
          column.add(row[1]);
        }
        values[v] = new double[][] {column.toArray()};
      }
      if (lines.next() != null) {
        throw lines.error("the index ends before this line. Give the index made with this chain.");
      }
      long thin = length < 2 ? 1 : Math.round(iterations.get(1) - iterations.get(0));
      return Chains.of(new Draws(names, values), Math.max(1, thin), Chains.USUAL_DEPTH);
    }
  }

  private static String singleSpaced(String line) {
    String spaced = line.strip().replace('\t', ' ');
    while (spaced.contains("  ")) {
      spaced = spaced.replace("  ", " ");
    }
    return spaced;
  }
}
