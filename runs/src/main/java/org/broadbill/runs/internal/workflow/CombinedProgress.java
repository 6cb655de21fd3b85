package org.broadbill.runs.internal.workflow;

import java.util.function.DoubleConsumer;
import org.broadbill.core.internal.kernel.Sums;

/** The progress of several fits as one. */
final class CombinedProgress {
  private final double[] each;
  private final DoubleConsumer whole;

  CombinedProgress(int count, DoubleConsumer whole) {
    this.each = new double[count];
    this.whole = whole;
  }

  synchronized void set(int position, double share) {
    each[position] = share;
    whole.accept(Sums.sum(each, 0, each.length) / each.length);
  }
}
