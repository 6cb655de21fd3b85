package org.broadbill.models.internal.size.input;

import java.util.Locale;

/** Which of the animals that a fleet captures are counted. In the order of Gmacs' codes. */
public enum CatchType {
  ALL,
  RETAINED,
  DISCARDED;

  /** The name of a series, such as "pot male retained". */
  String nameOf(String fleet, Sex sex) {
    return fleet
        + (sex == Sex.BOTH ? "" : " " + sex)
        + (this == ALL ? "" : " " + name().toLowerCase(Locale.ROOT));
  }
}
