package org.broadbill.core.model;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.TSampler;

/** Student's t. */
public final class StudentT extends Univariate {
  private static final Expr HALF = Expr.of(0.5);

  private final Expr df;
  private final Expr location;
  private final Expr squaredScale;

  StudentT(Expr df, Expr location, Expr squaredScale) {
    this.df = df;
    this.location = location;
    this.squaredScale = squaredScale;
  }

  /** From the degrees of freedom, the location and the square of the scale. */
  public static StudentT withSquaredScale(double df, Expr location, Expr squaredScale) {
    return new StudentT(Expr.of(df), location, squaredScale);
  }

  @Override
  public Expr logDensity(Expr x) {
    Expr width = squaredScale.times(df);
    return x.minus(location)
        .square()
        .over(width)
        .log1p()
        .times(df.plus(1).over(-2))
        .minus(width.log().over(2))
        .minus(logBeta(df.over(2), HALF));
  }

  @Override
  public Domain domain() {
    return Domain.REAL;
  }

  @Override
  public List<Expr> arguments() {
    return df.node.isConstant() && df.dimensions().isEmpty() && df.size() == 1
        ? List.of(location, squaredScale)
        : List.of(location, squaredScale, df);
  }

  @Override
  public double draw(double[] arguments, UniformRandomProvider random) {
    return arguments[0] + Math.sqrt(arguments[1]) * TSampler.of(random, df(arguments)).sample();
  }

  @Override
  Univariate map(UnaryOperator<Expr> change) {
    return new StudentT(change.apply(df), change.apply(location), change.apply(squaredScale));
  }

  @Override
  Expr below(Expr x) {
    return beyond(location.minus(x));
  }

  @Override
  Expr above(Expr x) {
    return beyond(x.minus(location));
  }

  @Override
  Expr typical() {
    return location;
  }

  @Override
  Shape shape(double[] arguments) {
    return Shape.studentT(df(arguments), arguments[0], Math.sqrt(arguments[1]));
  }

  /** The normal with the same Fisher information on the location (Lange et al. 1989). */
  Normal sameInformation() {
    return Normal.withVariance(location, squaredScale.times(df.plus(3).over(df.plus(1))));
  }

  /** One known df is not among the arguments. */
  private double df(double[] arguments) {
    return arguments.length > 2 ? arguments[2] : df.values()[0];
  }

  /**
   * P(X - location > distance). Both tails together hold I_x(df / 2, 1 / 2), at x = df / (df +
   * t^2).
   */
  private Expr beyond(Expr exact) {
    Expr width = squaredScale.times(df);
    // The formula has no slope at a distance of exactly 0, so it is taken just beside that.
    Expr distance =
        exact.plus(exact.square().below(Double.MIN_NORMAL).times(squaredScale.sqrt()).times(1e-10));
    Expr total = width.plus(distance.square());
    Expr tail =
        IncompleteBeta.of(width.over(total), distance.square().over(total), df.over(2), HALF)
            .over(2);
    return choose(distance.below(0), ONE.minus(tail), tail);
  }
}
