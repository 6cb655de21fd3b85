package org.broadbill.bench;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.broadbill.core.Table;

/**
 * The production density and its gradient, written by hand in plain scalar Java with the default
 * priors but for K and r. The coordinates are the engine's: the logarithms of K, r, M, P1 and
 * sigma2, of q K over the series' geometric mean, of tau2, and of the later P.
 */
final class ScalarProduction {
  private static final int Q_AT = 5;
  private static final double LOG_VARIANCE = Math.log1p(0.5 * 0.5);
  private static final double P1_LOG_VARIANCE = Math.log1p(0.1 * 0.1);

  private final double[] catches;
  private final double[] centredLogIndex;
  private final int[] yearOf;
  private final int[] seriesOf;
  private final int[] counts;
  private final double[] tau2;
  private final double[] precision;
  private final double[] se;
  private final double logMedianK;
  private final double logMedianR;

  ScalarProduction(Table catchTable, Table indexTable, double meanK, double meanR) {
    catches =
        IntStream.range(0, catchTable.size())
            .mapToDouble(catchTable.columns().get(1)::number)
            .toArray();
    counts = new int[indexTable.columns().size() - 1];
    precision = new double[counts.length];
    tau2 = new double[counts.length];
    DoubleStream.Builder values = DoubleStream.builder();
    IntStream.Builder years = IntStream.builder();
    IntStream.Builder series = IntStream.builder();
    for (int j = 0; j < counts.length; j++) {
      Table.Column column = indexTable.columns().get(j + 1);
      int[] seen =
          IntStream.range(0, indexTable.size()).filter(t -> !column.isMissing(t)).toArray();
      double mean =
          Arrays.stream(seen).mapToDouble(t -> Math.log(column.number(t))).average().orElseThrow();
      counts[j] = seen.length;
      for (int t : seen) {
        values.add(Math.log(column.number(t)) - mean);
        years.add(t);
        series.add(j);
      }
    }
    centredLogIndex = values.build().toArray();
    se = new double[centredLogIndex.length];
    yearOf = years.build().toArray();
    seriesOf = series.build().toArray();
    logMedianK = Math.log(meanK) - LOG_VARIANCE / 2;
    logMedianR = Math.log(meanR) - LOG_VARIANCE / 2;
  }

  /** The model as its equations state it, up to a constant. */
  double logDensity(double[] x, double[] g) {
    double total = priorsAndProcess(x, g);
    int tauAt = Q_AT + counts.length;
    for (int i = 0; i < centredLogIndex.length; i++) {
      int j = seriesOf[i];
      int state = state(yearOf[i]);
      double variance = se[i] * se[i] + tau2[j];
      double error = centredLogIndex[i] - x[Q_AT + j] - x[state];
      double pull = error / variance;
      total -= (error * pull + Math.log(variance)) / 2;
      g[tauAt + j] += (error * pull - 1) * tau2[j] / variance / 2;
      g[Q_AT + j] += pull;
      g[state] += pull;
    }
    return total;
  }

  /** The same, tuned to data without SEs: no logarithm or division for each index value. */
  double tunedLogDensity(double[] x, double[] g) {
    double total = priorsAndProcess(x, g);
    int tauAt = Q_AT + counts.length;
    for (int j = 0; j < counts.length; j++) {
      total -= counts[j] * x[tauAt + j] / 2;
      g[tauAt + j] -= counts[j] / 2.0;
    }
    for (int i = 0; i < centredLogIndex.length; i++) {
      int j = seriesOf[i];
      int state = state(yearOf[i]);
      double error = centredLogIndex[i] - x[Q_AT + j] - x[state];
      double pull = error * precision[j];
      total -= error * pull / 2;
      g[tauAt + j] += error * pull / 2;
      g[Q_AT + j] += pull;
      g[state] += pull;
    }
    return total;
  }

  /** The coordinate of a year's log P. */
  private int state(int year) {
    return year == 0 ? 3 : Q_AT + 2 * counts.length + year - 1;
  }

  private double priorsAndProcess(double[] x, double[] g) {
    int tauAt = Q_AT + counts.length;
    double overK = Math.exp(-x[0]);
    double r = Math.exp(x[1]);
    double M = Math.exp(x[2]);
    double processPrecision = Math.exp(-x[4]);
    Arrays.fill(g, 0);

    double total =
        normal(x, g, 0, logMedianK, LOG_VARIANCE) + normal(x, g, 1, logMedianR, LOG_VARIANCE);
    total += normal(x, g, 3, Math.log(0.9) - P1_LOG_VARIANCE / 2, P1_LOG_VARIANCE);
    total += 2 * x[2] - 2 * M;
    g[2] = 2 - 2 * M;
    double shape = 4 + (catches.length - 1) / 2.0;
    total -= shape * x[4] + 0.01 * processPrecision;
    g[4] = -shape + 0.01 * processPrecision;
    for (int j = 0; j < counts.length; j++) {
      tau2[j] = Math.exp(x[tauAt + j]);
      precision[j] = 1 / tau2[j];
      total -= 2 * x[tauAt + j] + 0.05 * precision[j];
      g[tauAt + j] = -2 + 0.05 * precision[j];
    }

    for (int t = 1; t < catches.length; t++) {
      int before = state(t - 1);
      double P = Math.exp(x[before]);
      double power = Math.exp(M * x[before]);
      double harvest = catches[t - 1] * overK;
      double expected = P + r * P * (1 - power) - harvest;
      double error = x[state(t)] - Math.log(Math.max(expected, 0.001));
      double pull = error * processPrecision;
      total -= error * pull / 2;
      g[4] += error * pull / 2;
      g[state(t)] -= pull;
      if (expected > 0.001) {
        double slope = pull / expected;
        g[0] += slope * harvest;
        g[1] += slope * r * P * (1 - power);
        g[2] -= slope * r * P * power * M * x[before];
        g[before] += slope * P * (1 + r * (1 - (1 + M) * power));
      }
    }

    return total;
  }

  private static double normal(double[] x, double[] g, int at, double mean, double variance) {
    g[at] = -(x[at] - mean) / variance;
    return (x[at] - mean) * g[at] / 2;
  }
}
