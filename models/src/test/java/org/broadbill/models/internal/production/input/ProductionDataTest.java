package org.broadbill.models.internal.production.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.broadbill.models.internal.production.input.DataFixture.files;
import static org.broadbill.models.internal.production.input.DataFixture.oneFile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.broadbill.core.InputException;
import org.broadbill.core.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ProductionDataTest {
  private static final String CATCH = "Year,Catch/1990,10/1991,0/1992,30";
  private static final String INDEX = "Year,A,B/1990,1,NA/1991,2,/1992,,3";
  private static final String SE = "Year,A,B/1990,0.1,/1991,0.2,/1992,,0.3";
  private static final String LONG = "A,1991,2,0.2/B,1992,3,0.3/a,1990,1,0.1";

  static Stream<DataFixture> forms() {
    String single = "Year,Catch,A,se_A,B,B_SE/1990,10,1,0.1,,/1991,0,2,0.2,,/1992,30,,,3,0.3";
    return Stream.of(
        files(CATCH, INDEX).se(SE),
        files("Total,yr/30,1992.0/10,1990/0,1991", INDEX).se("Año,b,a/1992,.3,/1991,,.2/1990,,.1"),
        files("year,fleet,t/1990,X,10/1991,X,0/1992,X,30", "series,year,value,se/" + LONG),
        files(CATCH, INDEX).se("series,year,value,se/" + LONG),
        files(CATCH, INDEX).se("series,year,se/B,1992,0.3/A,1990,0.1/A,1991,0.2"),
        files(CATCH, "Year,A,B/1989,-99,0/1990,1,0/1991,2,-99.0/1992,0,3").se(SE).missing(-99., 0.),
        files("Year,X,Y,Z/1990,4,6,?/1991,0,0,?/1992,29,1,1", INDEX).se(SE).catchColumns("x", "Y"),
        oneFile(single),
        oneFile(single).seFromIndexFile(),
        oneFile("series,year,value,se/catch,1990,10,/catch,1991,0,/catch,1992,30,/" + LONG));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameDataAndSoDoesItsResolvedBlock(DataFixture input) {
    ProductionData first = input.read();
    for (ProductionData data :
        Arrays.asList(
            first, ProductionReader.read(first.tables(), ProductionOptions.NONE, input))) {
      assertThat(data.year().labels()).containsExactly("1990", "1991", "1992");
      assertThat(data.catches().values()).containsExactly(10, 0, 30);
      assertThat(data.series()).containsExactly("A", "B");
      assertThat(data.each(IndexValue::year)).containsExactly(1990, 1991, 1992);
      assertThat(data.each(IndexValue::series)).containsExactly("A", "A", "B");
      assertThat(values(data)).containsExactly(1, 2, 3);
      assertThat(ses(data)).containsExactly(0.1, 0.2, 0.3);
      assertThat(data.tables().series()).containsExactly("A", "B");
    }
    assertThat(input.warnings).isEmpty();
  }

  @Test
  void describesWhatItUnderstood() {
    DataFixture input = files("Year,X,Y/1990,4,6/1991,0,0/1992,29,1", INDEX).series("b", "A");
    assertThat(ses(input.read())).containsExactly(0, 0, 0);
    assertThat(input.facts)
        .containsExactly(
            "The 3 years run from 1990 to 1992.",
            "The catch is the sum of 'X', 'Y' in catch.csv: 0 to 30 a year.",
            "Index 'B' has 1 value for 1992 (3), with no SEs.",
            "Index 'A' has 2 values for 1990 to 1991 (1 to 2), with no SEs.");
    assertThat(input.warnings).singleElement().asString().contains("X, Y", "are added up");
  }

  @Test
  void leavesOutWhatIsNotAnIndexAndSaysSo() {
    assertThat(warned(files(CATCH, "Year,A,B/1990,1,"), "'B'", "no values").series()).hasSize(1);
    for (String name : Arrays.asList("cv_Z", "A.sd", "logSE", "cpueCV", "se_Z")) {
      DataFixture input = files(CATCH, "Year,A," + name + "/1990,1,0.2");
      assertThat(warned(input, name, "looks like an SE").series()).containsExactly("A");
    }
    warned(files(CATCH, "Year,A,Catch/1990,1,10"), "'Catch'", "looks like a catch");
    warned(files("Species,YY,t/cod,1990,1/cod,1991,2", "Year,A/1990,1"), "'Species'", "text");

    assertThat(values(files(CATCH, "Year,LL,LL_SE/1990,1,2").series("LL", "LL_SE").read()))
        .containsExactly(1, 2);
  }

  @Test
  void fillsAndPairsStandardErrors() {
    assertThat(ses(oneFile("Year,Catch,A,se/1990,1,2,0.2/1991,1,3,0.4").read()))
        .containsExactly(0.2, 0.4);
    DataFixture gap = files(CATCH, "Year,A,se/1990,1,0.25/1991,2,/1992,3,0.75");
    assertThat(ses(warned(gap, "no SE in 1991. Its mean SE, 0.5,")))
        .containsExactly(0.25, 0.5, 0.75);
    DataFixture renamed = files(CATCH, INDEX).se(SE.replace("A,B", "P,Q")).series("B");
    assertThat(ses(warned(renamed, "by position: 'Q' with 'B'"))).containsExactly(0.3);
    warned(files(CATCH, "Year,A,se/1990,1,0.2/1991,,0.2"), "an SE but no value in 1991");
    warned(files(CATCH, "Year,A,se/1990,1,20"), "must be on the log scale");
    warned(files(CATCH, "Year,A,se,B/1990,1,0.2,2").series("B"), "taken to belong to 'B'");
  }

  @Test
  void refusesBadCatches() {
    refuses(files(null, INDEX), "data.catch: this is required");
    refusesCatch("1990,1/1991,NA", "line 3, column 'C': the catch of 1991 is missing", "write 0");
    refusesCatch("1990,-99/1991,1", "line 2", "negative (-99)", "data.missing");
    refusesCatch("1990,1/1992,1", "line 3", "no row for 1991", "Add the row");
    refusesCatch("1990,1/1990.0,1", "line 3, column 'Year': 1990 is repeated: line 2");
    refusesCatch("1990,1/1990.5,1", "line 3", "'1990.5' is not a year");
    refusesCatch("1990,1/,1", "line 3", "the year is missing");
    refusesCatch("1990,0/1991,0", "Every catch in catch.csv is 0");
    refusesCatch("1990,1", "only one year");
    refuses(files("Year/1990", INDEX), "needs a column of years and one of values");
    refuses(
        files("Yaer,C/1,1/2,1", INDEX),
        "no column 'year'",
        "data.columns.year",
        "Did you mean 'Yaer'?");
    refuses(files("Year,cv/1990,1", INDEX), "data.catch: catch.csv has no catches");
    refuses(files("Year,X,Total/1990,1,1", INDEX), "data.catch_columns:", "count fish twice");
    refuses(files("year,series,value/1990,X,1/1991,X,1/1990,Y,1", INDEX), "'Y' has no row for");
    refuses(oneFile(INDEX), "data.catch_columns:", "none is named 'catch'", "A, B");
  }

  @Test
  void refusesBadIndices() {
    refuses(files(CATCH, null), "data.index: this is required");
    refuses(files(CATCH, "Year,A/1990,0"), "cpue.csv, line 2, column 'A'", "must be above 0");
    refuses(files(CATCH, "Year,A/1990,-999"), "add 'missing: [-999]' to data");
    refuses(files(CATCH, "Year,A/1994,1"), "line 2", "from 1990 to 1992", "Extend the catches");
    refuses(files(CATCH, "Year,A/1990,"), "data.index: cpue.csv has no index values");
    refuses(files(CATCH, "year,series,value/1990,,1"), "line 2", "the series has no name");
  }

  @Test
  void refusesBadNames() {
    refuses(files(CATCH, INDEX).series("Bb"), "data.series:", "Did you mean 'B'?");
    refuses(files(CATCH, INDEX).series("A", "a"), "data.series: 'a' is listed twice");
    refuses(files(CATCH, INDEX).series(), "data.series: the list is empty");
    refuses(files(CATCH, INDEX).catchColumns("Cach"), "data.catch_columns:", "mean 'Catch'?");
    refuses(files(CATCH, "Year,A,B/1990,1,").series("B"), "data.series: 'B' has no values");
    refuses(oneFile(CATCH).series("Catch"), "data.series: 'Catch' is a catch");
  }

  @Test
  void refusesBadStandardErrors() {
    refuses(files(CATCH, "Year,A,se/1990,1,-9"), "column 'se'", "negative (-9)", "missing: [-9]");
    refuses(files(CATCH, "Year,A,B,se/1990,1,2,0.1"), "one column 'se'", "'se_A'");
    refuses(files(CATCH, "Year,A,B,se_A/1990,1,2,0.1"), "not for 'B'", "Add 'se_B'");
    refuses(files(CATCH, INDEX).seFromIndexFile(), "data.se: cpue.csv has no SEs");
    refuses(files(CATCH, INDEX).se("Year,A,B/1990,0.1,"), "se.csv", "no value of 'B' has an SE");
    for (String se :
        Arrays.asList("Year,P/1990,0.1", "Year,P,Q/1990,0.1,0.1", SE.replace("A,B", "B,Q"))) {
      refuses(files(CATCH, INDEX).se(se), "data.se:", "no SEs named 'A'", "by position");
    }
  }

  /** The counts and sums were worked from the files with Python's csv module. */
  @Tag(Shared.TAG)
  @ParameterizedTest
  @CsvSource({
    "albacore-south-atlantic, 23, 558.5, 1, 23, 890, 0,",
    "hake-namibia, 24, 6273.653, 1, 24, 16.81, 0,",
    "swordfish-north-pacific, 62, 803510, 8, 119, 180.44, 25.23,",
    "swordfish-south-atlantic, 66, 503490.2449, 7, 85, 13834.2415, 8.0697,",
    "bigeye-atlantic, 68, 4005407.5477, 2, 59, 56.5402, 11.8, paired by position",
    "white-marlin-atlantic, 59, 86377.1612, 13, 270, 271.4594, 81, an SE but no value"
  })
  void readsRealStocks(
      String stock,
      int years,
      double catches,
      int series,
      int values,
      double index,
      double se,
      String warning)
      throws IOException {
    Path folder = Shared.path("data/production/" + stock);
    DataFixture input =
        files(
            Files.readString(folder.resolve("catch.csv")),
            Files.readString(folder.resolve("cpue.csv")));
    ProductionData data =
        (se > 0 ? input.se(Files.readString(folder.resolve("se.csv"))) : input).read();
    Offset<Double> rounding = Offset.offset(1e-4);
    assertThat(data.year().labels()).hasSize(years);
    assertThat(data.series()).hasSize(series);
    assertThat(values(data)).hasSize(values);
    assertThat(Arrays.stream(data.catches().values()).sum()).isCloseTo(catches, rounding);
    assertThat(Arrays.stream(values(data)).sum()).isCloseTo(index, rounding);
    assertThat(Arrays.stream(ses(data)).sum()).isCloseTo(se, rounding);
    assertThat(input.warnings.isEmpty()).as("%s", input.warnings).isEqualTo(warning == null);
    assertThat(input.warnings).allMatch(text -> text.contains(warning));
  }

  private static double[] values(ProductionData data) {
    return data.index().stream().mapToDouble(IndexValue::value).toArray();
  }

  private static double[] ses(ProductionData data) {
    return data.index().stream().mapToDouble(IndexValue::se).toArray();
  }

  private static ProductionData warned(DataFixture input, String... parts) {
    ProductionData data = input.read();
    assertThat(input.warnings).singleElement().asString().contains(parts);
    return data;
  }

  private static void refusesCatch(String rows, String... parts) {
    refuses(files("Year,C/" + rows, INDEX), parts);
  }

  private static void refuses(DataFixture input, String... parts) {
    assertThatThrownBy(input::read)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  @Test
  void aCvBecomesALogScaleSeWhereverItIsGiven() {
    var named =
        new ProductionColumns(
            "an", null, List.of("ct"), "cv_ct", List.of("cpuet"), null, List.of("spread"));
    var byLabel =
        new ProductionColumns(null, "boat", null, null, List.of("u"), null, List.of("spread"));
    for (DataFixture input :
        List.of(
            files(CATCH, "year,series,value,cv/1990,A,2,0.75"),
            files(CATCH, "Year,A,CV/1990,2,0.75"),
            files(CATCH, "Year,cv_A,A/1990,0.75,2"),
            files(CATCH, "Year,A/1990,2").cv("Year,A/1990,0.75"),
            files(CATCH, "Year,A/1990,2").se("Year,A.cv/1990,0.75"),
            files(CATCH, "Year,boat,u,spread/1990,A,2,0.75").columns(byLabel),
            oneFile("n,an,ct,cv_ct,cpuet,spread/7,1990,5,0.1,2,0.75/7,1991,6,0.1,,")
                .columns(named))) {
      ProductionData data = input.read();
      // sqrt(ln(1 + 0.75^2))
      assertThat(ses(data)).containsExactly(new double[] {0.6680472308}, within(1e-9));
      assertThat(values(data)).containsExactly(2);
      assertThat(input.warnings).isEmpty();
    }
    refuses(files(CATCH, INDEX).columns(named), "data.columns.catch:", "no column 'ct'");
  }
}
