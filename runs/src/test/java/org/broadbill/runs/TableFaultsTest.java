package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.runs.internal.config.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Invented tables whose columns could be taken for something else. Expected values are read off the
 * files.
 */
class TableFaultsTest extends InWorkspace {
  private static final Path FAULTS = Path.of("src/test/resources/faults");

  private static Cell read(String config, String settings) throws IOException {
    return Variants.cell(
        FAULTS.resolve(config.contains("/") ? config : config + "/config.yaml"), settings);
  }

  private static Cell read(String config) throws IOException {
    return read(config, "{}");
  }

  private static List<String> series(Cell cell) {
    return cell.analysis().timeline().orElseThrow().series().stream()
        .map(series -> series.name())
        .toList();
  }

  private static double datum(Cell cell, String name) {
    return cell.model().data().get(name);
  }

  private static String said(Cell cell) {
    return String.join("\n", cell.notes().facts())
        + "\n"
        + String.join("\n", cell.notes().remarks());
  }

  private static String warned(Cell cell) {
    return String.join("\n", cell.notes().warnings());
  }

  private Table modes(String config) throws IOException {
    here.run("modes " + FAULTS.resolve(config) + " --force --out ./modes").exits(0);
    return here.table("modes/modes.csv");
  }

  @ParameterizedTest
  @CsvSource({
    "effort-as-index, cpue, effort n",
    "effort-fitted-as-index, cpue, effort",
    "bounds-as-indices, index, lower upper",
    "month-as-index, lpue, month sdev ntrips",
    "stock-synthesis-index, obs, seas index se_log",
    "label-column-with-digit, cpue, stock"
  })
  void whatIsNoIndexIsLeftOutByName(String folder, String index, String others) throws IOException {
    Cell cell = read(folder);

    assertThat(series(cell)).containsExactly(index);
    Stream.of(others.split(" "))
        .forEach(
            name -> assertThat(warned(cell)).containsPattern("'" + name + "' in \\S+ is left out"));
  }

