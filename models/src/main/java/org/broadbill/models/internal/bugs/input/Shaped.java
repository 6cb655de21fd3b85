package org.broadbill.models.internal.bugs.input;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.broadbill.core.Variables;

/** The extents of an array, whose first index runs fastest, as in R. */
public record Shaped(List<Integer> extents) {
  public static final Shaped SCALAR = of(1);

  public static Shaped of(int... extents) {
    return new Shaped(Arrays.stream(extents).boxed().toList());
  }

  /** The number of elements, or the largest int if there are more. */
  public int size() {
    double size = 1;
    for (int extent : extents) {
      size *= extent;
    }
    return (int) size;
  }

  public int rank() {
    return extents.size();
  }

  public int extent(int dimension) {
    return extents.get(dimension);
  }

  /** Without its dimensions of length 1. */
  public Shaped dropped() {
    return size() == 1
        ? SCALAR
        : new Shaped(extents.stream().filter(extent -> extent != 1).toList());
  }

  /** The indices of an element, from 1. */
  public int[] indices(int offset) {
    int[] indices = new int[rank()];
    for (int d = 0, rest = offset; d < indices.length; rest /= extent(d++)) {
      indices[d] = rest % extent(d) + 1;
    }
    return indices;
  }

  /** That of an element of a variable, as JAGS prints it. */
  public String name(String variable, int offset) {
    return size() == 1
        ? variable
        : Variables.name(variable, Arrays.stream(indices(offset)).boxed().toArray());
  }

  /** Where an element would stand if the last index ran fastest. */
  int rowMajor(int offset) {
    int[] indices = indices(offset);
    int position = 0;
    for (int d = 0; d < indices.length; d++) {
      position = position * extent(d) + indices[d] - 1;
    }
    return position;
  }

  @Override
  public String toString() {
    return extents.stream().map(String::valueOf).collect(Collectors.joining(" x "));
  }
}
