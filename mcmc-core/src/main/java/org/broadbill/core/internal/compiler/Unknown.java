package org.broadbill.core.internal.compiler;

import java.util.List;
import java.util.Optional;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.graph.StandardNormal;

/**
 * A block of a model's unknowns. The model's expressions are written in its {@link #value()}, a
 * placeholder on the natural scale.
 */
public sealed interface Unknown {
  List<String> names();

  Node value();

  /** Whether it follows a process through time. */
  default boolean isProcess() {
    return this instanceof States || this instanceof Path;
  }

  /** A block that is estimated. */
  sealed interface Free extends Unknown {
    /** Given the unknowns declared before it: a term an element, or else their total. */
    Node logDensity();

    Coordinates coordinates();

    /** The log density of the coordinates x, whose transform is the {@link #value()}. */
    default Node coordinateDensity(Node x) {
      return logDensity().plus(coordinates().transform().logJacobian(x));
    }
  }

  /** A block that Laplace's approximation integrates out. */
  sealed interface Latent extends Free {}

  /** The normal distribution that a block has, or its logarithm has. */
  record Gaussian(Node mean, Node variance, Node sd) {}

  /** Parameters held at a value. */
  record Fixed(List<String> names, Node value, double at) implements Unknown {}

  /**
   * Parameters with one prior.
   *
   * @param scaled whether they are sampled as the logarithms of multiples of a rough size
   */
  record Parameter(
      List<String> names,
      Node value,
      Node logDensity,
      Coordinates coordinates,
      boolean proper,
      boolean scaled)
      implements Free {}

  /** Real parameters about zero, whose joint prior is one of the model's factors. */
  record Deviations(List<String> names, Node value, Node logDensity, Coordinates coordinates)
      implements Free {}

  /** Group effects, sampled as standard normals so that a small SD makes no funnel. */
  record Effects(
      List<String> names, Node value, Node logDensity, Coordinates coordinates, Gaussian normal)
      implements Latent {
    @Override
    public Node coordinateDensity(Node x) {
      return x.square().times(-0.5).minus(StandardNormal.LOG_SQRT_2PI);
    }
  }

  /**
   * Group effects of any other distribution, which get no map.
   *
   * @param halfNormalSd present if they are the absolute values of normals about zero
   */
  record OtherEffects(
      List<String> names,
      Node value,
      Node logDensity,
      Coordinates coordinates,
      Optional<Node> halfNormalSd)
      implements Latent {}

  /** So many Markov chains side by side: all their states of one time, then those of the next. */
  record States(
      List<String> names,
      Node value,
      Node logDensity,
      Coordinates coordinates,
      int chains,
      Optional<Gaussian> step)
      implements Latent {}

  /**
   * States in an order in which each depends only on earlier ones. The first {@code initial} have
   * only a vague prior.
   */
  record Path(List<String> names, Node value, Node logDensity, Coordinates coordinates, int initial)
      implements Latent {}
}
