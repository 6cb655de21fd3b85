package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.broadbill.core.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The folders in format-1 are as the first release wrote them. They must never be written again.
 */
class StoredFormatTest extends InWorkspace {
  private static final String FIT = "src/test/resources/format-1/fit";
  private static final String GRID = "src/test/resources/format-1/grid";

  @Test
  void aFitOpensWhole() throws IOException {
    here.run("export " + FIT + " --out ./csv").exits(0);
    assertThat(here.path("csv/draws.csv")).hasSameBinaryContentAs(Path.of(FIT, "draws.csv"));
    here.run("diagnose " + FIT + " --out ./again").exits(3);
    assertThat(Workspace.numbers(here.table("again/summary.csv"), "mean"))
        .containsExactly(
            Workspace.numbers(Agreement.table(Path.of(FIT, "summary.csv")), "mean"), within(1e-9));
    here.run("compare " + FIT + " --out ./compared").exits(3);
  }

  /** Version 0.1.0 fitted these tables as they stand, and its folders must still open. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "code-9999/config.yaml | as_is: all",
        "fleet-case/config.yaml | as_is: all",
        "xlsx-uncalculated-zero/config.yaml | catch: {file: catch.xlsx, as_is: true}",
        "lowestoft-surveys-merged/same.yaml | surveys: {file: same.dat, as_is: true}"
      })
  @Tag("long")
  void aRunOnTablesThatAreNowReadOtherwiseOpens(String config, String setting) throws IOException {
    Path given = Path.of("src/test/resources/faults", config);
    try (Stream<Path> files = Files.list(given.getParent())) {
      for (Path file : files.toList()) {
        Files.copy(
            file, here.path(file.getFileName().toString()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    here.write(
        "a.json",
        Cases.with(Cases.yaml(Files.readString(given)), "data: {" + setting + "}").toString());
    here.run("fit ./a.json --no-report --out ./old" + Workspace.BRIEF).exits(3);
    ObjectNode record = (ObjectNode) here.json("old/run.json");
    record
        .put("version", "0.1.0")
        .findParents("as_is")
        .forEach(block -> ((ObjectNode) block).remove("as_is"));
    Files.writeString(here.path("old/run.json"), record.toString());

    here.run("report ./old").exits(0);
  }

  @Test
  void aGridsCellsGiveTheMeansThatItRecorded() throws IOException {
    Table recorded = Agreement.table(Path.of(GRID, "grid.csv"));
    for (int cell = 1; cell <= recorded.size(); cell++) {
      here.run("export " + GRID + " --cell " + cell + " --out ./" + cell).exits(0);
      for (String name : List.of("MSY", "B_Bmsy[2008]", "deviance")) {
        assertThat(
                Arrays.stream(Workspace.numbers(here.table(cell + "/draws.csv"), name))
                    .average()
                    .orElseThrow())
            .isCloseTo(recorded.column("mean_" + name).number(cell - 1), within(1e-9));
      }
    }
  }
}
