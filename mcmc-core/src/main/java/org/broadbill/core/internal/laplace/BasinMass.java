package org.broadbill.core.internal.laplace;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.internal.graph.StandardNormal;
import org.broadbill.core.internal.kernel.Sums;
import org.broadbill.core.internal.laplace.QuasiNewton.Effort;
import org.broadbill.core.internal.laplace.QuasiNewton.End;
import org.broadbill.core.internal.sparse.SparsePrecision;

/**
 * The integral of exp(-F) over the parameters in one basin.
 *
 * @param precision of the parameters at the end. It standardises them to z.
 */
record BasinMass(Marginal marginal, End end, SparsePrecision precision) {
  /** Of the t from which proposals come. */
  private static final int DEGREES_OF_FREEDOM = 6;

  /** Proposals in a round: the fewest, and more while they take under so many gradients. */
  private static final int FEWEST = 100;

  private static final int MOST = 1000;
  private static final long BUDGET = 8000;

  /** With fewer effective proposals than this, as with many parameters, Laplace's mass stands. */
  private static final double FEWEST_EFFECTIVE = 10;

  /** The mass is Laplace's times the mean weight. */
  private record Proposal(RealVector z, double weight) {}

  double logByLaplace() {
    return precision.dimension() * StandardNormal.LOG_SQRT_2PI
        - precision.halfLogDeterminant()
        - end.value();
  }

  /**
   * By importance sampling, over the points that are the basin's own. A first round about the
   * optimum gives the mean and covariance for a second.
   */
  double logBySampling(Predicate<double[]> isOwn, UniformRandomProvider random) {
    int n = precision.dimension();
    if (n == 0) {
      return logByLaplace();
    }
    RealVector mean = MatrixUtils.createRealVector(new double[n]);
    RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(n);
    List<Proposal> pilot = propose(mean, covariance, isOwn, random);
    // The bowl counts as n proposals, which keeps the covariance sound when few are effective.
    double effective = effective(pilot);
    double trust = effective / (effective + n);
    RealMatrix squares = covariance.scalarMultiply(1 - trust);
    double total = total(pilot);
    for (Proposal each : effective > 0 ? pilot : List.<Proposal>of()) {
      double weight = trust * each.weight / total;
      mean = mean.add(each.z.mapMultiply(weight));
      squares = squares.add(each.z.outerProduct(each.z).scalarMultiply(weight));
    }
    List<Proposal> second = propose(mean, squares.subtract(mean.outerProduct(mean)), isOwn, random);
    // Where a search stalled, the bowl is only a guess, and even a few proposals say more.
    double needed = end.settled() ? FEWEST_EFFECTIVE : 0;
    return logByLaplace()
        + (effective(second) > needed ? StrictMath.log(total(second) / second.size()) : 0);
  }

  private List<Proposal> propose(
      RealVector mean,
      RealMatrix covariance,
      Predicate<double[]> isOwn,
      UniformRandomProvider random) {
    int n = precision.dimension();
    double nu = DEGREES_OF_FREEDOM;
    RealMatrix factor = new CholeskyDecomposition(covariance, 1e-6, 0).getL();
    // The t's constant over the standard normal's.
    double logConstant =
        LogGamma.value((nu + n) / 2) - LogGamma.value(nu / 2) - n * StrictMath.log(nu / 2) / 2;
    for (int i = 0; i < n; i++) {
      logConstant -= StrictMath.log(factor.getEntry(i, i));
    }
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    List<Proposal> proposals = new ArrayList<>();
    long last = marginal.work() + BUDGET;
    while (proposals.size() < (marginal.work() < last ? MOST : FEWEST)) {
      double[] chi = normal.samples(DEGREES_OF_FREEDOM).toArray();
      double scale = Math.sqrt(nu / Sums.dot(chi, chi));
      double[] t = normal.samples(n).map(each -> each * scale).toArray();
      RealVector z = mean.add(MatrixUtils.createRealVector(factor.operate(t)));
      double logProposal = logConstant - (nu + n) / 2 * StrictMath.log1p(Sums.dot(t, t) / nu);
      proposals.add(new Proposal(z, StrictMath.exp(-rise(z.toArray(), isOwn) - logProposal)));
    }
    return proposals;
  }

  /** How far F at z lies above the optimum; infinite outside the basin. */
  private double rise(double[] z, Predicate<double[]> isOwn) {
    double[] parameters = new double[z.length];
    precision.stretch(z, parameters);
    VectorSteps.move(
        marginal.standAt(end.point(), Effort.ROUGH.inner()), 1, parameters, parameters);
    double value = marginal.value(parameters);
    marginal.advance();
    return isOwn.test(marginal.point()) ? value - end.value() : Double.POSITIVE_INFINITY;
  }

  private static double total(List<Proposal> proposals) {
    return proposals.stream().mapToDouble(Proposal::weight).sum();
  }

  /** Kish's effective number; 0 if the weights give none. */
  private static double effective(List<Proposal> proposals) {
    double total = total(proposals);
    double count =
        total * total / proposals.stream().mapToDouble(each -> each.weight * each.weight).sum();
    return Double.isFinite(count) ? count : 0;
  }
}
