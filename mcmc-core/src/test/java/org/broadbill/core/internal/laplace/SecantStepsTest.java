package org.broadbill.core.internal.laplace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.broadbill.core.internal.sparse.Cholesky;
import org.broadbill.core.internal.sparse.Pattern;
import org.junit.jupiter.api.Test;

class SecantStepsTest {
  private static final RealMatrix HESSIAN =
      MatrixUtils.createRealMatrix(new double[][] {{4, 1}, {1, 3}});

  /** Steps that are conjugate on a quadratic teach BFGS its whole Hessian. */
  @Test
  void conjugateStepsMakeUpForAWrongFactor() {
    var stale = new Cholesky(Pattern.dense(2));
    stale.set(0, 0, 9);
    stale.set(1, 1, 1);
    stale.factorise(0);
    var steps = new SecantSteps(stale, new int[] {0, 1}, 2);
    double[][] path = {{1, 1}, {2, 1}, {3, -3}};
    double[] slopes = {2, -5};
    double[] step = new double[2];

    steps.startAt(path[0], HESSIAN.operate(path[0]));
    steps.moveTo(path[1], HESSIAN.operate(path[1]));
    steps.moveTo(path[2], HESSIAN.operate(path[2]));

    assertThat(steps.solve(slopes, step)).isCloseTo(12, within(1e-12));
    assertThat(step).containsExactly(new double[] {1, -2}, within(1e-12));

    steps.startAt(path[2], HESSIAN.operate(path[2]));
    steps.solve(slopes, step);
    assertThat(step).containsExactly(new double[] {2.0 / 9, -5}, within(1e-12));
  }
}
