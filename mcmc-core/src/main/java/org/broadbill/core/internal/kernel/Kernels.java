package org.broadbill.core.internal.kernel;

/**
 * The array loops. Every implementation gives the same bits: only correctly rounded operations, in
 * one order. A step may read and write the {@link #room} of its arrays, and use the last {@link
 * #LANES} places of memory as scratch.
 */
public interface Kernels {
  /** The widest vector used, in doubles. Arrays are padded to it so that loops have no tail. */
  int LANES = 8;

  static int padded(int size) {
    return (size + LANES - 1) / LANES * LANES;
  }

  /** The places that an array needs, so that a vector may start at any of its elements. */
  static int room(int size) {
    return size == 1 ? 1 : padded(size + LANES - 1);
  }

  static Kernels plain() {
    return new PlainKernels();
  }

  /**
   * The SIMD kernels where the JVM has its vector module and 256-bit vectors, else the plain ones.
   */
  static Kernels fastest() {
    try {
      return Class.forName(Kernels.class.getPackageName() + ".SimdKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError absent) {
      return plain();
    }
  }

  /** "plain", or "simd-" and the vector width in bits. */
  String name();

  Step fill(Slot scalar, Slot out);

  Step add(Slot a, Slot b, Slot out);

  Step subtract(Slot a, Slot b, Slot out);

  Step multiply(Slot a, Slot b, Slot out);

  /** a times one number. */
  Step scale(Slot a, Slot factor, Slot out);

  Step divide(Slot a, Slot b, Slot out);

  /** b where a &lt; b, else a: so a NaN in a is kept. */
  Step atLeast(Slot a, Slot b, Slot out);

  /** 1 where a &lt; b, else 0. */
  Step less(Slot a, Slot b, Slot out);

  /** a b + c, rounded twice. */
  Step multiplyAdd(Slot a, Slot b, Slot c, Slot out);

  /** a times one number, plus c. */
  Step scaleAdd(Slot a, Slot factor, Slot c, Slot out);

  Step exp(Slot a, Slot out);

  Step log(Slot a, Slot out);

  Step sqrt(Slot a, Slot out);

  /** The sum of a b: one running total a lane, joined by {@link Sums#join}, then the leftovers. */
  Step dot(Slot a, Slot b, Slot out);

  /** out[i] = from[positions[i]]. */
  Step gather(Slot from, int[] positions, Slot out);

  /** y = matrix x, where x and y are padded. */
  void multiply(Panels matrix, double[] x, double[] y);
}
