package org.broadbill.runs.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Pattern;
import org.broadbill.core.InputException;
import org.jspecify.annotations.Nullable;

/** Turns the bytes of a text file into text, however an editor or a spreadsheet saved it. */
public final class Text {
  private static final String BOM = "\uFEFF";
  private static final String DOS_END_OF_FILE = "\032";
  private static final char UNREADABLE = '\uFFFD';
  // Other alphabets, read as Windows-1252, give unassigned bytes or whole words of accented
  // letters.
  private static final Pattern NOT_WESTERN = Pattern.compile("\\uFFFD|[\\xC0-\\xFF]{4}");

  private Text() {}

  /** The text, without a byte-order mark and with every line ended by a line feed. */
  public static String decode(byte[] bytes, String source) {
    return decode(bytes, source, null);
  }

  static boolean isArchive(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1).equals("PK\3\4");
  }

  /** A byte-order mark outranks the encoding that the user stated. */
  public static String decode(byte[] bytes, String source, @Nullable String encoding) {
    String start = new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1);
    if (isArchive(bytes) || start.equals("\320\317\021\340")) {
      throw new InputException(
          source
              + " is a workbook or an archive, not text."
              + " Open it and save it as CSV, or a table as .xlsx without a password.");
    }
    Optional<Charset> marked =
        markedCharset(start).or(() -> Optional.ofNullable(encoding).map(Charset::forName));
    String text = clean(new String(bytes, marked.orElse(UTF_8)));
    if (text.chars().anyMatch(c -> c < '\t')) {
      throw new InputException(
          source + " is a binary file, not text. Save it as text: a table as CSV, in UTF-8.");
    }
    int damage = text.indexOf(UNREADABLE);
    if (damage < 0) {
      return text;
    }
    // Sound UTF-8 letters beside broken ones mean a mixture, in which one label would become two.
    if (marked.isEmpty() && text.chars().allMatch(c -> c < 128 || c == UNREADABLE)) {
      String western = clean(new String(bytes, Charset.forName("windows-1252")));
      if (!NOT_WESTERN.matcher(western).find()) {
        return western;
      }
    }
    int line = 1 + (int) text.chars().limit(damage).filter(c -> c == '\n').count();
    throw Row.error(
        source,
        line,
        "some letters are damaged or in an unknown encoding. Save the file as UTF-8, or if it is a table, "
            + TableForm.setting("encoding", "windows-1251")
            + " or whichever it has.");
  }

  /** The charset shown by a byte-order mark, or by the zero bytes that UTF-16 gives to ASCII. */
  private static Optional<Charset> markedCharset(String start) {
    if (start.startsWith("\357\273\277")) {
      return Optional.of(UTF_8);
    }
    if (start.equals("\377\376\0\0") || start.equals("\0\0\376\377")) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (start.startsWith("\377\376") || start.matches("[^\0]\0[^\0]\0")) {
      return Optional.of(UTF_16LE);
    }
    if (start.startsWith("\376\377") || start.matches("\0[^\0]\0[^\0]")) {
      return Optional.of(UTF_16BE);
    }
    return Optional.empty();
  }

  private static String clean(String text) {
    return text.replace(BOM, "")
        .replace(DOS_END_OF_FILE, "")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }
}
