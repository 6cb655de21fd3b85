package org.broadbill.runs.internal.formats;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.regex.Pattern;

/** Writes a CSV file that R, Python and Excel read alike, with the same bytes in every locale. */
public final class Csv implements AutoCloseable {
  /**
   * Other separators too, since some readers guess which one a file has; and a bracket that is not
   * closed, since some take N[1,2] for one cell.
   */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]|\\[[^\\]]*+$");

  private static final int BUFFER = 1 << 16;

  private final OutputStream out;
  private final String missing;
  private byte[] line = new byte[256];
  private int length;

  /** Writes {@code missing} for a number that is NaN. */
  public Csv(Path file, String missing) throws IOException {
    this(new BufferedOutputStream(Files.newOutputStream(file), BUFFER), missing);
  }

  public Csv(OutputStream out, String missing) {
    this.out = out;
    this.missing = missing;
  }

  public Csv text(String value) {
    String safe = FormulaGuard.added(value);
    return cell(NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe);
  }

  public Csv texts(Collection<String> values) {
    values.forEach(this::text);
    return this;
  }

  /** The shortest digits that give the value back; Double.toString differs between JDKs. */
  public Csv number(double value) {
    if (Double.isNaN(value)) {
      return cell(missing);
    }
    makeRoom(Decimals.ROOM);
    length =
        value == (int) value
            ? NumberOutput.outputInt((int) value, line, length)
            : Decimals.write(value, line, length);
    line[length++] = ',';
    return this;
  }

  public Csv numbers(double... values) {
    for (double value : values) {
      number(value);
    }
    return this;
  }

  /** A line of its own, which is not quoted. */
  public void comment(String text) throws IOException {
    out.write(("# " + text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  public void endRow() throws IOException {
    line[length - 1] = '\n';
    out.write(line, 0, length);
    length = 0;
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private Csv cell(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    makeRoom(bytes.length + 1);
    System.arraycopy(bytes, 0, line, length, bytes.length);
    length += bytes.length;
    line[length++] = ',';
    return this;
  }

  private void makeRoom(int bytes) {
    if (length + bytes > line.length) {
      line = Arrays.copyOf(line, 2 * (length + bytes));
    }
  }
}
