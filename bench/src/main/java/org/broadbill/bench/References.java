package org.broadbill.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.broadbill.runs.Agreement;

/** Runs the launcher on each reference config, and compares with the stored long run. */
public final class References {
  /** Chance passes this many standard errors once in 16,000 comparisons. */
  private static final double LIMIT = 4;

  private static final String GRID = "swordfish-north-pacific-grid.yaml";

  private record Case(String command, String config, String reference, List<String> flags) {}

  private static final List<Case> CASES =
      List.of(
          new Case("fit", "hake-namibia.json", "production/hake-namibia", List.of()),
          new Case(
              "fit",
              "hake-namibia.json",
              "production/hake-namibia",
              List.of("--sampler", "metropolis")),
          new Case(
              "fit",
              "swordfish-south-atlantic.yaml",
              "production/swordfish-south-atlantic",
              List.of()),
          new Case(
              "fit",
              "swordfish-north-pacific.yaml",
              "production/swordfish-north-pacific",
              List.of()),
          new Case("fit", "longtail-modes.yaml", "growth/iotc_lot_default", List.of()),
          new Case("fit", "longtail-modes-paper.yaml", "growth/iotc_lot_paper", List.of()),
          new Case(
              "grid",
              GRID,
              "production/swordfish-north-pacific-grid",
              List.of("--method", "cells")),
          new Case(
              "grid",
              GRID,
              "production/swordfish-north-pacific-grid",
              List.of("--method", "pooled")));

  private References() {}

  public static void main(String[] flags) throws IOException, InterruptedException {
    boolean passed = true;
    for (Case run : CASES) {
      passed &= compare(run, List.of(flags));
    }
    System.exit(passed ? 0 : 1);
  }

  private static boolean compare(Case run, List<String> flags)
      throws IOException, InterruptedException {
    String name = run.config + String.join("", run.flags);
    Path out = Path.of("bench", "target", "references", name);
    List<String> command =
        new ArrayList<>(
            List.of(
                "./broadbill",
                run.command,
                "../shared/configs/" + run.config,
                "--out",
                out.toString(),
                "--force",
                "--quiet"));
    command.addAll(run.flags);
    command.addAll(flags);
    int exit =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start()
            .waitFor();
    if (exit != 0 && exit != 3) {
      return false;
    }
    Path reference = Path.of("../shared/reference", run.reference + ".json");
    List<Agreement.Difference> differences =
        run.command.equals("grid")
            ? Agreement.ofGrid(out, reference)
            : Agreement.ofFit(out, reference);
    Agreement.Difference worst =
        Collections.max(
            differences, Comparator.comparingDouble(difference -> Math.abs(difference.z())));
    JsonNode record = new ObjectMapper().readTree(out.resolve("run.json").toFile());
    System.out.printf(
        Locale.ROOT,
        "%s: exit %d, seed %s, %s kernels, %.1f CPU s, %d of %d divergent%n  %d figures, root-mean-square z %.2f; worst is %s%n",
        name,
        exit,
        record.get("seed"),
        record.at("/sampler/kernels").asText(),
        record.at("/times/cpu_seconds").asDouble(),
        record.at("/sampler/divergent").asLong(),
        record.at("/sampler/iterations").asLong(),
        differences.size(),
        Math.sqrt(
            differences.stream()
                .mapToDouble(difference -> difference.z() * difference.z())
                .average()
                .orElseThrow()),
        worst);
    return exit == 0 && Math.abs(worst.z()) < LIMIT;
  }
}
