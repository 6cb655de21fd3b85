package org.broadbill.runs;

import java.io.PrintWriter;
import java.util.Locale;
import org.broadbill.runs.internal.cli.Broadbill;
import org.broadbill.runs.internal.console.Terminal;

/** The {@code broadbill} program. */
public final class Main {
  private Main() {}

  /** Runs one command, and exits with its code. */
  public static void main(String[] arguments) {
    prepare();
    Terminal terminal = new Terminal(System.getProperties());
    System.exit(
        run(
            new PrintWriter(System.out, true, terminal.encoding("stdout")),
            new PrintWriter(System.err, true, terminal.encoding("stderr")),
            arguments));
  }

  /** Runs one command, and gives its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return Broadbill.run(out, err, arguments);
  }

  /** Sets up a JVM that is Broadbill's own. */
  static void prepare() {
    Locale.setDefault(Locale.ROOT);
    loadVectorModule();
  }

  /**
   * Loads the vector module if the launcher has allowed it. The usual flag, --add-modules, works
   * too, but makes the JVM print a warning at every start.
   */
  private static void loadVectorModule() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException notAllowed) {
      // The plain kernels give the same results, and the run's record says which were used.
    }
  }
}
