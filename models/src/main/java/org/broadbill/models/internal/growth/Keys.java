package org.broadbill.models.internal.growth;

import org.broadbill.core.InputException;
import org.broadbill.core.Wording;
import org.jspecify.annotations.Nullable;

/** Checks on single settings. A setting that is not given passes. */
final class Keys {
  private Keys() {}

  static void refuse(String key, @Nullable Object value, String when) {
    if (value != null) {
      throw InputException.atKey(key, "it has no effect " + when + ". Remove it.");
    }
  }

  static void positive(String key, @Nullable Double value) {
    if (value != null && !(value > 0 && Double.isFinite(value))) {
      throw outOfRange(key, value, "above 0");
    }
  }

  static void between(String key, @Nullable Number value, double least, double most) {
    if (value != null && !(value.doubleValue() >= least && value.doubleValue() <= most)) {
      throw outOfRange(key, value, "from " + Wording.exact(least) + " to " + Wording.exact(most));
    }
  }

  private static InputException outOfRange(String key, Number value, String range) {
    return InputException.atKey(
        key, Wording.exact(value.doubleValue()) + " is out of range. Give a number " + range + ".");
  }
}
