package org.broadbill.core.model;

import java.util.List;
import java.util.function.Function;
import org.broadbill.core.internal.compiler.Labelled;
import org.broadbill.core.internal.compiler.Unknown;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.RandomDraw;
import org.jspecify.annotations.Nullable;

/**
 * Declares plain lists whose elements each have a name of their own, as a compiler from another
 * language needs. {@link ModelBuilder#elements()} gives one. Dimensions are needed only by a
 * multivariate distribution, whose own come last.
 *
 * <p>An unknown that is not given to {@link #report} is {@linkplain Model#unlisted() unlisted}.
 */
public final class Elements {
  private final ModelBuilder model;

  Elements(ModelBuilder model) {
    this.model = model;
  }

  /** Parameters with one prior. If that is vague, values near 1 are tried as starts too. */
  public Expr parameters(List<String> names, Prior prior) {
    Unknown block =
        prior.isFixed()
            ? Unknowns.parameters(List.copyOf(names), prior, null)
            : Unknowns.vague(List.copyOf(names), prior);
    model.unknowns.add(block);
    names.forEach(name -> model.priors.put(name, prior));
    return new Expr(block.value());
  }

  /** Parameters whose prior may depend on earlier unknowns. */
  public Expr parameters(List<String> names, Distribution prior, Dimension... along) {
    return added(Unknowns.parameters(List.copyOf(names), Axes.of(along), prior), prior, along);
  }

  /** As {@link ModelBuilder#effects}. Normal ones are sampled as standard normals. */
  public Expr effects(List<String> names, Distribution distribution, Dimension... along) {
    return added(
        Unknowns.effects(List.copyOf(names), Axes.of(along), distribution), distribution, along);
  }

  /** Effects that are sampled as they stand, which suits those with a vague distribution. */
  public Expr plainEffects(List<String> names, Distribution distribution) {
    return added(Unknowns.plainEffects(List.copyOf(names), Axes.NONE, distribution), distribution);
  }

  /**
   * States of which each depends on no other but the one before it.
   *
   * @param steps takes them all, and gives the distribution of each
   */
  public Expr chain(List<String> names, Expr start, Function<Expr, Distribution> steps) {
    Expr states = new Expr(Node.input(names.size()));
    Distribution step = steps.apply(states);
    return added(Unknowns.states(List.copyOf(names), states, step, start), step);
  }

  /** Latent values between bounds, whose density a {@link ModelBuilder#factor} must give. */
  public Expr latent(List<String> names, Expr lower, Expr upper, Expr start) {
    Unknown block = Unknowns.bounded(List.copyOf(names), lower, upper, start);
    model.unknowns.add(block);
    return new Expr(block.value());
  }

  /**
   * Data that the model explains.
   *
   * @param terms name the elements of the log density
   * @param given the values' distribution, for predictive checks; null for none
   */
  public void observe(
      List<String> names,
      double[] values,
      List<String> terms,
      Expr logDensity,
      @Nullable Distribution given) {
    model.observations.add(
        new Observation(
            new Labelled(names, Node.constant(values)),
            new Labelled(terms, logDensity.node),
            given == null ? null : new Generator(given, Axes.NONE, values.length),
            true));
  }

  /**
   * So many random values, new for each draw of the unknowns, for quantities that are reported.
   * They are NaN where the distribution's arguments are not possible.
   */
  public Expr draw(int size, Distribution distribution, Dimension... along) {
    var generator = new Generator(distribution, Axes.of(along), size);
    return new Expr(
        new RandomDraw(generator::draw, generator.events())
            .of(size, model.noise(1).node, generator.arguments()));
  }

  /** Quantities to report. Those with the name of an unknown must be that unknown. */
  public void report(List<String> names, Expr values) {
    model.reported(names, values);
  }

  /** Makes these variables converge too, beside the {@linkplain Model#watched() usual ones}. */
  public void watch(List<String> names) {
    model.watched.addAll(names);
  }

  private Expr added(Unknown block, Distribution distribution, Dimension... along) {
    model.add(block, Axes.of(along), distribution);
    return new Expr(block.value());
  }
}
