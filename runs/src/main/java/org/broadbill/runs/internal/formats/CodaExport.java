package org.broadbill.runs.internal.formats;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.broadbill.core.Draws;

/** Writes the variables as JAGS does, under the file names that coda::read.openbugs looks for. */
public final class CodaExport {
  /** R reads the index with read.table, to which these end a name, or start a quote or comment. */
  private static final String UNSAFE = "[\\h\\v\"'#]";

  private CodaExport() {}

  public static void write(Destination folder, Chains chains) throws IOException {
    Draws draws = chains.draws();
    Map<String, String> names = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>(chains.variables());
    try (Writer index = Files.newBufferedWriter(folder.file("CODAindex.txt"))) {
      for (String variable : chains.variables()) {
        String safe = variable.replaceAll(UNSAFE, "_");
        String name = safe.equals(variable) ? variable : StanNames.unique(safe, taken);
        long before = (long) names.size() * draws.iterations();
        index.write(name + " " + (before + 1) + " " + (before + draws.iterations()) + "\n");
        names.put(variable, name);
      }
    }
    for (int chain = 0; chain < draws.chains(); chain++) {
      try (Writer out = Files.newBufferedWriter(folder.file("CODAchain" + (chain + 1) + ".txt"))) {
        for (String variable : names.keySet()) {
          double[] values = draws.of(variable)[chain];
          for (int i = 0; i < values.length; i++) {
            out.write(
                (i * chains.thin() + 1) + " " + NumberOutput.toString(values[i], true) + "\n");
          }
        }
      }
    }
    NameMap.write(folder, names, name -> name);
  }
}
