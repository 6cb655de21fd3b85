package org.broadbill.models.internal.age.input;

import java.util.List;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Lookup;

/** Groups of neighbouring ages that share a value, each known by its first age. */
public record AgeGroups(List<Integer> ages, List<Integer> firstAges) {
  /** The groups must start at the first of the ages, and each at one of them. */
  static AgeGroups of(String key, List<Integer> ages, List<Integer> firstAges) {
    if (firstAges.isEmpty()
        || !ages.stream().filter(firstAges::contains).toList().equals(firstAges)
        || !firstAges.get(0).equals(ages.get(0))) {
      throw InputException.atKey(
          "options.keys." + key,
          "list the first age of each group in rising order, starting at %s, from: %s."
              .formatted(ages.get(0), ages));
    }
    return new AgeGroups(ages, firstAges);
  }

  public Dimension age() {
    return Dimension.of("age", ages);
  }

  public Dimension group() {
    return Dimension.of("age", firstAges);
  }

  /** From each age to its group. */
  public Lookup key() {
    return age().into(group(), ages.stream().map(this::groupOf).toList());
  }

  /** The first group takes an age that is younger than all. */
  public int groupOf(int age) {
    return firstAges.stream().filter(first -> first <= age).reduce(firstAges.get(0), Math::max);
  }
}
