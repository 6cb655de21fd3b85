package org.broadbill.bench.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.internal.Workers;

/**
 * Simulation-based calibration (Talts et al. 2018, arXiv 1804.06788): where data come from the
 * prior, the truth's rank among independent posterior draws is uniform.
 */
public final class Calibration {
  /** About the chance that a right posterior fails, over all tests together (Bonferroni). */
  private static final double LEVEL = 0.01;

  private static final double WRONG_SHIFT = 2;
  private static final long SEED = 2018;

  private Calibration() {}

  public static void main(String[] arguments) {
    int replicates = 200;
    double shift = 1;
    List<Design> designs = new ArrayList<>(ProductionDesign.all());
    designs.addAll(List.of(new ModesDesign(), new FishDesign()));
    for (String argument : arguments) {
      if (argument.equals("--wrong-prior")) {
        shift = WRONG_SHIFT;
      } else if (argument.equals("--production")) {
        designs = ProductionDesign.all();
      } else if (argument.matches("[1-9]\\d{0,5}")) {
        replicates = Integer.parseInt(argument);
      } else {
        System.err.println(
            "Usage: bench/run calibration [REPLICATES] [--production] [--wrong-prior]");
        System.exit(2);
      }
    }
    List<Study> studies = new ArrayList<>();
    try (Workers workers = new Workers(2)) {
      for (Design design : designs) {
        System.err.println("Fitting " + Scratch.ROOT.resolve(design.name()) + " ...");
        studies.add(
            Study.of(
                design, replicates, shift, Streams.of(SEED, studies.size(), 1).get(0), workers));
      }
    }
    System.exit(report(studies) ? 0 : 1);
  }

  private static boolean report(List<Study> studies) {
    int tests = studies.stream().mapToInt(study -> study.ranks().size()).sum();
    double limit = LEVEL / tests;
    int uneven = 0;
    for (Study study : studies) {
      System.out.println(study.account());
      for (Ranks ranks : study.ranks()) {
        boolean uniform = ranks.p() >= limit;
        uneven += uniform ? 0 : 1;
        System.out.printf(
            Locale.ROOT,
            "  %-14s %s   p %.2g%s%n",
            ranks.variable(),
            ranks.histogram(),
            ranks.p(),
            uniform ? "" : "  NOT UNIFORM");
      }
      System.out.println();
    }
    int failed = studies.stream().mapToInt(Study::failed).sum();
    boolean passed = uneven == 0 && failed == 0;
    System.out.printf(
        Locale.ROOT,
        "%s: %d of %d variables have p under %.2g (%s over all), and %d fits failed.%n",
        passed ? "Passed" : "FAILED",
        uneven,
        tests,
        limit,
        LEVEL,
        failed);
    return passed;
  }
}
