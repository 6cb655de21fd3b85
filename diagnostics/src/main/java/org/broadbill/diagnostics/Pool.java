package org.broadbill.diagnostics;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.broadbill.core.internal.kernel.Exp;
import org.broadbill.core.internal.kernel.Sums;

/**
 * Draws made under mixtures of the cells' priors, as weighted draws of each cell. Several stages,
 * each with its own mixture, are combined by the balance heuristic (Veach and Guibas 1995), with
 * their normalising constants found by the self-consistent equations of Vardi (1985).
 */
public final class Pool {
  /** Runs of neighbouring draws that the jackknife leaves out in turn. */
  private static final int BATCHES = 24;

  private static final int MOST_ITERATIONS = 2000;

  /** Iterations of every chain, made under the sum of the priors times exp of these log shares. */
  public record Stage(List<Double> logShares, int iterations) {}

  private final int chains;
  private final int iterations;
  private final int[] counts;
  private final int[] batchOf;

  private final int cells;
  private final IntFunction<double[]> logPriors;

  /**
   * The largest log prior at each draw. Only ratios are ever used, so each draw has its own scale.
   */
  private final double[] scale;

  /** By stage, the prior at each draw. */
  private final double[][] mixtures;

  private final int[] stageOf;

  /** One over the pooled density of each draw. */
  private final double[] inverse;

  /**
   * Takes each cell's log prior at each draw, chain after chain, with the stages end to end in
   * every chain. It holds one cell's at a time.
   */
  public Pool(int chains, IntFunction<double[]> logPriors, List<Stage> stages) {
    this.chains = chains;
    this.logPriors = logPriors;
    cells = stages.get(0).logShares().size();
    iterations = stages.stream().mapToInt(Stage::iterations).sum();
    int size = chains * iterations;
    scale = new double[size];
    Arrays.fill(scale, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < cells; i++) {
      double[] own = logPriors.apply(i);
      Arrays.setAll(scale, t -> own[t] > scale[t] ? own[t] : scale[t]);
    }
    counts = stages.stream().mapToInt(Stage::iterations).toArray();
    mixtures = new double[counts.length][size];
    stageOf = new int[size];
    batchOf = new int[size];
    for (int k = 0, start = 0; k < counts.length; start += counts[k++]) {
      double largest = Collections.max(stages.get(k).logShares());
      for (int i = 0; i < cells; i++) {
        addTo(mixtures[k], Exp.of(stages.get(k).logShares().get(i) - largest), prior(i));
      }
      for (int j = 0; j < chains * counts[k]; j++) {
        int t = j / counts[k] * iterations + start + j % counts[k];
        stageOf[t] = k;
        batchOf[t] = (int) ((long) j * BATCHES / chains / counts[k]);
      }
    }
    inverse = solve(-1);
  }

  /** Each cell's marginal likelihood, up to one factor for all. */
  public double[] evidence() {
    return IntStream.range(0, cells).mapToDouble(i -> Sums.dot(prior(i), inverse)).toArray();
  }

  /** The weight of each draw for one cell, by chain and iteration. They add to 1. */
  public double[][] weights(int cell) {
    double[] shares = new double[cells];
    shares[cell] = 1;
    return weights(Weights.equalTo(shares));
  }

  /** The weight of each draw for an average of the cells. */
  public double[][] weights(Weights average) {
    double[] mixed = new double[inverse.length];
    for (int i = 0; i < cells; i++) {
      if (average.of(i) > 0) {
        double[] prior = prior(i);
        addTo(mixed, average.of(i) / Sums.dot(prior, inverse), prior);
      }
    }
    double[][] weights = new double[chains][iterations];
    for (int c = 0; c < chains; c++) {
      for (int j = 0; j < iterations; j++) {
        weights[c][j] = mixed[c * iterations + j] * inverse[c * iterations + j];
      }
    }
    return weights;
  }

  /** The share of the draws that count for a cell, were they independent (Kish). 0 if none does. */
  public double efficiency(int cell) {
    double[] weights = Samples.pooled(weights(cell));
    double efficiency = 1 / (Sums.dot(weights, weights) * weights.length);
    return Double.isFinite(efficiency) ? efficiency : 0;
  }

