package org.broadbill.runs.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Names;
import org.broadbill.core.model.Model;
import org.broadbill.core.model.Optimum;
import org.broadbill.runs.internal.config.BatchConfig;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.Grid;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.broadbill.runs.internal.formats.DrawsCsv;
import org.broadbill.runs.internal.formats.FileBytes;
import org.broadbill.runs.internal.formats.PackedDraws;
import org.broadbill.runs.internal.workflow.BatchFit;
import org.broadbill.runs.internal.workflow.Fitted;
import org.broadbill.runs.internal.workflow.Shard;
import org.jspecify.annotations.Nullable;

/** A finished run folder, opened for reading. It needs nothing outside that folder. */
public final class StoredRun {
  private static final String MEMBERS = "members";

  private final Path folder;
  private final RunRecord record;
  private @Nullable Config config;

  private @Nullable List<Cell> members;
  private @Nullable Draws pool;
  private @Nullable Draws draws;

  StoredRun(Path folder, RunRecord record) {
    this.folder = folder;
    this.record = record;
  }

  /** Saves reading the config of a run that has just been written. */
  StoredRun knowing(Config known) {
    config = known;
    return this;
  }

  /** The same for its draws. */
  StoredRun knowing(Draws known) {
    draws = known;
    return this;
  }

  /** Opens the results of {@code fit}, {@code grid} or {@code compare}. */
  public static StoredRun open(Path folder) {
    StoredRun run = ofAnyCommand(folder);
    if (run.command().equals(Shard.COMMAND)) {
      throw new InputException(
          folder + " is one share of a run. Join it to the others with 'broadbill merge'.");
    }
    if (run.record.results() instanceof Results.Batched batch) {
      String first =
          batch.scenarios().stream()
              .map(Results.Batched.Entry::folder)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(RunFiles.RUNS);
      throw new InputException(
          "%s is a batch, whose scenarios each have a run of their own. Name one, such as %s/%s."
              .formatted(folder, folder, first));
    }
    if (!Files.isRegularFile(folder.resolve(RunFiles.DRAWS))
        && !Files.isDirectory(folder.resolve(RunFiles.CELLS))
        && !Files.exists(folder.resolve(RunFiles.APPROXIMATION))) {
      throw new InputException(
          folder + " has no " + RunFiles.DRAWS + ". Name the --out folder of a fit or a grid.");
    }
    return run;
  }

