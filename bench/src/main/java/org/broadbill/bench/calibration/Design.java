package org.broadbill.bench.calibration;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.model.Model;

/** A model with proper priors, and a way to draw data from them. */
interface Design {
  /** Tables by file name, and the true value of every unknown. */
  record Simulated(Map<String, String> tables, Map<String, Double> truth) {}

  String name();

  /** The config, with one prior's median multiplied by {@code shift}: 1 is the true prior. */
  String config(double shift);

  /**
   * A prior predictive draw, or nothing if the data are unusable. Refusing by the data alone, never
   * by the truth, leaves the posterior of the rest as it is.
   */
  Optional<Simulated> simulate(UniformRandomProvider random);

  /** The variables whose ranks are tested. */
  List<String> ranked(Model model);

  /** What there is to say of the truths that were drawn. */
  default String remark(List<Map<String, Double>> truths) {
    return "";
  }
}
