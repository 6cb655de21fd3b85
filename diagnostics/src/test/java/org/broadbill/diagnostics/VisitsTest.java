package org.broadbill.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VisitsTest {
  @Test
  void aChainThatStartsInAModeHasNotEnteredIt() {
    assertThat(Visits.of(new int[][] {{1, 1, 0, 1, 0}, {0, 0, 0, 2, 1}}, 1))
        .isEqualTo(new Visits(0.4, 2));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.4, true",
    "0, 0.012, true",
    "0, 0.008, false",
    "0.1, 0.4, true",
    "0.3, 0.4, false"
  })
  void neglectIsAShortfallThatMatters(double fraction, double share, boolean neglected) {
    assertThat(new Visits(fraction, 100).neglect(share)).isEqualTo(neglected);
  }
}
