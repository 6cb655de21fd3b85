package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.broadbill.core.InputException;
import org.broadbill.core.model.Policy.Basis;
import org.broadbill.core.model.Prior;
import org.broadbill.runs.internal.config.EditableConfig;
import org.broadbill.runs.internal.formats.ResultTable;
import org.broadbill.runs.internal.formats.TableReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

/** The Java entry, held to what the command line gives. */
class AssessmentTest extends InWorkspace {
  private static final SamplerOptions BRIEF =
      new SamplerOptions().seed(1).chains(2).warmup(100).draws(50);

  private Table read(String file) {
    return Table.read().csv(here.path(file).toString());
  }

  /** What fit.yaml says. */
  private Assessment stock() {
    return Assessment.of("production")
        .data("catch", read("catch.csv"))
        .data("index", read("cpue.csv"))
        .prior("K", Prior.lognormalWithMean(120, 0.3))
        .prior("r", Prior.lognormalWithMean(0.5, 0.3))
        .set("sampler.no_report", true);
  }

  /** Cell for cell, to the last bit. */
  private void assertHolds(Table table, String file) throws IOException {
    var written = here.table(file);
    assertThat(table.columnNames()).isEqualTo(Workspace.header(written));
    assertThat(table.rowCount()).isEqualTo(written.size()).isPositive();
    for (Column<?> column : table.columns()) {
      if (column instanceof StringColumn texts) {
        assertThat(texts.asList()).isEqualTo(Workspace.texts(written, column.name()));
      } else {
        double[] values =
            column instanceof BooleanColumn flags
                ? flags.asDoubleArray()
                : IntStream.range(0, column.size())
                    .mapToDouble(((NumericColumn<?>) column)::getDouble)
                    .toArray();
        assertThat(values)
            .as(column.name())
            .containsExactly(Workspace.numbers(written, column.name()), within(0.0));
      }
    }
  }

  @Test
  void aFitAndItsProjectionAreThoseOfTheCommandLine() throws IOException {
    here.run("fit ./fit.yaml --no-report --out ./fit" + Workspace.BRIEF).exits(3);
    here.run(
            "project ./fit --no-report --interim 1recent --catch 5,10 --harvest 0.5msy --hockey-stick 1msy --limit 0.2 --years 3 --autocorrelation 0.4 --out ./future")
        .exits(3);

    FitResult fit = stock().sampler(BRIEF).fit();
    ProjectionResult future =
        fit.project(
            new ProjectionOptions()
                .interim(Basis.RECENT, 1)
                .catches(Basis.ABSOLUTE, 5, 10)
                .harvestRates(Basis.MSY, 0.5)
                .hockeyStick(Basis.MSY, 1, 1, 0.2)
                .years(3)
                .autocorrelation(0.4));

    assertHolds(fit.draws(), "fit/draws.csv");
    assertHolds(fit.summary(), "fit/summary.csv");
    assertThat(fit.draws().columnNames()).contains("MSY", "B_Bmsy[2008]");
    assertThat(fit.converged()).isFalse();
    assertThat(fit.warnings())
        .isEqualTo(
            here.json("fit/run.json").get("warnings").valueStream().map(JsonNode::asText).toList());
    assertHolds(future.quantiles(), "future/projection.csv");
    assertHolds(future.kobe(), "future/kobe.csv");
    assertThat(future.converged()).isFalse();
  }

  @Test
  @Tag("long")
  void aFitSamplesUntilItHasConvergedAndItsSeedRepeatsIt() {
    Assessment stock = stock().sampler(new SamplerOptions().minEss(200));

    FitResult fit = stock.fit();

    assertThat(fit.verdict().converged(200)).isTrue();
    assertThat(stock.sampler(new SamplerOptions().seed(fit.seed())).fit().verdict())
        .isEqualTo(fit.verdict());
  }

