package org.broadbill.models.internal.bugs.scalar;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What the form of a scalar shows of its value, whatever the unknowns are. */
record Known(boolean nonNegative, boolean positive, boolean whole) {
  private static final List<Known> ALL =
      IntStream.range(0, 8)
          .mapToObj(bits -> new Known((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0))
          .toList();

  /** A model has very many scalars, which share these few. */
  static Known of(boolean nonNegative, boolean positive, boolean whole) {
    return ALL.get((nonNegative ? 1 : 0) + (positive ? 2 : 0) + (whole ? 4 : 0));
  }

  static Known of(double constant) {
    return of(constant >= 0, constant > 0, constant % 1 == 0);
  }

  static Known of(Formula formula, List<Scalar> x) {
    if (!(formula instanceof Primitive primitive)) {
      return of(false, false, false);
    }
    Predicate<Predicate<Known>> all = test -> x.stream().map(Scalar::known).allMatch(test);
    Predicate<Predicate<Known>> any = test -> x.stream().map(Scalar::known).anyMatch(test);
    boolean nonNegative = all.test(Known::nonNegative);
    boolean positive = all.test(Known::positive);
    boolean whole = all.test(Known::whole);
    return switch (primitive) {
      case EXP, LOGISTIC, PHI -> of(true, true, false);
      case SQRT -> of(true, positive, false);
      case LESS -> of(true, false, true);
      case FLOOR -> of(nonNegative, false, true);
      case MAX -> of(any.test(Known::nonNegative), any.test(Known::positive), whole);
      case MULTIPLY -> of(nonNegative || x.get(0).equals(x.get(1)), positive, whole);
      case DIVIDE -> of(nonNegative, positive, false);
      case ADD, SUM -> of(nonNegative, nonNegative && any.test(Known::positive), whole);
      case MIN, SELECT -> of(nonNegative, positive, whole);
      case SUBTRACT -> of(false, false, whole);
      default -> of(false, false, false);
    };
  }
}
