package org.broadbill.diagnostics;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.broadbill.core.Draws;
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

  /**
   * By cell and by stage, the prior at each draw; draws lie chain after chain, each on its own
   * scale.
   */
  private final double[][] priors;

  private final double[][] mixtures;
  private final int[] stageOf;

  /** One over the pooled density of each draw. */
  private final double[] inverse;

  /** Takes each cell's log prior at each draw, with the stages end to end in every chain. */
  public Pool(Draws logPriors, List<Stage> stages) {
    chains = logPriors.chains();
    iterations = logPriors.iterations();
    priors =
        logPriors.names().stream()
            .map(name -> Samples.pooled(logPriors.of(name)).clone())
            .toArray(double[][]::new);
    int size = chains * iterations;
    for (int t = 0; t < size; t++) {
      rescale(t);
    }
    counts = stages.stream().mapToInt(Stage::iterations).toArray();
    mixtures = new double[counts.length][size];
    stageOf = new int[size];
    batchOf = new int[size];
    for (int k = 0, start = 0; k < counts.length; start += counts[k++]) {
      double largest = Collections.max(stages.get(k).logShares());
      for (int i = 0; i < priors.length; i++) {
        addTo(mixtures[k], Exp.of(stages.get(k).logShares().get(i) - largest), priors[i]);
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
    return Arrays.stream(priors).mapToDouble(prior -> Sums.dot(prior, inverse)).toArray();
  }

  /** The weight of each draw for one cell, by chain and iteration. They add to 1. */
  public double[][] weights(int cell) {
    double[] shares = new double[priors.length];
    shares[cell] = 1;
    return weights(Weights.equalTo(shares));
  }

  /** The weight of each draw for an average of the cells. */
  public double[][] weights(Weights average) {
    double[] mixed = new double[inverse.length];
    for (int i = 0; i < priors.length; i++) {
      if (average.of(i) > 0) {
        addTo(mixed, average.of(i) / Sums.dot(priors[i], inverse), priors[i]);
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

  public Weights evidenceWeights(double[] priorWeights) {
    return jackknife(
        priorWeights, (cell, base) -> -2 * StrictMath.log(Sums.dot(priors[cell], base)));
  }

  /** BIC weights, whose errors are small because the cells' deviances share their noise. */
  public Weights bicWeights(double[][] deviance, double[] penalties, double[] priorWeights) {
    double[] values = Samples.pooled(deviance);
    double[][] products = new double[priors.length][values.length];
    for (int i = 0; i < priors.length; i++) {
      for (int t = 0; t < values.length; t++) {
        products[i][t] = priors[i][t] * values[t];
      }
    }
    return jackknife(
        priorWeights,
        (cell, base) ->
            Sums.dot(products[cell], base) / Sums.dot(priors[cell], base) + penalties[cell]);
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
      for (int j = 0; j < iterations; j++) {
        double value = values[c][j] - origin;
        if (!Double.isNaN(value)) {
          mass[batchOf[c * iterations + j]] += weights[c][j];
          sums[batchOf[c * iterations + j]] += weights[c][j] * value;
          squares += weights[c][j] * value * value;
        }
      }
    }
    double defined = Sums.sum(mass, 0, BATCHES);
    double shift = Sums.sum(sums, 0, BATCHES) / defined;
    addTo(sums, -shift, mass);
    double error = Sums.dot(sums, sums) / (defined * defined) * BATCHES / (BATCHES - 1);
    return new Moments(
        origin + shift, Math.max(0, squares / defined - shift * shift), defined, error, 0);
  }

  /** A cell's score, on the scale of BIC, from draws with these base weights. */
  private interface Score {
    double of(int cell, double[] base);
  }

  private Weights jackknife(double[] priorWeights, Score score) {
    int cells = priors.length;
    Function<double[], double[]> weigh =
        base -> {
          Weights weights =
              Weights.bic(
                  IntStream.range(0, cells).mapToDouble(i -> score.of(i, base)).toArray(),
                  new double[cells],
                  priorWeights);
          return IntStream.range(0, cells).mapToDouble(weights::of).toArray();
        };
    double[] values = weigh.apply(inverse);
    double[] errors = new double[cells];
    for (int batch = 0; batch < BATCHES; batch++) {
      double[] without = weigh.apply(solve(batch));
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

  /**
   * Turns one draw's log priors into priors relative to their largest. Only ratios are ever used.
   */
  private void rescale(int t) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double[] cell : priors) {
      largest = cell[t] > largest ? cell[t] : largest;
    }
    for (double[] cell : priors) {
      cell[t] = Double.isNaN(cell[t]) ? 0 : Exp.of(cell[t] - largest);
    }
  }

  private static void addTo(double[] total, double factor, double[] values) {
    for (int t = 0; t < total.length; t++) {
      total[t] += factor * values[t];
    }
  }
}
