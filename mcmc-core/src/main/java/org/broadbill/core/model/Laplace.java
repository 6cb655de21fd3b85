package org.broadbill.core.model;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.graph.Node;
import org.broadbill.core.internal.laplace.Marginal;
import org.broadbill.core.internal.laplace.Multistart;

/**
 * A model with its latent blocks integrated out by Laplace's approximation, in the coordinates that
 * are sampled. One thread may use an instance, which saves compiling for each question.
 */
final class Laplace {
  final JointDensity joint;
  final Marginal marginal;
  final StartingPoints starts;

  Laplace(JointDensity joint) {
    this.joint = joint;
    List<Node> latent = new ArrayList<>();
    for (Unknown.Free block : joint.free) {
      if (block instanceof Unknown.Latent) {
        latent.add(joint.input(block).node);
      }
    }
    marginal = new Marginal(joint.total.node, joint.inputs(), latent);
    starts = new StartingPoints(joint);
  }

  Multistart search(UniformRandomProvider random) {
    return new Multistart(marginal, starts).search(joint.model.searches, random);
  }
}
