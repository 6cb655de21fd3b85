package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.PRIORS;
import static org.broadbill.runs.Workspace.STOCK;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShardTest extends InWorkspace {
  @BeforeEach
  void writeGrid() throws IOException {
    here.write(
        "grid.yaml",
        STOCK + PRIORS + "grid: {priors.r.mean: [0.3, 0.4, 0.5], priors.K.mean: [100, 140]}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "grid ./grid.yaml --weights evidence|' --method cells'|grid.csv draws.csv summary.csv cells/5.bin",
        "retro ./fit.yaml --peels 2 --leave-out|''|retro.csv mohn.csv hindcast.csv mase.csv",
        "simulate ./fit.yaml --replicates 4|''|replicates.csv selftest.csv truth.csv index.csv"
      })
  void mergedSharesAreTheSingleRunByteForByte(String command, String alone, String files)
      throws IOException {
    int code = here.run(command + alone + BRIEF + " --out ./whole").code();
    for (int share = 1; share <= 3; share++) {
      here.run(
              command
                  + BRIEF
                  + " --threads "
                  + share
                  + " --shard "
                  + share
                  + "/3 --out ./parts/"
                  + share)
          .exits(0);
    }
    // The shares need nothing outside themselves.
    Files.delete(here.path("catch.csv"));
    here.run("merge ./parts --out ./merged").exits(code);
    assertThat(here.list("merged")).isEqualTo(here.list("whole")).contains("report.html");
    for (String file : files.split(" ", -1)) {
      assertThat(here.path("merged/" + file)).hasSameBinaryContentAs(here.path("whole/" + file));
    }
    assertThat(here.json("merged/run.json").get("inputs"))
        .isEqualTo(here.json("whole/run.json").get("inputs"));
  }

  @Test
  void mergeNamesAShareThatIsMissingRepeatedOrFromAnotherRun() throws IOException {
    String grid = "grid ./grid.yaml" + BRIEF;
    here.run(grid + " --shard 1/3 --out ./a").exits(0);
    here.run(grid + " --shard 3/3 --out ./c").exits(0);
    here.refuses("merge ./a ./c --out ./m", "missing", "2/3");
    here.refuses("merge ./a ./a --out ./m", "both share 1/3");
    here.refuses("project ./a", "one share", "merge");
    here.run(grid.replace("--seed 1", "--seed 2") + " --shard 2/3 --out ./seed").exits(0);
    here.refuses(
        "merge ./a ./seed ./c --out ./m",
        "seed is not from the same run",
        "sampler.seed was 1 and is now 2");
    here.write("catch.csv", Files.readString(here.path("catch.csv")).replace("2001,8", "2001,9"));
    here.run(grid + " --shard 2/3 --out ./data").exits(0);
    here.refuses(
        "merge ./a ./data ./c --out ./m", "data is not from the same run", "catch.csv has changed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "grid ./grid.yaml --shard 1/2|Give --seed",
        "grid ./grid.yaml --seed 1 --shard 3/2|I from 1 to N",
        "grid ./grid.yaml --seed 1 --shard 1/7|only 6 pieces",
        "grid ./grid.yaml --seed 1 --shard 1/2 --method pooled|cell by cell",
        "grid ./grid.yaml --mem 2G|with --slurm",
        "simulate ./fit.yaml --seed 1 --shard 1/2|--replicates",
        "merge ./catch.csv|not a share",
        "fit ./fit.yaml --plugin ./catch.csv|not a jar"
      })
  void aWrongCallGetsOneMessage(String command, String cure) throws IOException {
    here.refuses(command + " --out ./out", cure);
  }

  @Test
  void everyCommandsHelpHasAnExampleAndTheCompletionHasItsFlags() {
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z]+) ")
            .matcher(here.run("--help").exits(0).out())
            .results()
            .map(found -> found.group(1))
            .filter(name -> !name.equals("help"))
            .toList();
    assertThat(commands)
        .hasSizeGreaterThan(15)
        .allSatisfy(
            name ->
                assertThat(here.run(name + " --help").exits(0).out())
                    .containsPattern("Example: .*broadbill " + name));
    assertThat(here.run("completion").exits(0).out()).contains("--min-ess", "--slurm", "merge");
  }

  @Test
  @Tag("long")
  void aMergeThatWasKilledIsFinishedByTheSameCommandAndOtherWorkIsKept() throws Exception {
    String grid = "grid ./grid.yaml --no-report" + BRIEF;
    here.run(grid + " --shard 1/1 --out ./share").exits(0);
    here.run(grid.replace("--seed 1", "--seed 2") + " --shard 1/1 --out ./other").exits(0);
    try (Child merge = new Child(here, "", "-Xint", "merge ./share --out ./merged")) {
      merge.awaitFile(here.path("merged/.broadbill-partial/new/cells/1.json"));
      merge.signal("KILL");
      merge.exits(137);
    }
    here.refuses("merge ./other --out ./merged", "unfinished run");
    here.run("merge ./share --out ./merged").exits(3);
    here.run("merge ./share --out ./whole").exits(3);
    here.assertSameResults("whole", "merged");
    here.refuses("merge ./share --out ./merged", "already holds a run");
  }
}
