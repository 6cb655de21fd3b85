package org.broadbill.diagnostics;

/**
 * How chains have treated one of several modes.
 *
 * @param fraction of all draws that lie in it
 * @param entries how often a chain came into it from another
 */
public record Visits(double fraction, int entries) {
  /** A shortfall of up to this much of the posterior moves no probability by more. */
  public static final double TOLERANCE = 0.01;

  /** An estimate of a share can be out by about this factor, where the chains are right. */
  private static final double ROUGHNESS = 3;

  /** Takes the mode of each draw, by chain and iteration. */
  public static Visits of(int[][] modes, int mode) {
    int inside = 0;
    int entries = 0;
    for (int[] chain : modes) {
      for (int i = 0; i < chain.length; i++) {
        if (chain[i] == mode) {
          inside++;
          entries += i > 0 && chain[i - 1] != mode ? 1 : 0;
        }
      }
    }
    return new Visits((double) inside / (modes.length * modes[0].length), entries);
  }

  /** Whether the draws fall well short of the mode's estimated share. */
  public boolean neglect(double share) {
    return fraction < Math.min(share - TOLERANCE, share / ROUGHNESS);
  }
}
