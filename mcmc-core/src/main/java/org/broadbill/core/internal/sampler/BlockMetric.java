package org.broadbill.core.internal.sampler;

import org.broadbill.core.internal.kernel.Kernels;

/**
 * A diagonal metric in which some coordinates have a full one of their own. It has room for a
 * product, so each chain needs its own {@link #copy}.
 */
final class BlockMetric implements Metric {
  private final Metric.Diagonal diagonal;
  private final int[] members;
  private final Metric block;
  private final double[] from;
  private final double[] to;

  BlockMetric(Metric.Diagonal diagonal, int[] members, Metric block) {
    this.diagonal = diagonal;
    this.members = members;
    this.block = block;
    from = new double[Kernels.padded(members.length)];
    to = from.clone();
  }

  @Override
  public Metric copy() {
    return new BlockMetric(diagonal, members, block);
  }

  @Override
  public void stretch(double[] z, double[] x) {
    block.stretch(picked(z), to);
    diagonal.stretch(z, x);
    put(x);
  }

  @Override
  public void whiten(double[] g, double[] z) {
    block.whiten(picked(g), to);
    diagonal.whiten(g, z);
    put(z);
  }

  @Override
  public String form() {
    return "block";
  }

  private double[] picked(double[] all) {
    for (int k = 0; k < members.length; k++) {
      from[k] = all[members[k]];
    }
    return from;
  }

  private void put(double[] all) {
    for (int k = 0; k < members.length; k++) {
      all[members[k]] = to[k];
    }
  }
}