  @Test
  void theKeysThatTheWarningsNameWin() throws IOException {
    assertThat(series(read("effort-as-index", "data: {series: [cpue, effort]}")))
        .containsExactly("cpue", "effort");
    assertThat(
            datum(read("stock-synthesis-index", "data: {columns: {se: se_log}}"), "se[obs,1990]"))
        .isEqualTo(0.2);
    assertThat(
            datum(
                read("total-counted-twice", "data: {catch_columns: [LL, Total catch]}"),
                "catch[1991]"))
        .isEqualTo(2400);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "long-other-label",
        "long-se-dropped",
        "years-across",
        "seasons",
        "total-counted-twice"
      })
  void everyLayoutGivesTheSameStock(String folder) throws IOException {
    Cell cell = read(folder);

    assertThat(series(cell)).containsExactly("Japan", "Taiwan");
    assertThat(datum(cell, "catch[1990]")).isCloseTo(1200.5, within(1e-9));
    assertThat(datum(cell, "catch[2001]")).isEqualTo(1400);
    assertThat(datum(cell, "log_index[Taiwan,1991]")).isCloseTo(Math.log(1723.6), within(1e-12));
    assertThat(datum(cell, "se[Japan,2001]")).isEqualTo(folder.equals("long-se-dropped") ? 0.3 : 0);
  }

  @Test
  void aFleetHasNoCatchBeforeItsFirst() throws IOException {
    Cell cell = read("late-fleet");

    assertThat(datum(cell, "catch[1990]")).isEqualTo(720.3);
    assertThat(datum(cell, "catch[2001]")).isEqualTo(1400);
    assertThat(warned(cell)).contains("'GN'", "no catch before 1994");
  }

  @ParameterizedTest
  @CsvSource({
    "last-year-not-applied, 1996, 2011",
    "index-before-catch, 2001, 2013",
    "many-stocks-one-file, 1996, 2013"
  })
  void rowsAreCutBeforeTheyAreJudged(String folder, int first, int last) throws IOException {
    var timeline = read(folder).analysis().timeline().orElseThrow();

    assertThat(List.of(timeline.firstYear(), timeline.lastYear())).containsExactly(first, last);
    assertThat(timeline.series().get(0).values()).hasSize(last - first + 1);
  }

  /** The cure is taken from the message itself. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "code-9999 | {} | missing: [9999] | Index 'Japan' has 11 values",
        "length-9999 | {} | missing: [9999] | 31 aged fish",
        "many-stocks-one-file/plain.yaml | {} | where: {Stock: north} | 229 to 887 a year",
        "index-before-catch | data: {first_year: null} | first_year: 2001 | has 13 values",
        "last-year-not-applied | data: {last_year: null} | last_year: 2012 | 17 values for 1996 to 2012",
        "raw-lengths-by-year/step3.yaml | {} | layout: fish_columns | 429 fish of lengths 21 to 62"
      })
  void theFirstCureOfARefusalWorks(String config, String settings, String cure, String result)
      throws IOException {
    assertThatThrownBy(() -> read(config, settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'" + cure + "'");

    assertThat(said(read(config, "data: {" + cure + "}"))).contains(result);
  }

  @Test
  void aValueThatIsRightCanBeKept() throws IOException {
    assertThatThrownBy(() -> read("code-9999"))
        .hasMessageContainingAll("line 7", "as_is: [\"Japan\"]");

    assertThat(datum(read("code-9999", "data: {as_is: [Japan]}"), "log_index[Japan,1995]"))
        .isCloseTo(Math.log(9999), within(1e-12));
    assertThat(said(read("growth-mean-row", "data: {as_is: [fleet]}"))).contains("Mean 1");
  }

  @Test
  void aPointThatMarksThousandsIsNamed() throws IOException {
    assertThatThrownBy(() -> read("thousands-point"))
        .hasMessageContainingAll("line 4", "1.080", "decimal: comma");

    assertThat(
            datum(
                read("thousands-point", "data: {catch: {file: catch.csv, decimal: comma}}"),
                "catch[1992]"))
        .isEqualTo(1080);
    assertThat(
            datum(
                read("thousands-point", "data: {catch: {file: catch.csv, decimal: point}}"),
                "catch[1992]"))
        .isEqualTo(1.08);
  }

  @ParameterizedTest
  @CsvSource({"fleet-case, north", "growth-mean-row, line 34"})
  void aSpellingOrAMeanIsNoFurtherGroup(String folder, String note) throws IOException {
    Cell cell = read(folder);

    assertThat(said(cell)).contains("32 aged fish (North 16, South 16)");
    assertThat(said(cell) + warned(cell)).contains(note);
  }

  /** The shortest time is 117 days. */
  @Test
  void spreadsheetDatesAreDates() throws IOException {
    assertThat(said(read("tag-dates"))).contains("'38412' is 2005-03-01", "at large for 0.3203 to");
  }

  @Test
  void classesOfVaryingWidthGiveTheModesOfTheLongTable() throws IOException {
    double[] expected = Workspace.numbers(modes("uneven-class-columns/long.yaml"), "mean");

    assertThat(Workspace.numbers(modes("uneven-class-columns/config.yaml"), "mean"))
        .hasSize(6)
        .containsExactly(expected, within(1e-6));
  }

  @Test
  void openClassesGiveTheModesOfTheSameTableWithItsEdges() throws IOException {
    Table wide = Agreement.table(FAULTS.resolve("open-end-class-headers/wide.csv"));
    StringBuilder text = new StringBuilder("year,upper,count");
    for (int row = 0; row < 2; row++) {
      for (int c = 1; c <= 21; c++) {
        text.append(
            "|%s,%s,%s"
                .formatted(
                    2010 + row, c == 21 ? "Inf" : 20 + 2 * c, wide.columns().get(c).text(row)));
      }
    }
    here.write("long.csv", text.toString());
    here.write(
        "long.yaml",
        "model: growth|data: {lengths: long.csv, columns: {stratum: year}}|options: {screen: {rule: none}}");
    here.run("modes ./long.yaml --out ./long").exits(0);

    Table found = modes("open-end-class-headers/config.yaml");
    assertThat(Arrays.stream(Workspace.numbers(found, "n")).sum()).isCloseTo(1500, within(0.01));
    assertThat(Workspace.numbers(found, "mean"))
        .containsExactly(Workspace.numbers(here.table("long/modes.csv"), "mean"), within(0.01));
  }

  @Test
  void countsThatAreNotMeasuredFishAreNamed() throws IOException {
    Path raised = FAULTS.resolve("raised-whole-counts");

    assertThat(here.run("modes " + raised + "/config.yaml --out ./a").err())
        .contains("look raised");
    assertThat(here.run("modes " + raised + "/measured.yaml --out ./b").err())
        .doesNotContain("raised to");
    here.refuses("check " + FAULTS + "/proportions-called-few-fish/config.yaml", "are proportions");
  }

  @ParameterizedTest
  @ValueSource(strings = {"config.yaml", "step2.yaml"})
  void aColumnAYearAndACellAFishIsRead(String config) throws IOException {
    assertThat(said(read("raw-lengths-by-year/" + config)))
        .contains("429 fish of lengths 21 to 62 in 3 strata");
    assertThat(said(read("raw-lengths-by-year/" + config, "data: {first_year: 2017}")))
        .contains("in 2 strata");
  }

  /** {@link TableKindsTest} compares its values with those of the same table turned round. */
  @Test
  void catchAtAgeMayHaveItsYearsAcross() throws IOException {
    assertThat(said(read("years-across-columns")))
        .contains(
            "12 years run from 2001 to 2012, and the ages from 1 to 5+", "a row for each age");
  }

  /** Bmsy/K is m^(1 / (1 - m)): 0.2946 and 0.5130 at m = 1.188 exp(-+1.96 0.3). */
  @Test
  void checkPrintsWhatTheSettingsImply() {
    assertThat(here.run("check " + FAULTS + "/shape-prior-no-bmsy-k/config.yaml").exits(0).out())
        .contains("Bmsy/K of 0.4 (95%: 0.29", "to 0.51");
    assertThat(
            here.run("check " + FAULTS + "/cohort-spacing-not-printed/config.yaml").exits(0).out())
        .contains("cohort spacing is 0.25 years", "at most 4 modes");
  }

  @Test
  void aFitSaysWhichSeriesItUsedAndItsFolderOpensAgain() {
    assertThat(
            here.run(
                    "fit "
                        + FAULTS
                        + "/stock-synthesis-index/config.yaml --no-report --out ./out"
                        + Workspace.BRIEF)
                .out())
        .contains("Index 'obs' has 12 values", "The catch is 'catch'");

    here.run("project ./out --years 1 --harvest 1msy --no-report --out ./ahead");
    assertThat(here.path("ahead/projection.csv")).exists();
  }
}
