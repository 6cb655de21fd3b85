package org.broadbill.core.internal.guided;

import org.broadbill.core.internal.kernel.Log;

/** A proposal of the pilot, kept for fitting the mixture. */
final class WeightedDraw {
  final double[] theta;
  final double[] path;
  final double logMarginal;

  /** The sum over the rounds so far of each one's size times its mixture's density here. */
  double exposure;

  /** How many proposals it stands for, since light ones are thinned. */
  double count = 1;

  /** The log of its weight under the latest mixture alone, which is large where that is thin. */
  double logExcess;

  /** Over all draws, the exponentials of this add up to the evidence. */
  double logMass;

  /** Its share in the fit. */
  double weight;

  WeightedDraw(double[] theta, double[] path, double logMarginal) {
    this.theta = theta;
    this.path = path;
    this.logMarginal = logMarginal;
  }

  void weigh(TMixture.Place latest) {
    logMass = logMarginal + Log.of(count / exposure);
    logExcess = logMarginal - Log.of(latest.at(theta));
  }
}
