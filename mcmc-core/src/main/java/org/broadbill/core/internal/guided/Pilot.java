package org.broadbill.core.internal.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.Workers;

/**
 * Learns the mixture by rounds of importance sampling. Each round sends scouts to the places that
 * the mixture covers worst (after Raftery and Bao 2010), which follow a long arm of the posterior
 * outwards. The pilot ends when they find nothing new.
 */
final class Pilot {
  private static final int FEWEST_ROUNDS = 6;
  private static final int MOST_ROUNDS = 16;

  /** It ends after so many rounds in a row whose refit cuts the cost by less than this factor. */
  private static final int QUIET_ROUNDS = 2;

  private static final double GAIN = 1.3;

  /** A cost of more than this for each round so far is worth another round in any case. */
  private static final double COST_PER_ROUND = 5;

  /** Overflow in the far tails accounts for up to this share of proposals. */
  private static final double MOST_UNSTEERED = 0.005;

  private static final int MOST_COMPONENTS = 10;
  private static final int NEW_COMPONENTS = 2;

  /** Each component needs this many effective draws for each dimension. */
  private static final double DRAWS_PER_DIMENSION = 5;

  /** Scouts go to so many of this number of worst-covered draws. */
  private static final int SCOUTS = 4;

  private static final int WORST = 100;

  /** The share of the components that stay at the optima, where there are several. */
  private static final double AT_OPTIMA = 0.05;

  /** The variance of a component at an optimum over Laplace's, and of the cloak over the fit's. */
  private static final double OPTIMUM_VARIANCE = 1.3;

  private static final double CLOAK_VARIANCE = 2;

  /**
   * The shares of what guards against the unseen: scouts, a wide cloak over all, and the priors.
   */
  private record Guards(double scouts, double cloak, double priors) {
    static final Guards FIRST = new Guards(0, 0.25, 0.25);
    static final Guards SCOUTING = new Guards(0.4, 0.12, 0.06);
    static final Guards FINAL = new Guards(0, 0.08, 0.03);
  }

  final LatentProposal latent;
  private final UniformRandomProvider random;
  private final PilotDraws pool;
  private final List<Component> optima;
  private final Component priors;

  /** Scouts that stay, at the points where chains have stuck. */
  private final List<Component> traps = new ArrayList<>();

  private TMixture fitted;
  private Component whole;

  /** What chains are to propose from. */
  TMixture mixture;

  Efficiency efficiency = Efficiency.NONE;

  Pilot(StateSpace model, UniformRandomProvider random) {
    this.random = random;
    latent = model.latent();
    pool = new PilotDraws(latent, random);
    priors = model.priors().component(latent);
    optima =
        model.optima().stream()
            .map(optimum -> optimum.landmark().component(latent).widened(OPTIMUM_VARIANCE))
            .toList();
    List<Component> first = optima.isEmpty() ? List.of(priors) : optima;
    fitted = new TMixture(first, even(first.size(), 1).toArray());
    whole = first.get(0);
    mixture = guarded(Guards.FIRST, List.of());
  }

  long proposals() {
    return (long) pool.rounds() * PilotDraws.ROUND;
  }

  /** Whether many proposals could not be steered. No weight shows what is lost where they lie. */
  boolean hasBlindSpots() {
    return pool.unsteered
        > MOST_UNSTEERED * Math.max(proposals(), FEWEST_ROUNDS * PilotDraws.ROUND);
  }

  /** Runs rounds until more would gain little. It may be called again. */
  void run() {
    int last = pool.rounds() + MOST_ROUNDS;
    for (int quiet = 0; pool.rounds() < last && !hasBlindSpots(); ) {
      Workers.stopIfCancelled();
      pool.sample(
          pool.rounds() < 2
              ? guarded(Guards.FIRST, List.of())
              : guarded(Guards.SCOUTING, scouts()));
      if (pool.draws.isEmpty()) {
        continue;
      }
      double before = pool.assess(mixture).cost();
      refit();
      efficiency = pool.assess(mixture);
      boolean settled =
          before < GAIN * efficiency.cost() && before < COST_PER_ROUND * pool.rounds();
      quiet = settled ? quiet + 1 : 0;
      if (quiet >= QUIET_ROUNDS && pool.rounds() >= FEWEST_ROUNDS) {
        return;
      }
    }
  }

  /** Keeps a component at a point of the target, from now on. */
  void cover(double[] point) {
    traps.add(scoutAt(latent.parametersOf(point), latent.pathOf(point)));
  }

  private void refit() {
    int affordable = (int) (pool.prepareFit() / (DRAWS_PER_DIMENSION * priors.mean.length));
    int room = Math.min(affordable, MOST_COMPONENTS) - fitted.shares.length;
    var fit = new MixtureFit(pool.draws, latent.kernels);
    fitted =
        fit.improved(room > 0 ? fit.grown(fitted, Math.min(room, NEW_COMPONENTS), random) : fitted);
    whole = fit.whole(whole);
    mixture = guarded(Guards.FINAL, List.of());
  }

  /** At the worst-covered draws, but none within an SD of another. */
  private List<Component> scouts() {
    List<Component> scouts = new ArrayList<>(traps);
    List<TMixture.Place> taken = new ArrayList<>();
    for (WeightedDraw draw : pool.draws.subList(0, Math.min(WORST, pool.draws.size()))) {
      if (taken.size() < SCOUTS && taken.stream().noneMatch(place -> isNear(place, draw.theta))) {
        Component scout = scoutAt(draw.theta, draw.path);
        scouts.add(scout);
        taken.add(new TMixture(List.of(scout), new double[] {1}).newPlace(latent.kernels));
      }
    }
    return scouts;
  }

  private static boolean isNear(TMixture.Place scout, double[] theta) {
    scout.at(theta);
    return scout.squares(0) < theta.length;
  }

  private Component scoutAt(double[] theta, double[] path) {
    TMixture.Place place = fitted.newPlace(latent.kernels);
    place.at(theta);
    return fitted.components.get(place.nearest()).movedTo(theta, path);
  }

  /** The fitted components with their guards. */
  private TMixture guarded(Guards guards, List<Component> scouts) {
    List<Component> posts = new ArrayList<>(optima.size() > 1 ? optima : List.of());
    posts.addAll(traps);
    double left = 1 - guards.scouts - guards.cloak - guards.priors;
    double[] shares =
        Stream.of(
                Arrays.stream(fitted.shares).map(share -> left * share),
                even(posts.size(), left * AT_OPTIMA),
                even(scouts.size(), guards.scouts),
                DoubleStream.of(guards.cloak, guards.priors))
            .flatMapToDouble(each -> each)
            .toArray();
    List<Component> all =
        Stream.of(fitted.components, posts, scouts, List.of(whole.widened(CLOAK_VARIANCE), priors))
            .flatMap(List::stream)
            .toList();
    return new TMixture(all, shares, shares.length - 2);
  }

  private static DoubleStream even(int count, double total) {
    return DoubleStream.generate(() -> total / count).limit(count);
  }
}
