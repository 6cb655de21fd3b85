package org.broadbill.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.broadbill.core.internal.compiler.Bridges;
import org.broadbill.core.internal.compiler.Coordinates;
import org.broadbill.core.internal.compiler.Transform;
import org.broadbill.core.internal.compiler.Unknown;
import org.broadbill.core.internal.graph.Node;
import org.jspecify.annotations.Nullable;

/** Makes the compiler's blocks of unknowns, choosing for each its coordinates and their start. */
final class Unknowns {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double WIDEST_START = 2;

  /** A start from a scale is good to about this much, in logarithms. */
  private static final double SCALED_START = 0.25;

  /**
   * A flat prior with no upper bound ends at this multiple of the rough size. Otherwise its mass
   * outgrows any lognormal likelihood whose variance is unknown, and there is no posterior.
   */
  private static final double FLAT_REACH = 1e6;

  /** The noise on a start that is meant to be all but exact. */
  private static final double JITTER = 0.02;

  private static final double FAR_TAIL = 1e-7;

  private static final Node ONE = Node.constant(1);

  private Unknowns() {}

  /** Parameters with one prior, and perhaps a rough size that earlier unknowns imply. */
  static Unknown parameters(List<String> names, Prior prior, @Nullable Expr scale) {
    Node value = Node.input(names.size());
    if (prior.isFixed()) {
      return new Unknown.Fixed(names, value, prior.mean());
    }
    BoundedShape shape = prior.density();
    Transform transform =
        Transform.onto(shape.lower(), shape.upper(), scale == null ? ONE : scale.node);
    Node logDensity = shape.logDensity(new Expr(value)).node.sized(names.size());
    if (scale != null && prior.dist().equals("uniform") && shape.upper() == INFINITY) {
      logDensity = logDensity.plus(value.below(scale.node.times(FLAT_REACH)).log());
    }
    return new Unknown.Parameter(
        names,
        value,
        logDensity,
        new Coordinates(
            names,
            transform,
            noise ->
                scale == null
                    ? startAcross(shape, transform, noise)
                    : startNear(scale.node, shape, transform, noise)),
        prior.isProper(),
        scale != null && shape.lower() == 0 && shape.upper() == INFINITY);
  }

  /**
   * Parameters whose prior may be vague only by habit, as a gamma with a mean of 10,000 for a shape
   * is. If it allows values of about 1, their starts reach from its middle to there.
   */
  static Unknown vague(List<String> names, Prior prior) {
    var usual = (Unknown.Parameter) parameters(names, prior, null);
    Coordinates own = usual.coordinates();
    double unit = prior.density().lower() < 0 ? 0 : 1;
    double share = prior.probabilityBelow(unit);
    double there = own.transform().coordinate(Node.constant(unit)).values()[0];
    if (!(share > FAR_TAIL && share < 1 - FAR_TAIL && Double.isFinite(there))) {
      return usual;
    }
    double low = Math.min(there - 1, own.start().apply(Node.constant(-1)).values()[0]);
    double high = Math.max(there + 1, own.start().apply(ONE).values()[0]);
    return new Unknown.Parameter(
        names,
        usual.value(),
        usual.logDensity(),
        new Coordinates(
            names, own.transform(), noise -> noise.times((high - low) / 2).plus((high + low) / 2)),
        usual.proper(),
        false);
  }

  /** Parameters whose prior may depend on earlier unknowns. */
  static Unknown parameters(List<String> names, Axes axes, Distribution prior) {
    Expr value = new Expr(Node.input(names.size()), axes);
    return new Unknown.Parameter(
        names, value.node, logDensity(prior, value), inSupport(names, axes, prior), true, false);
  }

  static Unknown deviations(List<String> names) {
    return new Unknown.Deviations(
        names,
        Node.input(names.size()),
        Node.constant(new double[names.size()]),
        new Coordinates(
            names, Transform.onto(-INFINITY, INFINITY, ONE), noise -> noise.times(JITTER)));
  }

  static Unknown effects(List<String> names, Axes axes, Distribution distribution) {
    Unknown.Gaussian normal = Normal.behind(distribution, axes).orElse(null);
    if (normal == null) {
      return plainEffects(names, axes, distribution);
    }
    Expr value = new Expr(Node.input(names.size()), axes);
    Node logDensity = logDensity(distribution, value);
    Transform affine = new Transform.Affine(normal.mean(), normal.sd());
    Transform transform = distribution instanceof Normal ? affine : Transform.exponential(affine);
    return new Unknown.Effects(
        names, value.node, logDensity, new Coordinates(names, transform, noise -> noise), normal);
  }

  static Unknown plainEffects(List<String> names, Axes axes, Distribution distribution) {
    Expr value = new Expr(Node.input(names.size()), axes);
    return new Unknown.OtherEffects(
        names,
        value.node,
        logDensity(distribution, value),
        inSupport(names, axes, distribution),
        Optional.empty());
  }

  /** Latent values with no density of their own. */
  static Unknown bounded(List<String> names, Expr lower, Expr upper, Expr start) {
    Transform transform = Transform.between(lower.node, upper.node);
    Node centre = centre(transform, Axes.NONE, lower, start, upper);
    return new Unknown.Path(
        names,
        Node.input(names.size()),
        Node.constant(new double[names.size()]),
        new Coordinates(names, transform, noise -> centre.plus(noise.times(JITTER))),
        0);
  }

