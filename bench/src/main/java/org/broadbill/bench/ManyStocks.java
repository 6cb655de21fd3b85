package org.broadbill.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Fits 62 real stocks from several seeds, and holds the results to NUTS's. Where they differ by
 * more than their Monte Carlo errors, brute force decides. With --saved it judges the last runs
 * again.
 */
public final class ManyStocks {
  private static final Path DATA = Path.of("../shared/data/production/european-stocks");
  private static final Path WORK = Path.of("bench/target/stocks");
  private static final List<String> COMPARED = List.of("K", "r", "M", "sigma2", "MSY", "status");

  /** Chance passes this many standard errors once in 16,000 comparisons. */
  private static final double LIMIT = 4;

  /** The most that a stock may cost, over the median. */
  private static final double DEAREST = 10;

  private static final long PATHS = 10_000_000;
  private static final double LEAST_EFFECTIVE = 100;

  /** One stock in one batch. */
  private record Fit(Path folder, JsonNode entry) {
    boolean converged() {
      return entry.get("converged").asBoolean();
    }

    double overfished() {
      return json(folder.resolve("run.json")).get("probabilities").elements().next().asDouble();
    }

    /** A column of summary.csv. The status is the last year's B/Bmsy but for the forecast. */
    double figure(String variable, String column) {
      List<String[]> rows = rows(folder.resolve("summary.csv"));
      List<String[]> own =
          rows.stream()
              .filter(
                  row ->
                      row[0].equals(variable)
                          || (variable.equals("status") && row[0].startsWith("B_Bmsy[")))
              .toList();
      String[] row = own.get(Math.max(0, own.size() - 2));
      return Double.parseDouble(row[List.of(rows.get(0)).indexOf(column)]);
    }
  }

