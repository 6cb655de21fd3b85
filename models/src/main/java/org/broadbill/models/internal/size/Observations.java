package org.broadbill.models.internal.size;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.broadbill.core.model.Prior.lognormalWithLogSd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.Timeline;
import org.broadbill.models.internal.Matrices;

/** The likelihoods of catches, indices and compositions. */
final class Observations {
  static final String CATCH = "log_catch";
  static final String INDEX = "log_index";

  /**
   * The samples of one series after pooling, their expected shares by bin and sample, and the size
   * that each is drawn with.
   */
  record Samples(
      String name,
      Composition.Series series,
      List<Composition> all,
      Likelihood likelihood,
      Expr expected,
      Expr concentration) {
    Matrices shape() {
      return Matrices.of(series.bins().size(), all.size());
    }

    Expr observed() {
      return Expr.of(
          IntStream.range(0, expected.size())
              .mapToDouble(i -> all.get(i % all.size()).shares().get(i / all.size()))
              .toArray());
    }

    /** The shares of all samples together, each counting by its size. */
    Expr overall(Expr shares) {
      Expr N = Expr.of(all.stream().mapToDouble(Composition::sampleSize).toArray());
      return shares
          .times(shape().down(N.over(N.sum())))
          .sumBy(
              IntStream.range(0, shares.size()).map(i -> i / all.size()).toArray(),
              series.bins().size());
    }

    /** A pooled bin counts at its middle. */
    Expr midpoints(Sizes sizes) {
      List<Integer> bins = series.bins();
      return Expr.of(
          IntStream.range(0, bins.size())
              .mapToDouble(
                  b ->
                      (sizes.breaks().get(bins.get(b))
                              + sizes
                                  .breaks()
                                  .get(b + 1 < bins.size() ? bins.get(b + 1) : sizes.count()))
                          / 2)
              .toArray());
    }

    List<String> binLabels() {
      return series.bins().stream().map(bin -> name + "," + bin).toList();
    }

    List<String> yearLabels() {
      return all.stream().map(sample -> name + "," + sample.year()).toList();
    }
  }

  final List<Samples> compositions = new ArrayList<>();

  private final Parameters parameters;
  private final ModelBuilder model;
  private final SizeData data;
  private final SizeOptions options;
  private final History history;

  /** The parameters that a fleet's series share, by name and fleet. */
  private final Map<String, Expr> shared = new HashMap<>();

  /** Takes the numbers of the year after the last, for hindcasts. */
  Observations(
      Parameters parameters, SizeData data, SizeOptions options, History history, List<Expr> next) {
    this.parameters = parameters;
    this.model = parameters.model;
    this.data = data;
    this.options = options;
    this.history = history;
    Tally.bySeries(data.catches()).forEach(this::catches);
    Tally.bySeries(data.indices()).forEach(this::index);
    for (Tally tally : data.later()) {
      model.auxiliary(
          Timeline.FITTED,
          List.of(tally.label()),
          logIndex(tally.series(), next, history.in(data.lastYear())));
    }
    data.compositions().stream()
        .map(sample -> settings(sample.series().fleet()).pool(sample, data.sizes()))
        .collect(
            Collectors.groupingBy(Composition::series, LinkedHashMap::new, Collectors.toList()))
        .forEach(this::compositions);
  }

  /** A discard record counts all that is thrown back, dead or alive. */
  private void catches(Tally.Series series, List<Tally> own) {
    int k = data.fleets().indexOf(series.fleet());
    Expr expected =
        count(
                series,
                h ->
                    history
                        .deaths
                        .get(h)
                        .captured(history.numbers.get(h), k)
                        .times(history.deaths.get(h).gears().get(k).share(series.part())))
            .at(years(own))
            .log();
    model.auxiliary("fitted_catch", labels(own), expected);
    observe(CATCH, own, expected, Expr.of(0), 1);
  }

  private void index(Tally.Series series, List<Tally> own) {
    FleetOptions fleet = options.fleet(series.fleet());
    Expr expected = logIndex(series, history.numbers, history.deaths).at(years(own));
    model.auxiliary(Timeline.FITTED, labels(own), expected);
    model.given(
        "index_weight", List.of(series.name()), new double[] {requireNonNull(fleet.indexWeight())});
    observe(
        INDEX,
        own,
        expected,
        requireNonNull(fleet.extraCv())
            ? ofFleet("extra_cv", series.fleet(), lognormalWithLogSd(0.1, 1))
            : Expr.of(0),
        requireNonNull(fleet.indexWeight()));
  }

