package org.broadbill.runs.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.broadbill.core.InputException;
import org.jspecify.annotations.Nullable;

/** The lines of a text file that are not blank, one at a time, and errors that name the line. */
final class Lines implements AutoCloseable {
  /** A file up to this size may have been through an editor. Longer ones stream as UTF-8. */
  private static final long DECODED_WHOLE = 8 << 20;

  private final Path file;
  private final BufferedReader reader;
  private final boolean ended;
  private @Nullable String ahead;
  private int number;

  Lines(Path file) {
    this.file = file;
    if (!Files.isRegularFile(file)) {
      throw new InputException(file + " is not a file that exists. Check the path.");
    }
    try (var bytes = new RandomAccessFile(file.toFile(), "r")) {
      // UTF-16 shows by a zero byte among the first four.
      if (bytes.length() <= DECODED_WHOLE
          || bytes.read() * bytes.read() == 0
          || bytes.read() * bytes.read() == 0) {
        String text = Text.decode(Files.readAllBytes(file), file.toString());
        ended = text.endsWith("\n");
        reader = new BufferedReader(new StringReader(text));
      } else {
        bytes.seek(bytes.length() - 1);
        ended = bytes.read() < ' ';
        reader = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8));
      }
      String first = reader.readLine();
      ahead = first == null ? null : first.replace("\uFEFF", "");
    } catch (IOException e) {
      throw unreadable();
    }
  }

  /** Null at the end of the file. */
  @Nullable String next() {
    try {
      while (ahead != null) {
        String line = ahead;
        ahead = reader.readLine();
        number++;
        if (!isBlank(line)) {
          return line;
        }
      }
      return null;
    } catch (IOException e) {
      throw unreadable();
    }
  }

  /** The current line, with those that follow as long as a quote in it is open. */
  String withQuotedLines(String line) {
    int start = number;
    StringBuilder record = new StringBuilder(line);
    try {
      for (boolean open = togglesQuote(line); open; number++) {
        if (ahead == null || record.length() - line.length() > DECODED_WHOLE) {
          throw error(start, "a quote in the header is not closed. Correct the header.");
        }
        open ^= togglesQuote(ahead);
        record.append('\n').append(ahead);
        ahead = reader.readLine();
      }
    } catch (IOException e) {
      throw unreadable();
    }
    return record.toString();
  }

  private static boolean togglesQuote(String line) {
    return line.chars().filter(c -> c == '"').count() % 2 == 1;
  }

  int number() {
    return number;
  }

  /** Whether the file stops in the current line, with no line end. */
  boolean stopsShort() {
    return ahead == null && !ended;
  }

  InputException error(String problem) {
    return error(Math.max(number, 1), problem);
  }

  InputException error(int line, String problem) {
    return new InputException(file + ", line " + line + ": " + problem);
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw unreadable();
    }
  }

  /** A spreadsheet writes an empty row as its separators. */
  private static boolean isBlank(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (" \t,;".indexOf(line.charAt(i)) < 0) {
        return false;
      }
    }
    return true;
  }

  private InputException unreadable() {
    return new InputException(file + " cannot be read. Check its permissions.");
  }
}
