package org.broadbill.core.internal.kernel;

import java.util.Arrays;

/** The kernels as plain loops, for JVMs without the vector module. */
final class PlainKernels implements Kernels {
  @Override
  public String name() {
    return "plain";
  }

  @Override
  public Step fill(Slot scalar, Slot out) {
    return m -> Arrays.fill(m, out.at(), out.at() + out.size(), m[scalar.at()]);
  }

  @Override
  public Step add(Slot a, Slot b, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i++) {
        m[out.at() + i] = get(m, a, i) + get(m, b, i);
      }
    };
  }

  @Override
  public Step subtract(Slot a, Slot b, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i++) {
        m[out.at() + i] = get(m, a, i) - get(m, b, i);
      }
    };
  }

  @Override
  public Step multiply(Slot a, Slot b, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i++) {
        m[out.at() + i] = get(m, a, i) * get(m, b, i);
      }
    };
  }

  @Override
  public Step scale(Slot a, Slot factor, Slot out) {
    return m -> {
      double by = m[factor.at()];
      for (int i = 0; i < out.size(); i++) {
        m[out.at() + i] = get(m, a, i) * by;
      }
    };
  }

  @Override
  public Step divide(Slot a, Slot b, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i++) {
        m[out.at() + i] = get(m, a, i) / get(m, b, i);
      }
    };
  }

  @Override
  public Step atLeast(Slot a, Slot b, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i++) {
        m[out.at() + i] = get(m, a, i) < get(m, b, i) ? get(m, b, i) : get(m, a, i);
      }
    };
  }

  @Override
  public Step less(Slot a, Slot b, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i++) {
        m[out.at() + i] = get(m, a, i) < get(m, b, i) ? 1 : 0;
      }
    };
  }

  @Override
  public Step multiplyAdd(Slot a, Slot b, Slot c, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i++) {
        m[out.at() + i] = get(m, a, i) * get(m, b, i) + get(m, c, i);
      }
    };
  }

  @Override
  public Step scaleAdd(Slot a, Slot factor, Slot c, Slot out) {
    return m -> {
      double by = m[factor.at()];
      for (int i = 0; i < out.size(); i++) {
        m[out.at() + i] = get(m, a, i) * by + get(m, c, i);
      }
    };
  }

  @Override
  public Step exp(Slot a, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i++) {
        m[out.at() + i] = Exp.of(get(m, a, i));
      }
    };
  }

  @Override
  public Step log(Slot a, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i++) {
        m[out.at() + i] = Log.of(get(m, a, i));
      }
    };
  }

  @Override
  public Step sqrt(Slot a, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i++) {
        m[out.at() + i] = Math.sqrt(get(m, a, i));
      }
    };
  }

  @Override
  public Step dot(Slot a, Slot b, Slot out) {
    int whole = a.size() / LANES * LANES;
    return m -> {
      for (int lane = 0; lane < LANES; lane++) {
        double total = 0;
        for (int i = lane; i < whole; i += LANES) {
          total += m[a.at() + i] * m[b.at() + i];
        }
        m[m.length - LANES + lane] = total;
      }
      m[out.at()] = Sums.join(m, a, b);
    };
  }

  @Override
  public Step gather(Slot from, int[] positions, Slot out) {
    return m -> {
      for (int i = 0; i < positions.length; i++) {
        m[out.at() + i] = m[from.at() + positions[i]];
      }
    };
  }

  @Override
  public void multiply(Panels matrix, double[] x, double[] y) {
    double[] a = matrix.values;
    int start = 0;
    for (int p = 0; p < matrix.from.length; p++) {
      for (int row = 0; row < LANES; row++) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int at = start + row;
        for (int j = matrix.from[p]; j < matrix.to[p]; j += Panels.STRIDE) {
          s0 += a[at] * x[j];
          s1 += a[at + LANES] * x[j + 1];
          s2 += a[at + 2 * LANES] * x[j + 2];
          s3 += a[at + 3 * LANES] * x[j + 3];
          at += Panels.STRIDE * LANES;
        }
        y[p * LANES + row] = (s0 + s1) + (s2 + s3);
      }
      start += (matrix.to[p] - matrix.from[p]) * LANES;
    }
  }

  private static double get(double[] m, Slot slot, int i) {
    return m[slot.at() + i];
  }
}
