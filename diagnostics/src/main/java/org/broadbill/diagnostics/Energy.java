package org.broadbill.diagnostics;

/** How freely Hamiltonian Monte Carlo moves between levels of energy. */
public final class Energy {
  private Energy() {}

  /**
   * E-BFMI: squared changes of energy over its squared deviations. Needs consecutive iterations.
   */
  public static double bfmi(double[] energy) {
    double changes = 0;
    for (int i = 1; i < energy.length; i++) {
      changes += (energy[i] - energy[i - 1]) * (energy[i] - energy[i - 1]);
    }
    return changes / (energy.length - 1) / Samples.variance(energy);
  }
}
