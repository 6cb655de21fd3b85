package org.broadbill.runs;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.runs.Workspace.BRIEF;
import static org.broadbill.runs.Workspace.PRIORS;
import static org.broadbill.runs.Workspace.STOCK;
import static org.broadbill.runs.Workspace.header;
import static org.broadbill.runs.Workspace.numbers;
import static org.broadbill.runs.Workspace.texts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.broadbill.core.Table;
import org.broadbill.runs.internal.config.BatchConfig;
import org.broadbill.runs.internal.config.SamplerBlock;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How scenarios are read, and what a grid makes of them. */
class ScenariosTest extends InWorkspace {
  private BatchConfig read(String config) throws IOException {
    here.write("a.yaml", config);
    return BatchConfig.read(here.path("a.yaml"), SamplerBlock.ofSeed(1L), null);
  }

  private List<ObjectNode> resolved(String config) throws IOException {
    BatchConfig batch = read(config);
    return batch.members().stream().map(member -> batch.config(member, 1).resolved()).toList();
  }

  @Test
  void aTableAndAMappingSayWhatTheConfigWrittenOutDoes() throws IOException {
    here.write(
        "cpue.csv", Files.readString(here.path("cpue.csv")).replace("year,A,B", "year,1.10,1.1"));
    here.write(
        "s.csv",
        "priors.r.mean;Name;data.leave_out;priors.r;options.normalize_indices"
            + "|;base;;NA;"
            + "|0,25;one;1.10;;TRUE"
            + "|0,4;two;[1.10];{dist: lognormal, cv: 0.1};");
    String mapping =
        "scenarios:|  base: {}"
            + "|  one: {priors.r.mean: 0.25, data.leave_out: 1.10, options: {normalize_indices: true}}"
            + "|  two: {data: {leave_out: [1.10]}, priors.r.mean: 0.4, priors: {r: {dist: lognormal, cv: 0.1}}}";
    String without = STOCK.replace("}", ", leave_out: ['1.10']}");
    List<ObjectNode> expected = new ArrayList<>();
    for (String config :
        List.of(
            STOCK + PRIORS,
            without + PRIORS.replace("0.5", "0.25") + "options: {normalize_indices: true}",
            without + PRIORS.replace("0.5, cv: 0.3", "0.4, cv: 0.1"))) {
      expected.add(read(config + "|sampler: {threads: 1}").whole().resolved());
    }
    assertThat(resolved(STOCK + PRIORS + "scenarios: s.csv")).isEqualTo(expected);
    assertThat(resolved(STOCK + PRIORS + "scenarios: {file: s.csv, decimal: comma}"))
        .isEqualTo(expected);
    assertThat(resolved(STOCK + PRIORS + mapping)).isEqualTo(expected);
  }

