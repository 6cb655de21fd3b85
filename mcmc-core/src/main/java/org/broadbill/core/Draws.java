package org.broadbill.core;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Named variables by chain and iteration. Arrays are shared, not copied: do not change them. */
public final class Draws {
  private final List<String> names;
  private final Map<String, Integer> positions = new HashMap<>();
  private final double[][][] values;

  /** Takes {@code values[variable][chain][iteration]}, with chains of equal length. */
  public Draws(List<String> names, double[][][] values) {
    if (names.isEmpty() || names.size() != values.length) {
      throw new IllegalArgumentException(
          names.size() + " names for " + values.length + " variables");
    }
    this.names = List.copyOf(names);
    this.values = values;
    for (String name : names) {
      if (positions.put(name, positions.size()) != null) {
        throw new IllegalArgumentException("two variables are named " + name);
      }
    }
  }

  public List<String> names() {
    return names;
  }

  public int chains() {
    return values[0].length;
  }

  /** The number of draws in each chain. */
  public int iterations() {
    return values[0][0].length;
  }

  public boolean has(String name) {
    return positions.containsKey(name);
  }

  /** One variable as {@code [chain][iteration]}. */
  public double[][] of(String name) {
    Integer position = positions.get(name);
    if (position == null) {
      throw new IllegalArgumentException("no variable is named " + name);
    }
    return values[position];
  }

  /** These variables alone, in this order. */
  public Draws select(List<String> chosen) {
    return new Draws(chosen, chosen.stream().map(this::of).toArray(double[][][]::new));
  }

  /** These variables followed by the other's. */
  public Draws with(Draws other) {
    return new Draws(
        Stream.concat(names.stream(), other.names.stream()).toList(),
        Stream.concat(Arrays.stream(values), Arrays.stream(other.values))
            .toArray(double[][][]::new));
  }
}
