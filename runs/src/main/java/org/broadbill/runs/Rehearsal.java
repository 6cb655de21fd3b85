package org.broadbill.runs;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;

/**
 * Short runs of the common commands. The launcher has Java list the classes that they load, and
 * keeps those in an archive.
 */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes an empty folder to work in. */
  public static void main(String[] arguments) {
    Main.prepare();
    String production = Path.of(arguments[0], "production").toString();
    String fit = production + "/fit.yaml";
    String age = Path.of(arguments[0], "age").toString();
    String out = "--out=" + Path.of(arguments[0], "run");
    run("init", "production", production);
    run("optimize", fit, out);
    run("fit", fit, "--force", out);
    run("fit", fit, "--sampler=nuts", "--draws=20", "--warmup=20", "--force", out);
    run("grid", production + "/grid.yaml", "--draws=20", "--warmup=20", "--force", out);
    run("init", "age", age);
    run("check", age + "/fit.yaml");
    System.exit(0);
  }

  private static void run(String... arguments) {
    PrintWriter unseen = new PrintWriter(Writer.nullWriter());
    Main.run(unseen, unseen, arguments);
  }
}
