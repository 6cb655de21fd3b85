package org.broadbill.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Wording;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Model;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.Families;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.formats.Csv;

/** Simulates the stocks of {@code examples/swordfish}, as its README describes. */
public final class SwordfishExample {
  private static final Path FOLDER = Path.of("examples", "swordfish");
  private static final int FIRST = 1952;
  private static final int PEAK = 1990;
  private static final int LAST = 2006;

  private record Stock(String name, String config, double K, double r, double M) {}

  private record Series(String name, int from, int to, double q) {}

  private static final List<Stock> STOCKS =
      List.of(
          new Stock("single", "grid.yaml", 70, 1.2, 1),
          new Stock("northern", "grid-northern.yaml", 63, 1.25, 0.85),
          new Stock("eastern", "grid-eastern.yaml", 75, 0.5, 0.65));
  private static final List<Series> SERIES =
      List.of(
          new Series("early", FIRST, 1974, 0.01),
          new Series("late", 1975, LAST, 0.02),
          new Series("coastal", 1995, LAST, 0.2));

  private SwordfishExample() {}

  public static void main(String[] arguments) throws IOException {
    UniformRandomProvider random = Streams.of(2009, 0, 1).get(0);
    for (Stock stock : STOCKS) {
      Map<String, Double> truth =
          new HashMap<>(
              Map.of("K", stock.K, "r", stock.r, "M", stock.M, "P1", 0.9, "sigma2", 0.003));
      for (Series series : SERIES) {
        truth.put("q[" + series.name + "]", series.q);
        truth.put("tau2[" + series.name + "]", 0.02);
      }
      writeCatches(stock, requireNonNull(Families.named("production").plugIn(truth).get("MSY")));
      // Any values will do to declare the model: only their years matter.
      writeIndices(stock, label -> 1);
      Model model =
          Config.read(FOLDER.resolve(stock.config), SamplerBlock.NONE).cells().get(0).model();
      Map<String, Double> drawn = model.simulate(truth, random);
      writeIndices(
          stock, label -> StrictMath.exp(requireNonNull(drawn.get("log_index[" + label + "]"))));
    }
  }

  private static void writeCatches(Stock stock, double msy) throws IOException {
    try (Csv csv = new Csv(FOLDER.resolve(stock.name + "-catch.csv"), "NA")) {
      csv.texts(List.of("year", "catch")).endRow();
      for (int year = FIRST; year <= LAST; year++) {
        double distance = (year - PEAK) / 12.0;
        csv.number(year)
            .text(Wording.rounded(msy * (0.3 + 0.75 * StrictMath.exp(-distance * distance / 2))))
            .endRow();
      }
    }
  }

  private static void writeIndices(Stock stock, ToDoubleFunction<String> value) throws IOException {
    try (Csv csv = new Csv(FOLDER.resolve(stock.name + "-cpue.csv"), "NA")) {
      csv.text("year").texts(SERIES.stream().map(Series::name).toList()).endRow();
      for (int year = FIRST; year <= LAST; year++) {
        csv.number(year);
        for (Series series : SERIES) {
          csv.text(
              year < series.from || year > series.to
                  ? "NA"
                  : Wording.rounded(value.applyAsDouble(series.name + "," + year)));
        }
        csv.endRow();
      }
    }
  }
}
