package org.broadbill.models.internal.size;

import static org.broadbill.core.model.Prior.lognormalWithLogSd;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Timeline;
import org.broadbill.models.internal.size.input.Amounts;
import org.broadbill.models.internal.size.input.Amounts.Amount;
import org.broadbill.models.internal.size.input.Blocks;
import org.broadbill.models.internal.size.input.Composition;
import org.broadbill.models.internal.size.input.PooledCompositions;
import org.broadbill.models.internal.size.input.SizeAssumptions;
import org.broadbill.models.internal.size.input.SizeData;

/** What each catch, index and composition is expected to be, and their likelihoods. */
public final class Observations {
  public static final String CATCH = "log_catch";
  public static final String INDEX = "log_index";
  public static final String INCREMENT = "log_increment";

  private final Parameters parameters;
  private final ModelBuilder model;
  private final SizeData data;
  private final SizeDynamics dynamics;

  Observations(Parameters parameters, SizeData data, SizeDynamics dynamics) {
    this.parameters = parameters;
    this.model = parameters.model;
    this.data = data;
    this.dynamics = dynamics;
  }

  /** A discard record counts all that is thrown back, dead or alive. */
  void catches(Amounts series) {
    Gear k = dynamics.deaths.fleet(series.fleet());
    Expr Wt = W(series).times(k.t(series.type()));
    Expr Chat = dynamics.stock.caught(dynamics.n, dynamics.deaths, k, Wt, series.sex());
    Expr expected = Chat.on(series.years()).log().along(series.label(), series.years());
    observe(CATCH, series, model.auxiliary("fitted_catch", expected), Expr.of(0), 1);
  }

  /** q V, where V is the sum of n W s at the start of the year. A hindcast takes next year's n. */
  void index(Amounts series, SizeAssumptions.Fleet fleet, Expr nextYear) {
    Dimension h = series.sex().among(data.sex());
    Dimension i = series.years();
    Expr Ws = W(series).times(dynamics.deaths.fleet(series.fleet()).s());
    Expr q = parameters.positive("q", lognormalWithLogSd(1, 1), series.fleet());
    UnaryOperator<Expr> logIndex = nWs -> nWs.sum(data.size()).sum(h).log().plus(q.log());
    Expr expected =
        logIndex.apply(dynamics.n.on(h).on(i).times(Ws.on(h, i))).along(series.label(), i);
    model.auxiliary(Timeline.FITTED, expected);
    if (data.continues(series)) {
      Expr forecast = logIndex.apply(nextYear.times(Ws.at(data.year(), data.lastYear())));
      Dimension next = Dimension.of("year", List.of(data.lastYear() + 1));
      model.auxiliary(Timeline.FITTED, forecast.along(series.label(), next));
    }
    model.given("index_weight", Expr.of(fleet.indexWeight()).along(series.label()));
    Expr extraCv =
        fleet.extraCv()
            ? parameters.positive("extra_cv", lognormalWithLogSd(0.1, 1), series.fleet())
            : Expr.of(0);
    observe(INDEX, series, expected, extraCv, fleet.indexWeight());
  }

  /**
   * Lognormal with variance ln(1 + cv^2), and no bias correction. A catch is already multiplied by
   * its multiplier.
   */
  private void observe(String name, Amounts series, Expr expected, Expr extraCv, double weight) {
    Expr cv = model.given(name + "_cv", series.column(Amount::cv)).plus(extraCv);
    Expr logs = series.column(amount -> StrictMath.log(amount.value()));
    model.observe(name, logs, new WeightedNormal(expected, cv.square().log1p(), weight));
  }

  private Expr W(Amounts series) {
    return series.units() == Amounts.Units.BIOMASS ? data.classes().w() : Expr.of(1);
  }

  /** phat is n s t at the start of the year, pooled into bins and rescaled to 1. */
  CompositionLikelihood compositions(PooledCompositions samples) {
    Composition.Series series = samples.series();
    Dimension h = series.sex().among(data.sex());
    Dimension i = samples.years();
    Dimension bin = samples.bins().size();
    Gear k = dynamics.deaths.fleet(series.fleet());
    Expr n =
        switch (series.shell()) {
          case ALL -> dynamics.n.on(h).on(i);
          case OLD -> dynamics.oldShell(h).on(i);
          case NEW -> dynamics.newShell(h).on(i);
        };
    Expr nst =
        n.times(k.s().times(k.t(series.type())).on(h, i)).sum(h).sumBy(Blocks.of(data.size(), bin));
    Expr phat = nst.over(nst.sum(bin));
    model.auxiliary("overall_share", samples.overall(phat));
    model.auxiliary("mean_size", samples.meanSize(phat));

    Expr theta =
        samples.likelihood() == SizeAssumptions.Likelihood.DIRICHLET
            ? parameters.positive("theta", lognormalWithLogSd(1, 1), series.fleet())
            : Expr.of(1);
    model.given("sample_size", samples.N().along(samples.label(), i));
    var likelihood = new CompositionLikelihood(samples.likelihood(), bin, phat, samples.N(), theta);
    // The name holds the form, since two forms' likelihoods do not compare.
    model.observeGroups(
        samples.likelihood().name().toLowerCase(Locale.ROOT) + "_share",
        samples.o().along(samples.label(), i, bin),
        likelihood.logDensity(samples.o()).along(samples.label(), i),
        likelihood);
    return likelihood;
  }
}
