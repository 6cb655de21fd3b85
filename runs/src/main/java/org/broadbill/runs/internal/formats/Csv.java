package org.broadbill.runs.internal.formats;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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
  private final StringBuilder line = new StringBuilder();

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
    line.append(NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe)
        .append(',');
    return this;
  }

  public Csv texts(Collection<String> values) {
    values.forEach(this::text);
    return this;
  }

  /** The shortest digits that give the value back; Double.toString differs between JDKs. */
  public Csv number(double value) {
    if (Double.isNaN(value)) {
      line.append(missing);
    } else if (value == (int) value) {
      line.append((int) value);
    } else {
      line.append(NumberOutput.toString(value, true));
    }
    line.append(',');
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
    line.setCharAt(line.length() - 1, '\n');
    out.write(line.toString().getBytes(StandardCharsets.UTF_8));
    line.setLength(0);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
