package org.broadbill.bench;

import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.broadbill.core.Wording;
import org.broadbill.core.internal.Streams;

/**
 * Simulates the tables of examples/crab, with equations that are written apart from the model's.
 */
final class CrabExample {
  private static final int FIRST_YEAR = 2000;
  private static final int YEARS = 20;
  private static final int CLASSES = 10;
  private static final double M = 0.2;
  private static final List<String> SEXES = List.of("male", "female");

  private final UniformRandomProvider random = Streams.of(1, 0, 1).get(0);
  private final ZigguratSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
  private final ExampleFiles files = new ExampleFiles();

  /** By sex: all animals, and those in old shell. */
  private final double[][] n = new double[2][CLASSES];

  private final double[][] old = new double[2][CLASSES];

  void write() throws IOException {
    for (int h = 0; h < 2; h++) {
      for (int l = 0; l < CLASSES; l++) {
        files.add(
            "sizes",
            "sex,size_lower,size_upper,weight,maturity",
            SEXES.get(h),
            60 + 10 * l,
            70 + 10 * l,
            weight(l),
            size(l) > (h == 0 ? 110 : 90) ? 1 : 0);
        for (int crab = 0; crab < 2; crab++) {
          files.add(
              "growth",
              "sex,premolt_size,increment,cv",
              SEXES.get(h),
              size(l),
              increment(h, l) * Math.exp(0.15 * normal.sample()),
              0.15);
        }
      }
    }
    for (int year = 0; year < 200; year++) {
      advance(0, 0, 10_000);
    }
    for (int t = 0; t < YEARS; t++) {
      double pot = (0.2 + 0.5 * Math.sin(Math.PI * t / YEARS)) * Math.exp(0.2 * normal.sample());
      double trawl = 0.03 * Math.exp(0.3 * normal.sample());
      double recruits = t == 0 ? 10_000 : 10_000 * Math.exp(0.5 * normal.sample());
      survey(FIRST_YEAR + t);
      if (t < YEARS - 1) {
        fish(FIRST_YEAR + t, pot, trawl);
      }
      files.add(
          "truth",
          "year,MMB,recruits",
          FIRST_YEAR + t,
          sum(l -> size(l) > 110 ? n[0][l] * weight(l) : 0),
          recruits);
      advance(pot, trawl, recruits);
    }
    files.write("crab");
  }

  private void survey(int year) {
    for (int h = 0; h < 2; h++) {
      double[] all = n[h];
      files.add(
          "index",
          "year,fleet,sex,units,value,cv",
          year,
          "survey",
          SEXES.get(h),
          "biomass",
          noisy(0.9 * sum(l -> all[l] * logistic(l, 75, 8) * weight(l)), 0.15),
          0.15);
    }
    sample(year, "survey", "male", "all", "new", l -> (n[0][l] - old[0][l]) * logistic(l, 75, 8));
    sample(year, "survey", "male", "all", "old", l -> old[0][l] * logistic(l, 75, 8));
    sample(year, "survey", "female", "all", "all", l -> n[1][l] * logistic(l, 75, 8));
  }

