package org.broadbill.core.internal.guided;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.internal.graph.LaneProgram;
import org.broadbill.core.internal.kernel.Kernels;
import org.broadbill.core.internal.kernel.Log;
import org.broadbill.core.internal.kernel.Panels;
import org.broadbill.core.internal.kernel.Sums;
import org.broadbill.core.internal.sampler.CheckpointIo;
import org.broadbill.core.internal.sampler.Checkpointed;

/** Proposals that are made and weighed side by side. One thread may use it. */
final class ProposalBatch implements Checkpointed {
  /** A local move renews up to this much of z (Cotter et al. 2013). */
  private static final double RENEWED = 0.6;

  /** It moves theta by up to this many of a component's SDs, over the root of the dimension. */
  private static final double STRIDE = 2.4;

  /** A component's line is followed for up to this many SDs in each dimension. */
  private static final double REACH = 3;

  final Proposal[] proposals;

  /** For local moves: the log of the chance of the way back, over that of the way there. */
  final double[] logReturns;

  private final LatentProposal latent;
  private final TMixture mixture;
  private final Panels[] lines;
  private final LaneProgram.Frame frame;
  private final UniformRandomProvider random;
  private final NormalizedGaussianSampler normal;
  private final TMixture.Place place;
  private final TMixture.Place origin;
  private final double[] noise;
  private final double[] regressors;
  private final double[] guess;

  ProposalBatch(
      LatentProposal latent, LaneProgram program, TMixture mixture, UniformRandomProvider random) {
    this.latent = latent;
    this.mixture = mixture;
    this.random = random;
    lines =
        mixture.components.stream()
            .limit(mixture.guessing)
            .map(component -> new Panels(component.lines))
            .toArray(Panels[]::new);
    frame = program.newFrame();
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    place = mixture.newPlace(latent.kernels);
    origin = mixture.newPlace(latent.kernels);
    noise = new double[latent.parameters.length];
    regressors = new double[Kernels.padded(noise.length + 1)];
    regressors[noise.length] = 1;
    guess = new double[Kernels.padded(latent.guessed)];
    proposals =
        Stream.generate(() -> new Proposal(latent)).limit(program.width()).toArray(Proposal[]::new);
    logReturns = new double[proposals.length];
  }

  /** Fills it with proposals that are independent of all else. */
  void drawAfresh() {
    for (int i = 0; i < proposals.length; i++) {
      fill(noise);
      mixture.draw(random, normal, noise, proposals[i].theta);
      fill(proposals[i].z);
      enter(i);
    }
    weigh();
  }

  /** Fills it with proposals near one point, each shaped by a component that is likely there. */
  void drawNear(Proposal from) {
    double density = origin.at(from.theta);
    for (int i = 0; i < proposals.length; i++) {
      Proposal to = proposals[i];
      int c = Arithmetic.pick(origin.parts, density * random.nextDouble());
      double reach = random.nextDouble();
      fill(noise);
      double scale = reach * STRIDE / Math.sqrt(noise.length);
      mixture.components.get(c).stretch(from.theta, scale, noise, to.theta);
      double renewed = reach * RENEWED;
      double kept = Math.sqrt(1 - renewed * renewed);
      fill(to.z);
      for (int t = 0; t < to.z.length; t++) {
        to.z[t] = kept * from.z[t] + renewed * to.z[t];
      }
      enter(i);
      logReturns[i] = Log.of(place.parts[c] / origin.parts[c]) - to.logMixture + from.logMixture;
    }
    weigh();
  }

  /** The log density of the point that the map makes of these parameters with no noise. */
  double logDensityAtCentre(double[] theta) {
    System.arraycopy(theta, 0, proposals[0].theta, 0, theta.length);
    Arrays.fill(proposals[0].z, 0);
    enter(0);
    weigh();
    return logDensity(0);
  }

  private void fill(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = normal.sample();
    }
  }

  /** The guess follows from theta alone, so the latent values are a fixed map of theta and z. */
  private void enter(int i) {
    Proposal proposal = proposals[i];
    int d = noise.length;
    proposal.logMixture = Log.of(place.at(proposal.theta));
    int c = place.nearest();
    place.standardised(c, Math.min(1, REACH * Math.sqrt(d / place.squares(c))), regressors);
    latent.kernels.multiply(lines[c], regressors, guess);
    frame.write(i, 0, proposal.theta, d);
    frame.write(i, d, guess, latent.guessed);
    frame.write(i, d + latent.guessed, proposal.z, proposal.z.length);
  }

  private void weigh() {
    frame.run();
    for (int i = 0; i < proposals.length; i++) {
      Proposal proposal = proposals[i];
      proposal.logMarginal =
          logDensity(i)
              + frame.read(i, LatentProposal.LOG_JACOBIAN)
              + Sums.dot(proposal.z, proposal.z) / 2;
      if (!Double.isFinite(proposal.logWeight())) {
        proposal.logMarginal = Double.NEGATIVE_INFINITY;
        proposal.logMixture = 0;
      }
    }
  }

  /** False where the model is undefined on the guessed path, though it may not be on others. */
  boolean isSteered(int i) {
    return Double.isFinite(frame.read(i, LatentProposal.STEERING));
  }

  double logDensity(int i) {
    return frame.read(i, LatentProposal.LOG_DENSITY);
  }

  /** Those of a proposal's latent values that the map needs a guess of. */
  double[] path(int i) {
    double[] path = new double[latent.guessed];
    for (int t = 0; t < path.length; t++) {
      path[t] = frame.read(i, LatentProposal.LATENTS + t);
    }
    return path;
  }

  /** Writes a proposal in the target's coordinates. */
  void point(int i, double[] x) {
    for (int k = 0; k < latent.parameters.length; k++) {
      x[latent.parameters[k]] = proposals[i].theta[k];
    }
    for (int t = 0; t < latent.latents.length; t++) {
      x[latent.latents[t]] = frame.read(i, LatentProposal.LATENTS + t);
    }
  }

  /** The latent values are worked out again. */
  @Override
  public void sync(CheckpointIo io) throws IOException {
    io.of(logReturns);
    for (int i = 0; i < proposals.length; i++) {
      proposals[i].sync(io);
      enter(i);
    }
    weigh();
  }
}
