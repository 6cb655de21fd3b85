package org.broadbill.models.internal.bugs.scalar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.model.Expr;

/**
 * A law with its arguments, cut to bounds and scaled back to a total of 1.
 *
 * @param from the bounds that cut it, which are infinite where nothing does
 */
public record Belief(Law law, List<Scalar> arguments, Scalar from, Scalar to) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** What rounding may take a chance past its limits by. */
  private static final double SLACK = 1e-12;

  public static Belief of(Law law, Scalar... arguments) {
    return of(law, List.of(arguments));
  }

  public static Belief of(Law law, List<Scalar> arguments) {
    return new Belief(law, arguments, Scalar.of(-INFINITY), Scalar.of(INFINITY));
  }

  /** The log density of its first operand, under the arguments that follow. */
  private record LogDensity(Law law) implements Formula {
    @Override
    public double of(double[] operands) {
      return onConstants(this, operands);
    }

    @Override
    public Expr of(List<Expr> x) {
      return law.of(x.subList(1, x.size())).logDensity(x.get(0));
    }

    @Override
    public int code() {
      return law.name().hashCode();
    }
  }

  /** The log chance between its first two operands. Those with an open end are worked out apart. */
  private record LogMass(Law law, boolean openBelow, boolean openAbove) implements Formula {
    @Override
    public double of(double[] operands) {
      return onConstants(this, operands);
    }

    @Override
    public Expr of(List<Expr> x) {
      return law.of(x.subList(2, x.size())).logProbability(x.get(0), x.get(1));
    }

    @Override
    public int code() {
      return ~law.name().hashCode();
    }
  }

  private static double onConstants(Formula formula, double[] operands) {
    return formula.of(Arrays.stream(operands).mapToObj(Expr::of).toList()).values()[0];
  }

  public boolean isCut() {
    return !from.isEndless() || !to.isEndless();
  }

  /** All that it depends on. */
  public List<Scalar> parts() {
    return Stream.concat(arguments.stream(), Stream.of(from, to)).toList();
  }

  public Belief map(UnaryOperator<Scalar> change) {
    return new Belief(
        law, arguments.stream().map(change).toList(), change.apply(from), change.apply(to));
  }

  /** Cut further. */
  public Belief within(Maker on, Scalar lower, Scalar upper) {
    if (lower.is(INFINITY) || upper.is(-INFINITY)) {
      throw on.place().fault("no values lie between its bounds. Put the lower one first.");
    }
    Scalar low =
        law.isDiscrete() ? on.times(on.apply(Primitive.FLOOR, on.times(lower, -1)), -1) : lower;
    Scalar high = law.isDiscrete() ? on.apply(Primitive.FLOOR, upper) : upper;
    return new Belief(
        law, arguments, inner(on, Primitive.MAX, from, low), inner(on, Primitive.MIN, to, high));
  }

  public Scalar lowest(Maker on) {
    return inner(on, Primitive.MAX, law.lowest(arguments), from);
  }

  public Scalar highest(Maker on) {
    return inner(on, Primitive.MIN, law.highest(arguments), to);
  }

  /** The log chance that the uncut law gives to its bounds. */
  public Scalar logMass(Maker on) {
    if (!isCut() || law == Law.FLAT) {
      return Scalar.of(0);
    }
    return on.apply(
        new LogMass(law, from.isEndless(), to.isEndless()),
        Stream.concat(Stream.of(from, to), arguments.stream()).toList());
  }

  /**
   * Whether it is an exponential, the one law of positive values whose density at 0 is finite and
   * not 0.
   */
  public boolean hasZero() {
    return (law == Law.GAMMA || law == Law.WEIBULL) && arguments.get(0).is(1);
  }

  /**
   * A formula of other operands, for one term of a sum over discrete unknowns. A density of 0 there
   * must not spoil the gradient of the sum, so chances and means are kept just off their limits.
   */
  public static Scalar inSum(Maker on, Formula formula, List<Scalar> operands) {
    if (!(formula instanceof LogDensity density)) {
      return on.apply(formula, operands);
    }
    if (operands.stream().anyMatch(each -> each.isConstant() && !Double.isFinite(each.value()))) {
      return Scalar.of(-INFINITY);
    }
    List<Scalar> x = new ArrayList<>(operands);
    if (density.law.isDiscrete() && !x.get(1).isConstant()) {
      Scalar raised = on.apply(Primitive.MAX, x.get(1), Scalar.of(Maker.TINY));
      x.set(
          1,
          density.law == Law.BINOMIAL
              ? on.apply(Primitive.MIN, raised, Scalar.of(Math.nextDown(1.0)))
              : raised);
    }
    return on.apply(formula, x);
  }

  /** At any value: minus infinity outside the law's own range. */
  public Scalar logDensityAnywhere(Maker on, Scalar x) {
    Scalar low = lowest(on);
    Scalar high = highest(on);
    if (low.isEndless() || (x.known().positive() && low.is(0) && high.isEndless())) {
      return logDensity(on, List.of(x));
    }
    boolean closed = law.isDiscrete() || hasZero() || law == Law.UNIFORM || law == Law.PARETO;
    Scalar inside =
        closed
            ? on.not(on.plus(on.less(x, low), on.less(high, x)))
            : on.times(on.less(low, x), on.less(x, high));
    Scalar within =
        law.isDiscrete()
            ? low
            : high.isEndless() ? on.plus(low, 1) : on.times(on.plus(low, high), 0.5);
    return on.plus(
        logDensity(on, List.of(inside.is(1) ? x : on.either(inside, x, within))), on.log(inside));
  }

  /** The chance of a value up to this one. */
  public Scalar below(Maker on, Scalar x) {
    Scalar low = lowest(on);
    Scalar high = highest(on);
    Scalar some = law.isDiscrete() ? on.not(on.less(x, low)) : on.less(low, x);
    Scalar all = on.not(on.less(x, high));
    if (some.is(0) || all.is(1)) {
      return all;
    }
    if (law == Law.UNIFORM) {
      return on.either(all, all, on.times(some, on.over(on.minus(x, low), on.minus(high, low))));
    }
    Scalar inside = low.isEndless() ? Scalar.of(1) : on.times(some, on.not(all));
    Scalar at = inside.is(1) ? x : on.either(inside, x, on.plus(low, law.isDiscrete() ? 0 : 0.5));
    Scalar chance = on.apply(Primitive.EXP, within(on, Scalar.of(-INFINITY), at).logMass(on));
    return inside.is(1) ? chance : on.either(inside, chance, all);
  }

  /** It holds where the {@link #margins} do. */
  public Scalar logDensity(Maker on, List<Scalar> x) {
    int n = x.size();
    Scalar uncut =
        switch (law) {
          case FLAT -> Scalar.of(0);
          case CATEGORICAL ->
              on.log(
                  on.over(
                      on.apply(
                          Primitive.SELECT, Stream.concat(x.stream(), arguments.stream()).toList()),
                      on.sum(arguments)));
          case MULTINOMIAL -> multinomial(on, x, arguments.subList(0, n), arguments.get(n));
          case DIRICHLET -> dirichlet(on, x);
          case WISHART -> wishart(on, x, arguments.subList(0, n), arguments.get(n));
          default -> {
            Scalar at =
                hasZero() && !x.get(0).known().positive()
                    ? on.plus(x.get(0), Maker.TINY)
                    : x.get(0);
            yield on.apply(
                new LogDensity(law), Stream.concat(Stream.of(at), arguments.stream()).toList());
          }
        };
    return isCut() ? on.minus(uncut, logMass(on)) : uncut;
  }

  /**
   * What must not be below 0 if these values are to be possible, where the density does not see to
   * it.
   */
  public List<Scalar> margins(Maker on, List<Scalar> x) {
    List<Scalar> margins = new ArrayList<>();
    if (!law.isJoint() && x.get(0).isConstant()) {
      Stream.of(lowest(on))
          .filter(bound -> !bound.isEndless())
          .forEach(bound -> margins.add(on.minus(x.get(0), bound)));
      Stream.of(highest(on))
          .filter(bound -> !bound.isEndless())
          .forEach(bound -> margins.add(on.minus(bound, x.get(0))));
    }
    if (law.isDiscrete()) {
      arguments.stream()
          .filter(each -> !each.isNonNegative())
          .forEach(each -> margins.add(on.plus(each, SLACK)));
    }
    Scalar chance = arguments.isEmpty() ? Scalar.of(0) : arguments.get(0);
    if (law == Law.BINOMIAL && !chance.is(Primitive.LOGISTIC) && !chance.is(Primitive.PHI)) {
      margins.add(on.minus(Scalar.of(1 + SLACK), chance));
    }
    margins.removeIf(Scalar::isNonNegative);
    return margins;
  }

  /** Refuses known arguments that the law cannot have. */
  public void requirePossible(Maker on) {
    for (int k = 0; k < arguments.size(); k++) {
      String meaning = k < law.meanings.size() ? law.meanings.get(k) : "argument";
      double value = arguments.get(k).value();
      boolean positive = meaning.startsWith("+") || law == Law.DIRICHLET;
      boolean possible =
          Double.isFinite(value)
              && (positive ? value > 0 : value >= 0 || !law.isDiscrete())
              && (law != Law.BINOMIAL || (k == 0 ? value <= 1 : value % 1 == 0));
      if (arguments.get(k).isConstant() && !possible) {
        throw on.place()
            .fault(
                "the %s of this distribution is not possible: it must be %s. Check the data that it comes from.",
                meaning.replace("+", ""),
                positive
                    ? "finite and above 0"
                    : law == Law.BINOMIAL
                        ? (k == 0 ? "from 0 to 1" : "a whole number")
                        : law.isDiscrete() ? "0 or more" : "finite");
      }
    }
    Scalar low = lowest(on);
    Scalar high = highest(on);
    if (low.isConstant()
        && high.isConstant()
        && !(low.value() < high.value() || (law.isDiscrete() && low.equals(high)))) {
      throw on.place()
          .fault(
              "no values lie between its bounds, %s and %s. Put the lower one first.",
              low.value(), high.value());
    }
  }

  private static Scalar multinomial(Maker on, List<Scalar> x, List<Scalar> weights, Scalar total) {
    List<Scalar> terms = new ArrayList<>(List.of(logGamma(on, on.plus(total, 1))));
    terms.add(on.times(on.times(total, -1), on.log(on.sum(weights))));
    terms.add(
        on.times(on.sum(x.stream().map(count -> logGamma(on, on.plus(count, 1))).toList()), -1));
    for (int k = 0; k < x.size(); k++) {
      terms.add(x.get(k).is(0) ? x.get(k) : on.times(x.get(k), on.log(weights.get(k))));
    }
    return on.sum(terms);
  }

  private Scalar dirichlet(Maker on, List<Scalar> x) {
    List<Scalar> terms = new ArrayList<>(List.of(logGamma(on, on.sum(arguments))));
    for (int k = 0; k < x.size(); k++) {
      terms.add(
          on.minus(
              on.times(on.plus(arguments.get(k), -1), on.log(x.get(k))),
              logGamma(on, arguments.get(k))));
    }
    return on.sum(terms);
  }

  private static Scalar wishart(Maker on, List<Scalar> x, List<Scalar> scale, Scalar df) {
    int p = (int) Math.round(Math.sqrt(x.size()));
    List<Scalar> twice =
        new ArrayList<>(List.of(Scalar.of(-p * (p - 1) / 2.0 * StrictMath.log(Math.PI))));
    twice.add(on.times(on.plus(df, -p - 1), Matrices.logDeterminant(on, x)));
    twice.add(on.times(on.dot(Matrices.inverse(on, scale), x), -1));
    twice.add(
        on.times(
            on.times(df, -1), on.plus(Matrices.logDeterminant(on, scale), p * StrictMath.log(2))));
    IntStream.range(0, p)
        .forEach(j -> twice.add(on.times(logGamma(on, on.times(on.plus(df, -j), 0.5)), -2)));
    return on.times(on.sum(twice), 0.5);
  }

  private static Scalar logGamma(Maker on, Scalar x) {
    return on.apply(Primitive.LOG_GAMMA, x);
  }

  /** The tighter of two bounds. */
  private static Scalar inner(Maker on, Primitive tighter, Scalar a, Scalar b) {
    return a.isEndless() ? b : b.isEndless() ? a : on.apply(tighter, a, b);
  }
}
