package org.broadbill.models.internal.growth.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.broadbill.models.internal.growth.input.GrowthData.AgedFish;
import org.broadbill.models.internal.growth.input.GrowthData.TaggedFish;
import org.broadbill.models.internal.growth.mixture.Stratum;
import org.broadbill.models.internal.growth.mixture.Stratum.Mode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherTablesTest {
  private static final String MODES = "fleet,stratum,mode,mean,sd/";

  @Test
  void readsModesInAnyOrderWithNamesUniqueAcrossFleets() {
    GrowthData data =
        TableReading.of(
                "modes",
                MODES + "B,1,2,44,3/A,A-x,1,20,2/B,1,1,30,2/A,A-x,2,35,3/A,1,1,9,1/A,1,2,19,1")
            .read();
    assertThat(data.strata()).extracting(Stratum::name).containsExactly("A-1", "A-x", "B-1");
    assertThat(data.strata().get(2).modes()).extracting(Mode::mean).containsExactly(30.0, 44.0);
    assertThat(data.longest()).isEqualTo(44);
    assertThat(data.tables()).isEmpty();
    assertThat(data.whyEmpty()).isEmpty();
  }

  @Test
  void skipsStrataWithoutSuccessiveModes() {
    TableReading reading =
        TableReading.of("modes", MODES + "A,x,1,20,2/A,y,1,20,2/A,y,2,NA,2/A,y,3,40,2");
    assertThat(reading.read().whyEmpty().orElseThrow()).contains("two modes");
    reading.warned("one mode", "A-x");
    reading.warned("gap", "A-y");
    reading.warned("no value in 'mean'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A,x,1,20,2/A,x,1,30,2   | column 'mode': A-x has mode 1 on line 2 too
          A,x,1,20,2/A,x,2,30,0   | column 'sd': an SD must be above 0
          A,x,1,20,2/A,x,2,-3,1   | column 'mean': a length must be above 0
          A,x,1,20,2/A,x,1.5,30,2 | column 'mode': '1.5' is not a whole number
          """)
  void badModesNameTheCell(String rows, String message) {
    TableReading.of("modes", MODES + rows).fails("line 3, " + message);
  }

  @Test
  void knownCohortsMayDescend() {
    TableReading reading = TableReading.of("modes", MODES + "A,x,1,20,2/A,x,2,19,2");

    assertThat(reading.read().strata().get(0).modes())
        .extracting(Mode::mean)
        .containsExactly(20.0, 19.0);
    assertThat(reading.warnings)
        .anyMatch(warning -> warning.contains("no longer than the one before"));
  }

  @Test
  void readsAgesWithCounts() {
    TableReading reading =
        TableReading.of("ages", "sex,age,tl,count/M,2,30,1/F,0,8,2.2/,1,20,1/F,NA,9,1")
            .map("fleet=sex length=tl");
    GrowthData data = reading.read();
    assertThat(data.aged())
        .containsExactly(
            new AgedFish("F", 0, 8), new AgedFish("F", 0, 8), new AgedFish("M", 2, 30));
    assertThat(reading.recordedScreen()).isNull();
    assertThat(data.whyEmpty()).isEmpty();
    assertThat(reading.warnings).hasSize(3);
    TableReading.of("ages", "age,length/-1,5").fails("line 2, column 'age'");
    TableReading.of("ages", "years,length/1,5").fails("data.columns.age");
  }

  @Test
  void readsTagsByYearsOrByTimes() {
    List<TaggedFish> one = List.of(new TaggedFish("all", 20, 25, 0.5));
    assertThat(TableReading.of("tags", "release,recapture,years/20,25,0.5").read().tagged())
        .isEqualTo(one);
    TableReading timed =
        TableReading.of("tags", "release,recapture,a,b/20,25,2001.25,2001.75/30,30,2002,2002")
            .map("release_time=a recapture_time=b");
    assertThat(timed.read().tagged()).isEqualTo(one);
    timed.warned("no time at large (line 3)");
    TableReading.of("tags", "release,recapture,years/20,25,-1").fails("line 2, column 'years'");
    TableReading.of("tags", "release,recapture,release_time,recapture_time/20,25,3,2")
        .fails("before the release");
    TableReading.of("tags", "release,recapture,dt/20,25,1").fails("no time at large", "dt");
    TableReading swapped = TableReading.of("tags", "release,recapture,years/25,20,1");
    swapped.read();
    swapped.warned("swapped");
  }

  @Test
  void tablesShareColumnsAndFilters() {
    TableReading reading =
        TableReading.lengths("flag,lower/A,5/A,6/B,7")
            .and("ages", "flag,age,length/A,1,9/B,2,99")
            .and("tags", "release,recapture,years/20,25,1")
            .map("fleet=flag")
            .where("flag", "A");
    GrowthData data = reading.read();
    assertThat(data.aged()).hasSize(1);
    assertThat(data.longest()).isEqualTo(25);
    reading.said("does not apply to tags.csv");
    reading.warned("no groups in tags.csv");
  }
}
