package org.broadbill.core.internal.guided;

import static org.broadbill.core.internal.guided.Arithmetic.addTo;

/** Weighted ridge regression of latent values on a component's standardised parameters. */
final class PathRegression {
  /** The ridge on the slopes, in draws. */
  private static final double RIDGE = 2;

  private final Component component;

  /** The regressors X: the standardised parameters, then 1. */
  private final double[] row;

  /** X'WX, and X'WY by regressor. */
  private final double[][] squares;

  private final double[][] products;
  private double squaredWeights;

  PathRegression(Component component) {
    this.component = component;
    row = new double[component.mean.length + 1];
    row[row.length - 1] = 1;
    squares = new double[row.length][row.length];
    products = new double[row.length][component.lines.length];
  }

  /** Takes a draw whose place is known, as seen by the component of this number. */
  void add(TMixture.Place place, int number, double[] path, double weight) {
    place.standardised(number, 1, row);
    squaredWeights += weight * weight;
    for (int i = 0; i < row.length; i++) {
      addTo(squares[i], weight * row[i], row);
      addTo(products[i], weight * row[i], path);
    }
  }

  /** The component with these lines, which are solved for by Gauss-Jordan elimination. */
  Component fitted() {
    int d = row.length - 1;
    if (!(squaredWeights > 0)) {
      return component;
    }
    double oneDraw = squaredWeights / squares[d][d];
    for (int i = 0; i < d; i++) {
      squares[i][i] += RIDGE * oneDraw;
    }
    for (int i = 0; i <= d; i++) {
      for (int j = 0; j <= d; j++) {
        if (j != i) {
          double factor = -squares[j][i] / squares[i][i];
          addTo(squares[j], factor, squares[i]);
          addTo(products[j], factor, products[i]);
        }
      }
    }
    double[][] lines = new double[component.lines.length][d + 1];
    for (int t = 0; t < lines.length; t++) {
      for (int i = 0; i <= d; i++) {
        lines[t][i] = products[i][t] / squares[i][i];
      }
    }
    return new Component(component.mean, component.covariance, lines);
  }
}
