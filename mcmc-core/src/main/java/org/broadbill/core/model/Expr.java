package org.broadbill.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.graph.Binary;
import org.broadbill.core.internal.graph.Broadcast;
import org.broadbill.core.internal.graph.Concat;
import org.broadbill.core.internal.graph.Gather;
import org.broadbill.core.internal.graph.IncompleteGamma;
import org.broadbill.core.internal.graph.Index;
import org.broadbill.core.internal.graph.LogGamma;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.NormalInterval;
import org.broadbill.core.internal.graph.Recurrence;
import org.broadbill.core.internal.graph.Reduction;
import org.broadbill.core.internal.graph.RunningSum;
import org.broadbill.core.internal.graph.Scatter;
import org.broadbill.core.internal.graph.Slice;
import org.broadbill.core.internal.graph.Substitution;
import org.broadbill.core.internal.graph.Unary;
import org.jspecify.annotations.Nullable;

/**
 * An array of numbers that may depend on a model's unknowns.
 *
 * <p>Arithmetic goes element by element. Arrays are matched by the names of their {@link
 * Dimension}s, in any order, and one that lacks a dimension is the same all along it. Dimensions of
 * one name with other labels are an error.
 *
 * <p>An array without dimensions is one number, which goes with every element, or a plain list. The
 * methods that take positions count from 0, and give plain lists.
 */
public final class Expr {
  final Node node;
  final Axes axes;

  Expr(Node node) {
    this(node, Axes.NONE);
  }

  Expr(Node node, Axes axes) {
    this.node = axes.isEmpty() ? node : node.sized(axes.size());
    this.axes = axes;
  }

  /** Known numbers. */
  public static Expr of(double... values) {
    return new Expr(Node.constant(values));
  }

  /** The parts, end to end. */
  public static Expr concat(Expr... parts) {
    return new Expr(Concat.of(nodes(Arrays.asList(parts))));
  }

