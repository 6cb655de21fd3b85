package org.broadbill.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static Table with(String cell) {
    return Table.of(
        "catch.csv", List.of("Year", " Catch "), List.of(List.of("1990", cell)), new int[] {14});
  }

  @ParameterizedTest
  @CsvSource({"12,12", "' -1.5 ',-1.5", "+.5,0.5", "3.,3", "1.2E+3,1200"})
  void readsPlainNumbers(String text, double value) {
    assertThat(with(text).column("catch").number(0)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "NA", "na", "NaN", "N/A", "#N/A", "-", "."})
  void missingIsNaN(String text) {
    assertThat(with(text).column("catch").isMissing(0)).isTrue();
    assertThat(with(text).column("catch").number(0)).isNaN();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1d", "2f", "0x1p3", "Infinity", "Inf", "1e999", "1,5", "<5", "#DIV/0!"})
  void refusesAnythingElseByPlace(String text) {
    assertThatThrownBy(() -> with(text).column("catch").number(0))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("catch.csv, line 14, column 'Catch': '" + text + "' is not a")
        .hasMessageEndingWith("or NA if missing.");
  }

  @Test
  void findsColumnsLooselyAndOffersTheNearest() {
    assertThat(with("1").find(" YEAR ")).isPresent();
    assertThatThrownBy(() -> with("1").column("cacth"))
        .hasMessageStartingWith("catch.csv has no column 'cacth'. Did you mean 'Catch'?");
  }

  @Test
  void copiesItsCellsAndNumbersRowsFromLineTwo() {
    List<String> row = new ArrayList<>(List.of("1"));
    Table table = Table.of("t", List.of("a"), List.of(row));
    row.set(0, "2");
    assertThat(table.column("a").text(0)).isEqualTo("1");
    assertThat(table.line(0)).isEqualTo(2);
  }

  @Test
  void refusesAnImpossibleShape() {
    assertThatThrownBy(() -> Table.of("t", List.of("a"), List.of(List.of("1", "2"))))
        .hasMessageContaining("one cell a name");
    assertThatThrownBy(() -> Table.of("t", List.of("a", "A"), List.of()))
        .hasMessageContaining("repeated");
  }
}
