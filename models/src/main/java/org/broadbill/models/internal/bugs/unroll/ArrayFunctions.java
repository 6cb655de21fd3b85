package org.broadbill.models.internal.bugs.unroll;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.models.internal.bugs.input.DataArray;
import org.broadbill.models.internal.bugs.input.Place;
import org.broadbill.models.internal.bugs.input.Shaped;
import org.broadbill.models.internal.bugs.scalar.Maker;
import org.broadbill.models.internal.bugs.scalar.Matrices;
import org.broadbill.models.internal.bugs.scalar.Primitive;
import org.broadbill.models.internal.bugs.scalar.Scalar;

/** The functions of whole vectors and matrices. */
final class ArrayFunctions {
  static final Set<String> NAMES =
      Set.of(
          "sum",
          "prod",
          "max",
          "min",
          "c",
          "mean",
          "sd",
          "inprod",
          "rep",
          "sort",
          "rank",
          "ranked",
          "order",
          "t",
          "inverse",
          "logdet",
          "interp.lin",
          "%*%");

  private static final Set<String> OF_ANY_NUMBER = Set.of("sum", "prod", "max", "min", "c");
  private static final Set<String> OF_TWO = Set.of("inprod", "rep", "ranked", "%*%");

  private ArrayFunctions() {}

  static boolean has(String name) {
    return NAMES.contains(name);
  }

  static Tensor apply(String name, Maker on, List<Tensor> x) {
    if (name.equals("rank") && x.size() == 2) {
      // WinBUGS's: how many are no larger than one of them.
      Scalar own = pick(on, x.get(1), x.get(0).values());
      return Tensor.of(
          on.sum(x.get(0).values().stream().map(each -> on.not(on.less(own, each))).toList()));
    }
    if (!OF_ANY_NUMBER.contains(name)) {
      Functions.requireCount(
          on, name, x, name.equals("interp.lin") ? 3 : OF_TWO.contains(name) ? 2 : 1);
    }
    Place place = on.place();
    Tensor first = x.get(0);
    List<Scalar> all = x.stream().flatMap(each -> each.values().stream()).toList();
    if (x.stream().anyMatch(each -> each.size() == 0)) {
      throw place.fault("%s is given no values. Check its indices.", name);
    }
    return switch (name) {
      case "sum" -> Tensor.of(on.sum(all));
      case "prod" -> Tensor.of(on.reduce(Primitive.MULTIPLY, all));
      case "max" -> Tensor.of(on.reduce(Primitive.MAX, all));
      case "min" -> Tensor.of(on.reduce(Primitive.MIN, all));
      case "c" -> Tensor.of(all);
      case "mean" -> Tensor.of(mean(on, all));
      case "sd" -> Tensor.of(sd(on, all));
      case "inprod" -> Tensor.of(on.dot(first.values(), sameLength(place, first, x.get(1))));
      case "rep" -> Tensor.of(repeated(on, first.values(), x.get(1).whole(place)));
      case "sort" -> Tensor.of(sorted(on, first.vector(place)));
      case "ranked" -> Tensor.of(pick(on, x.get(1), sorted(on, first.vector(place))));
      case "rank" -> Tensor.of(ranks(on, first.vector(place)));
      case "order" -> Tensor.of(order(on, ranks(on, first.vector(place))));
      case "t" -> transposed(place, first);
      case "inverse" -> new Tensor(first.shape(), Matrices.inverse(on, first.square(place)));
      case "logdet" -> Tensor.of(Matrices.logDeterminant(on, first.square(place)));
      case "interp.lin" ->
          Tensor.of(
              interpolated(
                  on,
                  first.single(place),
                  x.get(1).vector(place),
                  sameLength(place, x.get(1), x.get(2))));
      default -> product(on, first, x.get(1));
    };
  }

  private static List<Scalar> sameLength(Place place, Tensor first, Tensor second) {
    if (first.size() != second.size()) {
      throw place.fault(
          "these have %s and %s values, and must have the same. Check their indices.",
          first.shape(), second.shape());
    }
    return second.values();
  }

  private static Scalar pick(Maker on, Tensor index, List<Scalar> options) {
    return on.apply(
        Primitive.SELECT,
        Stream.concat(Stream.of(index.single(on.place())), options.stream()).toList());
  }

  private static Scalar mean(Maker on, List<Scalar> x) {
    return on.over(on.sum(x), Scalar.of(x.size()));
  }

  private static Scalar sd(Maker on, List<Scalar> x) {
    Scalar mean = mean(on, x);
    List<Scalar> deviations = x.stream().map(each -> on.minus(each, mean)).toList();
    return on.sqrt(on.over(on.dot(deviations, deviations), Scalar.of(x.size() - 1)));
  }

