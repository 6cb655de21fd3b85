package org.broadbill.models.internal.production.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Reproducible;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Prior;
import org.broadbill.models.internal.production.BiomassDynamics;
import org.broadbill.models.internal.production.ProductionCurve;
import org.broadbill.models.internal.production.input.ProductionData;
import org.broadbill.models.internal.production.input.ProductionSpec;

/** What the priors imply before any index takes part, and whether they can supply the catches. */
public record ProductionPriorChecks(Model model, ProductionSpec spec, Notes notes) {
  /** Stocks are drawn in batches until enough have survived, which one batch usually shows. */
  private static final int BATCH = 25;

  private static final int MOST = 1000;

  /** Fewer survivors than this, 1 in 200, draw the warning. */
  private static final int ENOUGH = 5;

  /** Takes the number of priors on status that the config gives. */
  public void run(int statusPriors) {
    checkCutYears(statusPriors);
    remarkOnFlatQ();
    if (spec.shape().prior().isProper()) {
      describeShape(spec.shape().prior());
    }
    checkUnits();
    // A large grid declares each model many times over, and listens only to the first.
    if (!notes.equals(Notes.NONE)) {
      checkSurvival();
    }
  }

  private void checkCutYears(int given) {
    if (spec.indices().isEmpty() && spec.statusPriors().isEmpty()) {
      throw InputException.atKey(
          "options.catch_only",
          "data.last_year cuts off every prior on status, which is all that such a fit rests on. Give one for a year that is kept.");
    }
    if (given > spec.statusPriors().size()) {
      notes.warn(
          "A prior on status is for a year after data.last_year or before first_year, and is left out.");
    }
  }

  private void remarkOnFlatQ() {
    long flat =
        model.priors().values().stream()
            .filter(prior -> !prior.isProper() && prior.dist().equals("uniform"))
            .count();
    if (flat > 0) {
      notes.remark(
          "A flat prior on q favours a small stock: here it divides the prior of K by K to the power %s, which also biases a self-test from the priors. priors.q: {dist: log-uniform} leaves that prior as stated."
              .formatted(flat));
    }
  }

  private void describeShape(Prior shape) {
    DoubleUnaryOperator pMsy =
        p ->
            ProductionCurve.of(spec.shape(), Expr.of(1), Expr.of(1), Expr.of(shape.quantile(p)))
                .pMsy()
                .values()[0];
    double low = pMsy.applyAsDouble(0.025);
    double high = pMsy.applyAsDouble(0.975);
    String median = Wording.rounded(pMsy.applyAsDouble(0.5));
    notes.describe(
        low == high
            ? "The shape gives a Bmsy/K of %s.".formatted(median)
            : "The prior on the shape implies a Bmsy/K of %s (95%%: %s to %s)."
                .formatted(median, Wording.rounded(low), Wording.rounded(high)));
  }

  /** A prior in thousands of tonnes beside catches in tonnes is the usual slip. */
  private void checkUnits() {
    double largest = spec.data().largestCatch();
    double median = prior("K").quantile(0.5);
    if (median < largest || median > 500 * largest) {
      notes.warn(
          "The prior on K has median %s, and the largest catch is %s. Check that priors.K is in the unit of the catches."
              .formatted(Wording.rounded(median), Wording.rounded(largest)));
    }
  }

  private void checkSurvival() {
    // A fixed stream, since the warning is about the config and not about a run.
    UniformRandomProvider random = Reproducible.random(0);
    List<Double> ends = new ArrayList<>();
    int survivors = 0;
    while (ends.size() < MOST && survivors < ENOUGH) {
      Arrays.stream(yearsOfCollapse(random).values()).forEach(ends::add);
      survivors = Collections.frequency(ends, (double) spec.data().lastYear());
    }
    if (survivors < ENOUGH) {
      Collections.sort(ends);
      notes.warn(
          "These priors cannot supply these catches: of %s stocks drawn from them, %s ran out, half of them by %s. A fit can explain the catches only by values far from the priors or by large process errors. Check that priors.K is in the unit of the catches, and raise or widen priors.K and priors.r."
              .formatted(
                  MOST, survivors == 0 ? "all" : MOST - survivors, ends.get(MOST / 2).intValue()));
    }
  }

  /** For each of a batch of stocks, the year whose catch it cannot supply, or else the last. */
  private Expr yearsOfCollapse(UniformRandomProvider random) {
    Dimension stock = Dimension.range("stock", 1, BATCH);
    Function<Prior, Expr> draw =
        prior -> Expr.of(random.doubles(BATCH).map(prior::quantile).toArray()).along(stock);
    var dynamics =
        BiomassDynamics.of(
            spec, draw.apply(prior("K")), draw.apply(prior("r")), draw.apply(spec.shape().prior()));
    Expr scale = draw.apply(prior(spec.processName()));
    Expr sigma = spec.processIsSd() ? scale : scale.sqrt();
    Expr P = draw.apply(prior(spec.startName()));
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    ProductionData data = spec.data();
    Expr alive = Expr.of(1);
    Expr end = Expr.of(data.firstYear());
    for (int t = data.firstYear(); t < data.lastYear(); t++) {
      Expr left = dynamics.left(P, data.catches().at(data.year(), t));
      alive = alive.times(Expr.of(BiomassDynamics.FLOOR).below(left));
      end = end.plus(alive);
      P = left.atLeast(BiomassDynamics.FLOOR);
      if (t + 1 >= spec.processErrorFrom()) {
        P = P.times(sigma.times(Expr.of(normal.samples(BATCH).toArray()).along(stock)).exp());
      }
    }
    return end;
  }

  /** As the model uses it, cut to positive values. */
  private Prior prior(String name) {
    return requireNonNull(model.priors().get(name));
  }
}