  private Expr logIndex(Tally.Series series, List<Expr> n, List<Mortality> deaths) {
    return count(
            series,
            h ->
                n.get(h)
                    .times(
                        deaths
                            .get(h)
                            .gears()
                            .get(data.fleets().indexOf(series.fleet()))
                            .selectivity()))
        .log()
        .plus(ofFleet("q", series.fleet(), lognormalWithLogSd(1, 1)).log());
  }

  private void observe(String name, List<Tally> own, Expr expected, Expr extraCv, double weight) {
    Expr cv =
        model
            .given(name + "_cv", labels(own), own.stream().mapToDouble(Tally::cv).toArray())
            .plus(extraCv);
    model.observe(
        name,
        labels(own),
        own.stream().mapToDouble(tally -> StrictMath.log(tally.value())).toArray(),
        new WeightedNormal(expected, cv.square().log1p(), weight));
  }

  /** Numbers or weight over the classes and sexes of a series. */
  private Expr count(Tally.Series series, IntFunction<Expr> numbers) {
    return series
        .sex()
        .among(data.sexes())
        .mapToObj(
            h ->
                SexBiology.weigh(
                    numbers.apply(h),
                    series.units() == Tally.Units.BIOMASS
                        ? data.atSize().weight().get(h)
                        : Expr.of(new double[data.sizes().count()]).plus(1)))
        .reduce(Expr::plus)
        .orElseThrow();
  }

  /** Expected shares are those of the selected animals at the start of the year. */
  private void compositions(Composition.Series series, List<Composition> own) {
    int k = data.fleets().indexOf(series.fleet());
    int m = own.size();
    Expr selected =
        data.shape()
            .columns(
                series
                    .sex()
                    .among(data.sexes())
                    .mapToObj(
                        h -> {
                          Gear gear = history.deaths.get(h).gears().get(k);
                          Expr n =
                              switch (series.shell()) {
                                case ALL -> history.numbers.get(h);
                                case OLD -> history.oldShell.get(h);
                                case NEW -> history.numbers.get(h).minus(history.oldShell.get(h));
                              };
                          return n.times(gear.selectivity()).times(gear.share(series.part()));
                        })
                    .reduce(Expr::plus)
                    .orElseThrow(),
                own.stream().mapToInt(sample -> sample.year() - data.firstYear()).toArray());
    Matrices bins = Matrices.of(series.bins().size(), m);
    Expr binned =
        bins.rows() == data.sizes().count()
            ? selected
            : selected.sumBy(
                IntStream.range(0, selected.size())
                    .map(i -> series.binOf(i / m) * m + i % m)
                    .toArray(),
                bins.rows() * m);
    Expr p = binned.times(bins.down(Expr.of(1).over(bins.total(binned))));

    Likelihood form = requireNonNull(settings(series.fleet()).likelihood());
    Expr theta =
        form == Likelihood.DIRICHLET
            ? ofFleet("theta", series.fleet(), lognormalWithLogSd(1, 1))
            : Expr.of(1);
    String name =
        series.name()
            + (compositions.stream()
                    .anyMatch(earlier -> earlier.series.name().equals(series.name()))
                ? " from " + own.get(0).year()
                : "");
    Expr N =
        model.given(
            "sample_size",
            own.stream().map(sample -> name + "," + sample.year()).toList(),
            own.stream().mapToDouble(Composition::sampleSize).toArray());
    Samples samples = new Samples(name, series, own, form, p, N.times(theta));
    compositions.add(samples);
    // The name holds the form, since two forms' likelihoods do not compare.
    model.observeGroups(
        form.name().toLowerCase(Locale.ROOT) + "_share",
        series.bins().stream()
            .flatMap(
                l ->
                    samples.yearLabels().stream()
                        .map(year -> year + "," + data.sizes().labels().get(l)))
            .toList(),
        samples.observed().values(),
        samples.yearLabels(),
        form.of(bins, samples.observed(), p, N, theta),
        new RandomCompositions(form, p, bins.down(samples.concentration)));
    model.auxiliary("overall_share", samples.binLabels(), samples.overall(p));
    model.auxiliary(
        "mean_size", samples.yearLabels(), SexBiology.weigh(p, samples.midpoints(data.sizes())));
  }

  private CompositionOptions settings(String fleet) {
    return requireNonNullElse(options.fleet(fleet).compositions(), CompositionOptions.NONE)
        .over(requireNonNull(options.compositions()));
  }

  private Expr ofFleet(String name, String fleet, Prior usual) {
    return shared.computeIfAbsent(name + "[" + fleet, first -> parameters.at(name, fleet, usual));
  }

  private int[] years(List<Tally> own) {
    return own.stream().mapToInt(tally -> tally.year() - data.firstYear()).toArray();
  }

  private static List<String> labels(List<Tally> own) {
    return own.stream().map(Tally::label).toList();
  }
}
