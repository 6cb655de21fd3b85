package org.broadbill.diagnostics;

import java.util.Arrays;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Slot;
import org.broadbill.core.internal.kernel.Sums;

/** Arithmetic on arrays, in a fixed order. */
final class Vectors {
  private static final Kernels KERNELS = Kernels.fastest();

  private Vectors() {}

  /** e to each element, with the bits of {@link org.broadbill.core.internal.kernel.Exp}. */
  static double[] exp(double[] x) {
    double[] memory = Arrays.copyOf(x, Kernels.padded(x.length));
    Slot all = new Slot(0, x.length);
    KERNELS.exp(all, all).run(memory);
    return memory.length == x.length ? memory : Arrays.copyOf(memory, x.length);
  }

  static double sum(double[] x) {
    return Sums.sum(x, 0, x.length);
  }

  /** Over the length of the first. */
  static double dot(double[] x, double[] y) {
    return Sums.dot(x, y);
  }

  /** Adds a multiple of x to the target, over the length of the target. */
  static void add(double[] target, double multiple, double[] x) {
    for (int i = 0; i < target.length; i++) {
      target[i] += multiple * x[i];
    }
  }
}
