package org.broadbill.models.internal.continuous;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Distribution;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Lookup;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Timeline;
import org.broadbill.models.internal.continuous.input.ContinuousData;
import org.broadbill.models.internal.continuous.input.ContinuousSpec;
import org.broadbill.models.internal.continuous.input.Datum;
import org.broadbill.models.internal.continuous.input.Datum.Kind;
import org.broadbill.models.internal.continuous.input.TimeGrid;

/** The observations, whose logarithms are normal with their own factor times their series' SD. */
final class ContinuousLikelihood {
  private final ModelBuilder model;
  private final ContinuousSpec spec;
  private final ContinuousData data;
  private final Map<String, Expr> sds = new HashMap<>();
  private final Map<String, Expr> logQ = new HashMap<>();

  /** The p and k that all robust series share, if there are any. */
  private final List<Expr> mixture;

  /** Declares the parameters. Each catchability starts where a rough biomass puts it. */
  ContinuousLikelihood(Declarations declare, ContinuousSpec spec, Expr roughB, Expr sdb, Expr sdf) {
    this.spec = spec;
    model = declare.model();
    data = spec.data();
    Expr sdc = declare.parameter("sdc");
    sds.put(Kind.CATCH.key(), sdc);
    declare.ratio("beta", "", model.derive("beta", sdc.over(sdf)));
    if (!data.indices().isEmpty()) {
      Dimension series = Dimension.of("series", data.indices());
      Expr sdi = declare.parameters("sdi", series, Optional.empty());
      Expr q =
          declare.parameters("q", series, Optional.of(series.stack(this::typical).over(roughB)));
      Expr alpha = model.derive("alpha", sdi.over(sdb));
      for (String name : series.labels()) {
        sds.put(name, sdi.at(series, name));
        logQ.put(name, q.at(series, name).log());
        declare.ratio("alpha", name, alpha.at(series, name));
      }
    }
    if (data.of(Kind.EFFORT).isEmpty()) {
      declare.withoutEffort();
    } else {
      sds.put(Kind.EFFORT.key(), declare.parameter("sde"));
      logQ.put(Kind.EFFORT.key(), declare.parameter("qf").log());
    }
    mixture =
        spec.robust().isEmpty()
            ? List.of()
            : List.of(declare.parameter("robust_p"), declare.parameter("robust_k"));
  }

  /** C is the integral of F B, qf E is that of F, and I = q B. */
  void observe(Expr b, Expr F, Expr yield, ContinuousModel.Observer observer) {
    TimeGrid grid = spec.grid();
    for (String name : data.series()) {
      List<Datum> own = data.of(name);
      Kind kind = own.get(0).kind();
      Dimension value = Dimension.of("value", own.stream().map(Datum::label).toList());
      double[] starts = each(own, Datum::start);
      Expr mean =
          switch (kind) {
            case CATCH -> grid.integral(yield, value, starts, each(own, Datum::end)).log();
            case EFFORT ->
                grid.integral(F, value, starts, each(own, Datum::end))
                    .log()
                    .minus(requireNonNull(logQ.get(name)));
            case INDEX -> grid.near(b, value, starts).plus(requireNonNull(logQ.get(name)));
          };
      model.auxiliary("expected_" + kind.key(), mean);
      Expr sd =
          model
              .given(kind.key() + "_factor", Expr.of(each(own, Datum::factor)).along(value))
              .times(requireNonNull(sds.get(name)));
      Distribution errors =
          spec.robust().contains(name)
              ? new Contaminated(mean, sd, mixture.get(0), mixture.get(1))
              : Normal.of(mean, sd);
      observer.observe(model, kind, Expr.of(each(own, Datum::value)).along(value).log(), errors);
      if (kind == Kind.INDEX) {
        reportYearly(name, own, b.plus(requireNonNull(logQ.get(name))));
      }
    }
  }

  /** For the timeline: the mean in each year, and a forecast at the times of its last year. */
  private void reportYearly(String name, List<Datum> own, Expr expected) {
    int last = own.get(own.size() - 1).year();
    int ahead = data.lastYear() + 1 - last;
    double[] times =
        DoubleStream.concat(
                own.stream().mapToDouble(Datum::start),
                own.stream()
                    .filter(each -> ahead > 0 && each.year() == last)
                    .mapToDouble(each -> each.start() + ahead))
            .toArray();
    List<String> labels =
        Arrays.stream(times)
            .mapToObj(t -> name + "," + (int) Math.floor(t + TimeGrid.TIE))
            .toList();
    Dimension value = Dimension.range("value", 1, times.length);
    Lookup yearOf = value.into(Dimension.of("group", labels.stream().distinct().toList()), labels);
    model.auxiliary(
        Timeline.FITTED,
        spec.grid().near(expected, value, times).sumBy(yearOf).over(Expr.of(1).sumBy(yearOf)));
  }

  /** The geometric mean of a series. */
  private Expr typical(String name) {
    return Expr.of(
            data.of(name).stream()
                .mapToDouble(each -> StrictMath.log(each.value()))
                .average()
                .orElseThrow())
        .exp();
  }

  private static double[] each(List<Datum> own, ToDoubleFunction<Datum> part) {
    return own.stream().mapToDouble(part).toArray();
  }
}
