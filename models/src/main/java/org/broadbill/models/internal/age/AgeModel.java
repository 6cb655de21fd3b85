package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelBuilder;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Normal;
import org.broadbill.core.model.Prior;
import org.broadbill.core.model.ResidualTerm;

/** The state-space age-structured model of Babyn (2019). */
final class AgeModel {
  static final String LANDINGS = "log_landings";

  /**
   * The values of SSB at which the auxiliary {@code curve} is given, as multiples of the largest in
   * a cohort analysis.
   */
  static final List<Double> CURVE = IntStream.rangeClosed(1, 60).mapToObj(i -> i / 40.0).toList();

  private final ModelBuilder model = new ModelBuilder();
  private final StandardisedTerms terms = new StandardisedTerms(model);
  private final AgeData data;
  private final AgeOptions options;
  private final AgeSettings.Priors priors;
  private final AgeParameters parameters;
  private final Extent extent;
  private final Cohorts cohorts;

  /** Takes resolved options. */
  AgeModel(AgeData data, AgeSettings.Priors priors, AgeOptions options) {
    this.data = data;
    this.priors = priors;
    this.options = options;
    parameters = new AgeParameters(model, priors);
    extent = data.extent();
    cohorts = new Cohorts(extent.ages(), extent.years());
  }

  ModelFamily.Setup<AgeSettings> declare(AgeTables tables, CohortAnalysis rough) {
    Population stock = new Population(model, parameters, priors, data, options, rough, terms);
    new SurveyLikelihood(data).declare(model, parameters, priors, stock, rough, terms);
    Expr C = cohorts.catches(stock.N, stock.F, stock.Z);
    composition(C);
    Expr landed = cohorts.total(C.times(data.biology().catchWeight()));
    landings(landed);
    report(stock, landed);
    Expr spawners =
        Expr.of(CURVE.stream().mapToDouble(share -> share).toArray())
            .times(
                Arrays.stream(
                        cohorts
                            .total(cohorts.spawners(rough.N(), rough.F(), data.biology()))
                            .values())
                    .max()
                    .orElseThrow());
    model.auxiliary(
        "curve", CURVE.stream().map(String::valueOf).toList(), stock.logRecruitsOf(spawners).exp());
    if (!requireNonNull(options.penalized())) {
      model.optimizeLikelihood();
    }
    Model built = model.build();
    built.requireProperPriors(name -> name.startsWith("q["));
    Map<String, Table> smoothed = new TreeMap<>();
    data.smoothed()
        .forEach(
            (key, result) ->
                smoothed.put("smoothed_" + key, AgeSimulator.tidy(key, result.smooth())));
    return new ModelFamily.Setup<>(
        built,
        new AgeSettings(tables, parameters.used(), options),
        smoothed,
        new AgeAnalysis(built, data, options, terms.inOrder(), spawners));
  }

  /**
   * Each year's continuation-ratio logits are multivariate normal about those of the Baranov
   * catches.
   */
  private void composition(Expr C) {
    int[] years = data.fishery().composed().stream().mapToInt(t -> t).toArray();
    int[] cells = extent.columns(extent.ages(), years);
    Cohorts shape = new Cohorts(extent.ages(), years.length);
    AgeOptions.Keys keys = requireNonNull(options.keys());
    AgeParameters.Errors errors =
        parameters.errors(
            "catch",
            requireNonNull(options.catchCovariance()),
            IntStream.range(extent.firstAge(), extent.lastAge()).boxed().toList(),
            keys.sd_catch(),
            keys.rho_catch(),
            priors.sd_catch(),
            priors.rho_catch());
    Expr observed = shape.logits(data.fishery().atAge().at(cells));
    Expr expected = shape.logits(C.at(cells));
    Expr error = observed.minus(expected);
    Covariance.Conditional given = errors.given(error, years.length);

    IntUnaryOperator year = i -> extent.firstYear() + years[i % years.length];
    IntFunction<String> age = i -> String.valueOf(extent.firstAge() + i / years.length);
    List<String> labels =
        IntStream.range(0, observed.size())
            .mapToObj(i -> year.applyAsInt(i) + "," + age.apply(i))
            .toList();
    model.observeGroups(
        "catch_logit",
        labels,
        observed.values(),
        IntStream.range(0, years.length).mapToObj(i -> String.valueOf(year.applyAsInt(i))).toList(),
        shape.total(Normal.withVariance(given.mean(), given.variance()).logDensity(error)),
        Normal.of(expected, new Cohorts(extent.ages() - 1, years.length).across(errors.sd())));
    model.auxiliary("expected_logit", labels, expected);
    terms.add(
        "logit",
        ResidualTerm.Kind.OBSERVED,
        error.minus(given.mean()).over(given.variance().sqrt()),
        i -> "Catch composition",
        year,
        age);
  }

