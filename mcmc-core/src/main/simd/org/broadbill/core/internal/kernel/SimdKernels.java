package org.broadbill.core.internal.kernel;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainKernels} on the Vector API, operation for operation. Each loop is written out: the
 * JIT keeps vectors in registers only where it sees one operator and inlines every call.
 */
final class SimdKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  // Made once: late in a long loop body the JIT stops inlining helpers, and would box these.
  private static final DoubleVector MIN_NORMAL = all(Double.MIN_NORMAL);
  private static final DoubleVector LIFTED_BIAS = all(Log.BIAS + Log.LIFT);
  private static final DoubleVector BIAS = all(Log.BIAS);
  private static final DoubleVector INFINITY = all(Double.POSITIVE_INFINITY);
  private static final DoubleVector MINUS_INFINITY = all(Double.NEGATIVE_INFINITY);
  private static final DoubleVector NAN = all(Double.NaN);
  private static final DoubleVector ZERO = all(0);
  private static final DoubleVector LOWEST = all(Exp.LOWEST);
  private static final DoubleVector HIGHEST = all(Exp.HIGHEST);

  SimdKernels() {
    // With two doubles a vector, a fit takes about three times as long as with the plain loops.
    if (WIDTH < 4) {
      throw new UnsupportedOperationException("this processor's vectors are too narrow to pay");
    }
  }

  @Override
  public String name() {
    return "simd-" + SPECIES.vectorBitSize();
  }

  @Override
  public Step fill(Slot scalar, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i += WIDTH) {
        all(m[scalar.at()]).intoArray(m, out.at() + i);
      }
    };
  }

  @Override
  public Step add(Slot a, Slot b, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i += WIDTH) {
        load(m, a, i).add(load(m, b, i)).intoArray(m, out.at() + i);
      }
    };
  }

  @Override
  public Step subtract(Slot a, Slot b, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i += WIDTH) {
        load(m, a, i).sub(load(m, b, i)).intoArray(m, out.at() + i);
      }
    };
  }

  @Override
  public Step multiply(Slot a, Slot b, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i += WIDTH) {
        load(m, a, i).mul(load(m, b, i)).intoArray(m, out.at() + i);
      }
    };
  }

  @Override
  public Step scale(Slot a, Slot factor, Slot out) {
    return m -> {
      DoubleVector by = all(m[factor.at()]);
      for (int i = 0; i < out.size(); i += WIDTH) {
        load(m, a, i).mul(by).intoArray(m, out.at() + i);
      }
    };
  }

  @Override
  public Step divide(Slot a, Slot b, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i += WIDTH) {
        load(m, a, i).div(load(m, b, i)).intoArray(m, out.at() + i);
      }
    };
  }

  @Override
  public Step atLeast(Slot a, Slot b, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i += WIDTH) {
        DoubleVector x = load(m, a, i);
        DoubleVector floor = load(m, b, i);
        x.blend(floor, x.lt(floor)).intoArray(m, out.at() + i);
      }
    };
  }

  @Override
  public Step less(Slot a, Slot b, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i += WIDTH) {
        all(0).blend(all(1), load(m, a, i).lt(load(m, b, i))).intoArray(m, out.at() + i);
      }
    };
  }

  @Override
  public Step multiplyAdd(Slot a, Slot b, Slot c, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i += WIDTH) {
        load(m, a, i).mul(load(m, b, i)).add(load(m, c, i)).intoArray(m, out.at() + i);
      }
    };
  }

  @Override
  public Step scaleAdd(Slot a, Slot factor, Slot c, Slot out) {
    return m -> {
      DoubleVector by = all(m[factor.at()]);
      for (int i = 0; i < out.size(); i += WIDTH) {
        load(m, a, i).mul(by).add(load(m, c, i)).intoArray(m, out.at() + i);
      }
    };
  }

  @Override
  public Step exp(Slot a, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i += WIDTH) {
        DoubleVector x = load(m, a, i);
        x = x.blend(LOWEST, x.lt(LOWEST)).blend(HIGHEST, HIGHEST.lt(x));
        DoubleVector k = x.mul(Exp.LOG2_E).add(Exp.ROUND).sub(Exp.ROUND);
        DoubleVector r = x.sub(k.mul(Exp.LN2_HIGH)).sub(k.mul(Exp.LN2_LOW));
        DoubleVector r2 = r.mul(r);
        DoubleVector r4 = r2.mul(r2);
        DoubleVector low = r.mul(Exp.C3).add(Exp.C2).add(r2.mul(r.mul(Exp.C5).add(Exp.C4)));
        DoubleVector middle = r.mul(Exp.C7).add(Exp.C6).add(r2.mul(r.mul(Exp.C9).add(Exp.C8)));
        DoubleVector high = r.mul(Exp.C11).add(Exp.C10).add(r2.mul(r.mul(Exp.C13).add(Exp.C12)));
        DoubleVector series = r.add(r2.mul(low.add(r4.mul(middle.add(r4.mul(high)))))).add(1);
        DoubleVector half = k.mul(0.5).add(Exp.ROUND);
        DoubleVector rest = k.sub(half.sub(Exp.ROUND)).add(Exp.ROUND);
        series
            .mul(half.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles())
            .mul(rest.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles())
            .intoArray(m, out.at() + i);
      }
    };
  }

  @Override
  public Step log(Slot a, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i += WIDTH) {
        DoubleVector x = load(m, a, i);
        VectorMask<Double> subnormal = x.lt(MIN_NORMAL);
        LongVector bits =
            x.blend(x.mul(Log.LIFT_FACTOR), subnormal).reinterpretAsLongs().add(Log.CARRY);
        DoubleVector k =
            bits.lanewise(LSHR, 52)
                .or(Log.WHOLE)
                .reinterpretAsDoubles()
                .sub(BIAS.blend(LIFTED_BIAS, subnormal));
        DoubleVector f = bits.and(Log.FRACTION).add(Log.SQRT_HALF).reinterpretAsDoubles().sub(1);
        DoubleVector s = f.div(f.add(2));
        DoubleVector z = s.mul(s);
        DoubleVector z2 = z.mul(z);
        DoubleVector z4 = z2.mul(z2);
        DoubleVector low = z.mul(Log.C2).add(Log.C1).add(z2.mul(z.mul(Log.C4).add(Log.C3)));
        DoubleVector middle = z.mul(Log.C6).add(Log.C5).add(z2.mul(z.mul(Log.C8).add(Log.C7)));
        DoubleVector series =
            z.mul(low.add(z4.mul(middle.add(z4.mul(z.mul(Log.C10).add(Log.C9))))));
        DoubleVector log =
            k.mul(Exp.LN2_HIGH).add(f.sub(s.mul(f.sub(series)).sub(k.mul(Exp.LN2_LOW))));
        x.blend(log, x.lt(INFINITY))
            .blend(NAN, x.lt(ZERO))
            .blend(MINUS_INFINITY, x.eq(ZERO))
            .intoArray(m, out.at() + i);
      }
    };
  }

  @Override
  public Step sqrt(Slot a, Slot out) {
    return m -> {
      for (int i = 0; i < out.size(); i += WIDTH) {
        load(m, a, i).sqrt().intoArray(m, out.at() + i);
      }
    };
  }

  @Override
  public Step dot(Slot a, Slot b, Slot out) {
    int whole = a.size() / LANES * LANES;
    return m -> {
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        DoubleVector total = all(0);
        for (int i = lane; i < whole; i += LANES) {
          total = total.add(load(m, a, i).mul(load(m, b, i)));
        }
        total.intoArray(m, m.length - LANES + lane);
      }
      m[out.at()] = Sums.join(m, a, b);
    };
  }

  @Override
  public Step gather(Slot from, int[] positions, Slot out) {
    Runs runs = new Runs(positions, WIDTH);
    if (!runs.areLong()) {
      return Kernels.plain().gather(from, positions, out);
    }
    int[] sources =
        IntStream.range(0, runs.count).map(k -> from.at() + positions[runs.starts[k]]).toArray();
    // Each run is written as a whole vector, and the next overwrites its excess.
    return m -> {
      for (int k = 0; k < sources.length; k++) {
        if (runs.rises[k]) {
          DoubleVector.fromArray(SPECIES, m, sources[k]).intoArray(m, out.at() + runs.starts[k]);
        } else {
          all(m[sources[k]]).intoArray(m, out.at() + runs.starts[k]);
        }
      }
    };
  }

  @Override
  public void multiply(Panels matrix, double[] x, double[] y) {
    double[] a = matrix.values;
    int start = 0;
    for (int p = 0; p < matrix.from.length; p++) {
      for (int row = 0; row < LANES; row += WIDTH) {
        addColumns(a, start + row, x, matrix.from[p], matrix.to[p], y, p * LANES + row);
      }
      start += (matrix.to[p] - matrix.from[p]) * LANES;
    }
  }

  private static void addColumns(
      double[] a, int start, double[] x, int from, int to, double[] y, int row) {
    DoubleVector s0 = all(0);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    for (int j = from; j < to; j += Panels.STRIDE) {
      int at = start + (j - from) * LANES;
      s0 = s0.add(DoubleVector.fromArray(SPECIES, a, at).mul(x[j]));
      s1 = s1.add(DoubleVector.fromArray(SPECIES, a, at + LANES).mul(x[j + 1]));
      s2 = s2.add(DoubleVector.fromArray(SPECIES, a, at + 2 * LANES).mul(x[j + 2]));
      s3 = s3.add(DoubleVector.fromArray(SPECIES, a, at + 3 * LANES).mul(x[j + 3]));
    }
    s0.add(s1).add(s2.add(s3)).intoArray(y, row);
  }

  private static DoubleVector load(double[] m, Slot slot, int i) {
    return DoubleVector.fromArray(SPECIES, m, slot.at() + i);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
