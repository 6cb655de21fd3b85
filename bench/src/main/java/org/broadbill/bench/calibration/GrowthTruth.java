package org.broadbill.bench.calibration;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A draw of the default growth hierarchy, written from its equations apart from the model. */
final class GrowthTruth {
  static final List<String> FLEETS = List.of("A", "B", "C", "D");

  final Map<String, Double> values = new HashMap<>();
  private final NormalizedGaussianSampler gaussian;

  GrowthTruth(UniformRandomProvider random) {
    gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    double muK = set("mu_K", lognormal(0.4, 0.3));
    double muLinf = set("mu_Linf", lognormal(110, 0.15));
    double sdLogK = set("sd_logK", Math.abs(normal(0, 0.3)));
    double sdLogLinf = set("sd_logLinf", Math.abs(normal(0, 0.15)));
    for (String fleet : FLEETS) {
      set("K[" + fleet + "]", lognormal(muK, sdLogK));
      set("Linf[" + fleet + "]", lognormal(muLinf, sdLogLinf));
    }
  }

  /** The same priors, as the last block of a config, to which more may be added. */
  static String priors(double shift) {
    return """
        priors:
          mu_K: {dist: lognormal, median: %s, log_sd: 0.3}
          mu_Linf: {dist: lognormal, median: 110, log_sd: 0.15}
          sd_logK: {dist: half-normal, sd: 0.3}
          sd_logLinf: {dist: half-normal, sd: 0.15}
        """
        .formatted(0.4 * shift);
  }

  /** The mean length of a fleet's fish, some years after it had this length. */
  double grown(String fleet, double length, double years) {
    double K = requireNonNull(values.get("K[" + fleet + "]"));
    double Linf = requireNonNull(values.get("Linf[" + fleet + "]"));
    return Linf - (Linf - length) * StrictMath.exp(-K * years);
  }

  double set(String name, double value) {
    values.put(name, value);
    return value;
  }

  double normal(double mean, double sd) {
    return mean + sd * gaussian.sample();
  }

  double lognormal(double median, double logSd) {
    return median * StrictMath.exp(normal(0, logSd));
  }
}