  /** All of it so many times, or each element its own number of times. */
  private static List<Scalar> repeated(Maker on, List<Scalar> x, int[] times) {
    long size =
        times.length == 1 ? (long) times[0] * x.size() : Arrays.stream(times).asLongStream().sum();
    if ((times.length != 1 && times.length != x.size())
        || Arrays.stream(times).anyMatch(count -> count < 0)
        || size < 1
        || size > DataArray.MOST_ELEMENTS) {
      throw on.place()
          .fault(
              "rep needs one count, or one for each value, that make 1 to %s values. Correct them.",
              DataArray.MOST_ELEMENTS);
    }
    on.ledger().spend(size, on.place());
    return times.length == 1
        ? Collections.nCopies(times[0], x).stream().flatMap(List::stream).toList()
        : IntStream.range(0, x.size())
            .boxed()
            .flatMap(i -> Collections.nCopies(times[i], x.get(i)).stream())
            .toList();
  }

  /** Unknowns are sorted by rounds of swaps between neighbours. */
  private static List<Scalar> sorted(Maker on, List<Scalar> given) {
    List<Scalar> x = new ArrayList<>(given);
    if (x.stream().allMatch(Scalar::isConstant)) {
      x.sort(Comparator.comparingDouble(Scalar::value));
      return x;
    }
    for (int round = 0; round < x.size(); round++) {
      for (int i = round % 2; i + 1 < x.size(); i += 2) {
        Scalar low = on.apply(Primitive.MIN, x.get(i), x.get(i + 1));
        x.set(i + 1, on.apply(Primitive.MAX, x.get(i), x.get(i + 1)));
        x.set(i, low);
      }
    }
    return x;
  }

  /** Of equal values, the earlier has the lower. */
  private static List<Scalar> ranks(Maker on, List<Scalar> x) {
    return each(
        x.size(),
        i ->
            on.sum(
                each(
                    x.size(),
                    j ->
                        j <= i
                            ? on.not(on.less(x.get(i), x.get(j)))
                            : on.less(x.get(j), x.get(i)))));
  }

  private static List<Scalar> order(Maker on, List<Scalar> ranks) {
    return each(
        ranks.size(),
        k ->
            on.sum(
                each(
                    ranks.size(),
                    i -> on.times(on.nearlyEqual(ranks.get(i), Scalar.of(k + 1)), i + 1))));
  }

  /** Level beyond the ends: each stretch adds its rise, times the share of it that is passed. */
  private static Scalar interpolated(Maker on, Scalar at, List<Scalar> x, List<Scalar> y) {
    IntFunction<Scalar> stretch =
        k -> {
          Scalar share = on.over(on.minus(at, x.get(k)), on.minus(x.get(k + 1), x.get(k)));
          Scalar passed =
              on.apply(Primitive.MIN, on.apply(Primitive.MAX, share, Scalar.of(0)), Scalar.of(1));
          return on.times(passed, on.minus(y.get(k + 1), y.get(k)));
        };
    return on.plus(y.get(0), on.sum(each(x.size() - 1, stretch)));
  }

  private static Tensor transposed(Place place, Tensor A) {
    if (A.shape().rank() > 2) {
      throw place.fault(
          "t takes a matrix, and this has %s values. Fix one of its indices.", A.shape());
    }
    int rows = A.shape().extent(0);
    int columns = A.size() / rows;
    return new Tensor(
        Shaped.of(columns, rows), each(A.size(), i -> A.at(i / columns + i % columns * rows)));
  }

  /** A vector is a row on the left, and a column on the right. */
  private static Tensor product(Maker on, Tensor A, Tensor B) {
    int inner = B.shape().extent(0);
    if (A.shape().rank() > 2
        || B.shape().rank() > 2
        || A.shape().extent(A.shape().rank() - 1) != inner) {
      throw on.place()
          .fault(
              "arrays of %s and of %s values cannot be multiplied as matrices. Check their indices.",
              A.shape(), B.shape());
    }
    int rows = A.size() / inner;
    Shaped shape = Shaped.of(rows, B.size() / inner);
    on.ledger().spend((long) shape.size() * inner, on.place());
    return new Tensor(
        shape,
        each(
            shape.size(),
            i ->
                on.dot(
                    each(inner, k -> A.at(i % rows + k * rows)),
                    each(inner, k -> B.at(k + i / rows * inner)))));
  }

  static List<Scalar> each(int count, IntFunction<Scalar> element) {
    return IntStream.range(0, count).mapToObj(element).toList();
  }
}
