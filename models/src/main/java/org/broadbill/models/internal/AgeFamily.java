package org.broadbill.models.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.model.Expr;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.age.AgeModel;
import org.broadbill.models.internal.age.CohortAnalysis;
import org.broadbill.models.internal.age.Population;
import org.broadbill.models.internal.age.figures.AgeAnalysis;
import org.broadbill.models.internal.age.input.AgeData;
import org.broadbill.models.internal.age.input.AgeInputs;
import org.broadbill.models.internal.age.input.AgeOptions;
import org.broadbill.models.internal.age.input.AgePriors;
import org.broadbill.models.internal.age.input.AgeSettings;
import org.broadbill.models.internal.age.input.ResolvedAgeOptions;
import org.broadbill.models.internal.age.simulation.AgeProjection;
import org.broadbill.models.internal.age.simulation.AgeSimulator;

/** {@code model: age}. */
public final class AgeFamily implements ModelFamily<AgeSettings> {
  @Override
  public String name() {
    return "age";
  }

  @Override
  public String description() {
    return "State-space catch at age, with censored surveys and landings between bounds";
  }

  @Override
  public Class<AgeSettings> settingsType() {
    return AgeSettings.class;
  }

  @Override
  public Setup<AgeSettings> setUp(AgeSettings settings, Notes notes) {
    AgeModel age = declare(settings, notes);
    AgeInputs inputs = age.inputs();
    AgeOptions given = requireNonNullElse(settings.options(), AgeOptions.NONE);
    AgeOptions options = inputs.options().recorded(given.naturalMortality(), given.bounds());
    Map<String, Table> smoothed = new TreeMap<>();
    inputs
        .data()
        .smoothed()
        .forEach((key, both) -> smoothed.put("smoothed_" + key, both.smooth().tidy(key)));
    return new Setup<>(
        age.model(),
        new AgeSettings(settings.data(), inputs.priors().recorded(), options),
        smoothed,
        new AgeAnalysis(age, new AgeProjection(age.model(), inputs.data(), inputs.options())));
  }

  @Override
  public Simulated<AgeSettings> simulate(
      AgeSettings settings, Map<String, Double> given, UniformRandomProvider random) {
    return AgeSimulator.simulate(declare(settings, Notes.NONE), given, random);
  }

  @Override
  public List<String> exampleFiles() {
    return Stream.of(
            "fit.yaml",
            "grid.yaml",
            "README.md",
            "catch.csv",
            "landings.csv",
            "surveys.csv",
            "weight.csv",
            "maturity.csv",
            "truth.csv")
        .map(file -> "/org/broadbill/examples/cod/" + file)
        .toList();
  }

  /** A cohort analysis gives the stock's rough size, on which some defaults depend. */
  private static AgeModel declare(AgeSettings settings, Notes notes) {
    if (settings.data() == null) {
      throw InputException.atKey(
          "data",
          "this is required. Name the tables catch, surveys, stock_weight, catch_weight and maturity.");
    }
    AgeOptions given = requireNonNullElse(settings.options(), AgeOptions.NONE);
    AgeData data = AgeData.read(settings.data(), given, notes);
    Population rough = CohortAnalysis.of(data);
    double ssb = geometricMean(rough.SSB());
    var options = ResolvedAgeOptions.of(given, data, ssb, notes);
    var priors =
        AgePriors.of(
            requireNonNullElse(settings.priors(), AgeSettings.Priors.NONE),
            options,
            data.dropped(),
            ssb,
            geometricMean(rough.recruits()));
    return AgeModel.of(new AgeInputs(data, options, priors), rough);
  }

  private static double geometricMean(Expr values) {
    return values.log().sum().over(values.size()).exp().values()[0];
  }
}