  /**
   * The fewest draws that could have come from either side of a cut between earlier and later
   * stages. With few, nothing ties the two sides' evidence together.
   */
  public double overlap() {
    double[] constants =
        Arrays.stream(mixtures).mapToDouble(mixture -> Sums.dot(mixture, inverse)).toArray();
    double[] earlier = new double[inverse.length];
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < counts.length - 1; k++) {
      addTo(earlier, chains * counts[k] / constants[k], mixtures[k]);
      double shared = 0;
      for (int t = 0; t < inverse.length; t++) {
        shared += Math.min(earlier[t] * inverse[t], 1 - earlier[t] * inverse[t]);
      }
      least = Math.min(least, shared);
    }
    return least;
  }

  /** Weights by marginal likelihood. */
  public Weights evidenceWeights(double[] priorWeights) {
    return jackknife(
        priorWeights, (cell, prior) -> base -> -2 * StrictMath.log(Sums.dot(prior, base)));
  }

  /** BIC weights, whose errors are small because the cells' deviances share their noise. */
  public Weights bicWeights(double[][] deviance, double[] penalties, double[] priorWeights) {
    double[] values = Samples.pooled(deviance);
    return jackknife(
        priorWeights,
        (cell, prior) -> {
          double[] products =
              IntStream.range(0, values.length).mapToDouble(t -> prior[t] * values[t]).toArray();
          return base -> Sums.dot(products, base) / Sums.dot(prior, base) + penalties[cell];
        });
  }

  /** A variable's moments under weights from this pool, with the error of the mean by batches. */
  public Moments moments(double[][] values, double[][] weights) {
    double[] mass = new double[BATCHES];
    double[] sums = new double[BATCHES];
    // Summing about one of the values makes a constant come out exactly.
    double origin =
        Arrays.stream(values)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .findFirst()
            .orElse(Double.NaN);
    double squares = 0;
    for (int c = 0; c < chains; c++) {
      squares += addToBatches(values[c], weights[c], c * iterations, origin, mass, sums);
    }
    double defined = Sums.sum(mass, 0, BATCHES);
    double shift = Sums.sum(sums, 0, BATCHES) / defined;
    addTo(sums, -shift, mass);
    double error = Sums.dot(sums, sums) / (defined * defined) * BATCHES / (BATCHES - 1);
    return new Moments(
        origin + shift, Math.max(0, squares / defined - shift * shift), defined, error, 0);
  }

  /**
   * Adds a chain's weights and weighted departures by batch, and returns their weighted squares.
   */
  private double addToBatches(
      double[] values, double[] weights, int first, double origin, double[] mass, double[] sums) {
    double squares = 0;
    for (int j = 0; j < iterations; j++) {
      double value = values[j] - origin;
      if (!Double.isNaN(value)) {
        mass[batchOf[first + j]] += weights[j];
        sums[batchOf[first + j]] += weights[j] * value;
        squares += weights[j] * value * value;
      }
    }
    return squares;
  }

  /** A cell's score, on the scale of BIC, as a function of the draws' base weights. */
  private interface Score {
    ToDoubleFunction<double[]> of(int cell, double[] prior);
  }

  private Weights jackknife(double[] priorWeights, Score score) {
    List<double[]> bases =
        Stream.concat(IntStream.range(0, BATCHES).mapToObj(this::solve), Stream.of(inverse))
            .toList();
    List<double[]> scores =
        IntStream.range(0, cells)
            .mapToObj(i -> bases.stream().mapToDouble(score.of(i, prior(i))).toArray())
            .toList();
    IntFunction<double[]> weigh =
        base ->
            IntStream.range(0, cells)
                .mapToDouble(
                    Weights.bic(
                            scores.stream().mapToDouble(own -> own[base]).toArray(),
                            new double[cells],
                            priorWeights)
                        ::of)
                .toArray();
    double[] values = weigh.apply(BATCHES);
    double[] errors = new double[cells];
    for (int batch = 0; batch < BATCHES; batch++) {
      double[] without = weigh.apply(batch);
      Arrays.setAll(errors, i -> errors[i] + (without[i] - values[i]) * (without[i] - values[i]));
    }
    return Weights.of(
        values,
        Arrays.stream(errors).map(sum -> Math.sqrt(sum * (BATCHES - 1) / BATCHES)).toArray());
  }

  /**
   * 1 / sum over stages of n[k] mixture[k] / c[k], where c[k] is the sum of mixture[k] times that.
   */
  private double[] solve(int leftOut) {
    double[] sizes = new double[counts.length];
    for (int t = 0; t < stageOf.length; t++) {
      sizes[stageOf[t]] += batchOf[t] == leftOut ? 0 : 1;
    }
    double[] constants = new double[counts.length];
    Arrays.setAll(constants, k -> leftOut < 0 ? 1 : Sums.dot(mixtures[k], inverse));
    double[] base = new double[stageOf.length];
    double change = 1;
    for (int round = 0; round < MOST_ITERATIONS && change > 1e-7; round++) {
      Arrays.fill(base, 0);
      for (int k = 0; k < counts.length; k++) {
        addTo(base, sizes[k] / constants[k], mixtures[k]);
      }
      for (int t = 0; t < base.length; t++) {
        base[t] = batchOf[t] == leftOut ? 0 : 1 / base[t];
      }
      change = 0;
      for (int k = 0; k < counts.length; k++) {
        double next = Sums.dot(mixtures[k], base);
        change = Math.max(change, Math.abs(next / constants[k] - 1));
        constants[k] = next;
      }
    }
    return base;
  }

  private double[] prior(int cell) {
    double[] logs = logPriors.apply(cell);
    double[] gaps = new double[logs.length];
    for (int t = 0; t < logs.length; t++) {
      gaps[t] = Double.isNaN(logs[t]) ? Double.NEGATIVE_INFINITY : logs[t] - scale[t];
    }
    return Vectors.exp(gaps);
  }

  private static void addTo(double[] total, double factor, double[] values) {
    for (int t = 0; t < total.length; t++) {
      total[t] += factor * values[t];
    }
  }
}
