package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.runs.Workspace.BRIEF;

import java.io.IOException;
import java.nio.file.Files;
import java.util.function.IntFunction;
import org.broadbill.core.Draws;
import org.broadbill.core.model.Model;
import org.broadbill.diagnostics.Loo;
import org.broadbill.diagnostics.Waic;
import org.broadbill.runs.internal.store.StoredRun;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Narrow vectors, and large inputs in a small heap. */
@Tag("long")
class SmallMachineTest extends InWorkspace {
  @Test
  void narrowVectorsAreNotUsed() throws Exception {
    assertThat(run("--add-modules=jdk.incubator.vector -XX:MaxVectorSize=16", "--version", 0))
        .contains("plain kernels");
  }

  @Test
  void manyAgedFishAreReportedAndComparedInASmallHeap() throws Exception {
    writeFish(16_000);
    run("-Xmx144m", "fit ./ages.yaml --seed 1 --chains 2 --warmup 60 --draws 500 --out ./fit", 3);
    assertThat(here.path("fit/report.html")).content().contains("5000 evenly spaced values");
    run("-Xmx96m", "compare ./fit --no-report --out ./compared", 3);
    assertThat(here.table("compared/loo.csv").size()).isEqualTo(16_000);
  }

  @Test
  void criteriaFromBlocksOfTermsAreThoseOfAllAtOnce() throws IOException {
    writeFish(3000);
    here.run("fit ./ages.yaml --no-report --out ./fit" + BRIEF.replace("50", "400"));
    here.run("compare ./fit --no-report --out ./compared");
    StoredRun run = StoredRun.open(here.path("compared"));
    Model model = run.models().get(0).model();
    Draws terms = model.derive(run.stored(1), model.likelihoodTerms());
    assertThat(Workspace.numbers(here.table("compared/loo.csv"), "elpd_loo"))
        .isEqualTo(Loo.of(terms).pointwise());
    assertThat(Workspace.numbers(here.table("compared/weights.csv"), "waic"))
        .containsExactly(-2 * Waic.of(terms).elpd());
    assertThat(terms.names().stream().mapToDouble(name -> -2 * terms.of(name)[0][0]).sum())
        .isCloseTo(here.table("fit/draws.csv").column("deviance").number(0), within(1e-6));
  }

  @Test
  void theLongestTableIsReadInASmallHeap() throws Exception {
    write(
        "long.csv",
        ",stock,year,catch",
        1_900_000,
        i -> i + ",S" + i / 50 + "," + (1971 + i % 50) + "," + i + ".5");
    here.write("long.yaml", "model: growth|data: {ages: long.csv}");
    assertThat(run("-Xmx400m", "check ./long.yaml", 2)).contains("long.csv", "age");
  }

  private void writeFish(int count) throws IOException {
    write(
        "ages.csv",
        "fleet,age,length",
        count,
        i -> {
          int age = 1 + i / 2 % 11;
          double mean = (90 + 9 * (i % 2)) * (1 - Math.exp(-0.3 * (age + 0.5)));
          return "F" + i % 2 + "," + age + "," + (mean + 3 * Math.sin(i));
        });
    here.write("ages.yaml", "model: growth|data: {ages: ages.csv}");
  }

  private void write(String name, String header, int rows, IntFunction<String> row)
      throws IOException {
    try (var out = Files.newBufferedWriter(here.path(name))) {
      out.write(header + "\n");
      for (int i = 0; i < rows; i++) {
        out.write(row.apply(i) + "\n");
      }
    }
  }

  private String run(String options, String command, int code) throws Exception {
    try (Child child = new Child(here, "", options, command)) {
      return child.exits(code);
    }
  }
}