  /** A variable's draws, along its own dimensions and then {@link Dimension#ofDraws}. */
  public static Expr ofDraws(Draws draws, String variable, Dimension... dimensions) {
    Axes own = Axes.of(dimensions);
    double[] values =
        own.names(variable).stream()
            .flatMap(name -> Arrays.stream(draws.of(name)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return new Expr(Node.constant(values), own.ending(Axes.of(Dimension.ofDraws(draws))));
  }

  /**
   * An array along a whole dimension, from parts that each have some of its labels. One part may
   * lack the dimension, and then fills all the labels that the others leave.
   */
  public static Expr join(Dimension along, Expr... parts) {
    return Axes.join(along, List.of(parts));
  }

  /**
   * Runs a step along a dimension, at a cost in proportion to its length.
   *
   * @param first the state at the first label
   * @param step takes the state at a label, and that label, and gives the state at the next
   */
  public static Expr scan(Dimension along, Expr first, BiFunction<Expr, String, Expr> step) {
    return scan(along, List.of(first), (states, label) -> List.of(step.apply(states.get(0), label)))
        .get(0);
  }

  /** The same for several states that move together. */
  public static List<Expr> scan(
      Dimension along, List<Expr> first, BiFunction<List<Expr>, String, List<Expr>> step) {
    List<List<Expr>> path = new ArrayList<>(List.of(first));
    for (String label : along.labels().subList(0, along.size() - 1)) {
      List<Expr> next = step.apply(path.get(path.size() - 1), label);
      if (next.size() != first.size()) {
        throw new IllegalArgumentException(
            "the step from " + label + " gives " + next.size() + " states for " + first.size());
      }
      path.add(next);
    }
    return IntStream.range(0, first.size())
        .mapToObj(k -> Axes.stack(along, path.stream().map(states -> states.get(k)).toList()))
        .toList();
  }

  /**
   * y[0] = shift[0] and y[t] = slope[t] y[t-1] + shift[t], along one dimension. One slope may serve
   * every t. It is the quick form of a {@link #scan} whose step is linear.
   */
  public static Expr recurrence(Expr slope, Expr shift) {
    if (slope.axes.union(shift.axes).dimensions().size() > 1) {
      throw new IllegalArgumentException("a recurrence runs along one dimension. Use scan.");
    }
    return slope.combine(shift, Recurrence.FORWARD::of);
  }

  /** In the order of {@link #values()}, where the last runs fastest. */
  public List<Dimension> dimensions() {
    return axes.dimensions();
  }

  /** What its elements are called as a variable: N[1990,3], in the order of {@link #values()}. */
  public List<String> names(String variable) {
    if (axes.isEmpty() && size() > 1) {
      throw new IllegalArgumentException(
          variable + " is a plain list, so its elements have no names. Label it with along(...).");
    }
    return axes.names(variable);
  }

  /**
   * This array along just these dimensions, in this order. It is repeated along any that it lacks,
   * and a plain list is taken to have the last running fastest.
   */
  public Expr along(Dimension... dimensions) {
    Axes wanted = Axes.of(dimensions);
    if (axes.isEmpty() && size() != 1 && size() != wanted.size()) {
      throw new IllegalArgumentException(
          "a list of " + size() + " elements does not fit " + wanted.dimensions());
    }
    return new Expr(axes.isEmpty() ? node : wanted.spread(this), wanted);
  }

  /** The part that has just the labels of these dimensions. */
  public Expr on(Dimension... parts) {
    return at(
        Arrays.stream(parts)
            .filter(part -> !part.equals(axes.find(part)))
            .map(part -> part.into(part, part.labels()))
            .toArray(Lookup[]::new));
  }

  /** The part at one label, which no longer has that dimension. */
  public Expr at(Dimension dimension, Object label) {
    Dimension own = own(dimension);
    return own == null
        ? this
        : new Expr(node.select(axes.positionsAt(own, own.position(label))), axes.without(own));
  }

  /** Read through lookups: from N by year and age, the N of each record's year and age. */
  public Expr at(Lookup... lookups) {
    List<Lookup> used = Arrays.stream(lookups).filter(each -> own(each.to) != null).toList();
    Axes result = axes;
    for (Lookup lookup : used) {
      result = result.replacing(lookup.to, lookup.from);
    }
    return used.isEmpty() ? this : new Expr(node.select(result.positionsIn(axes, used)), result);
  }

  /** The same values, with one dimension's labels replaced in order by those of another. */
  public Expr relabel(Dimension from, Dimension to) {
    return at(to.into(from, from.labels()));
  }

  /** Each value moved on to the next label. The first label is left out. */
  public Expr shift(Dimension dimension) {
    return relabel(dimension.butLast(), dimension.butFirst());
  }

  /** Each value moved on to the next label, with these values at the first. */
  public Expr shift(Dimension dimension, Expr first) {
    Expr start = first.spreadAlong(dimension.only(List.of(dimension.first())));
    return dimension.size() == 1 ? start : join(dimension, shift(dimension), start);
  }

  /** The sum over the labels of a dimension, or of a part of one. */
  public Expr sum(Dimension over) {
    Expr terms = spreadAlong(over);
    return terms.totals(terms.axes.without(over), List.of());
  }

  /** The mean over the labels of a dimension, or of a part of one. */
  public Expr mean(Dimension over) {
    return sum(over).over(over.size());
  }

  /** The largest value over the labels of a dimension, or of a part of one. */
  public Expr max(Dimension over) {
    return over.labels().stream().map(label -> at(over, label)).reduce(Expr::atLeast).orElseThrow();
  }

  /**
   * A sum for each label that a lookup leads to: from classes, the bins that pool them. Several
   * lookups from one dimension give a table: from records, a sum for each year and age.
   */
  public Expr sumBy(Lookup... groups) {
    if (Arrays.stream(groups).map(each -> each.from).distinct().count() != 1) {
      throw new IllegalArgumentException("sumBy needs lookups that all start from one dimension");
    }
    Expr terms = spreadAlong(groups[0].from);
    Axes result = terms.axes.replacing(groups[0].from, groups[0].to);
    for (int k = 1; k < groups.length; k++) {
      result = result.union(Axes.of(groups[k].to));
    }
    return terms.totals(result, List.of(groups));
  }

  /** Each element plus those before it along a dimension. */
  public Expr runningSums(Dimension along) {
    return cumulative(along, false);
  }

  /** Each element plus those after it along a dimension. */
  public Expr tailSums(Dimension along) {
    return cumulative(along, true);
  }

  /** The number of elements. */
  public int size() {
    return node.size();
  }

  /** The numbers of an expression that depends on no unknown. */
  public double[] values() {
    if (!node.isConstant()) {
      throw new IllegalStateException("the expression depends on unknowns");
    }
    return node.values();
  }

  /** The sum. */
  public Expr plus(Expr other) {
    return combine(other, Binary.ADD::of);
  }

  /** The sum with a number. */
  public Expr plus(double other) {
    return plus(of(other));
  }

  /** The difference. */
  public Expr minus(Expr other) {
    return combine(other, Binary.SUBTRACT::of);
  }

  /** The difference from a number. */
  public Expr minus(double other) {
    return minus(of(other));
  }

  /** The product. */
  public Expr times(Expr other) {
    return combine(other, Binary.MULTIPLY::of);
  }

  /** The product with a number. */
  public Expr times(double other) {
    return times(of(other));
  }

  /** The quotient. */
  public Expr over(Expr other) {
    return combine(other, Binary.DIVIDE::of);
  }

  /** The quotient by a number. */
  public Expr over(double other) {
    return over(of(other));
  }

  /** This, raised to the other where it is lower. */
  public Expr atLeast(Expr other) {
    return combine(other, Binary.AT_LEAST::of);
  }

  /** This, raised to a number where it is lower. */
  public Expr atLeast(double other) {
    return atLeast(of(other));
  }

  /** This, lowered to the other where it is higher. */
  public Expr atMost(Expr other) {
    return negate().atLeast(other.negate()).negate();
  }

  /** 1 where this is below the other, else 0. */
  public Expr below(Expr other) {
    return combine(other, Binary.LESS::of);
  }

  /** 1 where this is below a number, else 0. */
  public Expr below(double other) {
    return below(of(other));
  }

  /** e^x. */
  public Expr exp() {
    return new Expr(Unary.EXP.of(node), axes);
  }

  /** The natural logarithm. */
  public Expr log() {
    return new Expr(Unary.LOG.of(node), axes);
  }

  /** The square root. */
  public Expr sqrt() {
    return new Expr(Unary.SQRT.of(node), axes);
  }

  /** ln(1 + x), accurate for small x. */
  public Expr log1p() {
    return new Expr(Unary.LOG1P.of(node), axes);
  }

  /** ln(1 + e^x), without overflow. */
  public Expr softplus() {
    return new Expr(Unary.SOFTPLUS.of(node), axes);
  }

  /** 1 / (1 + e^-x). */
  public Expr logistic() {
    return new Expr(Unary.LOGISTIC.of(node), axes);
  }

  /** The largest whole number that is not above it. Its derivative is 0. */
  public Expr floor() {
    return new Expr(Unary.FLOOR.of(node), axes);
  }

  /** The sine of an angle in radians. */
  public Expr sin() {
    return new Expr(Unary.SIN.of(node), axes);
  }

  /** Its cosine. */
  public Expr cos() {
    return new Expr(Unary.COS.of(node), axes);
  }

  /** The angle, from -pi/2 to pi/2, that has this tangent. */
  public Expr atan() {
    return new Expr(Unary.ATAN.of(node), axes);
  }

  /**
   * The standard normal distribution function, to within 1e-15. It is quick, but is 0 or 1 beyond 8
   * SDs, where {@link #logPhi} keeps its digits.
   */
  public Expr normalBelow() {
    return new Expr(Unary.PHI.of(node), axes);
  }

  /** The logarithm of the standard normal distribution function. */
  public Expr logPhi() {
    return new Expr(Unary.LOG_PHI.of(node), axes);
  }

  /** The logarithm of the chance that a standard normal lies between this and a higher bound. */
  public Expr logNormalUpTo(Expr upper) {
    return combine(upper, NormalInterval.LOG::of);
  }

  /** ln Gamma(x), for positive x. */
  public Expr logGamma() {
    return new Expr(new LogGamma(0).of(node), axes);
  }

  /**
   * The chance that a gamma variable of this shape and scale 1 is below x, which must be positive.
   */
  public Expr gammaBelow(Expr shape) {
    return combine(shape, (x, a) -> IncompleteGamma.of(a, x, false));
  }

  /** The chance that it is above, which keeps its digits where that is small. */
  public Expr gammaAbove(Expr shape) {
    return combine(shape, (x, a) -> IncompleteGamma.of(a, x, true));
  }

  /**
   * The x for which x = this + x A, for an upper triangular matrix A. Its columns are along this
   * array's one dimension; a plain list gives it row by row.
   */
  public Expr steadyUnder(Expr A) {
    return new Expr(
        Substitution.FORWARD.of(A.axes.isEmpty() ? A.node : A.axes.ending(axes).spread(A), node),
        axes);
  }

  /** The standard normal quantile function. */
  public Expr probit() {
    return new Expr(Unary.PROBIT.of(node), axes);
  }

  /** -x. */
  public Expr negate() {
    return times(-1);
  }

  /** x^2. */
  public Expr square() {
    return times(this);
  }

  /** A power of a positive base. */
  public Expr pow(Expr exponent) {
    return log().times(exponent).exp();
  }

  /** ln(e^this + e^other), without overflow. */
  public Expr logAddExp(Expr other) {
    // At a tie, high follows the other and low follows this, which keeps the derivative right.
    Expr high = atLeast(other);
    Expr low = other.negate().atLeast(negate()).negate();
    return high.plus(low.minus(high).softplus());
  }

  /** The total of all elements. */
  public Expr sum() {
    return new Expr(Reduction.sum(node));
  }

  /**
   * Each element plus those a whole number of strides before it.
   *
   * @deprecated Use {@link #runningSums(Dimension)}, which keeps the labels.
   */
  @Deprecated(since = "0.2.0")
  public Expr runningSums(int stride) {
    return new Expr(new RunningSum(stride, false).of(node));
  }

  /**
   * Each element plus those a whole number of strides after it.
   *
   * @deprecated Use {@link #tailSums(Dimension)}, which keeps the labels.
   */
  @Deprecated(since = "0.2.0")
  public Expr tailSums(int stride) {
    return new Expr(new RunningSum(stride, true).of(node));
  }

  /** A sum for each of {@code groups} groups, where element i belongs to {@code groupOf[i]}. */
  public Expr sumBy(int[] groupOf, int groups) {
    return new Expr(Scatter.of(Broadcast.of(node, groupOf.length), new Index(groupOf, groups)));
  }

  /** The elements at these positions, which may repeat. */
  public Expr at(int[] positions) {
    return new Expr(Gather.of(node, new Index(positions, size())));
  }

  /** One element. */
  public Expr at(int position) {
    return slice(position, position + 1);
  }

  /** The elements from the first position up to, not including, the second. */
  public Expr slice(int from, int to) {
    return new Expr(Slice.of(node, from, to));
  }

  /** This at the given size: itself, or its one element repeated. */
  Expr sized(int size) {
    return new Expr(node.sized(size));
  }

  boolean has(Dimension dimension, String label) {
    Dimension own = axes.find(dimension);
    return own != null && own.has(label);
  }

  /** Its own dimension of that name. A plain list cannot be taken to be the same along one. */
  private @Nullable Dimension own(Dimension named) {
    if (axes.isEmpty() && size() > 1) {
      throw new IllegalArgumentException(
          "a plain list has no dimension " + named.name() + ". Label it with along(...).");
    }
    return axes.find(named);
  }

  private Expr combine(Expr other, BinaryOperator<Node> operation) {
    Axes both = axes.union(other.axes);
    return new Expr(operation.apply(both.spread(this), both.spread(other)), both);
  }

  /** With just the labels of a dimension, along which it is repeated if it lacks that. */
  private Expr spreadAlong(Dimension dimension) {
    Axes wider = axes.led(dimension);
    return own(dimension) != null ? on(dimension) : new Expr(wider.spread(this), wider);
  }

  private Expr totals(Axes result, List<Lookup> groups) {
    int[] positions = axes.positionsIn(result, groups);
    boolean oneTermEach = Arrays.equals(positions, IntStream.range(0, result.size()).toArray());
    return new Expr(
        oneTermEach ? node : Scatter.of(node, new Index(positions, result.size())), result);
  }

  private Expr cumulative(Dimension along, boolean backward) {
    Axes rows = axes.led(along);
    Node terms = rows.spread(spreadAlong(along)).sized(rows.size());
    return new Expr(new RunningSum(rows.size() / along.size(), backward).of(terms), rows);
  }

  static List<Node> nodes(List<Expr> expressions) {
    return expressions.stream().map(expression -> expression.node).toList();
  }
}
