package org.broadbill.core.model;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Independent distributions for the elements of an array, with arguments that may be unknown. */
public interface Distribution {
  /** The log density of each element, constants included. */
  Expr logDensity(Expr x);

  /** The values that the elements can take. */
  Domain domain();

  /** The expressions that {@link #draw} needs. */
  List<Expr> arguments();

  /** A random element, given that element's values of the {@link #arguments()}. */
  double draw(double[] arguments, UniformRandomProvider random);
}
