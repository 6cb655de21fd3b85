package org.broadbill.models.internal.age.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.Variables;
import org.broadbill.core.Wording;
import org.broadbill.core.model.Dimension;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.age.AgeModel;
import org.broadbill.models.internal.age.input.AgeData;
import org.broadbill.models.internal.age.input.AgeInputs;
import org.broadbill.models.internal.age.input.AgeSettings;
import org.broadbill.models.internal.age.input.AgeTables;
import org.broadbill.models.internal.age.input.AgeTables.SurveyTerms;
import org.broadbill.models.internal.age.input.AtAge;
import org.broadbill.models.internal.age.input.Biology;
import org.broadbill.models.internal.age.input.Survey;
import org.broadbill.models.internal.age.input.SurveyRecords;

/**
 * New catches, landings and indices for the same years, ages and biology, from the model's own
 * equations.
 *
 * @param drawn every unknown, index and landing by name
 */
public record AgeSimulator(AgeData data, Map<String, Double> drawn) {
  /** Unknowns that are not given are drawn from their priors. A flat q is taken as 1. */
  public static Simulated<AgeSettings> simulate(
      AgeModel age, Map<String, Double> given, UniformRandomProvider random) {
    Model model = age.model();
    AgeInputs inputs = age.inputs();
    Map<String, Double> drawn = new HashMap<>(given);
    model.priors().entrySet().stream()
        .filter(each -> !each.getValue().isProper())
        .forEach(each -> drawn.putIfAbsent(each.getKey(), 1.0));
    drawn.putAll(model.simulate(drawn, random));
    Draws unknowns = Draws.single(model.unknowns(), name -> requireNonNull(drawn.get(name)));
    Draws values = model.derive(unknowns, model.variables());
    Map<String, Double> truth = new LinkedHashMap<>();
    model.variables().forEach(name -> truth.put(name, values.of(name)[0][0]));
    truth.remove(Model.DEVIANCE);

    Expr logits = age.composition().drawLogits(model, unknowns, random);
    if (!Arrays.stream(logits.values()).allMatch(logit -> Math.abs(logit) < 600)) {
      throw InputException.atKey(
          "data",
          "the simulated stock ran out of range. Narrow the priors and options.first_year_log_sd, or simulate from a fit.");
    }
    var simulator = new AgeSimulator(inputs.data(), drawn);
    Map<String, Table> tables = simulator.tables(age.composition().shares(logits));
    var refit =
        new AgeSettings(
            AgeTables.simulated(
                tables,
                inputs.data().fishery().bounds().isPresent(),
                inputs.data().surveyErrors().orElse(null),
                simulator.series()),
            inputs.priors().recorded(),
            inputs.options().recorded(null, null));
    return new Simulated<>(tables, truth, refit);
  }

  /** Catches at age are shares of each year's, since only the composition is fitted. */
  private Map<String, Table> tables(Expr shares) {
    Biology biology = data.biology();
    Map<String, Table> tables = new TreeMap<>(Map.of("surveys", surveys(), "landings", landings()));
    BiConsumer<String, Expr> add =
        (key, array) -> tables.put(key, AtAge.of(data.span(), array).tidy(key));
    add.accept("catch", Expr.join(data.span().year(), shares, Expr.of(Double.NaN)));
    add.accept("stock_weight", biology.stockWeight());
    add.accept("catch_weight", biology.catchWeight());
    add.accept("maturity", biology.maturity());
    add.accept("natural_mortality", biology.M());
    add.accept("f_before_spawning", biology.fBefore());
    add.accept("m_before_spawning", biology.mBefore());
    if (data.hasDiscards()) {
      add.accept("landing_fraction", biology.retained());
    }
    return tables;
  }

  private Table surveys() {
    List<String> header = new ArrayList<>(List.of("survey", "year", "timing", "age", "value"));
    data.surveyErrors().ifPresent(kind -> header.add(kind.header()));
    List<List<String>> rows = new ArrayList<>();
    for (SurveyRecords.Row row : SurveyRecords.fitted(data.surveys()).rows()) {
      double index = exp(AgeModel.INDEX, row.label());
      rows.add(
          List.of(
                  row.survey().name(),
                  String.valueOf(row.sample().year()),
                  Wording.exact(row.sample().timing()),
                  row.sample().row(),
                  Wording.exact(index <= row.survey().limit() * (1 + 1e-12) ? 0 : index),
                  String.valueOf(row.sample().error()))
              .subList(0, header.size()));
    }
    return Table.of("surveys.csv", header, rows);
  }

  private Table landings() {
    Map<String, Expr> bounds = new TreeMap<>();
    data.fishery()
        .bounds()
        .ifPresent(both -> bounds.putAll(Map.of("lower", both.lower(), "upper", both.upper())));
    Dimension year = data.span().year();
    List<List<String>> rows = new ArrayList<>();
    for (int y : data.fishery().landingYears()) {
      List<Double> row = new ArrayList<>(List.of((double) y, exp(AgeModel.LANDINGS, y)));
      bounds.values().forEach(bound -> row.add(bound.at(year, y).values()[0]));
      rows.add(row.stream().map(Wording::exact).toList());
    }
    var names = Stream.concat(Stream.of("year", "landings"), bounds.keySet().stream());
    return Table.of("landings.csv", names.toList(), rows);
  }

  /** How to read each survey, so that a refit has the same limits, plus groups and q. */
  private Map<String, SurveyTerms> series() {
    Map<String, SurveyTerms> series = new TreeMap<>();
    for (Survey survey : data.surveys()) {
      boolean plus =
          survey.samples().stream().anyMatch(each -> each.toAge() == data.span().lastAge());
      series.put(
          survey.name(),
          new SurveyTerms(
              survey.limit(),
              null,
              plus,
              survey.qGroups().firstAges(),
              survey.sdGroups().firstAges()));
    }
    return series;
  }

  private double exp(String variable, Object label) {
    return StrictMath.exp(requireNonNull(drawn.get(Variables.name(variable, label))));
  }
}
