package org.broadbill.runs.internal.config;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.Notes;
import org.broadbill.core.Table;
import org.broadbill.core.internal.Streams;
import org.broadbill.core.model.Simulated;
import org.broadbill.core.sampling.SamplerSettings;
import org.jspecify.annotations.Nullable;

/** A config without a grid, for the commands that do something other than fit its data. */
public final class SingleConfig {
  /** Simulated tables with the truth behind them, and the fit of the model to them. */
  public record Replicate(
      Map<String, Table> tables, Map<String, Double> truth, Supplier<Cell> cell) {}

  private final ConfigReader reader;
  private final Grid.Point point;
  private final TypedSettings<?> typed;

  /** One chain of draws of the unknowns, if data are to be simulated from a fit. */
  private final @Nullable Draws truths;

  SingleConfig(ConfigReader reader, @Nullable Draws truths) {
    this.truths = truths;
    if (!reader.grid.scenarios().isEmpty()) {
      throw reader.unwantedScenarios();
    }
    if (!reader.grid.axes().isEmpty()) {
      throw reader.file.error(
          Grid.KEY,
          "this command takes one setting at a time. Remove the grid, and give its keys one value each.");
    }
    this.reader = reader;
    this.point = reader.grid.points().get(0);
    this.typed = reader.located(point, () -> reader.bind(point));
  }

  public static SingleConfig read(Path path, SamplerBlock flags, @Nullable Long seed) {
    return new SingleConfig(ConfigReader.of(path, flags, seed), null);
  }

  /**
   * The model of the config's own data; empty if it describes none, as one that only simulates may
   * not.
   */
  public Optional<Cell> model() {
    try {
      return Optional.of(typed.setUp(1, point, reader.binder::tree));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** For simulating from one chain of draws of the unknowns. */
  public SingleConfig from(Draws draws) {
    return new SingleConfig(reader, draws);
  }

  public SamplerSettings sampler() {
    return typed.sampler();
  }

  public boolean quiet() {
    return typed.quiet();
  }

  public boolean report() {
    return typed.report();
  }

  /** The config as it was given. */
  public ConfigSource given() {
    return new ConfigSource(reader.file.tree(), reader.files);
  }

  /** The same with every setting of the sampler filled in. */
  public ObjectNode withSampler() {
    return reader.withSampler(sampler());
  }

  public Map<String, Table> firstStep(Notes notes) {
    return reader.located(point, () -> firstStep(typed, notes));
  }

  /** Replicates count from 1, and each has its own random streams. */
  public Replicate simulate(int number) {
    return reader.located(point, () -> simulate(typed, number));
  }

  private static <S extends Record> Map<String, Table> firstStep(
      TypedSettings<S> typed, Notes notes) {
    return typed.family().firstStep(typed.settings(), notes);
  }

  private <S extends Record> Replicate simulate(TypedSettings<S> given, int number) {
    // Family 0 is not used by any fit.
    UniformRandomProvider random = Streams.of(given.sampler().seed(), 0, number).get(number - 1);
    Map<String, Double> truth = new HashMap<>();
    Draws fit = truths;
    if (fit != null) {
      int draw = random.nextInt(fit.iterations());
      fit.names().forEach(name -> truth.put(name, fit.of(name)[0][draw]));
    }
    Simulated<S> made = given.family().simulate(given.settings(), truth, random);
    TypedSettings<S> refit =
        new TypedSettings<>(given.family(), made.settings(), given.sampler(), true, false);
    return new Replicate(
        made.tables(), made.truth(), () -> refit.setUp(number, point, reader.binder::tree));
  }

  /** A mistake in the settings, with its file and line. */
  public InputException locate(InputException mistake) {
    return reader.locate(mistake, point);
  }
}
