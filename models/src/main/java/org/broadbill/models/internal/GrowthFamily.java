package org.broadbill.models.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.ModelFamily;
import org.broadbill.core.model.Simulated;
import org.broadbill.models.internal.growth.GrowthModel;
import org.broadbill.models.internal.growth.figures.GrowthFigures;
import org.broadbill.models.internal.growth.input.GrowthData;
import org.broadbill.models.internal.growth.input.GrowthOptions;
import org.broadbill.models.internal.growth.input.GrowthReader;
import org.broadbill.models.internal.growth.input.GrowthSettings;
import org.broadbill.models.internal.growth.input.GrowthSettings.Method;
import org.broadbill.models.internal.growth.simulation.LengthSimulator;
import org.broadbill.models.internal.growth.simulation.Replica;

/** {@code model: growth}. */
public final class GrowthFamily implements ModelFamily<GrowthSettings> {
  private final GrowthReader reader = new GrowthReader();

  @Override
  public String name() {
    return "growth";
  }

  @Override
  public String description() {
    return "Growth by species and group, from length frequencies, ages or tags";
  }

  @Override
  public Class<GrowthSettings> settingsType() {
    return GrowthSettings.class;
  }

  @Override
  public Setup<GrowthSettings> setUp(GrowthSettings settings, Notes notes) {
    GrowthData data = reader.read(settings, notes);
    boolean screened = data.screening().isPresent();
    if (data.whyEmpty().isPresent()) {
      String more = screened ? " 'broadbill modes' gives the reason for each stratum." : "";
      throw InputException.atKey("data", data.whyEmpty().get() + more);
    }
    if (data.aged().isEmpty() && data.dated().isEmpty()) {
      String ages =
          data.strata().isEmpty() ? "" : " age[stratum,mode] is the age since length zero.";
      notes.remark("t0 is not estimated: it cancels from growth increments." + ages);
    }
    if (screened) {
      notes.remark(
          "The screen chooses which modes are fitted, and so can steer K and Linf. A grid over options.screen.K and options.screen.Linf shows how far.");
    }
    GrowthOptions options = GrowthOptions.of(settings, data);
    GrowthModel growth = GrowthModel.of(data, options, notes);
    Model model = growth.model();
    if (!data.dated().isEmpty() && !options.progression().cohortsDiffer()) {
      notes.remark(
          "All cohorts are taken to grow alike. Real ones seldom do, and the intervals of K and Linf are then far too narrow: try options.progression.cohort_effects: true.");
    }
    if (options.centimetres().isEmpty()) {
      notes.describe(
          "phi_prime and M_then_growth are not given, since they need options.unit to be mm, cm, m or in.");
    }
    GrowthSettings recorded =
        settings.filledIn(data, options, growth.progression(), growth.peak(), model.priors());
    model.requireProperPriors(name -> false);
    return new Setup<>(model, recorded, data.tables(), new GrowthFigures(data, options, growth));
  }

  @Override
  public Map<String, Table> firstStep(GrowthSettings settings, Notes notes) {
    if (settings.method() != Method.TWO_STEP) {
      throw InputException.atKey(
          "options.method",
          "the "
              + settings.method()
              + " method has no first step. Use 'broadbill fit', or remove this key.");
    }
    GrowthData data = reader.read(settings, notes);
    if (data.screening().isEmpty()) {
      throw InputException.atKey(
          "data.lengths", "this is required to find modes. Name the table of lengths.");
    }
    data.whyEmpty().ifPresent(notes::warn);
    return data.tables();
  }

  @Override
  public Simulated<GrowthSettings> simulate(
      GrowthSettings settings, Map<String, Double> given, UniformRandomProvider random) {
    if (settings.data() == null) {
      return LengthSimulator.simulate(settings, random);
    }
    GrowthData data = reader.read(settings, Notes.NONE);
    GrowthOptions options = GrowthOptions.of(settings, data);
    GrowthModel growth = GrowthModel.of(data, options, Notes.NONE);
    GrowthSettings recorded =
        settings.filledIn(
            data, options, growth.progression(), growth.peak(), growth.model().priors());
    return Replica.simulate(recorded, data, options, growth, given, random);
  }

  @Override
  public List<String> exampleFiles() {
    Stream<String> longtail =
        Stream.of(
            "fit.yaml", "grid.yaml", "simulate.yaml", "README.md", "lengths.csv", "truth.csv");
    Stream<String> others =
        Stream.of(
            "progression.yaml",
            "dated.csv",
            "groups.yaml",
            "curves.yaml",
            "ages.csv",
            "individuals.yaml",
            "rings.csv",
            "tags.yaml",
            "tags.csv",
            "stratified.yaml",
            "otoliths.csv");
    return Stream.concat(
            longtail.map(file -> "longtail/" + file), others.map(file -> "growth/" + file))
        .map(file -> "/org/broadbill/examples/" + file)
        .toList();
  }
}
