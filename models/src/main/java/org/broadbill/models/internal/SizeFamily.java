package org.broadbill.models.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.size.SizeModel;
import org.broadbill.models.internal.size.figures.SizeAnalysis;
import org.broadbill.models.internal.size.input.SizeOptions;
import org.broadbill.models.internal.size.input.SizeSettings;
import org.broadbill.models.internal.size.simulation.SizeSimulator;

/** {@code model: size}. */
public final class SizeFamily implements ModelFamily<SizeSettings> {
  @Override
  public String name() {
    return "size";
  }

  @Override
  public String description() {
    return "Size-structured, for animals that moult and cannot be aged, with SPR reference points";
  }

  @Override
  public Class<SizeSettings> settingsType() {
    return SizeSettings.class;
  }

  @Override
  public Setup<SizeSettings> setUp(SizeSettings settings, Notes notes) {
    SizeModel declared = declare(settings, notes);
    return new Setup<>(declared.model(), declared.settings(), Map.of(), new SizeAnalysis(declared));
  }

  @Override
  public Simulated<SizeSettings> simulate(
      SizeSettings settings, Map<String, Double> given, UniformRandomProvider random) {
    return new SizeSimulator(declare(settings, Notes.NONE), given, random).run();
  }

  @Override
  public List<String> exampleFiles() {
    return Stream.of(
            "fit.yaml",
            "grid.yaml",
            "README.md",
            "sizes.csv",
            "catch.csv",
            "index.csv",
            "compositions.csv",
            "growth.csv",
            "truth.csv")
        .map(file -> "/org/broadbill/examples/crab/" + file)
        .toList();
  }

  private static SizeModel declare(SizeSettings settings, Notes notes) {
    if (settings.data() == null) {
      throw InputException.atKey(
          "data",
          "this is required. Name the tables sizes, catch, index and compositions, or a Gmacs data file.");
    }
    return SizeModel.declare(
        settings.data(),
        requireNonNullElse(settings.priors(), Map.of()),
        requireNonNullElse(settings.options(), SizeOptions.NONE),
        notes);
  }
}