  private void landings(Expr landed) {
    Fishery fishery = data.fishery();
    List<Integer> years = List.copyOf(fishery.landings().keySet());
    List<String> labels = years.stream().map(String::valueOf).toList();
    Expr sd = parameters.positive("sd_landings", priors.sd_landings(), Prior.fixed(0.02));
    Expr reported =
        Expr.of(fishery.landings().values().stream().mapToDouble(value -> value).toArray()).log();
    Expr truth =
        landed.at(years.stream().mapToInt(year -> year - extent.firstYear()).toArray()).log();
    if (fishery.bounds().isEmpty()) {
      model.observe(LANDINGS, labels, reported.values(), Normal.of(truth, sd));
      terms.add(
          "landed",
          ResidualTerm.Kind.OBSERVED,
          reported.minus(truth).over(sd),
          i -> "Landings",
          years::get,
          i -> "all");
      return;
    }
    IntFunction<Expr> bound =
        side ->
            model
                .given(
                    side == 0 ? "lower_bound" : "upper_bound",
                    labels,
                    fishery.bounds().values().stream()
                        .mapToDouble(both -> both.get(side))
                        .toArray())
                .log();
    Expr lower = bound.apply(0);
    Expr upper = bound.apply(1);
    model.observe(LANDINGS, labels, reported.values(), new WithinBounds(truth, sd, lower, upper));
    terms.add(
        "landed",
        ResidualTerm.Kind.BOUNDED,
        reported.plus(upper).minus(truth).over(sd),
        i -> "Landings",
        years::get,
        i -> "all");
    model.auxiliary(
        "landed_width", StandardisedTerms.positions(reported), upper.minus(lower).over(sd));
  }

  private void report(Population stock, Expr landed) {
    List<String> years = extent.yearLabels();
    List<Integer> ages = requireNonNull(options.fbarAges());
    model.derive("SSB", years, cohorts.total(cohorts.spawners(stock.N, stock.F, data.biology())));
    model.derive("biomass", years, cohorts.total(stock.N.times(data.biology().stockWeight())));
    model.derive("recruits", years, cohorts.row(stock.N, 0));
    for (MeanF mean : MeanF.values()) {
      model.derive(mean.variable, years, mean.of(cohorts, stock.N, stock.F, extent, ages));
    }
    model.derive("landings", years, landed);
    int[] rows = stock.fKey.firstAges().stream().mapToInt(age -> age - extent.firstAge()).toArray();
    model.derive(
        "selectivity",
        stock.fKey.labels().stream()
            .flatMap(age -> years.stream().map(year -> year + "," + age))
            .toList(),
        cohorts
            .pick(stock.F, rows)
            .over(cohorts.pick(cohorts.total(stock.F), new int[rows.length])));
    model.headline("SSB[" + extent.lastYear() + "]", "spawning stock biomass");
    for (MeanF mean : EnumSet.of(requireNonNull(options.fbar()), MeanF.PLAIN)) {
      model.headline(mean.variable + "[" + extent.lastYear() + "]", mean.meaning(ages));
    }
  }
}