  /** Effects whose density is cut off at zero, sampled as logarithms. */
  static Unknown positiveEffects(List<String> names, Distribution distribution, double typical) {
    Expr value = new Expr(Node.input(names.size()));
    return new Unknown.OtherEffects(
        names,
        value.node,
        logDensity(distribution, value),
        new Coordinates(names, Transform.onto(0, INFINITY, Node.constant(typical)), noise -> noise),
        Normal.behind(distribution, Axes.NONE)
            .filter(normal -> distribution instanceof Normal && isZero(normal.mean()))
            .map(Unknown.Gaussian::sd));
  }

  private static boolean isZero(Node x) {
    return x.isConstant() && Arrays.stream(x.values()).allMatch(value -> value == 0);
  }

  /** They start level with the origin. Running the process from random parameters can crash it. */
  static Unknown states(List<String> names, Expr value, Distribution step, Expr origin) {
    if (step instanceof Multivariate) {
      throw new IllegalArgumentException(
          "the steps of states are independent of each other. For correlated ones, declare them as"
              + " effects, and scan them.");
    }
    Transform transform = support(step, value.axes);
    return new Unknown.States(
        names,
        value.node,
        logDensity(step, value),
        new Coordinates(
            names,
            transform,
            noise -> transform.coordinate(value.axes.spread(origin)).plus(noise.times(JITTER))),
        value.axes.isEmpty() ? 1 : value.size() / value.dimensions().get(0).size(),
        Normal.behind(step, value.axes));
  }

  static Unknown path(List<String> names, Expr value, LogNormal process, Expr rough, int initial) {
    return new Unknown.Path(
        names,
        value.node,
        logDensity(process, value),
        new Coordinates(
            names,
            Transform.onto(0, INFINITY, ONE),
            noise -> rough.node.log().plus(noise.times(JITTER))),
        initial);
  }

  static Unknown diffusion(
      List<String> names, Expr value, Normal step, Bridges bridges, Expr rough) {
    int[] order = bridges.positions().map(position -> position - 1).toArray();
    return new Unknown.Path(
        names,
        value.node,
        logDensity(step, value),
        new Coordinates(
            Arrays.stream(order).mapToObj(names::get).toList(),
            bridges,
            noise -> bridges.through(rough.node)),
        0);
  }

  private static Node logDensity(Distribution distribution, Expr value) {
    Node terms = Multivariate.terms(distribution, value).node;
    return distribution instanceof Multivariate ? terms.sum() : terms.sized(value.size());
  }

  /** Across the middle 80% of the prior, unless that is vague. */
  private static Node startAcross(BoundedShape prior, Transform transform, Node noise) {
    DoubleUnaryOperator coordinate = at -> transform.coordinate(Node.constant(at)).values()[0];
    double centre = coordinate.applyAsDouble(prior.typical());
    double low = coordinate.applyAsDouble(prior.quantile(0.1));
    double spread = Math.abs(coordinate.applyAsDouble(prior.quantile(0.9)) - low) / 2;
    return noise
        .times(spread < WIDEST_START ? spread : WIDEST_START)
        .plus(Double.isFinite(centre) ? centre : 0);
  }

  private static Node startNear(Node scale, BoundedShape prior, Transform transform, Node noise) {
    Node inside = scale.atLeast(prior.lower() * 1.001).atMost(Node.constant(prior.upper() / 1.001));
    return transform.coordinate(inside).plus(noise.times(SCALED_START));
  }

  /** They start about the distribution's typical value, if that lies within its bounds. */
  private static Coordinates inSupport(List<String> names, Axes axes, Distribution distribution) {
    if (distribution instanceof Multivariate joint) {
      return joint.coordinates(names, axes);
    }
    Transform transform = support(distribution, axes);
    Univariate known = Univariate.of(distribution).orElse(null);
    if (known == null) {
      return new Coordinates(names, transform, noise -> noise);
    }
    Node centre = centre(transform, axes, known.lowest(), known.typical(), known.highest());
    return new Coordinates(names, transform, centre::plus);
  }

  /** The coordinates of a typical value, or 0 where that is not within the bounds. */
  private static Node centre(Transform transform, Axes axes, Expr lower, Expr typical, Expr upper) {
    Node inside = axes.spread(lower.below(typical).times(typical.below(upper)));
    return transform.coordinate(
        inside
            .times(axes.spread(typical))
            .plus(ONE.minus(inside).times(transform.value(Node.constant(0)))));
  }

  private static Transform support(Distribution distribution, Axes axes) {
    Univariate known = Univariate.of(distribution).orElse(null);
    if (distribution instanceof CensoredDistribution || (known != null && known.isDiscrete())) {
      throw notContinuous();
    }
    return known == null
        ? Transform.onto(distribution.domain().lower(), INFINITY, ONE)
        : Transform.between(axes.spread(known.lowest()), axes.spread(known.highest()));
  }

  static IllegalArgumentException notContinuous() {
    return new IllegalArgumentException(
        "counts and censored values can be data, but not unknowns. Sum them out in a factor.");
  }
}
