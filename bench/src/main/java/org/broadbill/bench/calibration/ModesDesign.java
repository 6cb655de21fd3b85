package org.broadbill.bench.calibration;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.model.Model;

/**
 * Strata of two or three modes under the default hierarchy.
 *
 * <p>The flat prior on a first length x is simulated exactly. Under it the first mode, x plus
 * noise, is flat whatever the parameters, so it may be chosen freely; x is that mode less its
 * noise.
 */
final class ModesDesign implements Design {
  private static final int STRATA = 6;
  private static final double MODE_SD = 3;

  @Override
  public String name() {
    return "growth-modes";
  }

  @Override
  public String config(double shift) {
    return "model: growth\ndata: {modes: modes.csv}\noptions: {hierarchy: default}\n"
        + GrowthTruth.priors(shift)
        + "  sigma: {dist: half-normal, sd: 4}\n";
  }

  @Override
  public Optional<Simulated> simulate(UniformRandomProvider random) {
    var truth = new GrowthTruth(random);
    double sigma = truth.set("sigma", Math.abs(truth.normal(0, 4)));
    var table = new StringBuilder("fleet,stratum,mode,mean,sd\n");
    for (String fleet : GrowthTruth.FLEETS) {
      for (int s = 1; s <= STRATA; s++) {
        double mode = random.nextDouble(25, 80);
        double length = truth.normal(mode, MODE_SD);
        double x = truth.normal(length, sigma);
        for (int t = 1; t <= 2 + s % 2; t++) {
          if (t > 1) {
            length = truth.normal(truth.grown(fleet, x, t - 1), sigma);
            mode = truth.normal(length, MODE_SD);
          }
          if (mode <= 0) {
            return Optional.empty();
          }
          truth.set("length[%s-%s,%s]".formatted(fleet, s, t), length);
          table.append("%s,%s,%s,%s,%s\n".formatted(fleet, s, t, mode, MODE_SD));
        }
      }
    }
    return Optional.of(new Simulated(Map.of("modes.csv", table.toString()), truth.values));
  }

  @Override
  public List<String> ranked(Model model) {
    return Stream.concat(
            model.unknowns().stream(), Stream.of("length[A-1,1]", "length[A-1,3]", Model.DEVIANCE))
        .toList();
  }
}
