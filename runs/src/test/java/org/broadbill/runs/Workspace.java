package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.Table;

/** A user's folder with a small made-up stock in it, and the program run on it in this JVM. */
final class Workspace {
  /** Two lines that start a config. */
  static final String STOCK = "model: production\ndata: {catch: catch.csv, index: cpue.csv}\n";

  static final String PRIORS =
      "priors: {K: {dist: lognormal, mean: 120, cv: 0.3}, r: {dist: lognormal, mean: 0.5, cv: 0.3}}\n";

  /** Flags for a run whose accuracy does not matter. It is too short to converge. */
  static final String BRIEF = " --seed 1 --chains 2 --warmup 100 --draws 50";

  record Result(int code, String out, String err) {
    Result exits(int expected) {
      assertThat(code).as("exit code, after%n%s", err).isEqualTo(expected);
      return this;
    }
  }

  private final Path root;

  Workspace(Path root) throws IOException {
    this.root = root;
    write("catch.csv", "year,catch|2001,8|2002,16|2003,22|2004,23|2005,18|2006,9|2007,0|2008,6");
    write(
        "cpue.csv",
        "year,A,B|2001,0.93,NA|2002,0.9,17|2003,0.78,16|2004,0.7,NA|2005,0.55,12|2006,0.52,9|2007,0.6,NA|2008,0.7,15");
  }

  Path path(String name) {
    return root.resolve(name);
  }

  /** A bar ends a line. */
  void write(String name, String text) throws IOException {
    Files.writeString(path(name), text.replace('|', '\n') + "\n");
  }

  /** The words of a command, in which "./" starts a path in this folder. */
  String[] arguments(String command) {
    return Arrays.stream(command.split(" ", -1))
        .map(word -> word.startsWith("./") ? path(word.substring(2)).toString() : word)
        .toArray(String[]::new);
  }

  Result run(String command) {
    return run(arguments(command));
  }

  Result run(String[] arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Result(code, out.toString(), err.toString());
  }

  /** Expects exit code 2, one line that has all these parts, and no change to any file. */
  void refuses(String command, String... parts) throws IOException {
    Map<Path, Integer> before = contents();
    Result result = run(command).exits(2);
    assertThat(result.err().lines())
        .singleElement()
        .asString()
        .startsWith("Error: ")
        .contains(parts)
        .doesNotContain("Exception", "Feature");
    assertThat(result.out()).isEmpty();
    assertThat(contents()).isEqualTo(before);
  }

  Table table(String name) throws IOException {
    return Agreement.table(path(name));
  }

  JsonNode json(String name) throws IOException {
    return new ObjectMapper().readTree(path(name).toFile());
  }

  List<String> list(String folder) throws IOException {
    try (Stream<Path> entries = Files.list(path(folder))) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  void assertSameResults(String run, String other) {
    assertThat(path(run + "/draws.csv")).exists();
    for (String file : List.of("/draws.csv", "/summary.csv", "/grid.csv")) {
      if (Files.exists(path(run + file))) {
        assertThat(path(other + file)).hasSameBinaryContentAs(path(run + file));
      }
    }
  }

  static List<String> header(Table table) {
    return table.columns().stream().map(Table.Column::name).toList();
  }

  static List<String> texts(Table table, String column) {
    return IntStream.range(0, table.size()).mapToObj(table.column(column)::text).toList();
  }

  static double[] numbers(Table table, String column) {
    return IntStream.range(0, table.size()).mapToDouble(table.column(column)::number).toArray();
  }

  private Map<Path, Integer> contents() throws IOException {
    Map<Path, Integer> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.toList()) {
        contents.put(
            file, Files.isRegularFile(file) ? Arrays.hashCode(Files.readAllBytes(file)) : 0);
      }
    }
    return contents;
  }
}
