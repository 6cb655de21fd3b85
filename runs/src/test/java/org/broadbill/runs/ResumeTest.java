package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.PRIORS;
import static org.broadbill.runs.Workspace.STOCK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class ResumeTest extends InWorkspace {
  private static final String OFTEN = "-Dbroadbill.checkpoint.millis=0";
  private static final String WORK = "out/.broadbill-partial/new/";

  @BeforeEach
  void writeGrid() throws IOException {
    here.write("grid.yaml", STOCK + PRIORS + "grid: {priors.K.mean: [100, 120, 140]}");
  }

  /** No seed is given, and the resumed run is given no flags: it must find both. */
  @ParameterizedTest
  @CsvSource({
    "fit ./fit.yaml, --sampler nuts --warmup 3000 --draws 300, checkpoint/fit-warmup2-1",
    "fit ./fit.yaml, --sampler nuts --min-ess 2000, checkpoint/fit-draws-1",
    "fit ./fit.yaml, --min-ess 5000, checkpoint/fit-guided1-draws-1",
    "fit ./fit.yaml, --sampler metropolis --draws 300 --thin 200, checkpoint/fit-draws-2",
    "grid ./grid.yaml, --method cells --weights stacking --min-ess 400, cells/1.json",
    "grid ./grid.yaml, --method pooled --draws 500, checkpoint/pool1-745f-guided1-draws-1"
  })
  @Tag("long")
  void afterAKillTheRunEndsAsIfUnbroken(String command, String flags, String sign)
      throws Exception {
    try (Child child = new Child(here, "", OFTEN, command + " --out ./out " + flags)) {
      child.awaitFile(here.path(WORK + sign));
      child.signal("KILL");
      child.exits(137);
    }
    assertThat(here.list("out")).containsExactly(".broadbill-partial");
    String seed = here.json(WORK + "checkpoint/plan.json").get("seed").asText();
    int code = here.run(command + " --out ./out --resume").code();
    here.run(command + " --out ./whole --seed " + seed + " " + flags).exits(code);
    here.assertSameResults("whole", "out");
    assertThat(here.list("out")).isEqualTo(here.list("whole"));
  }

  /**
   * The JVM ends alike on SIGTERM and on Ctrl-C, which a process started in the background may be
   * deaf to.
   */
  @Test
  void aStoppedRunKeepsOthersOutThenTheOldRunAndOnlyContinuesUnchanged() throws Exception {
    here.run("fit ./fit.yaml --out ./out" + BRIEF).exits(3);
    byte[] old = Files.readAllBytes(here.path("out/draws.csv"));
    String call = "fit ./fit.yaml --seed 2 --draws 500 --thin 10 --out ";
    try (Child child = new Child(here, "", OFTEN, call + "./out --force")) {
      child.awaitFile(here.path(WORK + "checkpoint/fit-guided1-draws-1"));
      child.freeze();
      for (String flag : List.of("--force", "--resume")) {
        here.refuses(call + "./out " + flag, "Another Broadbill command is writing");
      }
      child.signal("TERM");
      child.signal("CONT");
      assertThat(child.exits(143)).contains("--resume");
    }
    assertThat(here.path("out/draws.csv")).hasBinaryContent(old);
    here.refuses(call + "./out", "unfinished run", "--resume");
    here.refuses(call + "./out --resume --chains 3", "sampler.chains was 4 and is now 3");
    here.refuses("fit ./fit.yaml --out ./out --resume --draws 600", "sampler.draws was 500");
    refusesAfterEdit("fit.yaml", "120", "121", "priors.K.mean was 120");
    refusesAfterEdit("cpue.csv", "0.93", "0.94", "cpue.csv has changed");

    Path state = here.path(WORK + "checkpoint/fit-guided1-draws-1");
    byte[] damaged = Files.readAllBytes(state);
    damaged[damaged.length / 2] ^= 1;
    Files.write(state, damaged);
    int code = here.run(call + "./out --resume").code();
    here.run(call + "./whole").exits(code);
    here.assertSameResults("whole", "out");
  }

  private void refusesAfterEdit(String file, String from, String to, String message)
      throws IOException {
    String text = Files.readString(here.path(file));
    Files.writeString(here.path(file), text.replace(from, to));
    here.refuses("fit ./fit.yaml --out ./out --resume", message, "--force");
    Files.writeString(here.path(file), text);
  }

  /**
   * A cap on the size of files fails a write as a full disk does: in a checkpoint, or in draws.csv.
   */
  @ParameterizedTest
  @ValueSource(ints = {40, 800})
  @Tag("long")
  void aFailedWriteStopsTheRunAndLosesNothing(int blocks) throws Exception {
    String call = "fit ./fit.yaml --seed 1 --draws 400 --out ";
    try (Child child = new Child(here, "ulimit -f " + blocks, OFTEN, call + "./out")) {
      assertThat(child.exits(1))
          .contains("could not be written", "--resume")
          .doesNotContain("\tat ");
    }
    assertThat(here.list("out")).containsExactly(".broadbill-partial");
    here.refuses("export ./out", "has not finished");
    here.run(call + "./whole").exits(here.run(call + "./out --resume").code());
    here.assertSameResults("whole", "out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fit ./fit.yaml",
        "grid ./grid.yaml --method cells",
        "grid ./grid.yaml --method pooled"
      })
  @Tag("long")
  void aFinishedRunExtendsToWhatALongerOneGives(String command) throws IOException {
    here.run(command + " --out ./out" + BRIEF).exits(3);
    here.refuses(command + " --out ./out --resume --draws 20", "already has 50 draws");
    here.run(command + " --out ./out --resume --draws 80").exits(3);
    here.run(command + " --out ./whole" + BRIEF.replace("50", "80")).exits(3);
    here.assertSameResults("whole", "out");
    here.run(command + " --out ./out --resume --min-ess 300").exits(0);
  }

  @Test
  void aReplacementThatWasCutShortIsCompleted() throws IOException {
    here.run("grid ./grid.yaml --out ./out" + BRIEF).exits(3);
    here.run("fit ./fit.yaml --out ./whole" + BRIEF).exits(3);
    here.run("fit ./fit.yaml --out ./new" + BRIEF).exits(3);
    Path old = Files.createDirectories(here.path("out/.broadbill-partial/old"));
    Files.move(here.path("new"), here.path(WORK));
    for (String name : List.of("run.json", "cells")) {
      Files.move(here.path("out/" + name), old.resolve(name));
    }
    assertThat(here.run("fit ./fit.yaml --out ./out").exits(2).err())
        .contains("already holds a run");
    here.assertSameResults("whole", "out");
    assertThat(here.list("out")).isEqualTo(here.list("whole"));
  }

  @Test
  void aFailedCellLosesNoOtherAndLeavesNoAverage() throws IOException {
    here.write("grid.yaml", STOCK + PRIORS + "grid: {priors.sigma2: [0.01, 1e-320, 0.02]}");
    Workspace.Result result = here.run("grid ./grid.yaml --out ./out" + BRIEF).exits(3);
    assertThat(result.out()).contains("INCOMPLETE: 1 of 3 cells failed");
    assertThat(result.err()).contains("Cell 2 (priors.sigma2", "starting points");
    assertThat(here.list("out")).doesNotContain("summary.csv", "draws.csv");
    assertThat(Workspace.texts(here.table("out/grid.csv"), "weight_bic"))
        .containsExactly("", "", "");
    assertThat(Workspace.texts(here.table("out/grid.csv"), "mean_K").stream().map(String::isEmpty))
        .containsExactly(false, true, false);
    assertThat(here.json("out/run.json").get("converged").asBoolean()).isFalse();
    here.run("export ./out --cell 3 --out ./third").exits(0);
    here.refuses("export ./out --out ./all", "no average", "--cell");
  }

  @Test
  @Tag("long")
  void outputIsTheSameInAnyLocaleAndTimeZone() throws Exception {
    String call = "grid ./grid.yaml --quiet" + BRIEF + " --out ";
    Workspace.Result ours = here.run(call + "./here").exits(3);
    for (String language : List.of("tr", "ar")) {
      try (Child child =
          new Child(
              here,
              "export TZ=Pacific/Kiritimati",
              "-Dfile.encoding=ISO-8859-9 -Duser.country=EG -Duser.language=" + language,
              call + "./" + language)) {
        assertThat(child.exits(3))
            .contains(ours.out().substring(0, ours.out().indexOf("Results are in")));
      }
      here.assertSameResults("here", language);
      assertThat(here.json(language + "/run.json").at("/times/started").asText()).endsWith("Z");
    }
  }
}
