package org.broadbill.runs.internal.formats;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * One sheet of an .xlsx file, as rows of text. Formulas give their stored results.
 *
 * @param source the file and the sheet, for messages
 * @param decimals the texts of cells that were stored as numbers with a fraction, and so are in no
 *     doubt
 */
record Workbook(String source, List<Row> rows, Set<String> decimals) {
  /** Excel shows 15 digits. Further ones are what binary arithmetic left. */
  private static final MathContext SHOWN = new MathContext(15);

  /** Quoted text, [Red] and escaped letters, which say nothing of a format's kind. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+]|[\\\\_*].");

  private static final Pattern DATE_CODE = Pattern.compile("(?i)[dy]|mmm");

  private static final Pattern MIDNIGHT =
      Pattern.compile("^(\\d{4}-\\d\\d-\\d\\d)T00:00(:00(\\.0+)?)?Z?$");

  /** Throws a runtime exception of the library's, or an IOException, where the file is damaged. */
  static Workbook read(byte[] bytes, String file, TableForm form) throws IOException {
    String name = form.sheet();
    var archive = new WorkbookArchive(bytes, file);
    try (var book =
        new ReadableWorkbook(
            new ByteArrayInputStream(archive.bytes()),
            new ReadingOptions(archive.styled(), true))) {
      List<Sheet> sheets = book.getSheets().toList();
      Sheet sheet = name == null ? onlyOneWithData(sheets, file) : named(sheets, name, file);
      Workbook read =
          new Workbook(
              file + " (sheet '" + sheet.getName() + "')", new ArrayList<>(), new HashSet<>());
      read.measure(sheet);
      if (archive.awaitsCalculation() && !Boolean.TRUE.equals(form.asIs())) {
        read.requireResults(sheet);
      }
      try (var rows = sheet.openStream()) {
        rows.forEach(row -> read.add(row.getRowNum(), row.stream().map(read::text).toList()));
      }
      int width = read.rows.stream().mapToInt(Row::size).max().orElse(0);
      read.rows.replaceAll(
          row -> new Row(row.line(), IntStream.range(0, width).mapToObj(row::cell).toList()));
      return read;
    }
  }

  /** Empty sheets and those of notes, which have no number, hold no data. */
  private static Sheet onlyOneWithData(List<Sheet> sheets, String file) throws IOException {
    List<Sheet> filled = new ArrayList<>();
    for (Sheet sheet : sheets) {
      try (Stream<Cell> cells = cells(sheet)) {
        if (cells.anyMatch(
            cell ->
                cell.getFormula() != null
                    || cell.getValue() instanceof BigDecimal
                    || NumberForms.isNumber(Row.clean(raw(cell))))) {
          filled.add(sheet);
        }
      }
    }
    if (filled.size() > 1) {
      List<String> names = filled.stream().map(Sheet::getName).toList();
      String first = names.get(0);
      String quoted = first.matches("[\\p{L}\\d_.]+") ? first : '"' + first + '"';
      throw new InputException(
          "%s has the sheets %s. To choose one, %s."
              .formatted(file, String.join(", ", names), TableForm.setting("sheet", quoted)));
    }
    return (filled.isEmpty() ? sheets : filled).get(0);
  }

  private static Sheet named(List<Sheet> sheets, String name, String file) {
    return sheets.stream()
        .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "%s has no sheet '%s'. %s"
                        .formatted(
                            file,
                            name,
                            Wording.suggest(name, sheets.stream().map(Sheet::getName).toList()))));
  }

  private static Stream<Cell> cells(Sheet sheet) throws IOException {
    return sheet.openStream().flatMap(row -> row.stream()).filter(Objects::nonNull);
  }

  private static String raw(Cell cell) {
    return requireNonNullElse(cell.getRawValue(), "");
  }

  /**
   * A program that writes formulas and cannot work them out stores 0 for each. Some can be handed
   * the results, so a 0 is believed in a column where another formula has one.
   */
  private void requireResults(Sheet sheet) throws IOException {
    Map<Integer, Cell> zeros = new TreeMap<>();
    Set<Integer> calculated = new HashSet<>();
    try (Stream<Cell> cells = cells(sheet)) {
      cells
          .filter(cell -> cell.getFormula() != null)
          .forEach(
              cell -> {
                if (cell.getValue() instanceof BigDecimal result && result.signum() == 0) {
                  zeros.putIfAbsent(cell.getColumnIndex(), cell);
                } else {
                  calculated.add(cell.getColumnIndex());
                }
              });
    }
    zeros.keySet().removeAll(calculated);
    if (!zeros.isEmpty()) {
      throw notCalculated(zeros.values().iterator().next(), "only a 0 in place of its result");
    }
  }

  private InputException notCalculated(Cell cell, String stored) {
    return new InputException(
        "%s, cell %s: the formula was never calculated, and has %s. Open the workbook in a spreadsheet program, recalculate it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and save it."
            .formatted(source, cell.getAddress(), stored));
  }

  private void measure(Sheet sheet) throws IOException {
    long count = 0;
    int width = 0;
    try (var all = sheet.openStream()) {
      for (var each = all.iterator(); each.hasNext(); ) {
        width = Math.max(width, each.next().getCellCount());
        Limits.require(++count, Limits.ROWS, source, "rows");
        Limits.require(count * width, Limits.CELLS, source, "cells");
      }
    }
  }

  private void add(int line, List<String> cells) {
    Row row = new Row(line, cells);
    if (row.filled() > 0) {
      rows.add(row);
    }
  }

  private String text(@Nullable Cell cell) {
    if (cell == null || cell.getType() == CellType.EMPTY) {
      return "";
    }
    String raw = raw(cell);
    if (cell.getFormula() != null && raw.isEmpty() && !(cell.getValue() instanceof String)) {
      throw notCalculated(cell, "no stored result");
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getValue() instanceof Boolean truth
          ? truth.toString().toUpperCase(Locale.ROOT)
          : MIDNIGHT.matcher(Row.clean(raw)).replaceFirst("$1");
    }
    if (isDate(cell)) {
      LocalDateTime time = cell.asDate();
      return time.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? time.toLocalDate().toString()
          : time.toString();
    }
    String text = Wording.exact(number.round(SHOWN).doubleValue());
    if (text.contains(".")) {
      decimals.add(text);
    }
    return text;
  }

  /**
   * The built-in dates are formats 14 to 22, in East Asia also 27 to 36 and 50 to 58, and in
   * Thailand 71 to 81 (ECMA-376 part 1, 18.8.30).
   */
  private static boolean isDate(Cell cell) {
    int id = requireNonNullElse(cell.getDataFormatId(), 0);
    String format = requireNonNullElse(cell.getDataFormatString(), "");
    boolean regional = (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
    return (id >= 14 && id <= 22)
        || (regional && format.isEmpty())
        || DATE_CODE.matcher(LITERALS.matcher(format).replaceAll("")).find();
  }
}
