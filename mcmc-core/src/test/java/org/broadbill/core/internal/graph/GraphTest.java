package org.broadbill.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.testing.Differences;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class GraphTest {
  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(random -> random.nextLong());
  }

  @Property(seed = "1", tries = 6)
  void everyOperationHasItsValueAndThreeDerivatives(@ForAll("seeds") long seed) {
    for (Recipe recipe : Recipe.ALL) {
      for (int size : Operands.SIZES) {
        Operands o = new Operands(seed + size, 0);
        Formula result = recipe.make(o, size);
        String name = recipe + " of " + size;
        assertThat(result.size()).as(name).isEqualTo(size);
        assertValues(name, o, List.of(result.node()), List.of(result));
        // Without the bend, a linear operation's rule would not be differentiated again.
        Formula bent = result.map(Unary.LOGISTIC::of, x -> 1 / (1 + Math.exp(-x)));
        assertDerivatives(name, o, weighted(o, bent), 3);
      }
    }
  }

  @Property(seed = "2", tries = 1500)
  void rewritingAndReusingMemoryChangeNoValue(@ForAll("seeds") long seed) {
    Operands o = new Operands(seed, 4);
    List<Formula> outputs = new ArrayList<>(terms(o));
    o.made.stream().filter(part -> o.below(10) == 0).forEach(outputs::add);
    assertValues("outputs", o, nodes(outputs), outputs);
  }

  @Property(seed = "3", tries = 400)
  void expressionsHaveTheirDerivatives(@ForAll("seeds") long seed) {
    Operands o = new Operands(seed, 3);
    assertDerivatives("expression", o, weighted(o, o.any(o.size())), 3);
  }

  @Property(seed = "4", tries = 400)
  void inputsCanBeReplacedByTheirValues(@ForAll("seeds") long seed) {
    Operands o = new Operands(seed, 3);
    List<Formula> outputs = terms(o);
    Map<Node, Node> known = new HashMap<>();
    int from = 0;
    for (Node input : o.inputs) {
      if (o.below(2) == 0) {
        known.put(input, Node.constant(Arrays.copyOfRange(o.point, from, from + input.size())));
      }
      from += input.size();
    }
    List<Node> replaced = Graphs.substitute(nodes(outputs), known);
    assertThat(Node.inOrder(replaced)).noneMatch(known::containsKey);
    assertValues("replaced", o, replaced, outputs);
  }

  @Property(seed = "5", tries = 400)
  void totalsAddEveryElementOfEveryTerm(@ForAll("seeds") long seed) {
    Operands o = new Operands(seed, 2);
    List<Formula> terms = new ArrayList<>(terms(o));
    Formula first = terms.get(0);
    terms.add(first.times(Formula.constant(o.below(3) - 1)).plus(o.any(1)));
    terms.add(o.any(1).zip(Binary.SUBTRACT::of, (a, b) -> a - b, terms.get(1)));
    terms.add(terms.get(o.below(terms.size())));
    Formula naive = terms.stream().map(Formula::sum).reduce(Formula::plus).orElseThrow();
    Formula total =
        new Formula(Totals.of(Graphs.substitute(nodes(terms), Map.of())), naive.naive());
    assertValues("total", o, List.of(total.node()), List.of(naive));
    assertDerivatives("total", o, total, 1);
  }

  @Property(seed = "6", tries = 150)
  void gradientsHaveTheSameBitsWithEitherKernels(@ForAll("seeds") long seed) {
    Operands o = new Operands(seed, 3);
    Node scalar = weighted(o, o.any(o.size())).node();
    List<Node> outputs = new ArrayList<>(Graphs.gradient(scalar, o.inputs));
    outputs.add(scalar);
    assertThat(run(o.inputs, outputs, o.point, Kernels.fastest()))
        .isEqualTo(run(o.inputs, outputs, o.point, Kernels.plain()));
  }

  @Test
  @Tag("long")
  void aVeryDeepChainNeedsNoStack() {
    Node x = Node.input(2);
    Node y = x;
    double value = 0.5;
    double slope = 1;
    for (int i = 0; i < 50_000; i++) {
      y = Binary.ADD.of(Unary.LOG1P.of(y), x);
      slope = slope / (1 + value) + 1;
      value = Math.log1p(value) + 0.5;
    }
    Node total = Totals.of(Graphs.substitute(List.of(y), Map.of()));
    List<Node> outputs = List.of(total, Graphs.gradient(total, List.of(x)).get(0));
    assertThat(run(List.of(x), outputs, new double[] {0.5, 0.5}, Kernels.plain()))
        .containsExactly(new double[] {2 * value, slope, slope}, within(1e-12));
  }

  @Test
  void aVeryLongSumNeedsNoStack() {
    Node x = Node.input(2);
    Node y = x;
    Node one = Node.constant(1);
    for (int i = 0; i < 100_000; i++) {
      y = Binary.ADD.of(y, one);
    }
    List<Node> sums = List.of(Reduction.sum(y), Totals.of(List.of(y)));
    assertThat(run(List.of(x), sums, new double[] {1, 2}, Kernels.plain()))
        .containsExactly(200_003, 200_003);
  }

  @Test
  void anElementThatIsLeftOutCannotSpoilTheGradient() {
    Node x = Node.input(2);
    Node roots = Unary.SQRT.of(Gather.of(x, new Index(new int[] {0, 0, 0}, 2)));
    List<Node> gradient = Graphs.gradient(Reduction.sum(roots), List.of(x));
    assertThat(run(List.of(x), gradient, new double[] {4, -1}, Kernels.plain()))
        .containsExactly(0.75, 0);
  }

  @Test
  void arraysOfDifferentSizesDoNotCombine() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Binary.ADD.of(Node.input(2), Node.input(4)))
        .withMessageContaining("2 and 4");
  }

  private static List<Formula> terms(Operands o) {
    return Stream.generate(() -> o.any(o.size())).limit(3).toList();
  }

  private static List<Node> nodes(List<Formula> formulas) {
    return formulas.stream().map(Formula::node).toList();
  }

  /** Unequal weights show a misplaced element; equal ones let the rules for sums apply. */
  private static Formula weighted(Operands o, Formula formula) {
    return formula.times(Formula.constant(o.numbers(o.oneOr(formula.size())))).sum();
  }

  /** Runs first on NaN, which shows anything that one run leaves behind for the next. */
  private static double[] run(List<Node> inputs, List<Node> outputs, double[] at, Kernels kernels) {
    Program.Frame frame = Program.compile(inputs, outputs, kernels).newFrame();
    double[] results = new double[outputs.stream().mapToInt(Node::size).sum()];
    frame.run(Formula.array(at.length, i -> Double.NaN));
    frame.run(at, results);
    return results;
  }

  private static void assertValues(String name, Operands o, List<Node> nodes, List<Formula> naive) {
    assertClose(
        name,
        run(o.inputs, nodes, o.point, Kernels.plain()),
        naive.stream().flatMapToDouble(formula -> Arrays.stream(formula.at(o.point))).toArray(),
        1e-12);
  }

  /** Each order is the gradient of a random projection of the order before. */
  private static void assertDerivatives(String name, Operands o, Formula formula, int orders) {
    Node scalar = formula.node();
    ToDoubleFunction<double[]> function = x -> formula.at(x)[0];
    for (int order = 1; order <= orders; order++) {
      List<Node> gradient = Graphs.gradient(scalar, o.inputs);
      assertClose(
          name + ", derivative " + order,
          run(o.inputs, gradient, o.point, Kernels.plain()),
          Differences.gradient(function, o.point, 2e-5),
          1e-7);
      scalar = Node.constant(0);
      for (Node part : gradient) {
        Node projection = Binary.MULTIPLY.of(part, Node.constant(o.numbers(part.size())));
        scalar = Binary.ADD.of(scalar, Reduction.sum(projection));
      }
      Program.Frame frame = Program.compile(o.inputs, List.of(scalar), Kernels.plain()).newFrame();
      function =
          x -> {
            frame.run(x);
            return frame.scalar(0);
          };
    }
  }

  private static void assertClose(
      String name, double[] actual, double[] expected, double relative) {
    double largest = Arrays.stream(expected).map(Math::abs).max().orElse(0);
    assertThat(largest).as(name).isFinite();
    assertThat(actual).as(name).containsExactly(expected, within(relative * (1 + largest)));
  }
}
