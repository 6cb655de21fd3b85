package org.broadbill.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.broadbill.core.Draws;
import org.broadbill.core.internal.compiler.Laplace;
import org.broadbill.core.internal.compiler.Unknown;
import org.broadbill.core.internal.laplace.Marginal;

/**
 * What {@link Model#optimize} minimises, as a function of the parameters. It stands at one point,
 * from whose latent values the next are sought. One thread at a time may use it.
 */
public final class MarginalDensity {
  private final Laplace laplace;
  private final List<String> parameters = new ArrayList<>();
  private final double[] at;

  MarginalDensity(Model model, ToDoubleFunction<String> start) {
    laplace = new Laplace(model.objective());
    laplace.joint.free.stream()
        .filter(block -> !(block instanceof Unknown.Latent))
        .forEach(block -> parameters.addAll(block.coordinates().names()));
    Draws point = model.coordinates(Draws.single(model.unknowns(), start));
    at =
        laplace.marginal.standAt(
            point.names().stream().mapToDouble(name -> point.of(name)[0][0]).toArray(),
            Marginal.EXACT);
  }

  /** Sets a parameter on the scale that it is estimated on: its own, if it has no bounds. */
  public void set(String parameter, double coordinate) {
    at[position(parameter)] = coordinate;
  }

  /** The negative log marginal density; infinity where the latent values have no smooth mode. */
  public double objective() {
    double value = laplace.marginal.value(at);
    if (Double.isFinite(value)) {
      laplace.marginal.advance();
    }
    return value;
  }

  /** The derivative of the last {@link #objective}, which must be finite, on that scale. */
  public double slope(String parameter) {
    double[] slopes = new double[at.length];
    laplace.marginal.gradient(slopes);
    return slopes[position(parameter)];
  }

  private int position(String parameter) {
    if (!parameters.contains(parameter)) {
      throw new IllegalArgumentException(parameter + " is not a free parameter");
    }
    return parameters.indexOf(parameter);
  }
}
