package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import org.broadbill.runs.internal.store.Json;
import org.broadbill.runs.internal.store.RunRecord;
import org.broadbill.runs.internal.store.StoredRun;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunRecordTest extends InWorkspace {
  /** One command for each kind of results. */
  @ParameterizedTest
  @CsvSource({
    "fit ./fit.yaml --no-report" + Workspace.BRIEF + ", Posterior",
    "optimize ./fit.yaml --no-report --seed 1, Optimization",
    "retro ./fit.yaml --no-report --seed 1 --peels 1 --optimize, Noted",
    "weights ./fits.csv, Weighed",
    "simulate ./fit.yaml --no-report --seed 1, None"
  })
  void aRecordThatIsReadAndWrittenAgainHasTheSameBytes(String command, String kind)
      throws IOException {
    here.write("fits.csv", "bic,mean_K|10,100|11,120");
    here.run(command + " --out ./run");

    RunRecord record = StoredRun.ofAnyCommand(here.path("run")).record();
    Json.write(here.path("again.json"), record);

    assertThat(record.results().getClass().getSimpleName()).isEqualTo(kind);
    assertThat(here.path("again.json")).hasSameBinaryContentAs(here.path("run/run.json"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit", "grid"})
  void thatOfTheFirstReleaseLosesNothing(String command) throws IOException {
    Path folder = Path.of("src/test/resources/format-1", command);

    Json.write(here.path("again.json"), StoredRun.open(folder).record());

    ObjectNode again = (ObjectNode) here.json("again.json");
    assertThat(again).isEqualTo(new ObjectMapper().readTree(folder.resolve("run.json").toFile()));
  }
}
