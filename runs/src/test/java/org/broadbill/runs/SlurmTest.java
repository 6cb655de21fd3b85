package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** On the one-node Slurm that {@code .ci/slurm} starts, whose MaxArraySize is 3. */
class SlurmTest extends InWorkspace {
  @BeforeEach
  void needSlurm() {
    assumeTrue(System.getenv("BROADBILL_TEST_SLURM") != null, "it needs the Slurm of .ci/slurm");
  }

  @Test
  void peelsThatCannotBeFittedAreRefusedBeforeAnyJobIsQueued() throws Exception {
    here.write("fit.yaml", Workspace.STOCK + Workspace.PRIORS);
    assertThat(
            here.run("retro ./fit.yaml --peels 50 --slurm --tasks 2 --out ./run" + BRIEF)
                .exits(2)
                .err())
        .contains("cannot be fitted", "--peels");
    assertThat(slurm("squeue --noheader")).isBlank();
  }

  @Test
  @Tag("long")
  void aCancelledTaskIsTheOnlyOneThatRunsAgainAndPathsStayText() throws Exception {
    String odd = "it's\"$(touch${IFS}made)`id`;x";
    Files.createDirectory(here.path(odd));
    here.write(
        odd + "/grid.yaml",
        Workspace.STOCK.replace("catch.csv", "../catch.csv").replace("cpue.csv", "../cpue.csv")
            + Workspace.PRIORS
            + "grid: {priors.r.mean: [0.3, 0.4, 0.5, 0.6, 0.7]}");
    String grid = "grid ./" + odd + "/grid.yaml --no-report" + BRIEF;
    String submit =
        grid + " --slurm --tasks 4 --partition main --time 5 --mem 700M --out ./" + odd + "/run";
    here.run(grid + " --method cells --out ./whole");
    assertThat(here.run(submit.replace("main", "none")).exits(2).err())
        .contains("sbatch said", "partition");

    slurm("scontrol update PartitionName=main State=DOWN");
    assertThat(here.run(submit).exits(0).out()).contains("Submitted 4 of the 4");
    assertThat(here.run(submit).exits(0).out()).contains("still queued");
    assertThat(slurm("squeue --noheader --array --format=%P,%l,%m").lines())
        .hasSize(5)
        .containsOnly("main,5:00,700M");
    slurm(
        "scancel "
            + slurm("squeue --noheader --array --format=%i")
                .lines()
                .filter(job -> job.endsWith("_1"))
                .findFirst()
                .orElseThrow());
    slurm("scontrol update PartitionName=main State=UP");
    awaitTheQueue();
    assertThat(here.path(odd + "/run")).doesNotExist();
    assertThat(here.list(odd + "/run-shares"))
        .filteredOn(name -> name.endsWith(".out"))
        .anySatisfy(
            log ->
                assertThat(here.path(odd + "/run-shares/" + log))
                    .content()
                    .contains("missing or unfinished: 2/4"));

    assertThat(here.run(submit).exits(0).out()).contains("Submitted 1 of the 4");
    awaitTheQueue();
    here.assertSameResults("whole", odd + "/run");
    assertThat(here.run(submit).exits(0).out()).contains("Nothing is left");
    assertThat(here.list(odd + "/run-shares")).doesNotContain("made");
  }

  private static void awaitTheQueue() throws Exception {
    for (int tries = 0; !slurm("squeue --noheader").isBlank(); tries++) {
      assertThat(tries).as("half seconds in the queue").isLessThan(300);
      Thread.sleep(500);
    }
  }

  private static String slurm(String command) throws Exception {
    Process process = new ProcessBuilder(command.split(" ", -1)).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