  private void fish(int year, double pot, double trawl) {
    ToDoubleBiFunction<Integer, Integer> exposed =
        (h, l) -> n[h][l] * -Math.expm1(-total(h, l, pot, trawl)) / total(h, l, pot, trawl);
    String header = "year,fleet,sex,type,units,value,cv";
    files.add(
        "catch",
        header,
        year,
        "pot",
        "male",
        "retained",
        "biomass",
        noisy(
            sum(
                l ->
                    exposed.applyAsDouble(0, l)
                        * pot
                        * logistic(l, 115, 8)
                        * kept(0, l)
                        * weight(l)),
            0.05),
        0.05);
    files.add(
        "catch",
        header,
        year,
        "pot",
        "both",
        "discarded",
        "numbers",
        noisy(
            sum(
                l ->
                    pot
                        * logistic(l, 115, 8)
                        * (exposed.applyAsDouble(0, l) * (1 - kept(0, l))
                            + exposed.applyAsDouble(1, l))),
            0.2),
        0.2);
    files.add(
        "catch",
        header,
        year,
        "trawl",
        "both",
        "discarded",
        "numbers",
        noisy(
            sum(
                l ->
                    trawl
                        * logistic(l, 100, 12)
                        * (exposed.applyAsDouble(0, l) + exposed.applyAsDouble(1, l))),
            0.2),
        0.2);
    sample(year, "pot", "male", "retained", "all", l -> n[0][l] * logistic(l, 115, 8) * kept(0, l));
    sample(
        year,
        "pot",
        "male",
        "discarded",
        "all",
        l -> n[0][l] * logistic(l, 115, 8) * (1 - kept(0, l)));
    sample(year, "trawl", "both", "all", "all", l -> (n[0][l] + n[1][l]) * logistic(l, 100, 12));
  }

  private void advance(double pot, double trawl, double recruits) {
    GammaDistribution young = GammaDistribution.of(70, 1);
    for (int h = 0; h < 2; h++) {
      double[] next =
          IntStream.range(0, CLASSES)
              .mapToDouble(
                  l ->
                      recruits
                          / 2
                          * young.probability(size(l) - 5, size(l) + 5)
                          / young.probability(60, 160))
              .toArray();
      for (int l = 0; l < CLASSES; l++) {
        double alive = n[h][l] * Math.exp(-total(h, l, pot, trawl));
        old[h][l] = h == 0 ? alive * logistic(l, 125, 12.5) : 0;
        next[l] += old[h][l];
        GammaDistribution step = GammaDistribution.of(increment(h, l) / 1.2, 1.2);
        for (int to = l; to < CLASSES; to++) {
          next[to] +=
              (alive - old[h][l])
                  * step.probability(
                      10.0 * (to - l) - 5, to == CLASSES - 1 ? 1e4 : 10.0 * (to - l) + 5);
        }
      }
      n[h] = next;
    }
  }

  private void sample(
      int year, String fleet, String sex, String type, String shell, IntToDoubleFunction numbers) {
    int[] counts = new int[CLASSES];
    AliasMethodDiscreteSampler.of(
            random, IntStream.range(0, CLASSES).mapToDouble(numbers).toArray())
        .samples(100)
        .forEach(l -> counts[l]++);
    for (int l = 0; l < CLASSES; l++) {
      files.add(
          "compositions",
          "year,fleet,sex,type,shell,sample_size,size_lower,size_upper,count",
          year,
          fleet,
          sex,
          type,
          shell,
          100,
          60 + 10 * l,
          70 + 10 * l,
          counts[l]);
    }
  }

  private double noisy(double median, double cv) {
    return median * Math.exp(Math.sqrt(Math.log1p(cv * cv)) * normal.sample());
  }

  private static double total(int h, int l, double pot, double trawl) {
    return M
        + pot * logistic(l, 115, 8) * (0.2 + 0.8 * kept(h, l))
        + 0.8 * trawl * logistic(l, 100, 12);
  }

  private static double kept(int h, int l) {
    return h == 0 ? logistic(l, 130, 3) : 0;
  }

  private static double increment(int h, int l) {
    return h == 0 ? 17 - 2.0 * l / 9 : 13 - 9.0 * l / 9;
  }

  private static double logistic(int l, double half, double scale) {
    return 1 / (1 + Math.exp((half - size(l)) / scale));
  }

  private static double size(int l) {
    return 65 + 10.0 * l;
  }

  private static double weight(int l) {
    return Double.parseDouble(Wording.rounded(5e-7 * Math.pow(size(l), 3.1)));
  }

  private static double sum(IntToDoubleFunction byClass) {
    return IntStream.range(0, CLASSES).mapToDouble(byClass).sum();
  }
}
