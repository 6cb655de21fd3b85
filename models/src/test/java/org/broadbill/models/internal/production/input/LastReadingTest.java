package org.broadbill.models.internal.production.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LastReadingTest {
  private final DataFixture first = fixture();
  private final LastReading last = new LastReading();

  @Test
  void theSameTablesAreReadOnceAndDescribedEachTime() {
    DataFixture second = fixture();
    DataFixture direct = fixture();
    direct.read();

    ProductionData data = last.read(first.tables(), ProductionOptions.NONE, first);

    assertThat(last.read(first.tables(), ProductionOptions.NONE, second)).isSameAs(data);
    assertThat(first.facts).isNotEmpty().isEqualTo(direct.facts).isEqualTo(second.facts);
    assertThat(first.warnings).isEqualTo(direct.warnings).isEqualTo(second.warnings);
  }

  @Test
  void anotherChoiceOfSeriesIsReadAfresh() {
    last.read(first.tables(), ProductionOptions.NONE, first);

    assertThat(last.read(first.series("b").tables(), ProductionOptions.NONE, first).series())
        .containsExactly("b");
  }

  private static DataFixture fixture() {
    return DataFixture.files(
        "year,catch/2001,10/2002,12/2003,11", "year,a,b/2001,1.5,2.4/2002,1.4,2.1/2003,1.2,2.2");
  }
}
