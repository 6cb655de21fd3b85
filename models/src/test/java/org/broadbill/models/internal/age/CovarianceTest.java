package org.broadbill.models.internal.age;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.models.internal.age.input.AgeOptions.CovarianceForm;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CovarianceTest {
  private static final double[] SD = {0.5, 1, 2, 0.3};
  private static final double[] RHO = {0.6, -0.4, 0.9, 0.2};
  private static final double[] ERRORS = {0.3, 0.5, 1.1, 0.2};
  private static final Dimension AGE = Dimension.range("age", 1, 4);
  private static final Expr MEAN = AGE.values();

  @ParameterizedTest
  @EnumSource(CovarianceForm.class)
  void theConditionalsMultiplyToTheDenseNormal(CovarianceForm form) {
    Expr x = Expr.of(ERRORS).along(AGE).plus(MEAN);
    assertThat(covariance(form).conditional(x, MEAN).logDensity().sum().values()[0])
        .isCloseTo(
            Math.log(
                new MultivariateNormalDistribution(new double[4], dense(form).getData())
                    .density(ERRORS)),
            within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(CovarianceForm.class)
  void colouringIsTheCholeskyFactor(CovarianceForm form) {
    assertThat(covariance(form).colour(Expr.of(ERRORS).along(AGE), MEAN).minus(MEAN).values())
        .containsExactly(
            new CholeskyDecomposition(dense(form)).getL().operate(ERRORS), within(1e-10));
  }

  private static Covariance covariance(CovarianceForm form) {
    Expr rho = form == CovarianceForm.CUSTOM ? Expr.of(RHO).along(AGE) : Expr.of(-0.25);
    return new Covariance(form, AGE, Expr.of(SD).along(AGE), rho);
  }

  private static RealMatrix dense(CovarianceForm form) {
    RealMatrix V = MatrixUtils.createRealMatrix(4, 4);
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        V.setEntry(
            i,
            j,
            SD[i]
                * SD[j]
                * (i == j
                    ? 1
                    : switch (form) {
                      case INDEPENDENT -> 0;
                      case PARALLEL -> 0.999;
                      case COMPOUND -> -0.25;
                      case AR1 -> Math.pow(-0.25, Math.abs(i - j));
                      case CUSTOM -> RHO[i] * RHO[j];
                    }));
      }
    }
    return V;
  }
}
