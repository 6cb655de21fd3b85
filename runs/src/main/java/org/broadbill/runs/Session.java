package org.broadbill.runs;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.broadbill.runs.internal.console.Terminal;

/**
 * Runs one command after another in a warm Java, for the R package. Each line of standard input is
 * a command, as a JSON list of its words. Each line of standard output starts with what it is:
 * {@code out}, {@code err}, {@code bar} for progress, or {@code end} with the exit code.
 */
final class Session {
  private Session() {}

  public static void main(String[] arguments) throws IOException {
    Main.prepare();
    System.setProperty(Terminal.PROPERTY, "true");
    var pipe = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    var commands = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var json = new ObjectMapper();
    for (String line; (line = commands.readLine()) != null; ) {
      String[] words = json.readValue(line, String[].class);
      new Thread(() -> run(words, pipe)).start();
    }
    // The input ends when its owner does, which may be in the middle of a command.
    Runtime.getRuntime().halt(0);
  }

  private static void run(String[] words, PrintWriter pipe) {
    int code = 1;
    try {
      code =
          Main.run(
              new PrintWriter(new Tagged("out", pipe)),
              new PrintWriter(new Tagged("err", pipe)),
              words);
    } finally {
      pipe.println("end " + code);
    }
  }

  /** Passes on whole lines behind a tag. What follows a carriage return is a progress bar. */
  private static final class Tagged extends Writer {
    private final String tag;
    private final PrintWriter pipe;
    private final StringBuilder line = new StringBuilder();

    Tagged(String tag, PrintWriter pipe) {
      this.tag = tag;
      this.pipe = pipe;
    }

    @Override
    public void write(char[] characters, int from, int count) {
      for (int i = from; i < from + count; i++) {
        if (characters[i] == '\n') {
          send(tag);
        } else {
          line.append(characters[i]);
        }
      }
    }

    @Override
    public void flush() {
      if (line.indexOf("\r") == 0) {
        send("bar");
      }
    }

    @Override
    public void close() {}

    private void send(String kind) {
      pipe.println(kind + " " + line.toString().replace("\r", ""));
      line.setLength(0);
    }
  }
}
