package org.broadbill.core.internal.compiler;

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
public final class Laplace {
  public final JointDensity joint;
  public final Marginal marginal;
  public final StartingPoints starts;

  public Laplace(JointDensity joint) {
    this.joint = joint;
    List<Node> latent = new ArrayList<>();
    for (Unknown.Free block : joint.free) {
      if (block instanceof Unknown.Latent) {
        latent.add(joint.input(block));
      }
    }
    marginal = new Marginal(joint.total, joint.inputs(), latent);
    starts = new StartingPoints(joint);
  }

  public Multistart search(UniformRandomProvider random) {
    var survey = new Multistart(marginal, starts);
    boolean settled =
        survey.searchFrom(joint.declared.starts().stream().map(starts::with).toList());
    return settled && joint.declared.searches() == 1
        ? survey
        : survey.search(joint.declared.searches(), random);
  }
}
