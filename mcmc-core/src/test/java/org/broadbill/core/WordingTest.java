package org.broadbill.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  @ParameterizedTest
  @CsvSource({
    "0,0,0",
    "100,100,100",
    "-0.123456,-0.123456,-0.1235",
    "999.96,999.96,1000",
    "123456.7,123456.7,123457",
    "1.23456e-7,1.23456e-7,1.235e-7",
    "-2.5e12,-2.5e12,-2.5e12",
    "NaN,NaN,NaN",
    "Infinity,Infinity,Infinity"
  })
  void writesEveryDigitOrFour(double value, String exact, String rounded) {
    assertThat(Wording.exact(value)).isEqualTo(exact);
    assertThat(Wording.rounded(value)).isEqualTo(rounded);
  }

  @ParameterizedTest
  @CsvSource({"0,0.0%", "0.000123,0.012%", "0.1234,12.3%", "1,100.0%"})
  void aSmallShareKeepsTwoDigits(double share, String text) {
    assertThat(Wording.percent(share)).isEqualTo(text);
  }
}
