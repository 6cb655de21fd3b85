package org.broadbill.models.internal.growth.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.broadbill.models.internal.growth.input.GrowthTables.ClassLabel;
import org.broadbill.models.internal.growth.input.GrowthTables.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LengthsTest {
  private static final List<String> TWO_SAMPLES =
      List.of("all-a: 10..12=1 12..14=2", "all-b: 12..14=3 14..16=4");

  @Test
  void readsOneFishARow() {
    TableReading reading = TableReading.lengths("length/11/10/11/13/12");
    assertThat(reading.histograms())
        .containsExactly("all: 9.5..10.5=1 10.5..11.5=2 11.5..12.5=1 12.5..13.5=1");
    reading.said("5 fish of lengths 10 to 13 in 1 stratum");
    reading.said("width", "taken as 1,");
    GrowthData data = reading.read();
    assertThat(data.hasFleets()).isFalse();
    assertThat(data.longest()).isEqualTo(13);
    assertThat(data.recorded().classWidth()).isEqualTo(1);
    assertThat(data.recorded().layout()).isEqualTo(Layout.FISH);
    assertThat(reading.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          COUNTS        | stratum,length,count/a,11,1/a,13,2/b,13,3/b,15,4
          COUNTS        | stratum,lower,count/b,14,4/a,10,1/a,12,1/b,12,3/a,12,1
          COUNTS        | stratum,upper,count/a,12,1/a,14,2/b,14,3/b,16,4
          COUNTS        | stratum,lower,upper,count/a,10,12,1/a,12,14,2/b,12,14,3/b,14,16,4
          CLASS_ROWS    | length,a,b/11,1,0/13,2,3/15,0,4
          CLASS_ROWS    | lower,a,b,Total/10,1,,1/12,2,3,5/14,NA,4,4
          CLASS_COLUMNS | sample,11,13,15/a,1,2,0/b,0,3,4
          CLASS_COLUMNS | stratum,X11,X13,X15,sum/a,1,2,0,3/b,0,3,4,7
          CLASS_COLUMNS | stratum,10-12,12-14,14-16/a,1,2,0/b,0,3,4
          """)
  void everyLayoutGivesTheSameClasses(Layout layout, String text) {
    assertThat(TableReading.lengths(text).laidOut(layout).histograms()).isEqualTo(TWO_SAMPLES);
  }

  @Test
  void headersMayBeEdges() {
    TableReading reading =
        TableReading.lengths("s,10,12,14/a,1,2,/b,0,3,4").laidOut(Layout.CLASS_COLUMNS);
    reading.classLabel = ClassLabel.LOWER;
    assertThat(reading.histograms()).isEqualTo(TWO_SAMPLES);
    reading.warned("1 missing count");
    reading.laidOut(null).fails("data.class_label", "no effect");
  }

  @Test
  void classesMayOverlapOrBeOpen() {
    assertThat(TableReading.lengths("lower,upper,count/10,13,2/10,11,1/12,Inf,4").histograms())
        .containsExactly("all: 10..11=1 10..13=2 12..Infinity=4");
    assertThat(
            TableReading.lengths("length,freq/10,1/12,2/14,0/17,3/Inf,4")
                .map("upper=length count=freq")
                .histograms())
        .containsExactly("all: -Infinity..10=1 10..12=2 14..17=3 17..Infinity=4");
  }

  @Test
  void eachStratumHasItsOwnWidth() {
    TableReading reading =
        TableReading.lengths("fleet,lower/A,1/A,2/A,3/A,4/A,7/B,5/B,10/B,15/B,20/B,30/C,2/C,9");
    assertThat(reading.histograms())
        .containsExactly(
            "A: 1..2=1 2..3=1 3..4=1 4..5=1 7..8=1",
            "B: 5..10=1 10..15=1 15..20=1 20..25=1 30..35=1",
            "C: 2..3=1 9..10=1");
    assertThat(reading.read().recorded().classWidth()).isNull();
    TableReading uneven = TableReading.lengths("lower/10/12/14/16/19");
    uneven.read();
    uneven.warned("unevenly spaced");
  }

  @Test
  void aGivenWidthOverridesTheGaps() {
    assertThat(TableReading.lengths("lower/10/14").width(2).histograms())
        .containsExactly("all: 10..12=1 14..16=1");
    assertThat(TableReading.lengths("length/10/14").width(2).histograms())
        .containsExactly("all: 9..11=1 13..15=1");
    assertThat(TableReading.lengths("length/10/11/12/13/14").width(3).histograms())
        .containsExactly("all: 9.5..12.5=3 12.5..15.5=2");
  }

  @Test
  void fineMeasurementsAreBinnedWithoutBias() {
    Random random = new Random(1);
    double[] lengths =
        DoubleStream.generate(() -> 50 + 5 * random.nextGaussian()).limit(2000).toArray();
    TableReading reading =
        TableReading.lengths(
            Arrays.stream(lengths)
                .mapToObj(x -> "/" + x)
                .collect(Collectors.joining("", "length", "")));
    GrowthData data = reading.read();
    reading.said("binned");
    assertThat(data.tables().get("strata").column("classes").number(0)).isBetween(50.0, 120.0);
    // Bins of 0.33 add an error of 0.33 / sqrt(12 * 2000) = 0.002 to the mean.
    assertThat(data.tables().get("mixtures").column("mean").number(0))
        .isCloseTo(Arrays.stream(lengths).average().orElseThrow(), within(0.01));
  }

  @Test
  void namesArePaddedAndUnique() {
    TableReading padded =
        TableReading.lengths("group,y,m,length/IRN,1992,1,5/IRN,1992,01,6/IRN,1992,12,6")
            .map("stratum=y+m");
    assertThat(padded.histograms())
        .containsExactly("IRN-1992-01: 4.5..5.5=1 5.5..6.5=1", "IRN-1992-12: 5.5..6.5=1");
    assertThat(padded.read().hasFleets()).isTrue();
    assertThat(TableReading.lengths("fleet,stratum,length/A-b,c,5/A,b-c,6").histograms())
        .containsExactly("A-b-c: 5.5..6.5=1", "A-b-c#2: 4.5..5.5=1");
  }

  @Test
  void nothingIsDroppedSilently() {
    TableReading reading =
        TableReading.lengths(
            "fleet,stratum,length,count/,a,5,1/NA,a,5,1/A,,5,1/A,a,,1/A,a,5,2.5/A,a,6,1/A,b,5,0/A,c,5,NA");
    GrowthData data = reading.read();
    reading.warned("2 rows with no value in 'fleet' (lines 2, 3)");
    reading.warned("1 row with no value in 'stratum' (line 4)");
    reading.warned("no value in 'length'");
    reading.warned("no value in 'count'");
    reading.warned("1 fractional count");
    reading.warned("2 strata with no fish (A-b, A-c)");
    assertThat(TableReading.lines(data.tables().get("strata")))
        .hasSize(3)
        .contains("A,A-b,0,0,false,0,no fish");
  }

  @Test
  void poolingIsPointedOut() {
    TableReading reading = TableReading.lengths("month,length/1,5/1,5/2,6");
    reading.read();
    reading.warned("pooled", "month");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          length,count/5,1/6,-1                    | line 3, column 'count': a count cannot be negative
          length/5/0                               | line 3, column 'length': a length must be above 0
          length/5/big                             | 'big' is not a number
          lower/-1/2                               | a lower edge cannot be negative
          lower,upper/5,6/7,7                      | line 3, column 'upper': the upper edge 7 is not above
          length/5/5                               | data.class_width: lengths.csv has only one length
          length                                   | has no rows
          length,count/5,/6,                       | Every row in use of lengths.csv has no value in 'count'
          size/5/6                                 | no column of lengths
          length,freq/5,1/6,2                      | data.columns.count: lengths.csv looks like counts by class
          length,qty/5,1/6,2/7,9/8,2/9,1           | If 'qty' holds the counts
          length,jan,feb/5,1,0/6,2,1/7,9,3/8,2,4/9,1,1 | layout: class_rows
          date,10,11,12/jan,1,2,3                  | layout: class_columns
          """)
  void mistakesNameTheirPlaceAndCure(String text, String message) {
    TableReading.lengths(text).fails(message);
  }

  @Test
  void theLayoutKeySettlesADoubt() {
    assertThat(TableReading.lengths("length,n/5,7/6,8").laidOut(Layout.FISH).histograms())
        .containsExactly("all: 4.5..5.5=1 5.5..6.5=1");
    TableReading.lengths("length/5/6").laidOut(Layout.COUNTS).fails("data.columns.count");
    TableReading.lengths("length/5/6").laidOut(Layout.CLASS_ROWS).fails("no column of counts");
    TableReading.lengths("s,C001,C002/a,1,2").laidOut(Layout.CLASS_COLUMNS).fails("all numbers");
    TableReading.lengths("s,12-10/a,1").laidOut(Layout.CLASS_COLUMNS).fails("not a possible class");
  }

  @Test
  void keysWithoutEffectAreRefused() {
    TableReading.lengths("lower,upper/5,6").width(1).fails("data.class_width", "no effect");
    TableReading.lengths("length/5/6").width(0).fails("data.class_width", "above 0");
    TableReading.lengths("length,a/5,1/6,1")
        .map("age=a")
        .fails("data.columns.age", "no table is read");
    TableReading.lengths("length,flag/5,A")
        .map("fleet=flg")
        .fails("data.columns.fleet", "Did you mean 'flag'");
    TableReading.lengths("length/5").and("modes", "mean/5").fails("data.modes", "only one");
    new TableReading().fails("no table is named");
  }
}
