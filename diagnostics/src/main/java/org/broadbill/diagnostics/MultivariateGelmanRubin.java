package org.broadbill.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.broadbill.core.Draws;

/**
 * The scale reduction of the worst linear combination of variables, as R's coda defines it: sqrt(1
 * - 1/n + (1 + 1/p) e/n), with e the top eigenvalue of W^-1 B.
 *
 * @param factor NaN for a single chain
 * @param variables p, which leaves out constants and linear functions of earlier variables
 */
public record MultivariateGelmanRubin(double factor, int variables) {
  /** A variable with less of its variance unexplained by earlier ones would make W singular. */
  private static final double COLLINEAR = 1e-8;

  /** The work grows as p squared, and W needs many more draws than variables. */
  private static final int MOST_VARIABLES = 500;

  private static final int DRAWS_A_VARIABLE = 10;

  /** Builds W = LL' a row at a time, and with it L^-1 times the chains' means. */
  public static MultivariateGelmanRubin of(Draws draws) {
    int m = draws.chains();
    double n = draws.iterations();
    double most = m < 2 ? 0 : Math.min(MOST_VARIABLES, m * n / DRAWS_A_VARIABLE);
    List<Kept> kept = new ArrayList<>();
    for (int v = 0; v < draws.names().size() && kept.size() < most; v++) {
      Variable next = Variable.of(draws.of(draws.names().get(v)));
      double variance = next.within(next);
      double[] row = new double[kept.size() + 1];
      double[] offsets = Samples.centred(next.means);
      double left = variance;
      for (int k = 0; k < kept.size() && variance > 0; k++) {
        Kept earlier = kept.get(k);
        row[k] = next.within(earlier.variable);
        for (int j = 0; j < k; j++) {
          row[k] -= row[j] * earlier.row[j];
        }
        row[k] /= earlier.row[k];
        left -= row[k] * row[k];
        for (int chain = 0; chain < m; chain++) {
          offsets[chain] -= row[k] * earlier.offsets[chain];
        }
      }
      if (left > COLLINEAR * variance) {
        double pivot = Math.sqrt(left);
        row[kept.size()] = pivot;
        kept.add(new Kept(next, row, Arrays.stream(offsets).map(x -> x / pivot).toArray()));
      }
    }
    if (kept.isEmpty()) {
      return new MultivariateGelmanRubin(Double.NaN, 0);
    }
    double[][] whitened = kept.stream().map(each -> each.offsets).toArray(double[][]::new);
    double norm = new SingularValueDecomposition(new Array2DRowRealMatrix(whitened)).getNorm();
    double between = (1 + 1.0 / kept.size()) * norm * norm / (m - 1);
    return new MultivariateGelmanRubin(Math.sqrt(1 - 1 / n + between), kept.size());
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Kept(Variable variable, double[] row, double[] offsets) {}

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Variable(double[][] chains, double[] means) {
    static Variable of(double[][] chains) {
      return new Variable(chains, Arrays.stream(chains).mapToDouble(Samples::mean).toArray());
    }

    /** The mean covariance within chains. */
    double within(Variable other) {
      double sum = 0;
      for (int chain = 0; chain < chains.length; chain++) {
        double[] x = chains[chain];
        double[] y = other.chains[chain];
        for (int i = 0; i < x.length; i++) {
          sum += (x[i] - means[chain]) * (y[i] - other.means[chain]);
        }
      }
      return sum / chains.length / (chains[0].length - 1);
    }
  }
}
