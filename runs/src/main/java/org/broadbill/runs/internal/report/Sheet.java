package org.broadbill.runs.internal.report;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.figure.Exhibit;
import org.broadbill.core.figure.Ink;
import org.broadbill.core.figure.Layer;
import org.broadbill.runs.internal.console.TextTable;
import org.broadbill.runs.internal.formats.FormulaGuard;
import org.broadbill.runs.internal.store.StoredRun;

/**
 * Rows of one of a run's own CSV files. The report reads its figures from these, so the two cannot
 * differ.
 */
record Sheet(List<String> header, List<List<String>> rows) {
  static Optional<Sheet> of(StoredRun run, String name) {
    Path file = run.folder().resolve(name);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(file)) {
      List<List<String>> all =
          reader.stream()
              .map(row -> row.getFields().stream().map(FormulaGuard::removed).toList())
              .toList();
      return Optional.of(new Sheet(all.get(0), all.subList(1, all.size())));
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          file + " is not as the run wrote it. Copy the run folder again, or repeat the run.");
    }
  }

  Sheet where(String column, Predicate<String> test) {
    int at = position(column);
    return new Sheet(header, rows.stream().filter(row -> test.test(row.get(at))).toList());
  }

  Sheet where(String column, String text) {
    return where(column, text::equals);
  }

  List<String> texts(String column) {
    int at = position(column);
    return rows.stream().map(row -> row.get(at)).toList();
  }

  List<String> distinct(String column) {
    return texts(column).stream().distinct().toList();
  }

  double[] numbers(String column) {
    return texts(column).stream().mapToDouble(Sheet::number).toArray();
  }

  /** One of the columns against another. */
  Layer layer(Layer.Mark mark, String name, Ink ink, String x, String y) {
    return Layer.of(mark, name, ink, numbers(x), numbers(y));
  }

  /** From the columns q2.5 to q97.5. */
  Layer interval(Layer.Mark mark, String name, Ink ink, String x) {
    return Layer.of(mark, name, ink, numbers(x), numbers("q2.5"), numbers("q97.5"));
  }

  /**
   * The first column, years and words as they are, and other numbers rounded, as far as the file
   * has them.
   */
  Exhibit.Listing listing(String title, String caption, String... columns) {
    List<String> shown = Stream.of(columns).filter(header::contains).toList();
    return new Exhibit.Listing(
        title,
        caption,
        shown,
        rows.stream()
            .map(
                row ->
                    shown.stream()
                        .map(
                            column -> {
                              String text = row.get(position(column));
                              return column.equals(shown.get(0))
                                      || column.equals("year")
                                      || (Double.isNaN(number(text)) && !text.matches("NA|"))
                                  ? text
                                  : TextTable.figure(number(text));
                            })
                        .toList())
            .toList());
  }

  private int position(String column) {
    if (!header.contains(column)) {
      throw new InputException(
          "A table of this run has lost its column '"
              + column
              + "'. Copy the run folder again, or repeat the run.");
    }
    return header.indexOf(column);
  }

  private static double number(String text) {
    try {
      return text.isEmpty() || text.equals("NA") ? Double.NaN : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
