import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads the run folders under a folder. {@code names FOLDER} prints each file, column, variable,
 * JSON key and setting. {@code draws OLD NEW} requires that two programs exported the same numbers.
 */
class Outputs {
  /** Relative; it allows a derived quantity to be worked out in another order. */
  private static final double ROUNDING = 1e-6;

  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[1]);
    int compared = 0;
    for (Path file : files(root)) {
      if (arguments[0].equals("names")) {
        printNames(root.resolve(file), file.toString());
      } else if (file.toString().endsWith("-export/draws.csv")) {
        requireSameDraws(root.resolve(file), Path.of(arguments[2]).resolve(file));
        compared++;
      }
    }
    if (arguments[0].equals("draws")) {
      System.out.println("  " + compared + " exports hold the release's numbers");
    }
  }

  /** Each lies in CASE/RUN. The inputs are not outputs, and checkpoints have no promised form. */
  private static List<Path> files(Path root) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile)
          .map(root::relativize)
          .filter(file -> file.getNameCount() > 2)
          .filter(file -> !file.toString().matches(".*/(in|checkpoint|pieces)/.*"))
          .sorted()
          .toList();
    }
  }

  private static void printNames(Path file, String name) throws IOException {
    System.out.println(name);
    if (name.endsWith(".json")) {
      printKeys(name + " ", "", new ObjectMapper().readTree(file.toFile()));
    } else if (name.endsWith(".csv") && !name.contains("/inputs/")) {
      List<List<String>> rows = rows(file);
      rows.get(0).forEach(column -> System.out.println(name + " column " + column));
      int variable = rows.get(0).indexOf("variable");
      if (variable >= 0) {
        rows.stream().skip(1).forEach(row -> System.out.println(name + " variable " + row.get(variable)));
      }
    }
  }

  /** A config's values are printed too, since a changed default would change the model. */
  private static void printKeys(String file, String key, JsonNode node) {
    System.out.println(file + key);
    if (key.startsWith("config.") && !node.isObject()) {
      System.out.println(file + key + " = " + node);
    } else if (node.isArray()) {
      node.forEach(element -> printKeys(file, key, element));
    } else {
      node.properties().forEach(entry -> printKeys(file, (key.isEmpty() ? "" : key + ".") + entry.getKey(), entry.getValue()));
    }
  }

  private static void requireSameDraws(Path old, Path now) throws IOException {
    List<List<String>> before = rows(old);
    List<List<String>> after = rows(now);
    if (before.size() != after.size()) {
      throw new AssertionError(now + " has " + after.size() + " rows, not " + before.size());
    }
    for (int column = 0; column < before.get(0).size(); column++) {
      String name = before.get(0).get(column);
      int moved = after.get(0).indexOf(name);
      // A lost column is for the comparison of names to judge.
      for (int row = 1; moved >= 0 && row < before.size(); row++) {
        String was = before.get(row).get(column);
        String is = after.get(row).get(moved);
        if (!was.equals(is) && !(Math.abs(Double.parseDouble(is) / Double.parseDouble(was) - 1) < ROUNDING)) {
          throw new AssertionError(now + ", row " + row + ": " + name + " was " + was + " and is now " + is);
        }
      }
    }
  }

  private static List<List<String>> rows(Path file) throws IOException {
    try (Stream<String> lines = Files.lines(file)) {
      String text = String.join("\n", lines.filter(line -> !line.startsWith("#")).toList());
      return CsvReader.builder().ofCsvRecord(text).stream().map(CsvRecord::getFields).toList();
    }
  }
}
