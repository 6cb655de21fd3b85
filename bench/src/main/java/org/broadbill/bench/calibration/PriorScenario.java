package org.broadbill.bench.calibration;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Lognormal priors of random widths, and data simulated from them by equations written apart from
 * the models'.
 *
 * @param head the config up to these priors
 */
record PriorScenario(String head, Map<String, Belief> priors, Map<String, String> tables) {
  record Belief(double median, double logSd) {
    double draw(UniformRandomProvider random) {
      return median * StrictMath.exp(logSd * normal(random));
    }
  }

  /** Two stocks for each sample of aged fish. */
  static PriorScenario draw(int number, UniformRandomProvider random) {
    Optional<PriorScenario> drawn = Optional.empty();
    while (drawn.isEmpty()) {
      drawn = number % 3 == 0 ? fish(random) : stock(random);
    }
    return drawn.get();
  }

  /** With the named prior raised by so many of its SDs. */
  String config(String moved, double by) {
    return priors.entrySet().stream()
        .map(
            entry ->
                "  %s: {dist: lognormal, median: %s, log_sd: %s}\n"
                    .formatted(
                        key(entry.getKey()),
                        entry.getValue().median
                            * StrictMath.exp(
                                entry.getKey().equals(moved) ? by * entry.getValue().logSd : 0),
                        entry.getValue().logSd))
        .collect(Collectors.joining("", head, ""));
  }

  /** From 15 to 40 years of catches that rise, or rise and fall; none if the stock collapses. */
  private static Optional<PriorScenario> stock(UniformRandomProvider random) {
    Map<String, Belief> priors = new LinkedHashMap<>();
    priors.put("K", new Belief(1000, random.nextDouble(0.1, 0.8)));
    priors.put("r", new Belief(0.3, random.nextDouble(0.1, 0.6)));
    priors.put("M", new Belief(1, random.nextDouble(0.1, 0.5)));
    priors.put("P1", new Belief(0.9, 0.1));
    priors.put("sigma2", new Belief(0.002, 0.5));
    priors.put("tau2[cpue]", new Belief(Math.pow(random.nextDouble(0.05, 0.3), 2), 0.5));
    double[] truth = priors.values().stream().mapToDouble(prior -> prior.draw(random)).toArray();
    double K = truth[0];
    double r = truth[1];
    double M = truth[2];
    double P = truth[3];
    int years = random.nextInt(15, 41);
    double peak = random.nextDouble(40, 200);
    double turn = random.nextDouble(0.5, 1) * Math.PI;
    var catches = new StringBuilder("year,catch\n");
    var index = new StringBuilder("year,cpue\n");
    for (int t = 0; t < years; t++) {
      double C = peak * Math.pow(StrictMath.sin(turn * (t + 1) / (years + 1)), 2);
      catches.append("%s,%s\n".formatted(1981 + t, C));
      index.append(
          "%s,%s\n".formatted(1981 + t, P * StrictMath.exp(Math.sqrt(truth[5]) * normal(random))));
      P += r * P * (1 - StrictMath.pow(P, M)) - C / K;
      P *= StrictMath.exp(Math.sqrt(truth[4]) * normal(random));
      if (P < 0.05) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new PriorScenario(
            "model: production\ndata: {catch: catch.csv, index: index.csv}\npriors:\n",
            priors,
            Map.of("catch.csv", catches.toString(), "index.csv", index.toString())));
  }

  /** From 8 to 60 fish of one group, whose oldest may be far from full size. */
  private static Optional<PriorScenario> fish(UniformRandomProvider random) {
    Map<String, Belief> priors = new LinkedHashMap<>();
    priors.put("mu_Linf", new Belief(110, random.nextDouble(0.03, 0.3)));
    priors.put("mu_K", new Belief(0.3, random.nextDouble(0.05, 0.5)));
    priors.put("sigma_age", new Belief(5, 0.3));
    double[] truth = priors.values().stream().mapToDouble(prior -> prior.draw(random)).toArray();
    double oldest = random.nextDouble(2, 12);
    var ages = new StringBuilder("age,length\n");
    for (int fish = random.nextInt(8, 61); fish > 0; fish--) {
      double age = random.nextDouble(1, oldest);
      double length = -truth[0] * StrictMath.expm1(-truth[1] * age) + truth[2] * normal(random);
      if (length <= 0) {
        return Optional.empty();
      }
      ages.append("%s,%s\n".formatted(age, length));
    }
    return Optional.of(
        new PriorScenario(
            "model: growth\ndata: {ages: ages.csv}\npriors:\n  mu_t0: 0\n",
            priors,
            Map.of("ages.csv", ages.toString())));
  }

  private static String key(String variable) {
    return variable.replaceFirst("\\[.*", "");
  }

  private static double normal(UniformRandomProvider random) {
    return ZigguratSampler.NormalizedGaussian.of(random).sample();
  }
}
