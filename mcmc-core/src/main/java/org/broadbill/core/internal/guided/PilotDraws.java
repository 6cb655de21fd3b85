package org.broadbill.core.internal.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.kernel.Exp;
import org.broadbill.core.internal.kernel.Log;
import org.broadbill.core.internal.kernel.Sums;

/**
 * The draws of all rounds of a pilot. Each is weighed against all the rounds' mixtures together
 * (Cornuet et al. 2012), so that a lucky one loses its weight once its place is covered.
 */
final class PilotDraws {
  /** Proposals in a round. */
  static final int ROUND = 2048;

  /** About so many draws are kept. */
  private static final int KEPT = 2000;

  /**
   * The fit aims at p^POWER (p / q)^TILT, for a posterior p and the last mixture q. A proposal that
   * is too thin costs far more than one that is too wide, and both exponents lean towards the
   * tails.
   */
  private static final double POWER = 0.85;

  private static final double TILT = 0.5;

  /** The weights are cut down to that of this rank, or further to leave so many effective draws. */
  private static final int CAP_RANK = 5;

  private static final int LEAST_PER_DIMENSION = 4;

  private final LatentProposal latent;
  private final UniformRandomProvider random;
  private final List<TMixture.Place> rounds = new ArrayList<>();

  /** In falling order of excess, once they are assessed. */
  final List<WeightedDraw> draws = new ArrayList<>();

  /** The proposals that could not be steered. */
  long unsteered;

  private double logEvidence = Double.NEGATIVE_INFINITY;

  PilotDraws(LatentProposal latent, UniformRandomProvider random) {
    this.latent = latent;
    this.random = random;
  }

  int rounds() {
    return rounds.size();
  }

  /** One more round. */
  void sample(TMixture mixture) {
    TMixture.Place place = mixture.newPlace(latent.kernels);
    draws.forEach(draw -> draw.exposure += ROUND * place.at(draw.theta));
    var batch = new ProposalBatch(latent, latent.wide, mixture, random);
    for (int done = 0; done < ROUND; done += batch.proposals.length) {
      batch.drawAfresh();
      for (int i = 0; i < batch.proposals.length; i++) {
        unsteered += batch.isSteered(i) ? 0 : 1;
        consider(batch, i);
      }
    }
    rounds.add(place);
  }

  /** Once the evidence is roughly known, a light proposal is kept with a chance by its weight. */
  private void consider(ProposalBatch batch, int i) {
    Proposal proposal = batch.proposals[i];
    double logChance = rounds.size() < 2 ? 0 : POWER * (proposal.logWeight() - logEvidence) + 0.7;
    double chance = Exp.of(Math.min(0, logChance));
    if (Double.isFinite(proposal.logMarginal) && random.nextDouble() < chance) {
      var draw = new WeightedDraw(proposal.theta.clone(), batch.path(i), proposal.logMarginal);
      draw.count = 1 / chance;
      draw.exposure = ROUND * Exp.of(proposal.logMixture);
      for (TMixture.Place earlier : rounds) {
        draw.exposure += ROUND * earlier.at(draw.theta);
      }
      draws.add(draw);
    }
  }

  /** Weighs the draws, of which there must be some, and judges a mixture by them. */
  Efficiency assess(TMixture mixture) {
    TMixture.Place place = mixture.newPlace(latent.kernels);
    double top = Double.NEGATIVE_INFINITY;
    for (WeightedDraw draw : draws) {
      draw.weigh(place);
      top = Math.max(top, draw.logMass);
    }
    double total = 0;
    for (WeightedDraw draw : draws) {
      total += Exp.of(draw.logMass - top);
    }
    logEvidence = top + Log.of(total);
    draws.sort((a, b) -> Double.compare(b.logExcess, a.logExcess));
    return Efficiency.of(draws, logEvidence);
  }

  /**
   * Gives the assessed draws their shares in a fit, thins them, and says how many are effective.
   */
  double prepareFit() {
    double tilt = rounds.size() < 2 ? 0 : TILT;
    double[] logs = new double[draws.size()];
    for (int i = 0; i < logs.length; i++) {
      WeightedDraw draw = draws.get(i);
      logs[i] = draw.logMass + (POWER - 1) * draw.logMarginal + tilt * draw.logExcess;
    }
    double[] rising = logs.clone();
    Arrays.sort(rising);
    double[] weights = new double[logs.length];
    for (int rank = CAP_RANK; ; rank *= 2) {
      double cap = rising[Math.max(0, rising.length - rank)];
      Arrays.setAll(weights, i -> Exp.of(Math.min(0, logs[i] - cap)));
      double total = Arithmetic.total(weights);
      double effective = total * total / Sums.dot(weights, weights);
      if (effective >= LEAST_PER_DIMENSION * latent.parameters.length || rank >= rising.length) {
        thin(Arithmetic.normalised(weights));
        return effective;
      }
    }
  }

  /** Keeps each light draw with a chance in proportion to its share, which leaves sums unbiased. */
  private void thin(double[] shares) {
    double least = 1.0 / KEPT;
    double owed = least * random.nextDouble();
    for (int i = 0; i < shares.length; i++) {
      WeightedDraw draw = draws.get(i);
      draw.weight = shares[i];
      if (shares[i] < least) {
        owed += shares[i];
        draw.weight = owed < least ? 0 : least;
        draw.count *= least / shares[i];
        owed -= draw.weight;
      }
    }
    draws.removeIf(draw -> draw.weight == 0);
  }
}
