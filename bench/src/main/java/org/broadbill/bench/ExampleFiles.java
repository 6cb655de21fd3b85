package org.broadbill.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.broadbill.core.Wording;

/** The CSV files of one example, with numbers to four digits. */
final class ExampleFiles {
  private final Map<String, StringBuilder> files = new TreeMap<>();

  void add(String file, String header, Object... cells) {
    files
        .computeIfAbsent(file, first -> new StringBuilder(header + "\n"))
        .append(
            Stream.of(cells)
                .map(
                    cell ->
                        cell instanceof Double number ? Wording.rounded(number) : cell.toString())
                .collect(Collectors.joining(",", "", "\n")));
  }

  void write(String example) throws IOException {
    for (Map.Entry<String, StringBuilder> file : files.entrySet()) {
      Files.writeString(Path.of("examples", example, file.getKey() + ".csv"), file.getValue());
    }
  }
}