  @Test
  void oneTableHoldsManyStocksAndOneMayBeCalledNA() throws IOException {
    here.write(
        "all.csv",
        "stock,year,catch,index|NA,2001,8,0.9|NA,2002,9,0.8|NA,2003,7,0.7|007,2011,5,3|007,2012,6,2|007,2013,4,2.5");
    here.write("s.csv", "name,data.where.stock,Notes|NA,NA,northern|007,007,");
    BatchConfig batch =
        read(
            "model: production|data: {catch: all.csv, index: all.csv}|"
                + PRIORS
                + "scenarios: s.csv");
    assertThat(batch.members())
        .extracting(
            member ->
                member.name()
                    + " "
                    + batch
                        .config(member, 1)
                        .first()
                        .analysis()
                        .timeline()
                        .orElseThrow()
                        .lastYear())
        .containsExactly("NA 2003", "007 2013");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "Cod 3Ps (é)#Cod 3Ps (é)",
        "../up#_._up",
        "a:b*c?#a_b_c_",
        "NUL#NUL_",
        "aux.1#aux_.1",
        "console#console",
        "end.#end_"
      })
  void aNameIsMadeSafeAsAFolder(String name, String folder) throws IOException {
    assertThat(read(STOCK + "scenarios: {'" + name + "': {}}").members().get(0).folder())
        .isEqualTo(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {
        "batch##has no scenarios",
        "batch#scenarios: [a, b]#line 4: scenarios: name a table",
        "batch#scenarios: {priors.r.mean: 0.2}#a scenario is a name with dotted paths",
        "batch#scenarios: none.csv#there is no file",
        "batch#scenarios: catch.csv#has no column 'name'",
        "batch#scenarios: twice.csv#twice.csv, line 3: 'a' is the name of the scenario in",
        "batch#scenarios: nameless.csv#nameless.csv, line 3: this scenario has no name",
        "batch#scenarios: broken.csv#broken.csv, line 2, column 'data.leave_out': '[A' cannot be read",
        "batch#scenarios: {cod: {}, Cod: {}}#but for its case",
        "batch#scenarios: {a/b: {}, 'a:b': {}}#would share the folder runs/a_b",
        "batch#scenarios: {a: {priors..r: 1}}#whole dotted path",
        "batch#scenarios: nested.csv#priors.M: it is set twice",
        "batch#scenarios: {a: {sampler.threads: 1}}#the whole run",
        "batch#scenarios: {a: {priors.r.maen: 1}}#No scenario could be fitted. 'a' failed",
        "batch#scenarios: {a: {priors.r.cv: 1}}|grid: {priors.r: [0.2, 0.3]}#axis priors.r would undo it",
        "batch --seed 1#scenarios: {a: {sampler.seed: 2}}#--seed would undo it",
        "batch --slurm#scenarios: {a: {sampler.seed: 2}}#every scenario one seed",
        "grid#scenarios: {a: {}, b: {data.last_year: 1900}}#Scenario 'b': ",
        "fit#scenarios: {a: {}}#line 4: scenarios: this command takes one model. Use 'broadbill batch'",
        "optimize#scenarios: {a: {}}#broadbill batch",
        "simulate#scenarios: {a: {}}#broadbill batch"
      })
  void aMistakeGetsOneMessage(String command, @Nullable String keys, String message)
      throws IOException {
    here.write("nested.csv", "name,priors.M,priors|a,1,{M: 2}");
    here.write("twice.csv", "name,priors.M|a,1|a,2");
    here.write("nameless.csv", "name,priors.M|a,1|,2");
    here.write("broken.csv", "name,data.leave_out|a,[A");
    here.write("a.yaml", STOCK + PRIORS + requireNonNullElse(keys, ""));
    here.refuses(command + " ./a.yaml --out ./out", message);
  }

  @Test
  void checkNamesEveryScenarioThatWouldFail() throws IOException {
    here.write("s.csv", "name,priors.r.cv,data.index|a,#N/A,|b,0.2,|c,,none.csv");
    here.write("a.yaml", STOCK + PRIORS + "scenarios: s.csv");
    assertThat(here.run("check ./a.yaml").exits(2).err().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("Error: Scenario 'a'", "s.csv, line 2: priors.r"),
            line ->
                assertThat(line)
                    .contains("Error: Scenario 'c'", "s.csv, line 4: data.index", "no file"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cells", "pooled"})
  void aGridOfScenariosIsTheGridOfTheirValuesAndHasEachCellsQuantiles(String method)
      throws IOException {
    String flags = " --no-report --method " + method + BRIEF;
    here.write("s.csv", "name,priors.K.mean|low,60|base,");
    here.write("a.yaml", STOCK + PRIORS + "scenarios: s.csv|prior_weights: {scenario: [1, 3]}");
    here.write(
        "b.yaml",
        STOCK + PRIORS + "grid: {priors.K.mean: [60, 120]}|prior_weights: {priors.K.mean: [1, 3]}");
    here.run("grid ./a.yaml --out ./a" + flags).exits(3);
    here.run("grid ./b.yaml --out ./b" + flags).exits(3);
    assertThat(here.path("a/draws.csv")).hasSameBinaryContentAs(here.path("b/draws.csv"));

    Table cells = here.table("a/grid.csv");
    assertThat(texts(cells, "scenario")).containsExactly("low", "base");
    assertThat(header(cells))
        .containsSequence("divergent", "converged", "q2.5_K", "q50_K", "q97.5_K");
    Files.delete(here.path("s.csv"));
    here.run("export ./a --cell 1 --format csv --out ./cell");
    Table draws = here.table("cell/draws.csv");
    double[] status = numbers(draws, "B_Bmsy[2008]");
    var reference = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    for (String point : List.of("2.5", "50", "97.5")) {
      assertThat(numbers(cells, "q" + point + "_B_Bmsy[2008]")[0])
          .isCloseTo(reference.evaluate(status, Double.parseDouble(point)), within(1e-12));
    }
    // A pooled cell's probability is of the weighted pool, of which its 100 draws are a sample.
    assertThat(numbers(cells, "P(B < Bmsy in 2008 (overfished))")[0])
        .isCloseTo(
            Arrays.stream(status).filter(ratio -> ratio < 1).count() / 100.0,
            within(method.equals("cells") ? 1e-12 : 0.15));
  }
}
