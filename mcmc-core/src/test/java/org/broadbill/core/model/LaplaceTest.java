package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.core.model.Domain.POSITIVE;
import static org.broadbill.core.model.Domain.REAL;
import static org.broadbill.core.testing.Labels.upTo;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.internal.compiler.JointDensity;
import org.broadbill.core.internal.compiler.Laplace;
import org.broadbill.core.internal.compiler.ModeSearch;
import org.broadbill.core.internal.laplace.Ladder;
import org.broadbill.core.internal.sparse.SparsePrecision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class LaplaceTest {
  private static final Expr ONE = Expr.of(1);

  /** The unknowns are A e for standard normals e, so dense algebra gives the posterior. */
  @Test
  void isExactForALinearGaussianModel() {
    int n = 12;
    double[] y = data(n);
    var model = new ModelBuilder();
    Expr first = model.parameter("first", REAL, Prior.normal(0, 2));
    Expr drift = model.parameter("drift", REAL, Prior.normal(0, 3));
    Expr x = model.states("x", upTo(n), first, p -> Normal.of(p.times(0.8).plus(drift), ONE));
    Expr bias = model.parameter("bias", REAL, Prior.normal(0, 1));
    model.observe("y", upTo(n), y, Normal.of(x.plus(bias), Expr.of(0.5)));
    model.derive("size", x.at(n - 1).plus(bias).exp());

    // Rows: first, drift, x[2] to x[n], bias.
    RealMatrix a = MatrixUtils.createRealIdentityMatrix(n + 2);
    a.setEntry(0, 0, 2);
    a.setEntry(1, 1, 3);
    RealMatrix design = MatrixUtils.createRealMatrix(n, n + 2);
    for (int t = 0; t < n; t++) {
      if (t > 0) {
        RealVector carried = a.getRowVector(t == 1 ? 0 : t).mapMultiply(0.8).add(a.getRowVector(1));
        a.setRowVector(t + 1, a.getRowVector(t + 1).add(carried));
      }
      design.setEntry(t, t == 0 ? 0 : t + 1, 1);
      design.setEntry(t, n + 1, 1);
    }
    RealMatrix prior = a.multiply(a.transpose());
    RealMatrix cross = prior.multiply(design.transpose());
    RealMatrix ofY =
        design.multiply(cross).add(MatrixUtils.createRealIdentityMatrix(n).scalarMultiply(0.25));
    RealMatrix gain = cross.multiply(MatrixUtils.inverse(ofY));
    double[] mean = gain.operate(y);
    RealMatrix covariance = prior.subtract(gain.multiply(cross.transpose()));
    int[] parameters = {0, 1, n + 1};
    RealVector seen = MatrixUtils.createRealVector(y);
    // -ln p(y) - ln p(parameters | y), the second at its own mean.
    double objective =
        (seen.dotProduct(MatrixUtils.inverse(ofY).operate(seen))
                + logDeterminant(ofY)
                + logDeterminant(covariance.getSubMatrix(parameters, parameters))
                + (n + 3) * Math.log(2 * Math.PI))
            / 2;

    Model built = model.build();
    Optimum optimum = built.optimize(3, 1);

    assertThat(optimum.optima()).singleElement().extracting(Optimum.Local::starts).isEqualTo(3);
    assertThat(optimum.objective()).isCloseTo(objective, within(1e-9));
    for (int i = 0; i < n + 2; i++) {
      assertEstimate(
          optimum, built.unknowns().get(i), mean[i], Math.sqrt(covariance.getEntry(i, i)));
    }
    RealVector last = design.getRowVector(n - 1);
    double size = Math.exp(mean[n] + mean[n + 1]);
    assertEstimate(
        optimum, "size", size, size * Math.sqrt(last.dotProduct(covariance.operate(last))));
  }

  @Test
  void gradientIsExactForBentStates() {
    MarginalChecks.assertGradientMatchesDifferences(chain(20, p -> p.logistic().times(3)));
  }

  /** One effect enters every observation, so the Hessian is an arrow. */
  @Test
  void gradientIsExactForStatesThatShareAnEffect() {
    int n = 60;
    var model = new ModelBuilder();
    Expr sd = model.parameter("sd", POSITIVE, Prior.lognormalWithLogSd(0.3, 0.3));
    Expr shared = model.effects("shared", upTo(2), Normal.of(Expr.of(0), sd));
    Expr x = model.states("x", upTo(n), Expr.of(0), p -> Normal.of(p.times(0.5), sd));
    Expr logRate = x.times(shared.at(0).exp()).plus(shared.at(1));
    model.factor("counts", logRate.times(Expr.of(data(n)).square()).minus(logRate.exp()));
    Model built = model.build();

    assertThat(Arrays.stream(MarginalChecks.latentPattern(built).colours()).max()).hasValue(4);
    MarginalChecks.assertGradientMatchesDifferences(built);
  }

  /** The states start below the floor and end above it. */
  @Test
  void crossesAKink() {
    Model model = chain(20, p -> p.square().times(0.4).atLeast(0.05));

    assertThat(model.optimize(5, 1).converged()).isTrue();
    MarginalChecks.assertGradientMatchesDifferences(model);
  }

  @Test
  void findsTheBottomOfADoubleWellFromItsRidge() {
    var model = new ModelBuilder();
    Expr x = model.states("x", upTo(2), Expr.of(0), p -> Normal.of(p, ONE)).at(1);
    model.factor("wells", x.square().minus(4).square().times(-0.25));

    // f = x^2 / 2 + (x^2 - 4)^2 / 4 is least at x^2 = 3, where it is 1.75 with curvature 6.
    assertThat(model.build().optimize(1, 1).objective())
        .isCloseTo(1.75 + Math.log(6) / 2, within(1e-9));
  }

  /** The density of ln x for a gamma(a, b) peaks at x = a / b, with curvature a. */
  @Test
  void needsNoLatentBlockAndIncludesJacobians() {
    var model = new ModelBuilder();
    Expr x = model.parameter("x", POSITIVE, Prior.gamma(4, 2));
    model.parameter("held", REAL, Prior.fixed(7));
    model.derive("root", upTo(2), Expr.concat(x.negate(), x.times(2)).sqrt());
    model.derive("drawn", x.plus(model.noise(1)));

    Optimum optimum = model.build().optimize(1, 1);

    assertEstimate(optimum, "x", 2, 1);
    assertEstimate(optimum, "held", 7, 0);
    assertEstimate(optimum, "root[2]", 2, 0.5);
    assertThat(optimum.estimates())
        .contains(new Optimum.Estimate("root[1]", Double.NaN, Double.NaN))
        .noneMatch(estimate -> estimate.variable().equals("drawn"));
  }

  @Test
  void countsTheStartsThatReachEachOptimumThoughTheyAreEquallyHigh() {
    var model = new ModelBuilder();
    Expr x = model.parameter("x", REAL, Prior.normal(0, 2));
    model.observe("y", upTo(1), new double[] {2}, Normal.of(x.square(), Expr.of(0.2)));

    Optimum optimum = model.build().optimize(12, 1);

    assertThat(optimum.optima()).hasSize(2);
    assertThat(optimum.optima().stream().mapToInt(Optimum.Local::starts).sum()).isEqualTo(12);
    assertThat(optimum.warnings()).singleElement().asString().contains("2 different optima");
  }

  @Test
  void namesARidgeAndAParameterThatRunsOffToALimit() {
    var model = new ModelBuilder();
    Expr a = model.parameter("a", REAL, Prior.uniform());
    model.parameter("known", REAL, Prior.normal(0, 1e6));
    Expr b = model.parameter("b", REAL, Prior.uniform());
    Expr c = model.parameter("c", POSITIVE, Prior.logUniform());
    model.observe("y", upTo(1), new double[] {2}, Normal.of(a.plus(b.times(50)), ONE));
    model.observe("z", upTo(1), new double[] {-1}, Normal.of(c, ONE));

    Optimum optimum = model.build().optimize(1, 1);

    assertThat(optimum.converged()).isFalse();
    assertThat(optimum.estimates()).allMatch(estimate -> Double.isNaN(estimate.se()));
    assertThat(String.join("\n", optimum.warnings()))
        .contains("along a, b together.", "along c.")
        .doesNotContain("known");
  }

  @Test
  void anImpossibleModelHasNoModeAndSaysWhy() {
    var model = new ModelBuilder();
    model.factor("never", model.parameter("x", POSITIVE, Prior.gamma(2, 2)).negate().log());
    var joint = new JointDensity(model.build().declaration());

    assertThat(ModeSearch.of(joint, random()).first()).isEmpty();
    assertThat(Ladder.at(new Laplace(joint).marginal, new double[1])).isEmpty();
    assertThatThrownBy(() -> model.build().optimize(1, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("never");
  }

  @Test
  void theRoughModeIsRepeatableAndNearTheExactOne() {
    Model model = chain(30, p -> p.logistic().times(3));
    var joint = new JointDensity(model.declaration());
    double[] rough = ModeSearch.of(joint, random()).first().orElseThrow();
    Optimum.Estimate sd = model.optimize(1, 1).estimates().get(0);

    assertThat(ModeSearch.of(joint, random()).first().orElseThrow()).containsExactly(rough);
    assertThat(Math.exp(rough[0])).isCloseTo(sd.value(), within(0.1 * sd.se()));
  }

  /** Any step that is quadratic in the length would take minutes, or run out of memory. */
  @Test
  @Timeout(30)
  void costIsLinearInTheLengthOfAChain() {
    int n = 20_000;
    var joint = new JointDensity(chain(n, p -> p.logistic().times(3)).declaration());
    double[] mode = ModeSearch.of(joint, random()).first().orElseThrow();
    SparsePrecision precision =
        Ladder.at(new Laplace(joint).marginal, mode).orElseThrow().home.precision();

    assertThat(precision.entries()).isLessThanOrEqualTo(4L * n);
  }

  private static Model chain(int n, UnaryOperator<Expr> next) {
    var model = new ModelBuilder();
    Expr sd = model.parameter("sd", POSITIVE, Prior.lognormalWithLogSd(0.5, 0.3));
    Expr gain = model.parameter("gain", REAL, Prior.normal(1, 0.3));
    Expr x = model.states("x", upTo(n), Expr.of(0), p -> Normal.of(next.apply(p).times(gain), sd));
    model.observe("y", upTo(n), data(n), Normal.of(x, Expr.of(0.2)));
    return model.build();
  }

  private static void assertEstimate(Optimum optimum, String name, double value, double se) {
    List<Optimum.Estimate> rows =
        optimum.estimates().stream().filter(row -> row.variable().equals(name)).toList();
    assertThat(rows).as(name).hasSize(1);
    assertThat(rows.get(0).value()).as(name).isCloseTo(value, within(1e-6));
    assertThat(rows.get(0).se()).as("se of " + name).isCloseTo(se, within(1e-6));
  }

  private static double logDeterminant(RealMatrix matrix) {
    return Math.log(new LUDecomposition(matrix).getDeterminant());
  }

  private static double[] data(int n) {
    return new SplittableRandom(7).doubles(n, 0.8, 2.2).toArray();
  }

  private static UniformRandomProvider random() {
    return Streams.of(1, 0, 1).get(0);
  }
}
