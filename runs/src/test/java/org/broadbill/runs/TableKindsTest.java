package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.broadbill.core.Table;
import org.broadbill.core.Wording;
import org.broadbill.runs.internal.config.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Further tables of the same kinds as {@link TableFaultsTest}'s, for every model. */
class TableKindsTest extends InWorkspace {
  private static final double[] CATCH = {80, 160, 220, 230, 180, 90, 40, 60};
  private static final double[] INDEX = {0.93, 0.81, 0.88, 0.7, 0.55, 0.42, 0.6, 0.73};

  private Cell read(String config, String settings) throws IOException {
    return Variants.cell(here.path(config), settings);
  }

  /**
   * A row a year from 2001. In the pattern, Y is the year, C the catch, I the index and R an
   * unrelated whole number.
   */
  private void write(String file, String header, String... patterns) throws IOException {
    StringBuilder text = new StringBuilder(header);
    for (int t = 0; t < CATCH.length; t++) {
      Map<String, Double> values =
          Map.of(
              "Y",
              2001.0 + t,
              "C",
              CATCH[t],
              "I",
              INDEX[t],
              "R",
              20.0 + t * 7 % 11,
              "E",
              Math.rint(CATCH[t] / INDEX[t]));
      for (String pattern : patterns) {
        text.append('|')
            .append(
                Pattern.compile("\\b([YCIRE])\\b(?:\\*([\\d.]+))?")
                    .matcher(pattern)
                    .replaceAll(
                        term ->
                            Wording.exact(
                                values.get(term.group(1))
                                    * (term.group(2) == null
                                        ? 1
                                        : Double.parseDouble(term.group(2))))));
      }
    }
    here.write(file, text.toString());
  }

  private Cell stock(String settings) throws IOException {
    Cell cell = read("fit.yaml", settings);
    assertThat(cell.model().data().get("catch[2003]")).isCloseTo(220, within(1e-9));
    // What a run folder records must give the same data.
    here.write("again.json", cell.config().toString());
    assertThat(read("again.json", "{}").model().data()).isEqualTo(cell.model().data());
    return cell;
  }

