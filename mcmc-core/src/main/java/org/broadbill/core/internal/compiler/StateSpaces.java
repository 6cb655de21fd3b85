package org.broadbill.core.internal.compiler;

import java.util.List;
import org.broadbill.core.internal.guided.Landmark;
import org.broadbill.core.internal.guided.StateSpace;
import org.broadbill.core.internal.laplace.Basin;

/** Presents a model and its optima to the guided sampler. */
final class StateSpaces {
  /** The usual starts reach this many SDs of a normal prior. */
  private static final double START_WIDTH = 1.28;

  /** The spread about an optimum that has no Laplace fit, as a share of the priors'. */
  private static final double AT_KINK = 0.3;

  private StateSpaces() {}

  static StateSpace of(ModeSearch search) {
    JointDensity joint = search.laplace.joint;
    double[] centre = search.laplace.starts.across(0);
    double[] edge = search.laplace.starts.across(1);
    ChainRoles roles = ChainRoles.of(joint, search.first().orElse(centre));
    double[] sd = new double[centre.length];
    for (Unknown.Free block : joint.free) {
      // The start of a scaled parameter says nothing of its prior.
      boolean scaled = block instanceof Unknown.Parameter parameter && parameter.scaled();
      for (int i : roles.positions(block).toArray()) {
        double spread = Math.abs(edge[i] - centre[i]) / START_WIDTH;
        sd[i] = scaled || !(spread > 0) ? 1 : spread;
      }
    }
    List<StateSpace.Peak> optima =
        search.basins.stream()
            .map(
                basin ->
                    new StateSpace.Peak(
                        landmark(basin, sd),
                        basin.end.value(),
                        -search.laplace.marginal.joint(basin.end.point())))
            .toList();
    return new StateSpace(ChainGuide.of(roles), optima, Landmark.of(centre, i -> sd[i]));
  }

  private static Landmark landmark(Basin basin, double[] priorSd) {
    double[] point = basin.end.point();
    return basin
        .precision()
        .map(precision -> Landmark.of(point, precision))
        .orElseGet(() -> Landmark.of(point, i -> AT_KINK * priorSd[i]));
  }
}
