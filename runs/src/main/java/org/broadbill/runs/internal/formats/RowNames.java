package org.broadbill.runs.internal.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Recognises the first column that R and pandas add to a table when they write it. */
final class RowNames {
  /** What they call that column after the file has been read and written again. */
  private static final Set<String> INVENTED = Set.of("X", "...1", "Unnamed: 0");

  private RowNames() {}

  /** Whether the header starts at the second column, as write.table leaves it. */
  static boolean shiftHeader(Row header, List<Row> rows) {
    return rows.stream().allMatch(row -> row.size() == header.size() + 1)
        && rows.stream().anyMatch(row -> !row.cell(header.size()).isEmpty())
        && areRowNumbers(rows);
  }

  /** Whether the first column says nothing: it numbers the rows, or repeats the second. */
  static boolean areRedundant(Row header, List<Row> rows) {
    if (header.cell(0).isEmpty()) {
      // Beside years, the numbers may be ages.
      return (areRowNumbers(rows)
              && !(Header.namesYears(header)
                  && header.cells().stream().allMatch(cell -> cell.matches("|X?[\\d.]+"))))
          || rows.stream().allMatch(row -> row.cell(0).equals(row.cell(1)));
    }
    return INVENTED.contains(header.cell(0))
        && header.size() > 1
        && (countFrom(0, rows) || countFrom(1, rows));
  }

  /** A subset keeps its old numbers, so gaps are allowed. Four digits throughout may be years. */
  private static boolean areRowNumbers(List<Row> rows) {
    return rows.stream().allMatch(row -> NumberForms.isDigits(row.cell(0)))
        && rows.stream().anyMatch(row -> row.cell(0).length() != 4)
        && allDiffer(rows.stream().mapToDouble(row -> Double.parseDouble(row.cell(0))).toArray());
  }

  private static boolean allDiffer(double[] numbers) {
    Arrays.sort(numbers);
    return IntStream.range(1, numbers.length).allMatch(i -> numbers[i - 1] < numbers[i]);
  }

  private static boolean countFrom(int first, List<Row> rows) {
    return IntStream.range(0, rows.size())
        .allMatch(i -> rows.get(i).cell(0).equals(Integer.toString(first + i)));
  }
}
