package org.broadbill.models.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Notes;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.continuous.ContinuousModel;
import org.broadbill.models.internal.continuous.figures.ContinuousAnalysis;
import org.broadbill.models.internal.continuous.input.ContinuousSettings;
import org.broadbill.models.internal.continuous.input.ContinuousSpec;
import org.broadbill.models.internal.continuous.simulation.ContinuousProjection;
import org.broadbill.models.internal.continuous.simulation.ContinuousSimulator;

/** {@code model: continuous-production}. */
public final class ContinuousFamily implements ModelFamily<ContinuousSettings> {
  @Override
  public String name() {
    return "continuous-production";
  }

  @Override
  public String description() {
    return "Surplus production in continuous time, as in spict, from catches, indices and effort";
  }

  @Override
  public Class<ContinuousSettings> settingsType() {
    return ContinuousSettings.class;
  }

  @Override
  public Setup<ContinuousSettings> setUp(ContinuousSettings settings, Notes notes) {
    ContinuousSpec spec = ContinuousSpec.of(settings, notes);
    Model model = ContinuousModel.of(spec);
    return new Setup<>(
        model,
        spec.recorded(),
        Map.of(),
        new ContinuousAnalysis(spec, new ContinuousProjection(model, spec)));
  }

  @Override
  public Simulated<ContinuousSettings> simulate(
      ContinuousSettings settings, Map<String, Double> given, UniformRandomProvider random) {
    ContinuousSpec spec = ContinuousSpec.of(settings, Notes.NONE);
    return ContinuousSimulator.simulate(spec, ContinuousModel.of(spec), given, random);
  }

  @Override
  public List<String> exampleFiles() {
    return Stream.of("fit.yaml", "grid.yaml", "README.md", "catch.csv", "index.csv")
        .map(file -> "/org/broadbill/examples/ray/" + file)
        .toList();
  }
}
