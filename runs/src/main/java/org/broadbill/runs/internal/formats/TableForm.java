package org.broadbill.runs.internal.formats;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.charset.Charset;
import org.broadbill.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of how a table was saved. A null is found from the file.
 *
 * @param sheet of a workbook
 * @param decimal the decimal mark
 * @param headerLine the line of the column names, from 1
 * @param asIs whether to believe a formula's 0, and take Lowestoft surveys of one name as one
 */
public record TableForm(
    @Nullable String sheet,
    @Nullable DecimalMark decimal,
    @Nullable Separator separator,
    @Nullable String encoding,
    @JsonProperty("header_line") @Nullable Integer headerLine,
    @Nullable Zeros zeros,
    @JsonProperty("as_is") @Nullable Boolean asIs) {
  public static final TableForm UNKNOWN = new TableForm(null, null, null, null, null, null, null);

  /** What a 0 stands for in a Lowestoft file. */
  public enum Zeros {
    ZERO,
    MISSING
  }

  /** The two ways to write a number. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  public TableForm {
    if (headerLine != null && headerLine < 1) {
      throw InputException.atKey(
          "header_line", "lines count from 1. Give the line of the column names.");
    }
    if (encoding != null && !isKnown(encoding)) {
      throw InputException.atKey(
          "encoding",
          "'"
              + encoding
              + "' is not a known encoding. Give one such as UTF-8, windows-1251 or Shift_JIS.");
    }
  }

  /** How to give a setting, for a message. */
  static String setting(String key, String value) {
    return "give the table as {file: ..., %s: %s}".formatted(key, value);
  }

  /** A message with its settings put as flags. */
  public static String asFlags(String message) {
    return message.replaceAll(
        "give the table as \\{file: \\.{3}, (sheet|decimal|encoding): ([^}]*)}", "add --$1 $2");
  }

  private static boolean isKnown(String encoding) {
    try {
      return Charset.isSupported(encoding);
    } catch (IllegalArgumentException notAName) {
      return false;
    }
  }
}