  @Test
  @Tag("long")
  void aSavedGridIsThatOfTheCommandLine() throws IOException {
    here.write(
        "grid.yaml",
        Workspace.STOCK
            + Workspace.PRIORS
            + "grid: {priors.r.mean: [0.4, 0.6]}|prior_weights: {priors.r.mean: [2, 1]}");
    here.run(
            "grid ./grid.yaml --no-report --method cells --weights stacking --out ./grid"
                + Workspace.BRIEF)
        .exits(3);

    GridResult grid =
        stock()
            .sampler(BRIEF)
            .axis("priors.r.mean", 0.4, 0.6)
            .priorWeights("priors.r.mean", 2, 1)
            .grid(new GridOptions().cellByCell().weights(GridOptions.Weights.STACKING));
    grid.save(here.path("saved"));

    here.assertSameResults("grid", "saved");
    assertHolds(grid.cells(), "grid/grid.csv");
    assertThat(grid.weights().doubleColumn("weight").asDoubleArray())
        .isEqualTo(Workspace.numbers(here.table("grid/grid.csv"), "weight_stacking"));
    here.run("export ./grid --cell 2 --out ./theirs").exits(0);
    here.run("export ./saved --cell 2 --out ./ours").exits(0);
    here.assertSameResults("theirs", "ours");
    assertThatThrownBy(() -> grid.save(here.path("saved")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("already holds a run");
  }

  @Test
  @Tag("long")
  void anOptimumAndARetrospectiveAreThoseOfTheCommandLine() throws IOException {
    here.run("optimize ./fit.yaml --no-report --seed 1 --out ./mode").exits(0);
    here.run("project ./mode --no-report --no-noise --years 1 --out ./future").exits(0);
    here.run(
        "retro ./fit.yaml --no-report --seed 1 --peels 1 --leave-out --optimize --out ./retro");
    Assessment stock = Assessment.read(here.path("fit.yaml")).sampler(new SamplerOptions().seed(1));

    OptimumResult mode = stock.optimize();
    RetroResult retro = stock.retro(new RetroOptions().peels(1).leaveOut().optimize());

    assertHolds(mode.estimates(), "mode/estimates.csv");
    assertThat(mode.objective()).isEqualTo(here.json("mode/run.json").get("objective").asDouble());
    assertHolds(mode.project(new ProjectionOptions().noNoise().years(1)).kobe(), "future/kobe.csv");
    assertHolds(retro.trajectories(), "retro/retro.csv");
    assertHolds(retro.mohnsRho(), "retro/mohn.csv");
    assertHolds(retro.hindcast(), "retro/hindcast.csv");
    assertHolds(retro.mase(), "retro/mase.csv");
  }

  @Test
  @Tag("long")
  void aSettingMeansWhatItDoesInAFile() throws IOException {
    here.write(
        "more.yaml",
        Workspace.STOCK.replace("}", ", last_year: 2007, leave_out: [A]}")
            + Workspace.PRIORS.replace(
                "}}", "}, M: 2, q: {B: {dist: uniform, lower: 0.01, upper: 1}}}")
            + "options: {unit: kt}");
    here.run("optimize ./more.yaml --no-report --seed 1 --out ./theirs");

    stock()
        .data("index", here.path("cpue.csv"))
        .set("data.last_year", 2007)
        .set("data.leave_out", List.of("A"))
        .prior("M", Prior.fixed(2))
        .set("priors.q", Map.of("B", Prior.uniform().above(0.01).below(1)))
        .option("unit", "kt")
        .sampler(new SamplerOptions().seed(1))
        .optimize()
        .save(here.path("ours"));

    assertThat(here.path("ours/estimates.csv"))
        .hasSameBinaryContentAs(here.path("theirs/estimates.csv"));
    assertThat(here.json("ours/run.json").at("/config/options"))
        .isEqualTo(here.json("theirs/run.json").at("/config/options"));
  }

  @Test
  void aMistakeInAFileHasTheMessageOfTheCommandLine() throws IOException {
    here.write("wrong.yaml", Workspace.STOCK + "priors: {KK: 100}");
    String said = here.run("fit ./wrong.yaml").exits(2).err();

    assertThatThrownBy(() -> Assessment.read(here.path("wrong.yaml")).fit())
        .isInstanceOf(InputException.class)
        .hasMessage(said.strip().replaceFirst("Error: ", ""));
  }

  @Test
  void aMistakeInAProgramNamesItsPlace() {
    Table catches = read("catch.csv");
    catches.intColumn("catch").set(2, -22);

    assertRefused(
        () -> stock().data("catch", catches).fit(), "data.catch.csv, line 4, column 'catch'");
    assertRefused(() -> stock().data("catch", catches.emptyCopy()).fit(), "no rows");
    assertRefused(() -> stock().data("catch", Table.create("landings")).fit(), "no columns");
    assertRefused(() -> Assessment.of("prodution").fit(), "Did you mean 'production'?");
    assertRefused(() -> stock().option("unti", "t").fit(), "options.unti: there is no such key");
    assertRefused(
        () -> stock().sampler(new SamplerOptions().chains(0)).fit(), "sampler.chains: it is 0");
    assertRefused(() -> stock().axis("priors.r.mean", 0.4, 0.4).grid(), "listed twice");
    assertRefused(() -> stock().axis("priors.r.mean", 0.4, 0.5).fit(), "has a grid");
    assertRefused(() -> stock().grid(), "has no grid");
    assertRefused(
        () -> stock().set("priors.M", Double.NaN), "priors.M: NaN is not a finite number");
    assertRefused(() -> stock().set("priors.M", new int[1]), "priors.M: int[] does not fit here");
    assertRefused(
        () -> new ProjectionOptions().harvestRates(Basis.ABSOLUTE, 2), "more than the whole stock");
    assertRefused(
        () -> new ProjectionOptions().catches(Basis.MSY, -1), "Give a number of 0 or more");
  }

  @Test
  void aTableIsCopiedWithEveryDigitAndLabel() {
    Table table =
        Table.create(
            StringColumn.create("fleet", "a, b \"c\"", "", "-é"),
            DoubleColumn.create("catch", 0.1 + 0.2, Double.NaN, 1.234),
            FloatColumn.create("cv", 0.1f, 0.2f, 1e-7f));
    table.doubleColumn("catch").setPrintFormatter(NumberColumnFormatter.ints());

    var read =
        TableReader.read(
            ((EditableConfig.CsvText) TablesawTables.asSetting(table)).bytes(), "table");

    assertThat(Workspace.texts(read, "fleet")).containsExactly("a, b \"c\"", "NA", "-é");
    assertThat(Workspace.numbers(read, "catch")).containsExactly(0.1 + 0.2, Double.NaN, 1.234);
    assertThat(Workspace.numbers(read, "cv")).containsExactly(0.1, 0.2, 1e-7);
  }

  @Test
  void namesThatDifferOnlyInCaseEachKeepAColumn() {
    Table table =
        TablesawTables.of(
            "", ResultTable.of(List.of(1)).number("M", row -> 0.2).number("m", row -> 2).build());

    assertThat(table.doubleColumn("M").asDoubleArray()).containsExactly(0.2);
    assertThat(table.doubleColumn("m_2").asDoubleArray()).containsExactly(2);
  }

  @Test
  void twoHockeySticksOfOneRateAreTwoScenarios() {
    var options =
        new ProjectionOptions().hockeyStick(Basis.MSY, 1, 1, 0).hockeyStick(Basis.MSY, 1, 0.8, 0.2);

    assertThat(options.terms("", 1).scenarios())
        .containsOnlyKeys(
            "hockey stick 1 x Hmsy", "hockey stick 1 x Hmsy (trigger 0.8, limit 0.2)");
  }

  @Test
  @Tag("long")
  void theCommandLineLoadsNoClassOfTablesaw() throws Exception {
    try (Child child =
        new Child(here, "", "-verbose:class", "fit ./fit.yaml --out ./fit" + Workspace.BRIEF)) {
      assertThat(child.exits(3).lines())
          .anyMatch(line -> line.contains("report.Report "))
          .noneMatch(line -> line.contains("tech.tablesaw"));
    }
  }

  /** The first program of the manual's page, as it stands there. */
  @Test
  @Tag("long")
  void theManualsGridIsThatOfTheCommandLine() throws Exception {
    String program = Files.readString(Path.of("../docs/library.md")).split("```java\\R|```", -1)[1];
    Files.writeString(here.path("Swordfish.java"), program);
    Files.createSymbolicLink(here.path("examples"), Path.of("../examples").toRealPath());
    here.run("grid ./examples/swordfish/grid.yaml --seed 1 --quiet --no-report --out ./grid")
        .exits(0);

    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "Swordfish.java")
            .directory(here.path("").toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(java.waitFor()).as(output).isZero();
    assertThat(program.lines()).hasSizeLessThan(15);
    assertThat(output).contains("Converged: true", "MSY");
    here.assertSameResults("grid", "swordfish-run");
    assertThat(here.path("swordfish-run/report.html")).isNotEmptyFile();
  }

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(message);
  }
}