  public static StoredRun ofAnyCommand(Path folder) {
    Path file = folder.resolve(RunRecord.FILE);
    if (!Files.isRegularFile(file) && Files.exists(folder.resolve(StagingFolder.NAME))) {
      throw new InputException(
          "The run in " + folder + " has not finished. Wait for it, or continue it with --resume.");
    }
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          folder
              + " is not a run folder: it has no "
              + RunRecord.FILE
              + ". Name the --out folder of a fit or a grid.");
    }
    try {
      return new StoredRun(folder, RunRecord.read(file));
    } catch (IOException e) {
      throw damaged(file);
    }
  }

  public String command() {
    return record.origin().command();
  }

  public boolean converged() {
    return Boolean.TRUE.equals(record.conclusion().converged());
  }

  /** How the models of an average were weighed; empty for any other run. */
  public Optional<String> weighting() {
    return record.results() instanceof Results.Weighed table
        ? Optional.of(table.weights())
        : record.posterior().map(Results.Posterior::weights);
  }

  /**
   * Whether {@link #models} can be had. The config of a simulation may describe no model to fit,
   * and the models of a batch belong to its runs.
   */
  public boolean hasModels() {
    try {
      return !command().equals(BatchFit.COMMAND) && !models().isEmpty();
    } catch (InputException e) {
      if (List.of("fit", "grid").contains(command())) {
        throw e;
      }
      return false;
    }
  }

  /** The one model of a fit, the cells of a grid, or the fits that a comparison kept. */
  public List<Cell> models() {
    if (!Files.isDirectory(folder.resolve(MEMBERS))) {
      return config().cells();
    }
    if (members == null) {
      List<Cell> found = new ArrayList<>();
      for (int number = 1; Files.isDirectory(folder.resolve(MEMBERS + "/" + number)); number++) {
        found.add(
            ofAnyCommand(folder.resolve(MEMBERS + "/" + number))
                .config()
                .first()
                .at(
                    number,
                    new Grid.Point(Map.of("run", JsonNodeFactory.instance.numberNode(number)), 1)));
      }
      members = found;
    }
    return members;
  }

  /** Copies what defines this run's model into a comparison that is being written. */
  void copyAsMember(RunFolder comparison, int number) throws IOException {
    String to = MEMBERS + "/" + number + "/";
    Files.copy(folder.resolve(RunRecord.FILE), comparison.file(to + RunRecord.FILE));
    for (RunRecord.Input input : record.inputs().tables()) {
      String name = copyOf(input);
      Files.copy(folder.resolve(name), comparison.file(to + name));
    }
  }

  private static String copyOf(RunRecord.Input input) {
    return "inputs/" + input.copy().replaceFirst(".*[/\\\\]", "");
  }

  public Path folder() {
    return folder;
  }

  /** The rows of draws.csv, if it has that file or has just diagnosed some draws. */
  public Optional<Draws> anyDraws() {
    return draws != null || Files.exists(folder.resolve(RunFiles.DRAWS))
        ? Optional.of(draws())
        : Optional.empty();
  }

  /** At most so many of these draws of the run, each with the model that it came from. */
  public Fitted fitted(Draws rows, int most) {
    Fitted fitted = Fitted.of(models(), rows, most, cell -> stored(cell.number()));
    return isAtOptima() ? fitted.about(this::mode) : fitted;
  }

  /** Whether it holds one or more optima, in place of a posterior. */
  public boolean isAtOptima() {
    return Files.exists(folder.resolve(RunFiles.ESTIMATES));
  }

  private Draws mode(Cell cell) {
    return command().equals("optimize")
        ? Draws.single(cell.model().unknowns(), Optimum.values(StoredOptima.estimates(this)))
        : packed(present(RunFiles.ofCell(cell.number(), RunFiles.MODE)));
  }

  /** Opens a run that has draws: those of a fit, or those of a projection. */
  public static StoredRun withDraws(Path folder) {
    Path projected = folder.resolve(RunFiles.PROJECTED);
    return Files.isRegularFile(projected)
        ? ofAnyCommand(folder).knowing(packed(projected))
        : open(folder);
  }

  /** The rows of draws.csv. A grid in which cells failed has none. */
  Draws draws() {
    if (draws != null) {
      return draws;
    }
    Path file = folder.resolve(RunFiles.DRAWS);
    if (isAtOptima()) {
      throw new InputException(
          folder + " has no " + RunFiles.DRAWS + ". Name the --out folder of a fit or a grid.");
    }
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          folder
              + " has no average, since some of its cells failed. Name one that did not with --cell, or mend the grid and run it again.");
    }
    Path unlisted = folder.resolve(RunFiles.UNLISTED);
    Draws listed = DrawsCsv.read(file);
    if (!Files.exists(unlisted)) {
      return listed;
    }
    Draws others = packed(unlisted);
    if (others.chains() != listed.chains() || others.iterations() != listed.iterations()) {
      throw damaged(file);
    }
    return listed.with(others);
  }

  /** For {@code optimize}, draws of the unknowns from the normal about a converged optimum. */
  public Optional<Draws> approximation() {
    Path file = folder.resolve(RunFiles.APPROXIMATION);
    return Files.exists(file) ? Optional.of(packed(file)) : Optional.empty();
  }

  /** The content of {@code run.json}. */
  public RunRecord record() {
    return record;
  }

  /** Another of the folder's JSON files, if it has one of that name. */
  <T extends Record> Optional<T> read(String name, Class<T> type) {
    Path file = folder.resolve(name);
    try {
      return Files.isRegularFile(file) ? Optional.of(Json.read(file, type)) : Optional.empty();
    } catch (IOException e) {
      throw damaged(file);
    }
  }

  /** Empty for a cell that failed. */
  Optional<CellRecord> cellRecord(int number) {
    return read(CellRecord.fileOf(number), CellRecord.class);
  }

  /** The number of a grid's cells; 0 for any other run. */
  public int cells() {
    return command().equals("grid") ? config().cells().size() : 0;
  }

  /** The run's config, read again with the folder's own copies of the tables. */
  public Config config() {
    if (config == null) {
      config = config(SamplerBlock.NONE);
    }
    return config;
  }

  /** The same under some flags. */
  public Config config(SamplerBlock flags) {

    return Config.of(
        folder.resolve(RunRecord.FILE).toString(),
        asRecorded(Optional.ofNullable(record.inputs().config())),
        number ->
            asRecorded(
                command().equals("grid")
                    ? cellRecord(number).map(CellRecord::config)
                    : Optional.empty()),
        copies(),
        flags);
  }

  /** The config of one share of a batch. */
  BatchConfig batchConfig(SamplerBlock flags) {
    return BatchConfig.of(
        folder.resolve(RunRecord.FILE).toString(),
        asRecorded(Optional.ofNullable(record.inputs().config())),
        copies(),
        flags);
  }

  /** Finds the folder's copy of each table that its config names. */
  private Function<String, Path> copies() {
    Map<String, Path> copies = new HashMap<>();
    record
        .inputs()
        .tables()
        .forEach(input -> copies.put(normal(input.path()), folder.resolve(copyOf(input))));
    return name -> copies.getOrDefault(normal(name), folder.resolve("inputs").resolve("missing"));
  }

  /** A missing node where none was recorded. */
  private JsonNode asRecorded(Optional<JsonNode> recorded) {
    return EarlierDefaults.filledIn(
        recorded.orElse(MissingNode.getInstance()), record.origin().version());
  }

  /** Keeps its inputs in another run too. */
  List<RunRecord.Input> copyInputs(RunFolder run) throws IOException {
    List<RunRecord.Input> kept = new ArrayList<>();
    for (RunRecord.Input input : record.inputs().tables()) {
      kept.add(
          run.keep(kept.size() + 1, input.path(), FileBytes.read(folder.resolve(copyOf(input)))));
    }
    return kept;
  }

  /** Copies the CSV files that it wrote into another run. */
  void copyTables(RunFolder run) throws IOException {
    for (String name : RunFolder.filesOfRun(folder)) {
      if (name.endsWith(".csv")) {
        Files.write(run.file(name), FileBytes.read(folder.resolve(name)));
      }
    }
  }

  /** The sampler's columns and every variable of one cell, counted from 1. */
  Draws cell(int number) {
    if (number < 1 || number > cells()) {
      throw new InputException(
          cells() == 0
              ? folder + " is not a grid, so it has no cells. Leave out --cell."
              : folder
                  + " has no cell "
                  + number
                  + ". Give a number from 1 to "
                  + cells()
                  + ", as in grid.csv.");
    }
    Draws stored = stored(number);
    Model model = config().cells().get(number - 1).model();
    return stored
        .select(stored.names().stream().filter(Names::isSamplerColumn).toList())
        .with(model.derive(stored, model.variables()));
  }

  /** The sampler's columns and the unknowns of one of an average's models. */
  public Draws stored(int number) {
    if (record.origin().format() == RunRecord.FORMAT) {
      return packed(present(RunFiles.ofCell(number, ".bin")));
    }
    if (pool == null) {
      pool = packed(present(StoredPool.FILE));
    }
    Path picks = present(StoredPool.picksOf(number));
    try {
      return StoredPool.picked(pool, picks);
    } catch (IOException e) {
      throw damaged(picks);
    }
  }

  private Path present(String name) {
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file
              + " is missing: the cell failed, or was not copied. Copy the whole run folder, or repeat the run.");
    }
    return file;
  }

  private static String normal(String name) {
    return Path.of(name).normalize().toString();
  }

  private static Draws packed(Path file) {
    try {
      return PackedDraws.read(file);
    } catch (IOException e) {
      throw damaged(file);
    }
  }

  static InputException damaged(Path file) {
    return new InputException(
        file + " is damaged or cannot be read. Copy the run folder again, or repeat the run.");
  }
}
