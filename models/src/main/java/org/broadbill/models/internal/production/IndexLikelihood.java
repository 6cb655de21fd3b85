package org.broadbill.models.internal.production;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.broadbill.core.model.Domain.NON_NEGATIVE;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;
import org.broadbill.core.model.StudentT;
import org.broadbill.core.model.Timeline;

/** The abundance indices: ln I is normal, or Student's t, about ln(q K P). */
final class IndexLikelihood {
  static final String OBSERVED = "log_index";

  private final ModelBuilder model;
  private final ProductionData data;
  private final ProductionOptions options;
  private final int[] seriesOf;

  /** What each series is divided by, in logarithms. */
  private final double[] logUnits;

  private final double[] logIndex;
  private final Sharing ofQ;
  private final Expr logQK;
  private final Expr tau2OfEach;

  /** Declares q and tau2. */
  IndexLikelihood(
      ModelBuilder model,
      ProductionData data,
      ProductionPriors priors,
      ProductionOptions options,
      Expr K) {
    this.model = model;
    this.data = data;
    this.options = options;
    seriesOf = data.seriesOf();
    int count = data.series().size();
    Expr index = Expr.of(data.index());
    logUnits =
        Boolean.TRUE.equals(options.normalizeIndices())
            ? means(index, seriesOf, count).log().values()
            : new double[count];
    logIndex = index.log().minus(Expr.of(logUnits).at(seriesOf)).values();

    ofQ = new Sharing("shared_q", options.sharedQ(), data);
    // A geometric mean of the index, which is q K if P is near 1.
    Expr typical = means(Expr.of(logIndex), ofQ.of(seriesOf), ofQ.labels.size()).exp();
    logQK =
        model
            .scaledParameters(
                "q", ofQ.labels, ofQ.inUse(requireNonNull(priors.q())), typical.over(K))
            .times(K)
            .log();

    Sharing ofTau2 = new Sharing("shared_tau2", options.sharedTau2(), data);
    PriorsByLabel given = ofTau2.inUse(requireNonNull(priors.tau2()));
    Expr tau2 = model.parameters("tau2", ofTau2.labels, NON_NEGATIVE, given);
    tau2OfEach = tau2.at(ofTau2.of(seriesOf));
    IntPredicate absent =
        k -> Prior.fixed(0).equals(given.own().getOrDefault(ofTau2.labels.get(k), given.others()));
    requireSomeError(ofTau2.of(seriesOf), absent);
    int[] present = IntStream.range(0, tau2.size()).filter(absent.negate()).toArray();
    if (options.softBounds() != null && present.length > 0) {
      SoftBounds.apply(model, "tau", options.softBounds().tau(), tau2.at(present).log().over(2));
    }
  }

  /** Takes the states, and the P to expect in each year up to the one after the last catch. */
  void observe(Expr P, Expr fitted) {
    List<String> labels = labels(data);
    Expr expected = logQK.at(ofQ.of(seriesOf)).plus(P.log().at(data.yearOf()));
    Expr variance =
        model.given("se", labels, data.se()).square().plus(extra() * extra()).plus(tau2OfEach);
    Double df = options.indexDf();
    model.observe(
        OBSERVED,
        labels,
        logIndex,
        df == null
            ? Normal.withVariance(expected, variance)
            : StudentT.withSquaredScale(df, expected, variance));

    Expr logP = fitted.log();
    for (int j = 0; j < data.series().size(); j++) {
      Timeline.Series series = data.observed().get(j);
      int from = series.values().firstKey() - data.firstYear();
      model.auxiliary(
          Timeline.FITTED,
          IntStream.range(from, logP.size())
              .mapToObj(t -> series.name() + "," + (data.firstYear() + t))
              .toList(),
          logQK.at(ofQ.of(j)[0]).plus(logUnits[j]).plus(logP.slice(from, logP.size())));
    }
  }

  /** "series,year" for each index value. */
  static List<String> labels(ProductionData data) {
    int[] series = data.seriesOf();
    int[] year = data.yearOf();
    return IntStream.range(0, year.length)
        .mapToObj(i -> data.series().get(series[i]) + "," + (data.firstYear() + year[i]))
        .toList();
  }

  private double extra() {
    return requireNonNullElse(options.fixedObsError(), 0.0);
  }

  private void requireSomeError(int[] tau2Of, IntPredicate absent) {
    double[] se = data.se();
    for (int i = 0; i < se.length; i++) {
      if (se[i] == 0 && extra() == 0 && absent.test(tau2Of[i])) {
        throw InputException.atKey(
            "priors.tau2",
            "it is fixed at 0, and '"
                + data.series().get(seriesOf[i])
                + "' has no SE above 0 in "
                + data.years().get(data.yearOf()[i])
                + ", which leaves no observation error. Give tau2 a value above 0 or a distribution, or give SEs.");
      }
    }
  }

  private static Expr means(Expr values, int[] groupOf, int groups) {
    return values.sumBy(groupOf, groups).over(Expr.of(1).sumBy(groupOf, groups));
  }
}
