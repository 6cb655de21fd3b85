package org.broadbill.core.internal.sampler;

import org.broadbill.core.internal.sparse.SparsePrecision;

/** A A' is the inverse of a sparse precision, so a step costs two sparse triangular solves. */
record SparseMetric(SparsePrecision precision) implements Metric {
  @Override
  public void stretch(double[] z, double[] x) {
    precision.stretch(z, x);
  }

  @Override
  public void whiten(double[] g, double[] z) {
    precision.whiten(g, z);
  }

  @Override
  public String form() {
    return "sparse";
  }
}
