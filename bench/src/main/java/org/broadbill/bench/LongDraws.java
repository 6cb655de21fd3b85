package org.broadbill.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.broadbill.runs.internal.formats.Csv;

/** The time and peak resident memory of the whole diagnose command on long files of draws. */
public final class LongDraws {
  private static final int CHAINS = 4;
  private static final int VARIABLES = 50;

  private LongDraws() {}

  public static void main(String[] flags) throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Path.of("bench/target/long-draws"));
    Path file = folder.resolve("draws.csv");
    for (int draws : new int[] {100_000, 1_000_000}) {
      write(file, draws / CHAINS);
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(
                  "./broadbill", "diagnose", file.toString(), "--force", "--out", folder + "/out")
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      long peak = 0;
      while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakKilobytes(process));
      }
      System.out.printf(
          "%,d draws, %,d MB of CSV: %.1f s, peak %,d MB, exit %d%n",
          draws,
          Files.size(file) >> 20,
          (System.nanoTime() - start) / 1e9,
          peak >> 10,
          process.exitValue());
      Files.delete(file);
    }
  }

  /** AR(1) variables with coefficients from 0 to 0.98, so that the slowest need long lags. */
  private static void write(Path file, int iterations) throws IOException {
    Random random = new Random(1);
    double[] state = new double[VARIABLES];
    try (Csv csv = new Csv(file, "NaN")) {
      csv.texts(List.of(".chain", ".iteration"));
      for (int v = 1; v <= VARIABLES; v++) {
        csv.text("x[" + v + "]");
      }
      csv.endRow();
      for (int row = 0; row < CHAINS * iterations; row++) {
        for (int v = 0; v < VARIABLES; v++) {
          state[v] = state[v] * v / VARIABLES + random.nextGaussian();
        }
        int chain = row / iterations;
        csv.numbers(chain + 1, row % iterations + 1).numbers(state).endRow();
      }
    }
  }

  private static long peakKilobytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException ended) {
      return 0;
    }
  }
}
