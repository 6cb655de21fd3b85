package org.broadbill.core.internal.guided;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.sampler.ChainGroup;
import org.broadbill.core.internal.sampler.Sampler;
import org.jspecify.annotations.Nullable;

/**
 * Guided adaptive Metropolis, for a model with a few parameters and one state a time. Parameters
 * come from a mixture that a pilot has fitted, the states are simulated towards the data, and the
 * whole is accepted or refused. One thread at a time may use it.
 */
public final class Guided implements Sampler {
  private static final int WARM_UP = 25;

  /** Log densities this close are those of one mode's centre. */
  private static final double SAME_HEIGHT = 1;

  /** An iteration has this many steps for each that an effective draw is expected to take. */
  private static final double STEPS_PER_COST = 1.75;

  /**
   * A point's weight lies in its path if it is e to this power times that of the path without
   * noise. No component mends that, and a run that happens to meet no such point is biased.
   */
  private static final double PATH_AT_FAULT = 5;

  /** What the pilot's cost is multiplied by. Each alarm shows that it was too low. */
  private int caution = 1;

  /** Whether a chain has stuck on a path that the steering all but never proposes. */
  private boolean missesPaths;

  private final Pilot pilot;
  private final List<StateSpace.Peak> optima;
  private final UniformRandomProvider random;
  private final List<GuidedChain> chains = new ArrayList<>();

  /** Runs the pilot. */
  public Guided(StateSpace model, UniformRandomProvider random) {
    this.random = random;
    optima = model.optima();
    pilot = new Pilot(model, random);
    pilot.run();
  }

  /**
   * The proposals that the pilot expects an effective draw to take; infinite if none was possible,
   * or many could not be steered, or the steering is known to miss paths.
   */
  public double cost() {
    return missesPaths || pilot.hasBlindSpots()
        ? Double.POSITIVE_INFINITY
        : caution * pilot.efficiency.cost();
  }

  public boolean isMultimodal() {
    return optima.size() > 1;
  }

  /**
   * The objectives of the optima that the proposals reach. A component stays at each, but the
   * latent values can have several modes for the same parameters, and the map leads to only one of
   * them.
   */
  public List<Double> reached() {
    var batch = new ProposalBatch(pilot.latent, pilot.latent.narrow, pilot.mixture, random);
    return optima.stream()
        .filter(peak -> reaches(batch, peak))
        .map(StateSpace.Peak::objective)
        .toList();
  }

  /**
   * Whether its parameters, with no noise, lead to a point as high, and nearer to it than to any
   * other.
   */
  private boolean reaches(ProposalBatch batch, StateSpace.Peak peak) {
    double height = batch.logDensityAtCentre(peak.landmark().component(pilot.latent).mean);
    double[] path = batch.path(0);
    StateSpace.Peak nearest =
        Collections.min(
            optima,
            Comparator.comparingDouble(each -> each.landmark().distance(pilot.latent, path)));
    return Math.abs(height - peak.logDensity()) < SAME_HEIGHT && nearest.equals(peak);
  }

  public long pilotProposals() {
    return pilot.proposals();
  }

  public int components() {
    return pilot.mixture.shares.length;
  }

  /** The steps in an iteration, whose draws are then about as near to independent as NUTS's. */
  public int steps() {
    return (int) Math.ceil(STEPS_PER_COST * cost());
  }

  /** The largest weight that the chains have met, where the mean is about 1. */
  public double heaviest() {
    return witnesses().mapToDouble(watch -> watch.heaviest).max().orElse(0);
  }

  public long longestStick() {
    return witnesses().mapToLong(watch -> watch.longestStick).max().orElse(0);
  }

  /** After an alarm, how far the other chains got depends on the threads. */
  private Stream<Watch> witnesses() {
    return firstAlarmed()
        .map(Stream::of)
        .orElseGet(() -> chains.stream().map(chain -> chain.watch));
  }

  private Optional<Watch> firstAlarmed() {
    return chains.stream()
        .map(chain -> chain.watch)
        .filter(watch -> watch.alarm != Watch.NEVER)
        .min(Comparator.comparingLong(watch -> watch.alarm));
  }

  @Override
  public boolean isInDoubt() {
    return firstAlarmed().isPresent();
  }

  /**
   * Goes on with the pilot, which now knows where the first alarm was raised. Iterations become
   * twice as long, so that a stick of the same length matters half as much.
   */
  public void relearn() {
    Watch watch = firstAlarmed().orElseThrow();
    var batch = new ProposalBatch(pilot.latent, pilot.latent.narrow, pilot.mixture, random);
    batch.logDensityAtCentre(pilot.latent.parametersOf(watch.trap));
    missesPaths = watch.trapMarginal - batch.proposals[0].logMarginal > PATH_AT_FAULT;
    if (missesPaths) {
      return;
    }
    pilot.cover(watch.trap);
    caution *= 2;
    pilot.run();
  }

  @Override
  public String name() {
    return "guided";
  }

  @Override
  public int usualWarmUp(int dimension) {
    return WARM_UP;
  }

  @Override
  public int iterationsPerDraw(int dimension) {
    return 1;
  }

  /** Those of NUTS, which scripts expect of the default sampler. */
  @Override
  public List<String> columns() {
    return HAMILTONIAN_COLUMNS;
  }

  /** Each chain starts at a proposal of its own. Nothing is tuned beyond the pilot. */
  @Override
  public Tuned warmUp(ChainGroup group, @Nullable Integer given) {
    int iterations = given == null ? WARM_UP : given;
    var firstAlarm = new AtomicLong(Watch.NEVER);
    chains.clear();
    chains.addAll(
        group
            .workers()
            .map(group.streams(), random -> new GuidedChain(pilot, steps(), firstAlarm, random)));
    group.iterate(chains, iterations, (chain, i) -> chain.advance());
    return new Tuned(group.target(), List.copyOf(chains), true, iterations, "mixture", 0, 0);
  }
}
