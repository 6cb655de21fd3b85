package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.PRIORS;
import static org.broadbill.runs.Workspace.STOCK;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunFolderTest extends InWorkspace {
  private static final String FIT = "fit ./fit.yaml" + BRIEF + " --out ";

  @Test
  void aRunIsReplacedOnlyByForceAndTheUsersFilesStay() throws IOException {
    here.write("grid.yaml", STOCK + PRIORS + "grid: {priors.M: [1, 2]}");
    here.run("grid ./grid.yaml --out ./out" + BRIEF).exits(3);
    here.write("out/notes.txt", "mine");

    here.refuses(FIT + "./out", "already holds a run", "--force");
    here.refuses("fit ./grid.yaml --out ./out --force", "has a grid");
    here.refuses(
        "weights ./out/grid.csv --out ./out --force", "belongs to the run", "another folder");
    here.run(FIT + "./out --force").exits(3);

    assertThat(here.list("out"))
        .containsExactly(
            "checkpoint",
            "deviations.csv",
            "draws.csv",
            "fitted.csv",
            "inputs",
            "notes.txt",
            "report-data",
            "report.html",
            "run.json",
            "sensitivity.csv",
            "summary.csv",
            "tests.csv",
            "yearly.csv");
    assertThat(here.json("out/run.json").get("command").asText()).isEqualTo("fit");
  }

  @ParameterizedTest
  @CsvSource({"empty, empty", "new/deep/er, new/deep/er", "new/., new", "other/../new, new"})
  void writesToAnEmptyOrNewFolder(String given, String folder) throws IOException {
    Files.createDirectory(here.path("empty"));

    here.run(FIT + "./" + given).exits(3);

    assertThat(here.list(folder))
        .containsExactly(
            "checkpoint",
            "deviations.csv",
            "draws.csv",
            "fitted.csv",
            "inputs",
            "report-data",
            "report.html",
            "run.json",
            "sensitivity.csv",
            "summary.csv",
            "tests.csv",
            "yearly.csv");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aBrokenLinkIsRefusedBeforeSampling() throws IOException {
    Files.createSymbolicLink(here.path("link"), here.path("gone"));
    here.refuses(FIT + "./link", "link", "Give --out a folder");
  }
}
