package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.broadbill.core.Draws;
import org.broadbill.core.Table;
import org.broadbill.runs.internal.config.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole configs on invented Lowestoft and Gmacs files. */
class AssessmentFilesTest extends InWorkspace {
  @ParameterizedTest
  @CsvSource({"hash, Trawl #1, Trawl #2", "same, IBTS, IBTS (2)"})
  void surveysOfOneNameStayApart(String config, String first, String second) throws IOException {
    copy("lowestoft-surveys-merged");
    assertThat(cell(config, "{}").model().unknowns())
        .contains("q[" + first + ",1]", "q[" + second + ",1]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 5", "0 0", "-1 -1", "1", "NA NA"})
  void landingsAreAValueAYearWhateverTheAges(String ages) throws IOException {
    copy("lowestoft-landings");
    edit("la.dat", "\n1 5\n", "\n" + ages + "\n");
    here.write(
        "la.csv",
        "year,landings|2001,2897|2002,3567|2003,3468|2004,3506|2005,3472|2006,4153|2007,4030|2008,4633|2009,4872|2010,6221|2011,6288|2012,5600");
    Cell cell = cell("config", "{}");
    assertThat(cell.model().data())
        .isEqualTo(cell("config", "data: {landings: la.csv}").model().data());
    assertThat(cell.notes().warnings()).isEmpty();
  }

  /** The weights of 2012 times the maturities add up to 3.84273. */
  @Test
  void aSurveyYearAheadTakesTheLastBiology() throws IOException {
    copy("survey-year-ahead");
    Cell cell = cell("config", "{}");
    assertThat(ssbOfOneFishAnAge(cell, 2013)).isCloseTo(3.84273, within(1e-9));
    assertThat(cell.notes().remarks())
        .anyMatch(remark -> remark.matches(".*w.dat .*2013.*2012 are carried forward."));
    assertThat(cell("config", "data: {last_year: 2012}").notes().remarks())
        .noneMatch(remark -> remark.contains("carried"));
  }

  @Test
  void aRowByAgeMayBeRepeatedForEachYear() throws IOException {
    copy("lowestoft-code2-full-rows");
    here.write("w1.dat", "W|1 3|2001 2012|1 5|3|1");
    assertThat(ssbOfOneFishAnAge(cell("config", "data: {stock_weight: w1.dat}"), 2012))
        .isCloseTo(0.05 + 0.37 + 0.69 + 1 + 1, within(1e-9));
  }

  /** Ages 2 and 3 give 0.63. The plus group weighs 1, and 1.25 once age 5 is kept apart. */
  @ParameterizedTest
  @ValueSource(strings = {"NA", "-1", "0"})
  void aPlusGroupMayChangeOverTime(String absent) throws IOException {
    copy("age");
    edit("cn-old-plus.dat", "NA", absent);
    edit("w-old-plus.dat", "NA", absent);
    Cell cell = cell("old-plus", "{}");
    assertThat(ssbOfOneFishAnAge(cell, 2003)).isCloseTo(1.63, within(1e-9));
    assertThat(ssbOfOneFishAnAge(cell, 2004)).isCloseTo(1.88, within(1e-9));
    assertThat(cell.notes().warnings()).isEmpty();
  }

  @Test
  void andItsMessagesNameTheAgesThatWork() throws IOException {
    copy("age");
    assertThatThrownBy(() -> cell("old-plus", "data: {ages: null}"))
        .hasMessageContaining("data.ages: [1, 4]");
    assertThat(cell("base", "data: {catch: cn-old-plus.dat}").notes().warnings())
        .anyMatch(warning -> warning.contains("data.ages: [1, 4]"));
  }

  /** By allometry the first class weighs 4e-7 * 97.5^3.1. */
  @ParameterizedTest
  @CsvSource({"2, 0.7", "1, 0.586103"})
  void aGmacsFileOf2016ChoosesItsWeights(String method, double weight) throws IOException {
    copy("size");
    edit("g_weights.dat", "2 # weight", method + " # weight");
    Table table = here.table("g_weights.dat");
    assertThat(table.column("weight").number(0)).isCloseTo(weight, within(1e-5));
    assertThat(Workspace.texts(table, "maturity")).startsWith("0", "1", "1");
    assertThat(cell("g_weights", "{}").model().data()).isEqualTo(cell("g_ok", "{}").model().data());
  }

  @ParameterizedTest
  @ValueSource(strings = {"4", "1", "2016\n4", "0.25"})
  void aSeasonalGmacsFileIsCalledOne(String seasons) throws IOException {
    copy("gmacs-seasonal-message");
    edit("crab.dat", "4 # seasons", seasons);
    edit("crab.dat", "4 # season of", "1 #");
    here.refuses("check ./config.yaml", "seasonal GMACS files are not read", "data.sizes");
  }

  private static double ssbOfOneFishAnAge(Cell cell, int year) {
    Draws point = Draws.single(cell.model().unknowns(), name -> name.startsWith("N[") ? 1 : 0.3);
    String name = "SSB[" + year + "]";
    return cell.model().derive(point, List.of(name)).of(name)[0][0];
  }

  private Cell cell(String config, String settings) throws IOException {
    return Variants.cell(here.path(config + ".yaml"), settings);
  }

  private void edit(String file, String old, String changed) throws IOException {
    Files.writeString(here.path(file), Files.readString(here.path(file)).replace(old, changed));
  }

  private void copy(String fault) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/faults", fault))) {
      for (Path file : files.toList()) {
        Files.copy(file, here.path(file.getFileName().toString()));
      }
    }
  }
}
