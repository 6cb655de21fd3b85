package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.broadbill.runs.Workspace.STOCK;

import java.io.RandomAccessFile;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Each input is past one limit, and is refused by a process whose heap leaves it under 512 MB. */
@DisabledOnOs(OS.WINDOWS)
class LimitsTest extends InWorkspace {
  private void refuses(String config, String limit) throws Exception {
    here.write("big.yaml", config);
    try (Child child = new Child(here, "", "-Xmx400m", "fit ./big.yaml --out ./out")) {
      assertThat(child.exits(2).lines()).singleElement().asString().contains(limit);
    }
    assertThat(here.path("out")).doesNotExist();
  }

  @Test
  @Tag("long")
  void tables() throws Exception {
    try (var file = new RandomAccessFile(here.path("catch.csv").toFile(), "rw")) {
      file.setLength(3_000_000_000L);
    }
    refuses(STOCK, "64 MB");
    here.write("catch.csv", "1,2\n".repeat(15_000_000));
    refuses(STOCK, "2,000,000 rows");
    here.write("catch.csv", ("1,".repeat(1000) + "\n").repeat(30_000));
    refuses(STOCK, "20,000,000 cells");
    here.write("catch.csv", "1,".repeat(30_000_000));
    refuses(STOCK, "bytes in one line");
    here.write(
        "catch.csv",
        IntStream.range(0, 2001)
            .mapToObj(year -> year + ",1")
            .collect(Collectors.joining("|", "year,catch|", "")));
    refuses(STOCK, "2000 years");
  }

  @Test
  @Tag("long")
  void workbooks() throws Exception {
    String config = STOCK.replace("catch.csv", "big.xlsx");
    Xlsx.write(here.path("big.xlsx"), "", "S", " ".repeat(110 << 20));
    refuses(config, "100 MB when unpacked");
    Xlsx.write(
        here.path("big.xlsx"),
        "",
        "S",
        IntStream.range(1, 100_000)
            .mapToObj(row -> "<row r=\"%s\"><c r=\"XFD%s\"><v>1</v></c></row>".formatted(row, row))
            .collect(Collectors.joining()));
    refuses(config, "20,000,000 cells");
  }

  @Test
  @Tag("long")
  void configs() throws Exception {
    refuses(STOCK + "# padding|".repeat(200_000), "1,024 kB");
    refuses(STOCK + "priors: " + "[".repeat(100_000), "32 levels");
    refuses(
        STOCK
            + "a0: &a0 [x, x]|"
            + IntStream.range(1, 30)
                .mapToObj(i -> "a%s: &a%s [*a%s, *a%s]|".formatted(i, i, i - 1, i - 1))
                .collect(Collectors.joining()),
        "aliases");
    String values = IntStream.rangeClosed(1, 101).boxed().toList().toString();
    refuses(STOCK + "grid: {priors.K: " + values + ", priors.M: " + values + "}", "10000 cells");
    refuses(STOCK + "sampler: {draws: 1e7}", "a billion values");
  }
}
