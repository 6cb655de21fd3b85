package org.broadbill.bench.calibration;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.model.Model;

/** Lengths at age and tag returns, fitted together. */
final class FishDesign implements Design {
  private static final int FISH = 8;

  @Override
  public String name() {
    return "growth-ages-tags";
  }

  @Override
  public String config(double shift) {
    return "model: growth\ndata: {ages: ages.csv, tags: tags.csv}\n"
        + GrowthTruth.priors(shift)
        + """
          mu_t0: {dist: normal, mean: -0.5, sd: 0.3}
          sd_t0: {dist: half-normal, sd: 0.2}
          sigma_age: {dist: lognormal, median: 7, log_sd: 0.3}
          sigma_tag: {dist: lognormal, median: 5, log_sd: 0.3}
        """;
  }

  @Override
  public Optional<Simulated> simulate(UniformRandomProvider random) {
    var truth = new GrowthTruth(random);
    double muT0 = truth.set("mu_t0", truth.normal(-0.5, 0.3));
    double sdT0 = truth.set("sd_t0", Math.abs(truth.normal(0, 0.2)));
    double sigmaAge = truth.set("sigma_age", truth.lognormal(7, 0.3));
    double sigmaTag = truth.set("sigma_tag", truth.lognormal(5, 0.3));
    var ages = new StringBuilder("fleet,age,length\n");
    var tags = new StringBuilder("fleet,release,recapture,years\n");
    for (String fleet : GrowthTruth.FLEETS) {
      double t0 = truth.set("t0[" + fleet + "]", truth.normal(muT0, sdT0));
      for (int age = 1; age <= FISH; age++) {
        double length = truth.normal(truth.grown(fleet, 0, age - t0), sigmaAge);
        double release = random.nextDouble(30, 80);
        double years = random.nextDouble(0.3, 3);
        double recapture = truth.normal(truth.grown(fleet, release, years), sigmaTag);
        if (length <= 0 || recapture <= 0) {
          return Optional.empty();
        }
        ages.append("%s,%s,%s\n".formatted(fleet, age, length));
        tags.append("%s,%s,%s,%s\n".formatted(fleet, release, recapture, years));
      }
    }
    return Optional.of(
        new Simulated(
            Map.of("ages.csv", ages.toString(), "tags.csv", tags.toString()), truth.values));
  }

  @Override
  public List<String> ranked(Model model) {
    return Stream.concat(model.unknowns().stream(), Stream.of(Model.DEVIANCE)).toList();
  }
}
