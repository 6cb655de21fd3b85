package org.broadbill.core.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/** Random operands for recipes, and the point at which they all have moderate, legal values. */
final class Operands {
  /** One, and below, at and above the padding. */
  static final List<Integer> SIZES = List.of(1, 3, 7, 8, 9, 17);

  final List<Node> inputs = new ArrayList<>();
  final List<Formula> made = new ArrayList<>();
  double[] point = new double[0];

  private final SplittableRandom random;
  private final Map<List<Integer>, int[]> indices = new HashMap<>();
  private final boolean nested;
  private int depth;

  /** At depth 0 every operand is a new input; else it may be a constant, an old one or a recipe. */
  Operands(long seed, int depth) {
    this.random = new SplittableRandom(seed);
    this.nested = depth > 0;
    this.depth = depth;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  int size() {
    return SIZES.get(below(SIZES.size()));
  }

  int oneOr(int size) {
    return below(3) == 0 ? 1 : size;
  }

  double[] numbers(int size) {
    return random.doubles(size, -1, 1).toArray();
  }

  /** The same for the same sizes, so that two gathers can have one index. */
  int[] positions(int size, int range) {
    return indices.computeIfAbsent(
        List.of(size, range, below(4) / 3), key -> random.ints(size, 0, range).toArray());
  }

  Formula any(int size) {
    return where(size, x -> true);
  }

  Formula small(int size) {
    return where(size, x -> Math.abs(x) < 2);
  }

  Formula positive(int size) {
    return where(size, x -> x > 0.2);
  }

  Formula divisor(int size) {
    return where(size, x -> Math.abs(x) > 0.2);
  }

  Formula clearOf(Formula other, int size) {
    double[] taken = other.at(point);
    return where(size, x -> Arrays.stream(taken).allMatch(y -> Math.abs(x - y) > 0.02));
  }

  Formula where(int size, DoublePredicate legal) {
    Formula formula = nested ? candidate(size) : input(size, legal);
    if (!Arrays.stream(formula.at(point)).allMatch(legal.and(x -> Math.abs(x) < 20))) {
      formula = input(size, legal);
    }
    made.add(formula);
    return formula;
  }

  Formula window(Formula whole, int size) {
    int from = below(whole.size() - size + 1);
    return whole.slice(from, from + size);
  }

  Formula gathered(Formula source, int size) {
    return source.gather(positions(size, source.size()));
  }

  Formula inParts(int size, IntFunction<Formula> part) {
    int first = below(size);
    return first == 0 ? part.apply(size) : part.apply(first).join(part.apply(size - first));
  }

  private Formula candidate(int size) {
    List<Formula> old = made.stream().filter(formula -> formula.size() == size).toList();
    if (!old.isEmpty() && below(4) == 0) {
      return old.get(below(old.size()));
    }
    if (below(8) == 0) {
      int kind = below(4);
      return Formula.constant(kind == 3 ? numbers(size) : Formula.array(size, i -> kind - 1));
    }
    if (depth == 0) {
      return input(size, x -> true);
    }
    depth--;
    Formula formula = Recipe.ALL.get(below(Recipe.ALL.size())).make(this, size);
    depth++;
    return formula;
  }

  private Formula input(int size, DoublePredicate legal) {
    int from = point.length;
    DoubleStream values = DoubleStream.generate(() -> random.nextDouble(-2, 2)).filter(legal);
    point = DoubleStream.concat(Arrays.stream(point), values.limit(size)).toArray();
    Node input = Node.input(size);
    inputs.add(input);
    return new Formula(input, x -> Arrays.copyOfRange(x, from, from + size));
  }
}
