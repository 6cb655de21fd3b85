package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.PRIORS;
import static org.broadbill.runs.Workspace.STOCK;
import static org.broadbill.runs.Workspace.numbers;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import org.broadbill.core.Table;
import org.broadbill.runs.internal.formats.PackedDraws;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class StoredPoolTest extends InWorkspace {
  private static final String GRID = "grid ./grid.yaml --method pooled";

  private void sample(String axes) throws IOException {
    here.write("grid.yaml", STOCK + PRIORS + "grid: {" + axes + "}");
    here.run(GRID + BRIEF + " --out ./run").exits(3);
  }

  @Test
  void aSmallGridKeepsTheFirstFormat() throws IOException {
    sample("priors.r.mean: [0.4, 0.5]");
    assertThat(here.json("run/run.json").get("format").asInt()).isEqualTo(1);
    assertThat(here.list("run/cells")).containsExactly("1.bin", "1.json", "2.bin", "2.json");
  }

  @Test
  void aLargeGridStoresItsPoolOnceAndEveryCommandOpensIt() throws IOException {
    sample(
        "priors.r.mean: [0.3, 0.4, 0.5, 0.6, 0.7, 0.8], priors.K.mean: [90, 100, 110, 120, 130, 140]");
    assertThat(here.json("run/run.json").get("format").asInt()).isEqualTo(2);
    assertThat(here.list("run/cells")).hasSize(72).noneMatch(name -> name.endsWith(".bin"));

    // The picks are read as docs/output.md describes them.
    here.run("export ./run --cell 36 --out ./cell").exits(0);
    double[][] pool = PackedDraws.read(here.path("run/pool.bin")).of("K");
    byte[] bytes = Files.readAllBytes(here.path("run/cells/36.picks"));
    ByteBuffer picks = ByteBuffer.wrap(bytes);
    double[] expected = new double[picks.getInt() * picks.getInt()];
    Arrays.setAll(expected, k -> pool[k / 50][picks.getInt() - 1]);
    assertThat(numbers(Agreement.table(here.path("cell/draws.csv")), "K"))
        .hasSize(100)
        .isEqualTo(expected);

    // The average was made from the pool in memory.
    Table average = here.table("run/draws.csv");
    int source = (int) numbers(average, "cell__")[0];
    here.run("export ./run --cell " + source + " --out ./source").exits(0);
    assertThat(numbers(here.table("source/draws.csv"), "K")[0]).isEqualTo(numbers(average, "K")[0]);

    here.run("report ./run --out ./report").exits(0);
    here.run("project ./run --years 2 --out ./project").exits(3);
    here.run("diagnose ./run --cell 2 --out ./diagnose").exits(3);
    here.run(GRID + " --resume --draws 60 --no-report --out ./run").exits(3);
    here.run(GRID + BRIEF.replace("50", "60") + " --no-report --out ./longer").exits(3);
    here.assertSameResults("longer", "run");

    Files.write(here.path("run/cells/36.picks"), Arrays.copyOf(bytes, 40));
    here.refuses("export ./run --cell 36 --out ./none", "36.picks is damaged");
    Files.delete(here.path("run/pool.bin"));
    here.refuses("export ./run --cell 1 --out ./none", "pool.bin is missing");
  }
}