  private static List<String> series(Cell cell) {
    return cell.analysis().timeline().orElseThrow().series().stream()
        .map(series -> series.name())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Year,CPUE (kg/hr),Effort (hrs) | Y,I,R | CPUE (kg/hr)",
        "Year,JPN,No. of hooks,Days at sea,N_JPN | Y,I,R*9,R*2,R | JPN",
        "Year,JPN,JPN_lower,JPN_upper | Y,I,I*0.8,I*1.5 | JPN",
        "Year,est,2.5%,97.5% | Y,I,I*0.8,I*1.5 | est",
        "Year,est,LCI,UCI,Std. Error | Y,I,I*0.8,I*1.5,I*0.1 | est",
        "Year,a,b,c | Y,I*0.5,I,I*2 | b",
        "Year,cpue,f | Y,I,E | cpue",
        "Year,A,quarter,SST,TAC,Landings (t) | Y,I,R*0.1,R*0.7,R*9,C | A",
        "Year,A,x | Y,I,C | A",
        "A,Jahr | I,Y | A",
        "date,A | Y-06-30,I | A",
        "Year,Area1,Upper Bay | Y,I,R*0.3 | Area1,Upper Bay",
        "Year,N_survey,Hook and line | Y,R,I | N_survey,Hook and line",
        "Year,N | Y,R | N",
        "Year,Survey,Hooks set,Fbar,log_cpue | Y,I,R*9,R*0.01,R*0.1 | Survey",
        "Year,Std CPUE | Y,I | Std CPUE",
        "Year,SE Alaska,BITS SD 24 | Y,I*9,R | SE Alaska,BITS SD 24",
        "Year,NE,SE | Y,I,R*0.01 | NE,SE",
        "Year,Catch/angler | Y,I | Catch/angler",
        "Year,up,HI | Y,I,R*0.1 | up,HI",
        "Year,upper,lower | Y,I,R*0.03 | upper,lower",
        "Year,catch per trip | Y,I | catch per trip"
      })
  void onlyIndicesAreFitted(String header, String row, String fitted) throws IOException {
    write("catch.csv", "year,catch", "Y,C");
    write("cpue.csv", header, row);

    assertThat(series(stock("{}"))).containsExactly(fitted.split(",", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Year,LL,GN,All | Y,C*0.25,C*0.75,C",
        "Year,Whole,LL,PS,Surface,GN | Y,C,C*0.625,C*0.0625,C*0.375,C*0.3125",
        "Year,Landings,Discards,Catch | Y,C*0.75,C*0.25,C",
        "Year,Catch,TAC,Effort,Vessels | Y,C,R*9,R*20,R",
        "Year,Catch,Landings | Y,C,C",
        "Year,DK,SE,NO | Y,C*0.125,C*0.25,C*0.625",
        "Year,Quota fishery,SD 24,Value (USD),Discard % | Y,C*0.25,C*0.75,C*9,R",
        "Year,PER,BT,LAT | Y,C*0.125,C*0.25,C*0.625",
        "Year,gear,t | Y,LL,C*0.25;Y,gn,C*0.75;Y,TOTAL,C",
        "Year,quarter,catch | Y,1,C*0.25;Y,3,C*0.75",
        "Year,area,gear,catch,effort | Y,North,LL,C*0.125,R;Y,North,GN,C*0.25,R;Y,South,LL,C*0.625,R"
      })
  void eachFishIsCaughtOnce(String header, String rows) throws IOException {
    write("catch.csv", header, rows.split(";", -1));

    stock("{}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "year,fleet,value,CV (%) | Y,A,I,75 | 0.6680472308",
        "year,index,cpue,cv | Y,A,I,75% | 0.6680472308",
        "year,seas,index,obs,se_log | Y,7,3,I,0.25;Y,7,4,R,0.5 | 0.25",
        "year,survey,biomass,logSE | Y,A,I,0.25;Y,B,R,0.5 | 0.25"
      })
  void errorsOfALongTableAreUsed(String header, String rows, double se) throws IOException {
    write("catch.csv", "year,catch", "Y,C");
    write("cpue.csv", header, rows.split(";", -1));
    Cell cell = stock(header.contains("index,cpue") ? "data: {columns: {series: index}}" : "{}");

    assertThat(cell.model().data().get("se[" + series(cell).get(0) + ",2001]"))
        .isCloseTo(se, within(1e-9));
  }

  @Test
  void anErrorOfUnknownScaleIsNamedWithItsKey() throws IOException {
    write("catch.csv", "year,catch", "Y,C");
    write("cpue.csv", "year,series,value,stderr", "Y,A,I,0.25");

    assertThat(stock("{}").notes().warnings())
        .anyMatch(text -> text.contains("'stderr'") && text.contains("data.columns.se"));
    assertThat(stock("data: {columns: {se: stderr}}").model().data())
        .containsEntry("se[A,2001]", 0.25);
  }

  @Test
  void oneLongFileMayHoldBothWithUnitsTotalsAndNotes() throws IOException {
    write("all.csv", "year,fleet,catch,cpue|,,t,kg/h", "Y,LL,C*0.25,I", "Y,GN,C*0.75,R");
    here.write(
        "all.csv",
        Files.readString(here.path("all.csv"))
            + "2009,LL,,n.d.|2009,GN,,0.5|Total,,1060,|Source: logbooks,,,");
    Cell cell = stock("data: {catch: all.csv, index: all.csv, missing: [n.d.]}");

    assertThat(series(cell)).containsExactly("GN", "LL");
    assertThat(cell.model().data())
        .containsKey("log_index[GN,2009]")
        .doesNotContainKey("catch[2009]");
  }

  @Test
  void aFilterTellsLabelsThatAreEqualAsNumbers() throws IOException {
    write("catch.csv", "area,year,catch", "1.1,Y,R", "1.10,Y,C");
    here.write(
        "a.yaml",
        "model: production|data: {catch: catch.csv, index: cpue.csv, where: {area: 1.10}}");

    assertThat(here.run("check ./a.yaml").exits(0).out()).contains("40 to 230 a year");
  }

  @Test
  void labelsMayFollowTheYearsAndDifferByAPoint() throws IOException {
    here.write("catch.csv", "2001,2002,2003,fleet|10,20,200,LL|5,5,20,GN");
    here.write(
        "cpue.csv",
        "year,survey,cpue|-,-,-|2001,Japan,1|2002,Japan.,2|2003,Japan,1.5|2003,Korea,7");

    assertThat(series(stock("{}"))).containsExactly("Japan", "Korea");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Year,Pounds,Tons | Y,C*2204.6,C | catch_columns: Tons",
        "Year,Official landings,ICES landings | Y,R,C | catch_columns: ICES landings",
        "Year,Arrastre,Captura total | Y,R,C | catch_columns: Captura total",
        "Year,FishStock,catch | Y,cod,C;Y,sole,R | where: {FishStock: cod}",
        "Year,source,catch | Y,FAO,C;Y,ICES,R | where: {source: FAO}",
        "Year,fleet,landings,value | Y,LL,C,C*4 | columns: {catch: landings}"
      })
  void aCatchInDoubtIsRefusedUntilItsKeyIsGiven(String header, String rows, String cure)
      throws IOException {
    write("catch.csv", header, rows.split(";", -1));
    assertThatThrownBy(() -> read("fit.yaml", "{}"))
        .hasMessageContaining("data." + cure.substring(0, cure.indexOf(':')));

    stock("data: {" + cure + "}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"X5.", "+gp", "5plus"})
  void everySpellingOfAPlusGroupIsRead(String plus) throws IOException {
    Path config = Path.of("src/test/resources/faults/years-across-columns/config.yaml");
    Table across = Agreement.table(config.resolveSibling("catch.csv"));
    StringBuilder text = new StringBuilder("year,X1,X2,X3,X4," + plus);
    for (int year = 2001; year <= 2012; year++) {
      text.append("|" + year + "," + String.join(",", Workspace.texts(across, "" + year)));
    }
    here.write("down.csv", text.toString());

    assertThat(
            Variants.cell(config, "data: {catch: '" + here.path("down.csv") + "'}").model().data())
        .isEqualTo(Variants.cell(config, "{}").model().data());
  }

  @Test
  void theSizeModelKnowsItsColumnsByOtherNames() throws IOException {
    here.run("init size ./m").exits(0);
    Map<String, Double> expected = read("m/fit.yaml", "{}").model().data();
    for (String file : List.of("m/catch.csv", "m/index.csv")) {
      here.write(
          file,
          Files.readString(here.path(file))
              .replace("units", "unit")
              .replace("sex", "gender")
              .replace(",male,", ",M,"));
    }

    assertThat(read("m/fit.yaml", "{}").model().data()).isEqualTo(expected);
  }

  @Test
  void agesMayBeInMonths() throws IOException {
    here.write("ages.csv", "age_months,length|6,30|18,45|30,60");
    here.write("ages.yaml", "model: growth|data: {ages: ages.csv, columns: {age: age_months}}");

    assertThat(read("ages.yaml", "{}").notes().facts())
        .anyMatch(fact -> fact.contains("ages 0.5 to 2.5"));
  }

  @Test
  void aValueInAnotherUnitIsNamed() throws IOException {
    here.write(
        "catch.csv",
        "year,catch|2001,80|2002,160|2003,220|2004,230000|2005,180|2006,90|2007,40|2008,60");

    assertThat(stock("{}").notes().warnings())
        .anyMatch(text -> text.contains("line 5") && text.contains("230000"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2005-03-01,2006-03-14 | {}",
        "1/3/2005,14/3/2006 | {}",
        "3/1/2005,3/14/2006 | {}",
        "01.03.2005,14.03.2006 | {}",
        "1-Mar-05,14 March 2006 | {}",
        "20050301,20060314 | {}",
        "38412,38790 | {}",
        "3/2/2005,4/3/2006 | refused"
      })
  void everyFormOfADateGivesTheSameTimeAtLarge(String dates, String outcome) throws IOException {
    here.write(
        "tags.csv",
        "release,recapture,release_date,recapture_date|40,55," + dates + "|50,61," + dates);
    here.write("tags.yaml", "model: growth|data: {tags: tags.csv}");
    boolean refused = outcome.equals("refused");
    if (refused) {
      assertThatThrownBy(() -> read("tags.yaml", "{}")).hasMessageContaining("date_order: dmy");
    }

    // 378 days; or 394, from 3 February to 4 March.
    assertThat(read("tags.yaml", refused ? "data: {date_order: dmy}" : "{}").notes().facts())
        .anyMatch(
            fact -> fact.contains("at large for " + (refused ? "1.079" : "1.035") + " years"));
  }

  @Test
  void daysAreNotYearsAtLarge() throws IOException {
    here.write("tags.csv", "release,recapture,years|40,55,900|50,61,378");
    here.write("tags.yaml", "model: growth|data: {tags: tags.csv}");
    here.refuses("check ./tags.yaml", "line 2", "900 years at large", "'days'");

    here.write("tags.csv", "release,recapture,days|40,55,900|50,61,378");
    assertThat(read("tags.yaml", "data: {columns: {years: days}}").notes().facts())
        .anyMatch(fact -> fact.contains("1.035 to 2.464 years"));
  }

  @Test
  void growthTakesTheKeysOfEveryModel() throws IOException {
    here.write(
        "ages.csv",
        "date,age,length|2001-05-01,1,30|2002-05-01,2,45|2002-06-01,3,-99|2003-05-01,4,60|2004-05-01,old,?");
    here.write(
        "ages.yaml",
        "model: growth|data: {ages: ages.csv, missing: -99, first_year: 2002, last_year: 2003}");

    assertThat(read("ages.yaml", "{}").notes().facts())
        .anyMatch(fact -> fact.contains("2 aged fish") && fact.contains("45 to 60"));
  }

  /**
   * Another stock's rows, a code, a second spelling, a total and a spoilt early year change
   * nothing.
   */
  @ParameterizedTest
  @CsvSource({"age, surveys.csv, survey", "size, index.csv, fleet"})
  void soDoTheAgeAndSizeModels(String model, String file, String label) throws IOException {
    here.run("init " + model + " ./m").exits(0);
    Table table = here.table("m/" + file);
    int first = (int) Arrays.stream(Workspace.numbers(table, "year")).min().orElseThrow();
    String cut = "data: {first_year: " + (first + 1);
    List<String> header = Workspace.header(table);
    String values = header.contains("value") ? "value" : "index";
    int last = table.size() - 1;
    StringBuilder clean = new StringBuilder(String.join(",", header));
    StringBuilder messy = new StringBuilder("stock," + clean);
    for (int row = 0; row <= last; row++) {
      List<String> cells = new ArrayList<>();
      for (Table.Column column : table.columns()) {
        cells.add(row == last && column.name().equals(values) ? "NA" : column.text(row));
      }
      clean.append("|" + String.join(",", cells));
      messy.append("|other," + String.join(",", cells));
      if (row == last) {
        cells.set(header.indexOf(values), "-9");
      } else if (row == last - 1) {
        cells.set(header.indexOf(label), cells.get(header.indexOf(label)).toUpperCase(Locale.ROOT));
      } else if (table.column("year").number(row) == first) {
        cells.set(header.indexOf(values), "lost");
      }
      messy.append("|ours," + String.join(",", cells));
    }
    here.write("m/" + file, clean.toString());
    Map<String, Double> expected = read("m/fit.yaml", cut + "}").model().data();
    here.write(
        "m/" + file,
        messy
            + "|ours,"
            + header.stream()
                .map(name -> name.equals("year") ? "Total" : "")
                .collect(Collectors.joining(",")));

    assertThat(read("m/fit.yaml", cut + ", missing: [-9], where: {stock: ours}}").model().data())
        .isEqualTo(expected);
  }
}
