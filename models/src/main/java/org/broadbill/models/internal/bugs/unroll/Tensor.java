package org.broadbill.models.internal.bugs.unroll;

import java.util.List;
import org.broadbill.models.internal.bugs.input.Place;
import org.broadbill.models.internal.bugs.input.Shaped;
import org.broadbill.models.internal.bugs.scalar.Scalar;

/** The value of an expression. It has no dimension of length 1, unless it is one number. */
record Tensor(Shaped shape, List<Scalar> values) {
  Tensor {
    shape = shape.dropped();
  }

  static Tensor of(Scalar one) {
    return new Tensor(Shaped.SCALAR, List.of(one));
  }

  static Tensor of(List<Scalar> vector) {
    return new Tensor(Shaped.of(vector.size()), vector);
  }

  int size() {
    return values.size();
  }

  /** One number stands for every element. */
  Scalar at(int offset) {
    return values.get(size() == 1 ? 0 : offset);
  }

  Scalar single(Place place) {
    if (size() != 1) {
      throw place.fault("one number is needed here, and this has %s. Give it an index.", shape);
    }
    return values.get(0);
  }

  List<Scalar> vector(Place place) {
    if (shape.rank() != 1 || size() == 0) {
      throw place.fault(
          "a vector is needed here, and this has %s values. Take one row or column.", shape);
    }
    return values;
  }

  List<Scalar> square(Place place) {
    if (size() != 1 && (shape.rank() != 2 || shape.extent(0) != shape.extent(1))) {
      throw place.fault(
          "a square matrix is needed here, and this has %s values. Check its indices.", shape);
    }
    return values;
  }

  /** Whole numbers that are known before sampling. */
  int[] whole(Place place) {
    for (Scalar each : values) {
      if (!each.isConstant()) {
        throw place.fault(
            "this must be known before sampling, and it depends on an unknown. To sum a range that varies, weigh the whole range by step().");
      }
      if (!(Math.abs(each.value() - Math.rint(each.value())) < 1e-9
          && Math.abs(each.value()) < 1e9)) {
        throw place.fault(
            "a whole number is needed here, and this is %s. Correct it, or use round.",
            each.value());
      }
    }
    return values.stream().mapToInt(each -> (int) Math.rint(each.value())).toArray();
  }
}
