package org.broadbill.core.testing;

import java.util.List;
import java.util.stream.IntStream;

/** Labels for arrays in tests. */
public final class Labels {
  private Labels() {}

  /** "1" to the count. */
  public static List<String> upTo(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
  }
}
