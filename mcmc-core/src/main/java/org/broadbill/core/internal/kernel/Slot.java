package org.broadbill.core.internal.kernel;

/**
 * Where an array lies in a program's memory. Element i is at {@code at + (i & mask)}, so a mask of
 * 0 makes one value serve every element; that value then fills {@link Kernels#LANES} places.
 */
public record Slot(int at, int size, int mask) {
  public static Slot of(int at, int size) {
    return new Slot(at, size, -1);
  }

  public static Slot repeated(int at, int size) {
    return new Slot(at, size, 0);
  }
}
