package org.broadbill.runs.internal.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.testing.Shared;
import org.broadbill.runs.Agreement;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LowestoftTest {
  private static final String MATRIX = "Catch\n1 2\n2001 2002\n1 3\n1\n10 20 30\n11 NA 0\n";
  private static final String SURVEYS =
      "Surveys\n102\nIBTS Q1\n2001 2002\n1 1 0.1 0.3\n1 2\n2 10 20\n4 -1 8\nEggs\n2002 2002\n1 1 0 0\n-1 -1\n1 500\n";

  @Test
  void aMatrixBecomesATidyTable() {
    assertThat(rows(MATRIX))
        .containsExactly(
            "2001 1 10", "2001 2 20", "2001 3 30", "2002 1 11", "2002 2 NA", "2002 3 0");
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1 2 3, 1 2 3 1 2 3",
    "2, 1 2 3|1 2 3.0, 1 2 3 1 2 3",
    "3, 7 7 7|7 7 7, 7 7 7 7 7 7",
    "3, 7, 7 7 7 7 7 7",
    "5, 1|2, 1 1 1 2 2 2"
  })
  void shortLayoutsAreSpreadOut(String code, String body, String values) {
    assertThat(
            rows("M\n1 5\n2001 2002\n1 3\n" + code + "\n" + body.replace('|', '\n')).stream()
                .map(row -> row.substring(7))
                .collect(Collectors.joining(" ")))
        .isEqualTo(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          T|1 2|2001,2002|1,3|1|10,20,30|11, NA, 0
          T,,|1,2,|2001,2002,|1,3,|1,,|10,20,30|11,,0|,,
          T|1,2|"2001","2002"|"1","3"|"1"|"10","20","30"|"11","NA","0"
          T;;|1;2;|2001;2002;|1;3;|1;;|10;20;30|11;NA;0
          T|1 2|2001 2002|1 3|1|1.0E+001 2.0D+01 300e-001|11 -9 0
          T|1 2|2001 2002 years|1 3 ages|1 by year and age|10 20 30 40|11 NaN 0 # revised|From the 2003 report
          T|1 2|2001 2002|1 3|1|2001 10 20 30|2002 11 NA 0
          Stock|Catch in 2001 2002||1 2|2001 2002|1 3|1|10 20 30|11 NA 0
          1 2|2001 2002|1 3|1|10 20 30|11 NA 0
          """)
  void otherSpellingsGiveTheSameMatrix(String text) {
    assertThat(rows(text.replace('|', '\n'))).isEqualTo(rows(MATRIX));
  }

  @Test
  void theCureForDecimalCommasWorks() {
    String text = "M\n1 5\n2001 2001\n1 3\n3\n0,2\n";
    assertThatThrownBy(() -> rows(text)).hasMessageContaining("decimal: comma");
    var form = new TableForm(null, TableForm.DecimalMark.COMMA, null, null, null, null, null);
    assertThat(
            TableReader.read(text.getBytes(StandardCharsets.UTF_8), "x.dat", form)
                .column("value")
                .number(2))
        .isEqualTo(0.2);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1 2 3|4 5 6, 1, 1 2 3 4 5 6",
    "5, 1 2 3|4 5 6, 1, 1 2 3 4 5 6",
    "3, 1 2 3, 2, 1 2 3 1 2 3",
    "3, 1|2, 5, 1 1 1 2 2 2",
    "1, 1|2, 5, 1 1 1 2 2 2"
  })
  void aWrongLayoutCodeIsRefusedAndTheAdvisedOneWorks(
      String code, String body, String advised, String values) {
    assertThatThrownBy(() -> shortLayoutsAreSpreadOut(code, body, values))
        .hasMessageContaining("ive the layout code " + advised);
    shortLayoutsAreSpreadOut(advised, body, values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "4Q IBTS|2002 eggs|4Q IBTS|2002 eggs",
        "IBTS, Q1|(eggs)|IBTS, Q1|(eggs)",
        "IBTS # revised|Eggs #2|IBTS|Eggs",
        "Trawl #1|Trawl #2|Trawl #1|Trawl #2",
        "IBTS|ibts|IBTS|ibts (2)",
        "\"IBTS\"|Eggs|IBTS|Eggs",
        "1|2|1|2"
      })
  void eachSurveyHasANameOfItsOwn(String first, String second, String one, String two) {
    assertThat(rows(SURVEYS.replace("IBTS Q1", first).replace("Eggs", second)))
        .startsWith(one + " 0.2 2001 1 5")
        .endsWith(two + " 0 2002 SSB 500");
  }

  @Test
  void theRefusedSamplesAreRead() throws IOException {
    Path folder = Path.of("src/test/resources/faults/lowestoft-refused");
    assertThat(rows(Files.readString(folder.resolve("exp3.dat")))).startsWith("2000 1 1500");
    assertThat(rows(Files.readString(folder.resolve("comma.dat")))).hasSize(6).endsWith("2001 3 6");
    assertThat(rows(Files.readString(folder.resolve("digit.dat"))))
        .hasSize(8)
        .last()
        .asString()
        .matches("4Q IBTS 0.85\\d* 2001 2 8");
  }

  @Test
  void surveysAreDividedByEffortAndTimedAtTheirMiddle() {
    assertThat(rows(SURVEYS))
        .containsExactly(
            "IBTS Q1 0.2 2001 1 5",
            "IBTS Q1 0.2 2001 2 10",
            "IBTS Q1 0.2 2002 1 NA",
            "IBTS Q1 0.2 2002 2 2",
            "Eggs 0 2002 SSB 500");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "11 NA 0|11 NA|line 7|only 2 values",
        "2001 2002|2001 2003|line 7|ends before the values of 2003",
        "2001 2002|2001 2001|line 7|more rows",
        "10 20|10 2,0|line 6|decimal: comma",
        "10 20 30|1,000,20,30|line 6|mark thousands",
        "10 20 30|1e999 20 30|line 6|too large"
      })
  void aFaultIsNamedWithItsLine(String old, String changed, String line, String problem) {
    assertThatThrownBy(() -> rows(MATRIX.replace(old, changed)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("x.dat", line, problem);
  }

  @Test
  void aZeroInASurveyMustBeExplained() {
    assertThatThrownBy(() -> rows(SURVEYS.replace("-1 8", "0 8")))
        .hasMessageContainingAll("line 8", "zeros");
  }

  @Tag(Shared.TAG)
  @ParameterizedTest
  @ValueSource(strings = {"north-sea-cod", "north-sea-herring", "northeast-atlantic-mackerel"})
  void realFilesGiveTheCountsAndSumsThatSamReads(String stock) throws IOException {
    Path folder = Shared.path("data/age/" + stock);
    Table known = Agreement.table(folder.resolve("parse-check.csv"));
    assertThat(known.size()).isGreaterThan(10);
    for (int k = 0; k < known.size(); k++) {
      int at = k;
      ToDoubleFunction<String> figure = name -> known.column(name).number(at);
      String file = known.column("file").text(k);
      String series = known.column("series").text(k);
      Table table =
          TableReader.read(
              Files.readAllBytes(folder.resolve(file)),
              file,
              new TableForm(null, null, null, null, null, TableForm.Zeros.ZERO, null));
      int[] rows =
          IntStream.range(0, table.size())
              .filter(row -> series.isEmpty() || table.column("survey").text(row).equals(series))
              .toArray();
      Function<String, DoubleStream> column =
          name -> Arrays.stream(rows).mapToDouble(table.column(name)::number);
      double negatives = figure.applyAsDouble("negatives");
      assertThat(
              new double[] {
                column.apply("year").min().orElseThrow(),
                column.apply("year").max().orElseThrow(),
                rows.length,
                column.apply("value").filter(Double::isNaN).count(),
                column.apply("value").filter(value -> value == 0).count()
              })
          .as("%s %s", file, series)
          .containsExactly(
              figure.applyAsDouble("first_year"),
              figure.applyAsDouble("last_year"),
              (figure.applyAsDouble("last_year") - figure.applyAsDouble("first_year") + 1)
                  * (figure.applyAsDouble("last_age") - figure.applyAsDouble("first_age") + 1),
              figure.applyAsDouble("missing") + negatives,
              figure.applyAsDouble("zeros"));
      // SAM leaves its codes of -1 in the sum.
      assertThat(column.apply("value").filter(Double::isFinite).sum() - negatives)
          .as("%s %s", file, series)
          .isCloseTo(figure.applyAsDouble("sum"), withinPercentage(1e-8));
      if (!series.isEmpty()) {
        assertThat(table.column("timing").number(rows[0]))
            .isCloseTo(figure.applyAsDouble("timing"), within(1e-12));
      }
    }
  }

  private static List<String> rows(String text) {
    Table table = TableReader.read(text.getBytes(StandardCharsets.UTF_8), "x.dat");
    return IntStream.range(0, table.size())
        .mapToObj(
            row ->
                table.columns().stream()
                    .map(column -> column.text(row))
                    .collect(Collectors.joining(" ")))
        .toList();
  }
}
