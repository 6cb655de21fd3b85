package org.broadbill.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.broadbill.core.internal.graph.NormalInterval;

/**
 * One-step-ahead residuals of a linearised state-space model, by a Kalman filter over the states
 * that are still in use. Each term says that value + slopes . x, less a standard normal, lies
 * between 0 and its width, where x is the states' departure from the point of linearisation. States
 * start diffuse.
 */
public final class OneStepAhead {
  private static final double DIFFUSE = 1e6;

  /** A prediction with more than this variance rests on a diffuse state, and gives no residual. */
  private static final double UNDEFINED = 1e4;

  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

  /**
   * Width 0 is an exact observation or a step of the process, and infinity one that is censored
   * from the left.
   */
  public record Term(double value, Map<Integer, Double> slopes, double width) {}

  private final List<Integer> active = new ArrayList<>();
  private double[] mean = {};
  private double[][] covariance = {};

  private OneStepAhead() {}

  /**
   * A residual a term: random within its range where it is censored, and NaN where it is bounded or
   * undefined.
   */
  public static double[] of(List<Term> terms, UniformRandomProvider random) {
    Map<Integer, Integer> lastUse = new HashMap<>();
    IntStream.range(0, terms.size())
        .forEach(i -> terms.get(i).slopes.keySet().forEach(state -> lastUse.put(state, i)));
    var filter = new OneStepAhead();
    double[] residuals = new double[terms.size()];
    for (int i = 0; i < residuals.length; i++) {
      int now = i;
      filter.hold(
          Stream.concat(
                  filter.active.stream().filter(state -> lastUse.getOrDefault(state, 0) >= now),
                  terms.get(i).slopes.keySet().stream().sorted())
              .distinct()
              .toList());
      residuals[i] = filter.take(terms.get(i), random);
    }
    return residuals;
  }

  private void hold(List<Integer> states) {
    if (states.equals(active)) {
      return;
    }
    int[] was = states.stream().mapToInt(active::indexOf).toArray();
    double[][] kept = new double[was.length][];
    for (int i = 0; i < was.length; i++) {
      kept[i] = pick(was[i] < 0 ? new double[mean.length] : covariance[was[i]], was);
      kept[i][i] += was[i] < 0 ? DIFFUSE : 0;
    }
    mean = pick(mean, was);
    covariance = kept;
    active.clear();
    active.addAll(states);
  }

  /** With 0 at a negative position. */
  private static double[] pick(double[] values, int[] positions) {
    double[] picked = new double[positions.length];
    for (int i = 0; i < positions.length; i++) {
      picked[i] = positions[i] < 0 ? 0 : values[positions[i]];
    }
    return picked;
  }

  private double take(Term term, UniformRandomProvider random) {
    double[] slopes =
        active.stream().mapToDouble(state -> term.slopes.getOrDefault(state, 0.0)).toArray();
    double[] gain =
        Arrays.stream(covariance).mapToDouble(row -> Vectors.dot(row, slopes)).toArray();
    double variance = 1 + Vectors.dot(slopes, gain);
    double sd = Math.sqrt(variance);
    double z = (term.value + Vectors.dot(slopes, mean)) / sd;

    // The mean and the lost variance of a standard normal that is cut to this range, or fixed at
    // its lower end.
    double lower = -z;
    double upper = lower + Math.min(term.width / sd, Math.abs(z) + 40);
    double shift = lower;
    double loss = 1;
    if (upper > lower) {
      double atLower = NormalInterval.RATIO.apply(-upper, -lower);
      double atUpper = NormalInterval.RATIO.apply(lower, upper);
      shift = atLower - atUpper;
      loss = Math.max(0, Math.min(1, shift * shift + upper * atUpper - lower * atLower));
    }
    Vectors.add(mean, shift / sd, gain);
    for (int i = 0; i < gain.length; i++) {
      Vectors.add(covariance[i], -gain[i] * loss / variance, gain);
    }
    if (variance > UNDEFINED || (term.width > 0 && Double.isFinite(term.width))) {
      return Double.NaN;
    }
    double below = term.width == 0 ? 0 : random.nextDouble() * STANDARD.cumulativeProbability(z);
    return below > 0 ? STANDARD.inverseCumulativeProbability(below) : z;
  }
}
