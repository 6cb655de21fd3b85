package org.broadbill.core.internal.guided;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.kernel.Exp;
import org.broadbill.core.internal.kernel.Log;
import org.broadbill.core.internal.sampler.Chain;
import org.broadbill.core.internal.sampler.CheckpointIo;

/**
 * A Markov chain on parameters and the normals that make their latent values. Each step is an
 * independence Metropolis move, whose proposals are made ahead in batches.
 *
 * <p>Such a chain sticks where the proposal is too thin, which is where the weight w is large. So a
 * local move follows, with probability min(1, w / w*) for a high w*. That probability enters the
 * acceptance ratio, and the move costs little, since it is rare in the bulk.
 */
final class GuidedChain implements Chain {
  /** w* over the mean weight of the posterior's points: about one step in so many is local. */
  private static final double RARITY = 100;

  final Watch watch;
  private final UniformRandomProvider random;
  private final int steps;

  /** The earliest alarm of any chain. Past that their draws are of no use, and they idle. */
  private final AtomicLong firstAlarm;

  private final double logEvidence;
  private final double logHeavy;
  private final ProposalBatch fresh;
  private final ProposalBatch nearby;
  private final Proposal current;
  private final double[] position;

  /** The first proposal of each batch that is still to be tried. */
  private int nextFresh;

  private int nextNearby;
  private double logDensity;
  private double acceptance;
  private long evaluations;

  /** It starts at its first possible proposal. An iteration is so many steps. */
  GuidedChain(Pilot pilot, int steps, AtomicLong firstAlarm, UniformRandomProvider random) {
    this.random = random;
    this.steps = steps;
    this.firstAlarm = firstAlarm;
    logEvidence = pilot.efficiency.logEvidence();
    logHeavy = logEvidence + Log.of(RARITY * pilot.efficiency.typical());
    LatentProposal latent = pilot.latent;
    fresh = new ProposalBatch(latent, latent.wide, pilot.mixture, random);
    nearby = new ProposalBatch(latent, latent.narrow, pilot.mixture, random);
    current = new Proposal(latent);
    position = new double[latent.dimension()];
    nextFresh = fresh.proposals.length;
    watch = new Watch(position.length, steps);
    while (!Double.isFinite(current.logMarginal)) {
      jump();
    }
  }

  @Override
  public Outcome advance() {
    acceptance = 0;
    if (watch.alarm < firstAlarm.get()) {
      firstAlarm.accumulateAndGet(watch.alarm, Math::min);
    }
    for (int step = 0; step < steps && watch.proposals < firstAlarm.get(); step++) {
      acceptance += jump() / steps;
      if (random.nextDouble() < Exp.of(logUrge(current))) {
        walk();
      }
    }
    return Outcome.REGULAR;
  }

  /** The independence move. It gives the probability of acceptance. */
  private double jump() {
    if (nextFresh == fresh.proposals.length) {
      fresh.drawAfresh();
      evaluations += fresh.proposals.length;
      nextFresh = 0;
    }
    int i = nextFresh++;
    double logWeight = fresh.proposals[i].logWeight();
    double chance =
        Double.isFinite(logWeight) ? Exp.of(Math.min(0, logWeight - current.logWeight())) : 0;
    boolean accepted = random.nextDouble() < chance;
    if (accepted) {
      moveTo(fresh, i);
    }
    watch.record(Exp.of(logWeight - logEvidence), accepted, position, current.logMarginal);
    return chance;
  }

  /** The local move. A batch of them serves for as long as the chain stays where it is. */
  private void walk() {
    if (nextNearby == nearby.proposals.length) {
      nearby.drawNear(current);
      evaluations += nearby.proposals.length;
      nextNearby = 0;
    }
    int i = nextNearby++;
    Proposal near = nearby.proposals[i];
    double logRatio =
        near.logMarginal
            - current.logMarginal
            + nearby.logReturns[i]
            + logUrge(near)
            - logUrge(current);
    if (random.nextDouble() < Exp.of(logRatio)) {
      moveTo(nearby, i);
    }
  }

  /** The log of the probability of trying a local move from a point. */
  private double logUrge(Proposal at) {
    return Math.min(0, at.logWeight() - logHeavy);
  }

  private void moveTo(ProposalBatch batch, int i) {
    current.copy(batch.proposals[i]);
    batch.point(i, position);
    logDensity = batch.logDensity(i);
    nextNearby = nearby.proposals.length;
  }

  @Override
  public double[] position() {
    return position;
  }

  /** NUTS's columns, as for a trajectory with no steps and no momentum. */
  @Override
  public void describe(double[] row) {
    Arrays.fill(row, 0);
    row[0] = logDensity;
    row[1] = acceptance;
    row[row.length - 1] = -logDensity;
  }

  @Override
  public long evaluations() {
    return evaluations;
  }

  @Override
  public void sync(CheckpointIo io) throws IOException {
    io.confirm(logEvidence);
    io.of(random);
    io.of(position);
    current.sync(io);
    fresh.sync(io);
    nearby.sync(io);
    watch.sync(io);
    nextFresh = io.of(nextFresh);
    nextNearby = io.of(nextNearby);
    logDensity = io.of(logDensity);
    evaluations = io.of(evaluations);
  }
}
