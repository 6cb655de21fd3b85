package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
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

  @Test
  @Tag("long")
  void aBatchIsThatOfOneMachine() throws Exception {
    here.write(
        "a.yaml", Workspace.STOCK + Workspace.PRIORS + "scenarios: {a: {}, b: {priors.M: 1}}");
    String batch = "batch ./a.yaml --no-report" + BRIEF;
    here.run(batch + " --out ./whole").exits(3);
    assertThat(here.run(batch + " --slurm --mem 700M --out ./run").exits(0).out())
        .contains("Submitted 2 of the 2");
    awaitTheQueue();
    assertThat(here.path("run/batch.csv")).hasSameBinaryContentAs(here.path("whole/batch.csv"));
    here.assertSameResults("whole/runs/b", "run/runs/b");
  }

  /** Root sees every partition, so the commands run as nobody. */
  @Test
  @Tag("long")
  void queuedJobsAreFoundInAHiddenPartitionWhateverTheUsersFilters() throws Exception {
    for (String program : List.of("sbatch", "squeue", "scancel")) {
      wrap(program, "setpriv --reuid=65534 --regid=65534 --clear-groups " + program + " \"$@\"");
    }
    slurm("scontrol create PartitionName=unseen Nodes=ALL Hidden=YES State=DOWN");
    try {
      assertThat(submit("", " --partition unseen")).contains("Submitted 2 of the 2");
      assertThat(submit("", " --partition unseen")).contains("still queued");
      String filters = "export SQUEUE_PARTITION=main SQUEUE_NAMES=x SCANCEL_PARTITION=main";
      assertThat(submit(filters, " --partition unseen")).contains("still queued");
      slurm(
          "scancel "
              + slurm("squeue --all --noheader --array --format=%i")
                  .lines()
                  .filter(job -> job.endsWith("_1"))
                  .findFirst()
                  .orElseThrow());
      assertThat(submit(filters, " --partition unseen")).contains("Submitted 1 of the 2");
      assertThat(slurm("squeue --all --noheader --format=%j").lines())
          .filteredOn(name -> name.endsWith("merge"))
          .hasSize(1);
    } finally {
      slurm("scancel --partition=unseen");
      awaitTheQueue();
      slurm("scontrol delete PartitionName=unseen");
    }
  }

  /**
   * A second cluster needs an accounting database, so these commands only act as if they had one.
   */
  @Test
  @Tag("long")
  void jobsOnAnotherClusterAreFollowedThere() throws Exception {
    String far = "[ \"$1\" = --clusters=far ]";
    wrap("sbatch", far + " && shift && echo there >>../asked|echo \"$(sbatch \"$@\");far\"");
    wrap("squeue", far + " && shift && echo 'CLUSTER: far' && squeue \"$@\"|true");
    wrap("scontrol", far + " && shift|scontrol \"$@\"");
    slurm("scontrol update PartitionName=main State=DOWN");
    try {
      assertThat(submit("", "")).contains("Submitted 2 of the 2");
      assertThat(here.path("asked")).as("the merge follows its shares").hasContent("there");
      assertThat(submit("", "")).contains("still queued");
    } finally {
      slurm("scancel --partition=main");
      awaitTheQueue();
      slurm("scontrol update PartitionName=main State=UP");
    }
  }

  /** Puts a script before the real program on the PATH of {@link #submit}. */
  private void wrap(String program, String script) throws Exception {
    Files.createDirectories(here.path("bin"));
    here.write("bin/" + program, "#!/bin/sh|PATH=${PATH#*:}|" + script);
    assertThat(here.path("bin/" + program).toFile().setExecutable(true)).isTrue();
  }

  private String submit(String setUp, String flags) throws Exception {
    String command = "retro ./fit.yaml --peels 1 --slurm --mem 700M --out ./run" + BRIEF + flags;
    try (Child child =
        new Child(here, "PATH='" + here.path("bin") + "':$PATH\n" + setUp, "-Xmx256m", command)) {
      return child.exits(0);
    }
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
