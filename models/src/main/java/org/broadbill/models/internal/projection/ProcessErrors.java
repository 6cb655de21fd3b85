package org.broadbill.models.internal.projection;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Projection.Noise;

/** Draws the normal errors of one future year. They are all 0 in a projection without noise. */
public final class ProcessErrors {
  private final Noise noise;
  private final Function<List<Dimension>, Expr> standardNormals;

  ProcessErrors(Noise noise, Function<List<Dimension>, Expr> standardNormals) {
    this.noise = noise;
    this.standardNormals = standardNormals;
  }

  /** Whether there is noise, and so a lognormal's bias to correct. */
  public boolean present() {
    return noise.present();
  }

  /** Errors that owe nothing to earlier years: one for each label of these dimensions. */
  public Expr independent(Expr sd, Dimension... along) {
    return present() ? standardNormals.apply(List.of(along)).times(sd) : Expr.of(0);
  }

  /** One of some values for each draw, all equally likely; without noise, their geometric mean. */
  public Expr oneOf(Expr values, Dimension among) {
    if (!present()) {
      return values.log().mean(among).exp();
    }
    Expr place = independent(Expr.of(1)).normalBelow().times(among.size() * (1 - 1e-12));
    Expr position =
        Expr.of(IntStream.range(0, among.size()).asDoubleStream().toArray()).along(among);
    return values.times(place.below(position.plus(1)).minus(place.below(position))).sum(among);
  }

  /** e[t] = rho e[t-1] + sqrt(1 - rho^2) sd z, whose SD in the long run is sd. */
  public Expr after(Expr lastError, Expr sd) {
    double rho = noise.autocorrelation();
    return present()
        ? lastError.times(rho).plus(independent(sd).times(Math.sqrt(1 - rho * rho)))
        : Expr.of(0);
  }
}
