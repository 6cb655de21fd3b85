package org.broadbill.models.internal.size.input;

import java.util.List;
import java.util.Locale;
import org.broadbill.core.model.Dimension;

/** In the order of Gmacs' codes. */
public enum Sex {
  BOTH,
  MALE,
  FEMALE;

  /** The sex with this label. */
  public static Sex of(String label) {
    return valueOf(label.toUpperCase(Locale.ROOT));
  }

  /** The part of a model's sexes that it covers. */
  public Dimension among(Dimension sex) {
    return this == BOTH ? sex : sex.only(List.of(this));
  }

  boolean overlaps(Sex other) {
    return this == other || this == BOTH || other == BOTH;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
