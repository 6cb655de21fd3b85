package org.broadbill.runs.internal.formats;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.UnaryOperator;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;

/** The table that leads from an export's names back to the user's labels. */
final class NameMap {
  /** Comma-separated, but named so that no pattern for the chains' files catches it. */
  static final String FILE = "names.map";

  private NameMap() {}

  /** Takes each variable's name in the export, which R shows with brackets. */
  static void write(Destination folder, Map<String, String> exported, UnaryOperator<String> inR)
      throws IOException {
    try (Csv csv = new Csv(folder.file(FILE), "NA")) {
      csv.texts(List.of("variable", "exported", "r_name")).endRow();
      for (Map.Entry<String, String> name : exported.entrySet()) {
        csv.texts(List.of(name.getKey(), name.getValue(), inR.apply(name.getValue()))).endRow();
      }
    }
  }

  /** Gives draws their labels back, if a map lies beside their file. */
  static Draws restore(Draws draws, Path file) {
    Path map = file.resolveSibling(FILE);
    if (!Files.isRegularFile(map)) {
      return draws;
    }
    Map<String, String> labels = new HashMap<>();
    String text = Text.decode(FileBytes.read(map), map.toString());
    try (var rows = CsvReader.builder().ofNamedCsvRecord(text)) {
      rows.forEach(
          row ->
              labels.put(
                  FormulaGuard.removed(row.getField("r_name")),
                  FormulaGuard.removed(row.getField("variable"))));
    } catch (IOException | CsvParseException | NoSuchElementException e) {
      throw new InputException(
          map + " is not as the export wrote it. Export the run again, or delete this file.");
    }
    return renamed(draws, name -> labels.getOrDefault(name, name));
  }

  /** Names that would clash all stay as they are. */
  static Draws renamed(Draws draws, UnaryOperator<String> rename) {
    List<String> names = draws.names().stream().map(rename).distinct().toList();
    return names.size() < draws.names().size()
        ? draws
        : new Draws(names, draws.names().stream().map(draws::of).toArray(double[][][]::new));
  }
}
