package org.broadbill.runs.internal.folder;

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
import java.util.Optional;
import org.broadbill.core.Draws;
import org.broadbill.core.InputException;
import org.broadbill.core.internal.Names;
import org.broadbill.core.model.Model;
import org.broadbill.runs.internal.config.Cell;
import org.broadbill.runs.internal.config.Config;
import org.broadbill.runs.internal.config.Grid;
import org.broadbill.runs.internal.config.InputFiles;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.jspecify.annotations.Nullable;

/** A finished run folder, opened for reading. It needs nothing outside that folder. */
public final class StoredRun {
  private static final String MEMBERS = "members";

  private final Path folder;
  private final JsonNode record;
  private @Nullable Config config;

  private @Nullable List<Cell> members;
  private @Nullable Draws pool;

  StoredRun(Path folder, JsonNode record, @Nullable Config config) {
    this.config = config;
    this.folder = folder;
    this.record = record;
  }

  /** Opens the results of {@code fit}, {@code grid} or {@code compare}. */
  public static StoredRun open(Path folder) {
    StoredRun run = ofAnyCommand(folder);
    if (run.command().equals(Shard.COMMAND)) {
      throw new InputException(
          folder + " is one share of a run. Join it to the others with 'broadbill merge'.");
    }
    if (!Files.isRegularFile(folder.resolve(ResultFiles.DRAWS))
        && !Files.isDirectory(folder.resolve("cells"))
        && !Files.exists(folder.resolve(ResultFiles.APPROXIMATION))) {
      throw new InputException(
          folder + " has no " + ResultFiles.DRAWS + ". Name the --out folder of a fit or a grid.");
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
    JsonNode record = readJson(file);
    int format = record.path("format").asInt(0);
    if (format < RunRecord.FORMAT || format > RunRecord.FORMAT_WITH_POOL) {
      throw new InputException(
          file
              + " has format "
              + record.path("format")
              + ", and this version reads formats up to "
              + RunRecord.FORMAT_WITH_POOL
              + ". Use the version of Broadbill that wrote it, or a later one.");
    }
    return new StoredRun(folder, record, null);
  }

  public String command() {
    return record.path("command").asText();
  }

  /**
   * Whether {@link #models} can be had. The config of a simulation may describe no model to fit.
   */
  public boolean hasModels() {
    try {
      return !models().isEmpty();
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
                .cells()
                .get(0)
                .at(
                    number,
                    new Grid.Point(Map.of("run", JsonNodeFactory.instance.numberNode(number)), 1)));
      }
      members = found;
    }
    return members;
  }

  /** Copies what defines this run's model into a comparison that is being written. */
  public void copyAsMember(RunFolder comparison, int number) throws IOException {
    String to = MEMBERS + "/" + number + "/";
    Files.copy(folder.resolve(RunRecord.FILE), comparison.file(to + RunRecord.FILE));
    for (JsonNode input : record.path("inputs")) {
      String name = copyOf(input);
      Files.copy(folder.resolve(name), comparison.file(to + name));
    }
  }

  private static String copyOf(JsonNode input) {
    return "inputs/" + input.path("copy").asText().replaceFirst(".*[/\\\\]", "");
  }

  public Path folder() {
    return folder;
  }

  /** The file of its draws. A grid in which cells failed has none. */
  public Path draws() {
    Path file = folder.resolve(ResultFiles.DRAWS);
    if (command().equals("optimize")) {
      throw new InputException(
          folder + " has no " + ResultFiles.DRAWS + ". Name the --out folder of a fit or a grid.");
    }
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          folder
              + " has no average, since some of its cells failed. Name one that did not with --cell, or mend the grid and run it again.");
    }
    return file;
  }

  /** For {@code optimize}, draws of the unknowns from the normal about a converged optimum. */
  public Optional<Draws> approximation() throws IOException {
    Path file = folder.resolve(ResultFiles.APPROXIMATION);
    return Files.exists(file) ? Optional.of(PackedDraws.read(file)) : Optional.empty();
  }

  /** The content of {@code run.json}. */
  public JsonNode record() {
    return record;
  }

  /** Another of the folder's JSON files; a missing node if it has none of that name. */
  public JsonNode json(String name) {
    Path file = folder.resolve(name);
    return Files.isRegularFile(file) ? readJson(file) : MissingNode.getInstance();
  }

  /** The number of a grid's cells; 0 for any other run. */
  public int cells() {
    return record.path("command").asText().equals("grid") ? config().cells().size() : 0;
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
    Map<String, Path> copies = new HashMap<>();
    record
        .path("inputs")
        .forEach(
            input ->
                copies.put(normal(input.path("path").asText()), folder.resolve(copyOf(input))));
    return Config.of(
        folder.resolve(RunRecord.FILE).toString(),
        configIn(record),
        number ->
            command().equals("grid")
                ? configIn(json("cells/" + number + ".json"))
                : MissingNode.getInstance(),
        name -> copies.getOrDefault(normal(name), folder.resolve("inputs").resolve("missing")),
        flags);
  }

  private JsonNode configIn(JsonNode runOrCell) {
    return EarlierDefaults.filledIn(runOrCell.path("config"), record.path("version").asText());
  }

  /** Keeps its inputs in another run too. */
  public List<RunRecord.Input> copyInputs(RunFolder run) throws IOException {
    List<RunRecord.Input> kept = new ArrayList<>();
    for (JsonNode input : record.path("inputs")) {
      kept.add(
          run.keep(
              kept.size() + 1,
              input.path("path").asText(),
              InputFiles.bytes(folder.resolve(copyOf(input)))));
    }
    return kept;
  }

  /** Copies the CSV files that it wrote into another run. */
  public void copyTables(RunFolder run) throws IOException {
    for (String name : RunFolder.filesOfRun(folder)) {
      if (name.endsWith(".csv")) {
        Files.write(run.file(name), InputFiles.bytes(folder.resolve(name)));
      }
    }
  }

  /** The sampler's columns and every variable of one cell, counted from 1. */
  public Draws cell(int number) throws IOException {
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
  public Draws stored(int number) throws IOException {
    if (record.path("format").asInt() == RunRecord.FORMAT) {
      return PackedDraws.read(present("cells/" + number + ".bin"));
    }
    if (pool == null) {
      pool = PackedDraws.read(present(StoredPool.FILE));
    }
    return StoredPool.picked(pool, present(StoredPool.picksOf(number)));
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

  private static JsonNode readJson(Path file) {
    try {
      return Json.read(file);
    } catch (IOException e) {
      throw new InputException(
          file + " is damaged or cannot be read. Copy the run folder again, or repeat the run.");
    }
  }
}
