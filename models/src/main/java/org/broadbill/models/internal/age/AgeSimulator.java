package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.input.Intake;

/**
 * New catches, landings and indices for the same years, ages and biology, from the model's own
 * equations.
 */
record AgeSimulator(Model model, AgeData data, AgeSettings settings) {
  /** Unknowns that are not given are drawn from their priors. A flat q is taken as 1. */
  Simulated<AgeSettings> simulate(Map<String, Double> given, UniformRandomProvider random) {
    AgeOptions options = requireNonNull(settings.options());
    Map<String, Double> drawn = new HashMap<>(given);
    model
        .priors()
        .forEach(
            (name, prior) -> {
              if (!prior.isProper()) {
                drawn.putIfAbsent(name, 1.0);
              }
            });
    drawn.putAll(model.simulate(drawn, random));
    Draws values =
        model.derive(
            Draws.single(model.unknowns(), name -> requireNonNull(drawn.get(name))),
            Stream.concat(model.variables().stream(), model.auxiliaries().stream()).toList());
    Map<String, Double> truth = new LinkedHashMap<>();
    model.variables().stream()
        .filter(name -> !name.equals(Model.DEVIANCE))
        .forEach(name -> truth.put(name, values.of(name)[0][0]));
    Function<String, Expr> all =
        base ->
            Expr.of(
                values.names().stream()
                    .filter(name -> name.startsWith(base + "["))
                    .mapToDouble(name -> values.of(name)[0][0])
                    .toArray());

    Extent extent = data.extent();
    Cohorts shape = new Cohorts(extent.ages() - 1, data.fishery().composed().size());
    Expr logits = all.apply("expected_logit");
    Expr rho = all.apply("each_rho_catch");
    logits =
        logits.plus(
            requireNonNull(options.catchCovariance())
                .colour(
                    Expr.of(
                        ZigguratSampler.NormalizedGaussian.of(random)
                            .samples(logits.size())
                            .toArray()),
                    all.apply("each_sd_catch"),
                    options.catchCovariance() == Covariance.CUSTOM ? rho : rho.at(0),
                    shape));
    if (!Arrays.stream(logits.values()).allMatch(logit -> Math.abs(logit) < 600)) {
      throw InputException.atKey(
          "data",
          "the simulated stock ran out of range. Narrow the priors and options.first_year_log_sd, or simulate from a fit.");
    }
    Map<String, Table> tables =
        new TreeMap<>(
            Map.of(
                "catch",
                catches(logits.values()),
                "surveys",
                surveys(drawn),
                "landings",
                landings(drawn)));
    Biology biology = data.biology();
    Map.of(
            "stock_weight",
            biology.stockWeight(),
            "catch_weight",
            biology.catchWeight(),
            "maturity",
            biology.maturity(),
            "natural_mortality",
            biology.M(),
            "f_before_spawning",
            biology.fBefore(),
            "m_before_spawning",
            biology.mBefore())
        .forEach((name, matrix) -> tables.put(name, tidy(name, matrix)));
    Map<String, AgeTables.SurveyTerms> series = new TreeMap<>();
    data.surveys()
        .forEach(
            survey ->
                series.put(
                    survey.name(),
                    new AgeTables.SurveyTerms(
                        survey.limit(),
                        null,
                        survey.samples().stream()
                            .anyMatch(sample -> sample.toAge() == extent.lastAge()),
                        survey.qKey().firstAges())));
    var refit =
        new AgeTables(
            tables.get("catch"),
            tables.get("surveys"),
            tables.get("landings"),
            data.fishery().bounds().isEmpty() ? null : tables.get("landings"),
            tables.get("stock_weight"),
            tables.get("catch_weight"),
            tables.get("maturity"),
            tables.get("natural_mortality"),
            tables.get("f_before_spawning"),
            tables.get("m_before_spawning"),
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            series,
            null,
            null,
            List.of(Intake.ALL),
            null);
    return new Simulated<>(
        tables, truth, new AgeSettings(refit, settings.priors(), options.withoutData()));
  }

  /** As shares of each year's catch, since only the composition is fitted. */
  private Table catches(double[] logits) {
    Extent extent = data.extent();
    List<Integer> composed = data.fishery().composed();
    double[] shares = extent.fill((year, age) -> Double.NaN);
    for (int k = 0; k < composed.size(); k++) {
      double left = 1;
      for (int a = 0; a < extent.ages(); a++) {
        double logit =
            a < extent.ages() - 1 ? logits[a * composed.size() + k] : Double.POSITIVE_INFINITY;
        shares[extent.cell(composed.get(k), a)] = left / (1 + StrictMath.exp(-logit));
        left /= 1 + StrictMath.exp(logit);
      }
    }
    return tidy("catch", Expr.of(shares));
  }

  private Table surveys(Map<String, Double> drawn) {
    List<List<String>> rows = new ArrayList<>();
    for (SurveyLikelihood.Value value : new SurveyLikelihood(data).values()) {
      double index =
          StrictMath.exp(
              requireNonNull(drawn.get(SurveyLikelihood.OBSERVED + "[" + value.label() + "]")));
      rows.add(
          List.of(
              value.survey().name(),
              String.valueOf(value.sample().year()),
              Wording.exact(value.sample().timing()),
              value.sample().row(),
              Wording.exact(index <= value.survey().limit() * (1 + 1e-12) ? 0 : index)));
    }
    return Table.of("surveys.csv", List.of("survey", "year", "timing", "age", "value"), rows);
  }

  private Table landings(Map<String, Double> drawn) {
    Fishery fishery = data.fishery();
    return Table.of(
        "landings.csv",
        fishery.bounds().isEmpty()
            ? List.of("year", "landings")
            : List.of("year", "landings", "lower", "upper"),
        fishery.landings().keySet().stream()
            .map(
                year ->
                    Stream.concat(
                            Stream.of(
                                (double) year,
                                StrictMath.exp(
                                    requireNonNull(
                                        drawn.get(AgeModel.LANDINGS + "[" + year + "]")))),
                            fishery.bounds().getOrDefault(year, List.of()).stream())
                        .map(Wording::exact)
                        .toList())
            .toList());
  }

  private Table tidy(String name, Expr matrix) {
    Extent extent = data.extent();
    double[] values = matrix.values();
    AtAge table = new AtAge(name, new TreeMap<>());
    for (int i = 0; i < values.length; i++) {
      table
          .byYear()
          .computeIfAbsent(extent.firstYear() + i % extent.years(), first -> new TreeMap<>())
          .put(extent.firstAge() + i / extent.years(), values[i]);
    }
    return tidy(name, table);
  }

  static Table tidy(String name, AtAge values) {
    List<List<String>> rows = new ArrayList<>();
    values
        .byYear()
        .forEach(
            (year, ages) ->
                ages.forEach(
                    (age, value) ->
                        rows.add(
                            List.of(
                                year.toString(),
                                age.toString(),
                                value.isNaN() ? "NA" : Wording.exact(value)))));
    return Table.of(name + ".csv", List.of("year", "age", "value"), rows);
  }
}
