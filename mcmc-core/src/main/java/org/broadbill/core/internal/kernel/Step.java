package org.broadbill.core.internal.kernel;

/** One instruction of a compiled program: it reads and writes fixed places in a block of memory. */
@FunctionalInterface
public interface Step {
  void run(double[] memory);
}
