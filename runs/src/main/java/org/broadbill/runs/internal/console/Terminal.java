package org.broadbill.runs.internal.console;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** What Java's system properties tell of the place where output is shown. */
public record Terminal(Properties system) {
  /** The shell launcher sets it. A .cmd file cannot tell. */
  public static final String PROPERTY = "broadbill.terminal";

  /** That of "stdout" or "stderr". A Windows console has another code page than its files have. */
  public Charset encoding(String stream) {
    String name = named(stream);
    try {
      Charset own = name == null ? Charset.defaultCharset() : Charset.forName(name);
      return own.equals(StandardCharsets.US_ASCII) ? Charset.defaultCharset() : own;
    } catch (IllegalArgumentException unknown) {
      // Java 17 knows UTF-8 by every name but Windows' own.
      return "cp65001".equals(name) ? StandardCharsets.UTF_8 : Charset.defaultCharset();
    }
  }

  /**
   * Whether standard error is a screen and not a log. Java 17 names an encoding only for a screen;
   * later versions name the system's own for a log, which a Windows console does not have.
   */
  boolean showsErrors() {
    String said = system.getProperty(PROPERTY);
    String name = named("stderr");
    return said != null
        ? Boolean.parseBoolean(said)
        : name != null && !name.equals(system.getProperty("native.encoding"));
  }

  private @Nullable String named(String stream) {
    return system.getProperty(
        stream + ".encoding", system.getProperty("sun." + stream + ".encoding"));
  }
}