  private ManyStocks() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    boolean saved = List.of(arguments).contains("--saved");
    int seeds = arguments.length > (saved ? 1 : 0) ? Integer.parseInt(arguments[0]) : 5;
    List<List<Fit>> batches = new ArrayList<>();
    boolean passed = true;
    for (int seed = 1; seed <= seeds; seed++) {
      batches.add(batch(saved, "seed" + seed, "--seed", "" + seed, "--threads", "1"));
      passed &= describe(seed, batches.get(seed - 1));
    }
    List<Fit> nuts =
        batch(saved, "nuts", "--seed", "1", "--sampler", "nuts", "--max-iterations", "6000");
    List<String[]> scenarios = rows(DATA.resolve("scenarios.csv"));
    List<Optional<String>> doubts =
        IntStream.range(0, nuts.size())
            .mapToObj(i -> doubt(batches.stream().map(all -> all.get(i)).toList(), nuts.get(i)))
            .toList();
    System.out.printf(
        "NUTS converged on %d stocks, and agrees on %d.%n",
        nuts.stream().filter(Fit::converged).count(),
        doubts.stream().filter(Optional::isEmpty).count());
    for (int i = 0; i < nuts.size(); i++) {
      int stock = i;
      if (doubts.get(i).isPresent()) {
        System.out.print(scenarios.get(i + 1)[0] + ": " + doubts.get(i).get() + ". ");
        passed &=
            settle(scenarios.get(i + 1), batches.stream().map(all -> all.get(stock)).toList());
      }
    }
    System.exit(passed ? 0 : 1);
  }

  private static List<Fit> batch(boolean saved, String name, String... flags)
      throws IOException, InterruptedException {
    Path out = WORK.resolve(name);
    List<String> command =
        new ArrayList<>(List.of("./broadbill", "batch", "../shared/configs/european-stocks.yaml"));
    command.addAll(List.of("--no-report", "--quiet", "--force", "--out", out.toString()));

    command.addAll(List.of(flags));
    int exit =
        saved
            ? 0
            : new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
    if (exit != 0 && exit != 3) {
      throw new IllegalStateException(command + " ended with exit code " + exit);
    }
    return json(out.resolve("run.json"))
        .get("scenarios")
        .valueStream()
        .map(entry -> new Fit(out.resolve(entry.get("folder").asText()), entry))
        .toList();
  }

  private static boolean describe(int seed, List<Fit> fits) {
    double[] costs =
        fits.stream()
            .mapToDouble(fit -> fit.entry.get("cpu_seconds").asDouble())
            .sorted()
            .toArray();
    double median = costs[costs.length / 2];
    long converged = fits.stream().filter(Fit::converged).count();
    System.out.printf(
        Locale.ROOT,
        "Seed %d: %d of %d converged, %d guided, %d after an alarm. The median took %.2f CPU s, and the dearest %.1f times that.%n",
        seed,
        converged,
        fits.size(),
        fits.stream()
            .filter(fit -> fit.entry.at("/sampler/algorithm").asText().equals("guided"))
            .count(),
        fits.stream()
            .filter(fit -> fit.entry.at("/sampler/tuning/guidance/attempts").asInt() > 1)
            .count(),
        median,
        costs[costs.length - 1] / median);
    for (Fit fit : fits) {
      double cost = fit.entry.get("cpu_seconds").asDouble() / median;
      if (!fit.converged() || cost > DEAREST) {
        System.out.printf(
            Locale.ROOT,
            "  %s: converged %s, at %.0f times the median.%n",
            fit.entry.get("name").asText(),
            fit.converged(),
            cost);
      }
    }
    return converged == fits.size() && costs[costs.length - 1] <= DEAREST * median;
  }

  /** Why NUTS does not confirm the mean over seeds, if it does not. */
  private static Optional<String> doubt(List<Fit> fits, Fit nuts) {
    String said = String.format(Locale.ROOT, " and gives %.3f", nuts.overfished());

    for (String variable : COMPARED) {
      double mean =
          fits.stream().mapToDouble(fit -> fit.figure(variable, "mean")).sum() / fits.size();
      double variance =
          fits.stream()
              .mapToDouble(fit -> Math.pow(fit.figure(variable, "mcse_mean") / fits.size(), 2))
              .sum();
      double z =
          (mean - nuts.figure(variable, "mean"))
              / Math.hypot(Math.sqrt(variance), nuts.figure(variable, "mcse_mean"));
      if (!(Math.abs(z) < LIMIT)) {
        return Optional.of(
            String.format(Locale.ROOT, "NUTS differs by %.1f errors in %s", z, variable) + said);
      }
    }
    return Optional.empty();
  }

  /** Takes a name, a stock, and the median and log SD of the priors on r and on P1. */
  private static boolean settle(String[] scenario, List<Fit> fits) {
    List<double[]> years =
        rows(DATA.resolve("stocks.csv")).stream()
            .filter(row -> row[0].equals(scenario[1]))
            .map(row -> new double[] {number(row[2]), number(row[3])})
            .toList();
    var truth =
        new PriorSimulation(years, Arrays.stream(scenario).skip(2).map(Double::valueOf).toList())
            .run(PATHS);
    double p = fits.stream().mapToDouble(Fit::overfished).sum() / fits.size();
    double effective = fits.stream().mapToDouble(fit -> fit.figure("status", "ess_bulk")).sum();
    double error = Math.sqrt(Math.max(p * (1 - p), 1 / effective) / effective);
    double z = (p - truth.overfished()) / Math.hypot(error, truth.error());
    boolean judged = truth.effective() >= LEAST_EFFECTIVE;
    System.out.printf(
        Locale.ROOT,
        "P(overfished) is %.3f, and by brute force %.3f +- %.3f from %.0f effective paths: %s%n",
        p,
        truth.overfished(),
        truth.error(),
        truth.effective(),
        judged ? String.format(Locale.ROOT, "z %.1f.", z) : "too few to judge.");
    return !judged || Math.abs(z) < LIMIT;
  }

  private static double number(String text) {
    return text.equals("NA") ? Double.NaN : Double.parseDouble(text);
  }

  private static List<String[]> rows(Path file) {
    try {
      return Files.readAllLines(file).stream().map(line -> line.split(",", -1)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode json(Path file) {
    try {
      return new ObjectMapper().readTree(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
