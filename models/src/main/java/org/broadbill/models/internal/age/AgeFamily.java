package org.broadbill.models.internal.age;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.input.Intake;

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
    if (settings.data() == null) {
      throw InputException.atKey(
          "data",
          "this is required. Name the tables catch, surveys, stock_weight, catch_weight and maturity.");
    }
    AgeOptions options = requireNonNullElse(settings.options(), AgeOptions.NONE);
    Intake intake = new Intake(settings.data(), notes);
    AgeTables tables = settings.data().opened(intake);
    AgeData data = AgeData.read(tables, options, notes);
    AgeColumns.check(tables, intake);
    CohortAnalysis rough = CohortAnalysis.of(data);
    AgeOptions resolved = options.resolved(data.extent(), rough.typicalSpawners(data));
    if (resolved.recruitment() != Recruitment.RANDOM_WALK
        && Objects.equals(resolved.ssbLag(), 0)
        && data.biology().maturity().slice(0, data.extent().years()).sum().values()[0] > 0) {
      notes.warn(
          "With ssb_lag 0, mature recruits count among their own parents in the fit, though not in simulations or projections. Give a lag, or no maturity at the first age.");
    }
    return new AgeModel(
            data, requireNonNullElse(settings.priors(), AgeSettings.Priors.NONE), resolved)
        .declare(settings.data(), rough);
  }

  @Override
  public Simulated<AgeSettings> simulate(
      AgeSettings settings, Map<String, Double> given, UniformRandomProvider random) {
    Setup<AgeSettings> setup = setUp(settings, Notes.NONE);
    return new AgeSimulator(
            setup.model(), ((AgeAnalysis) setup.analysis()).data(), setup.settings())
        .simulate(given, random);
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
}
