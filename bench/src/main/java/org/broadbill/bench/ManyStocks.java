package org.broadbill.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.broadbill.runs.Main;

/** Fits real stocks from several seeds, and counts those whose converged fits disagree. */
public final class ManyStocks {
  private static final Path DATA = Path.of("../shared/data/production/european-stocks");
  private static final Path WORK = Path.of("bench/target/stocks");

  /** Four standard errors of a difference between probabilities of 0.5, at an ESS of 1,000. */
  private static final double DISAGREEMENT = 0.09;

  /** It keeps the few stocks that mix badly from taking all the time. */
  private static final int ITERATIONS = 3000;

  private record Fit(
      boolean converged, boolean several, double overfished, long divergent, long iterations) {
    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%s %.3f %d/%d",
          converged ? "ok" : several ? "MODES" : "slow",
          overfished,
          divergent,
          iterations);
    }
  }

  private ManyStocks() {}

  public static void main(String[] arguments) throws IOException {
    int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 2;
    Files.createDirectories(WORK);
    List<String> stocks = Files.readAllLines(DATA.resolve("scenarios.csv"));
    List<Fit> all = new ArrayList<>();
    int disagreements = 0;
    for (String stock : stocks.subList(1, stocks.size())) {
      String[] fields = stock.split(",", -1);
      Path config = write(fields);
      List<Fit> fits = new ArrayList<>();
      for (int seed = 1; seed <= seeds; seed++) {
        fits.add(fit(config, seed));
      }
      DoubleSummaryStatistics range =
          fits.stream().filter(Fit::converged).mapToDouble(Fit::overfished).summaryStatistics();
      disagreements += range.getMax() - range.getMin() > DISAGREEMENT ? 1 : 0;
      all.addAll(fits);
      System.out.println(fields[0] + " " + fits);
    }
    System.out.printf(
        "%d fits: %d converged, %d with several modes, %d with over 0.1%% divergent. Converged fits disagree for %d stocks.%n",
        all.size(),
        all.stream().filter(Fit::converged).count(),
        all.stream().filter(Fit::several).count(),
        all.stream().filter(fit -> 1000 * fit.divergent > fit.iterations).count(),
        disagreements);
  }

  /** From a name, a stock, and the median and log SD of the priors on r and on P1. */
  private static Path write(String[] fields) throws IOException {
    List<String> rows = new ArrayList<>(List.of("year,catch,index"));
    Files.readAllLines(DATA.resolve("stocks.csv")).stream()
        .filter(row -> row.startsWith(fields[1] + ","))
        .forEach(row -> rows.add(row.substring(fields[1].length() + 1)));
    Files.write(WORK.resolve("stock.csv"), rows);
    return Files.writeString(
        WORK.resolve("stock.yaml"),
        """
        model: production
        data: {catch: stock.csv, index: stock.csv}
        priors:
          r: {dist: lognormal, median: %s, log_sd: %s}
          P1: {dist: lognormal, median: %s, log_sd: %s}
        """
            .formatted(fields[2], fields[3], fields[4], fields[5]));
  }

  private static Fit fit(Path config, int seed) throws IOException {
    Path out = WORK.resolve("run");
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    String command =
        "fit %s --seed %d --max-iterations %d --threads 1 --no-report --force --out %s"
            .formatted(config, seed, ITERATIONS, out);
    int exit = Main.run(silent, silent, command.split(" ", -1));
    if (exit != 0 && exit != 3) {
      throw new IllegalStateException(command + " ended with exit code " + exit);
    }
    JsonNode run = new ObjectMapper().readTree(out.resolve("run.json").toFile());
    return new Fit(
        exit == 0,
        run.get("warnings").toString().contains("several modes"),
        run.get("probabilities").elements().next().asDouble(),
        run.at("/sampler/divergent").asLong(),
        run.at("/sampler/iterations").asLong());
  }
}
