package org.broadbill.core.internal.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.internal.kernel.Exp;
import org.broadbill.core.internal.kernel.Kernels;

/**
 * Fits a mixture to weighted draws by expectation-maximisation (Cappé et al. 2008).
 *
 * @param draws whose weights add up to 1
 */
record MixtureFit(List<WeightedDraw> draws, Kernels kernels) {
  private static final int ITERATIONS = 3;

  /** A component passes over a draw in which it has a smaller part than this. */
  private static final double SLIGHT = 0.05;

  /** Every component gets this share beside its own, so none dies out on one round's evidence. */
  private static final double LEAST_SHARE = 0.01;

  /** A new component starts with this share of its neighbour's covariance. */
  private static final double NEW_VARIANCE = 0.6;

  /** What is done with a draw's weight in one component. */
  private interface Tally {
    void add(int component, WeightedDraw draw, TMixture.Place place, double weight);
  }

  /** With more components, at random draws in the places that the mixture covers worst. */
  TMixture grown(TMixture mixture, int count, UniformRandomProvider random) {
    List<Component> components = new ArrayList<>(mixture.components);
    double[] shares = Arrays.copyOf(mixture.shares, components.size() + count);
    TMixture.Place place = mixture.newPlace(kernels);
    double top = draws.stream().mapToDouble(draw -> draw.logExcess).max().orElseThrow();
    double[] needs =
        draws.stream().mapToDouble(draw -> draw.weight * Exp.of(draw.logExcess - top)).toArray();
    for (int c = mixture.shares.length; c < shares.length; c++) {
      int picked = Arithmetic.pick(needs, random.nextDouble() * Arithmetic.total(needs));
      needs[picked] = 0;
      WeightedDraw draw = draws.get(picked);
      place.at(draw.theta);
      Component neighbour = mixture.components.get(place.nearest());
      components.add(neighbour.widened(NEW_VARIANCE).movedTo(draw.theta, draw.path));
      shares[c] = 0.5 / shares.length;
    }
    return new TMixture(components, shares);
  }

  TMixture improved(TMixture start) {
    TMixture mixture = start;
    for (int i = 0; i < ITERATIONS; i++) {
      mixture = step(mixture);
    }
    PathRegression[] lines =
        mixture.components.stream().map(PathRegression::new).toArray(PathRegression[]::new);
    share(mixture, (c, draw, place, weight) -> lines[c].add(place, c, draw.path, weight));
    return new TMixture(Arrays.stream(lines).map(PathRegression::fitted).toList(), mixture.shares);
  }

  /** One component for all the draws. */
  Component whole(Component anchor) {
    var sums = new ComponentSums(anchor);
    draws.forEach(draw -> sums.add(draw.theta, draw.weight));
    return sums.fitted(anchor.covariance);
  }

  private TMixture step(TMixture mixture) {
    ComponentSums[] sums =
        mixture.components.stream().map(ComponentSums::new).toArray(ComponentSums[]::new);
    share(mixture, (c, draw, place, weight) -> sums[c].add(draw.theta, weight));
    double[][] pooled = ComponentSums.pooled(sums);
    List<Component> components = new ArrayList<>();
    double[] shares = new double[sums.length];
    for (int c = 0; c < sums.length; c++) {
      components.add(sums[c].fitted(pooled));
      shares[c] = sums[c].weight + LEAST_SHARE;
    }
    return new TMixture(components, shares);
  }

  /** Divides each draw's weight among the components, by their parts of the density there. */
  private void share(TMixture mixture, Tally tally) {
    TMixture.Place place = mixture.newPlace(kernels);
    for (WeightedDraw draw : draws) {
      share(draw, place, tally);
    }
  }

  private static void share(WeightedDraw draw, TMixture.Place place, Tally tally) {
    double density = place.at(draw.theta);
    for (int c = 0; c < place.parts.length; c++) {
      if (place.parts[c] > SLIGHT * density) {
        tally.add(c, draw, place, draw.weight * place.parts[c] / density);
      }
    }
  }
}
