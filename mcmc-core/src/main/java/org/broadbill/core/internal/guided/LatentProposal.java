package org.broadbill.core.internal.guided;

import java.util.Arrays;
import java.util.List;
import org.broadbill.core.internal.graph.Lane;
import org.broadbill.core.internal.graph.LaneProgram;
import org.broadbill.core.internal.kernel.Kernels;

/** A map from parameters and standard normals to a model's latent values, for many at once. */
public final class LatentProposal {
  /** The outputs. */
  static final int LOG_DENSITY = 0;

  static final int LOG_JACOBIAN = 1;
  static final int STEERING = 2;
  static final int LATENTS = 3;

  /** Wider rows would cost less to dispatch, but leave the fast caches. */
  private static final int WIDTH = 64;

  /** Where the parameters and the latent values lie in a point. */
  final int[] parameters;

  final int[] latents;

  /** So many of the first latent values need a guess, from which the map works. */
  final int guessed;

  final Kernels kernels = Kernels.fastest();

  /** For independent proposals, and for the few local ones. */
  final LaneProgram wide;

  final LaneProgram narrow;

  /**
   * Compiles it.
   *
   * @param inputs the parameters, the guess, then a standard normal for each latent value
   * @param outputs the log density of the whole point, the log Jacobian, a number that is finite if
   *     the steering is, then the latent values
   */
  public LatentProposal(
      int[] parameters, int[] latents, int guessed, List<Lane> inputs, List<Lane> outputs) {
    this.parameters = parameters;
    this.latents = latents;
    this.guessed = guessed;
    wide = new LaneProgram(inputs, outputs, WIDTH, kernels);
    narrow = new LaneProgram(inputs, outputs, Kernels.LANES, kernels);
  }

  double[] parametersOf(double[] point) {
    return Arrays.stream(parameters).mapToDouble(i -> point[i]).toArray();
  }

  /** The latent values that need a guess. */
  double[] pathOf(double[] point) {
    return Arrays.stream(latents, 0, guessed).mapToDouble(i -> point[i]).toArray();
  }

  int dimension() {
    return parameters.length + latents.length;
  }
}
