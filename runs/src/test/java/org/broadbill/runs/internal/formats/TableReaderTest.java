package org.broadbill.runs.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.IntStream;
import org.broadbill.core.InputException;
import org.broadbill.core.Table;
import org.broadbill.core.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
  private static Table read(String text) {
    return TableReader.read(text.getBytes(UTF_8), "t.csv");
  }

  private static void reads(String text, String expected) {
    Table table = read(text);
    assertThat(
            table.columns().stream()
                .map(
                    column ->
                        IntStream.range(0, table.size())
                            .mapToObj(column::text)
                            .collect(joining("|", column.name() + "=", "")))
                .collect(joining(" ")))
        .isEqualTo(expected);
  }

  private static void refuses(String text, String... parts) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("t.csv")
        .hasMessageContainingAll(parts);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Year,Catch\n1990,1.5\n1991,2000",
        "Year,Catch\r1990,1.5\r1991,2000\r\032",
        "Year;Catch\r\n1990;1,5\r\n1991;2000\r\n",
        "Year\tCatch\n1990\t1,5\n1991\t2 000\n",
        "  Year   Catch\n  1990     1.5 \n  1991\t2000\n",
        "Year Catch\n1990 1,5\n1991 2000\n",
        "Year,Catch\n1990,\"1,5\"\n1991,2000\n",
        " \"Year\" , \"Catch\" \n 1990 , \"1.5\"\n1991,\u00A02000\n",
        "sep=;\nYear;Catch\n1990;1.5\n1991;2000\n",
        "Swordfish, all fleets\n# in tonnes; 2024\n\nYear,Catch\n1990,1.5\n# revised\n1991,2000\n",
        "Landings;;\nUpdated;2024;\n;;\nYear;Catch;\n1990;1,5;\n;;\n1991;2000;\n;;\n",
        "Swordfish\nUpdated,2024\nYear,Catch\n1990,1.5\n1991,2000\n",
        "Catch from 1990 to 1991\nYear Catch\n1990 1.5\n1991 2000\n",
        "2024 assessment of swordfish\nYear Catch\n1990 1.5\n1991 2000\n",
        "Year,Catch\n1990,1.5,\n1991,2000,\n",
        "Year,,Catch,,\n1990,,1.5\n1991,,2000,,\n",
        "\"\",\"Year\",\"Catch\"\n\"3\",1990,1.5\n\"7\",1991,2000\n",
        "\"Year\" \"Catch\"\n\"1\" 1990 1.5\n\"2\" 1991 2000\n",
        ",Year,Catch\n1990,1990,1.5\n1991,1991,2000\n",
        "X,Year,Catch\n1,1990,1.5\n2,1991,2000\n"
      })
  void readsEveryFormAlike(String text) {
    reads(text, "Year=1990|1991 Catch=1.5|2000");
  }

  @Test
  void keepsTheLineOfEachRow() {
    Table table = read("Title\n\nYear,Note\r\n1990,\"two\nlines\"\n\n1991,x\n");
    assertThat(IntStream.range(0, table.size()).map(table::line)).containsExactly(4, 7);
  }

  @Test
  void losesNoRowThatLooksUnusual() {
    reads("fleet,gear\nIRN,GN\nPAK,LL", "fleet=IRN|PAK gear=GN|LL");
    reads("fleet,n\nIRN,NA\nPAK,\nOMN,3", "fleet=IRN|PAK|OMN n=NA||3");
    reads("fleet,n\nIRN,few\nOMN,3\nPAK,4", "fleet=IRN|OMN|PAK n=few|3|4");
    reads("fleet,n\n#N/A,1\n#2,2\n# 3,3", "fleet=#N/A|#2|# 3 n=1|2|3");
    reads("Year,A,B\n1990,,\n1991,1,2", "Year=1990|1991 A=|1 B=|2");
    reads("Year,Catch\nyr,t\n1990,5", "Year=yr|1990 Catch=t|5");
    reads("Stock,SWO,\nUpdated,2024,\nYear,A,B\n1990,1,2", "Year=1990 A=1 B=2");
    reads("Age,1,2\n1990,5,6", "Age=1990 1=5 2=6");
    reads("Title\nfleet,1,2\nIRN,5,6\nPAK,7,8", "fleet=IRN|PAK 1=5|7 2=6|8");
    reads("Fork length\n12\n13.5", "Fork length=12|13.5");
    reads(",A\n1990,5\n1991,6", "row_names=1990|1991 A=5|6");
  }

  @Test
  void settlesThousandsByTheRestOfTheFile() {
    reads("a;b\n1,234;0,5", "a=1.234 b=0.5");
    reads("a;b\n1,234;0.5", "a=1234 b=0.5");
    reads("a;b\n1.234;0,5", "a=1234 b=0.5");
    reads("a;b\n1.234;1\n2.000,5;2", "a=1234|2000.5 b=1|2");
    reads("a,b\n\"1,234\",1\n\"1,234,567\",2", "a=1234|1234567 b=1|2");
    reads("a,b\n\"1,234\",1\n0.5,2", "a=1234|0.5 b=1|2");
    reads("a,b\n1.234,\u22125", "a=1.234 b=-5");
  }

  @Test
  void refusesNumbersThatStayAmbiguous() {
    refuses("a;b\n1;7\n2;1,234", "line 3, column 'b': '1,234' may be", "1234", "decimal: comma");
    refuses("a;b\n1;1.234", "line 2, column 'b': '1.234' may be");
    refuses("a,b\n1,\"1,234\"", "'1,234' may be", "point for thousands");
    refuses("a;b\n1;0,5\n2;1.234", "line 3", "'1.234' may be");
  }

  @Test
  void refusesRaggedRows() {
    refuses("a,b,c\n1,2\n4,5,6", "line 2: '1 | 2' has 2 of the 3 cells", "Write NA");
    refuses("a,b\n1,2\nSource: ICCAT", "line 3: 'Source: ICCAT'", "delete the line");
    refuses("Year,Catch\n1990,1,5\n1991,2,5", "line 2", "has '5' in column 3", "put quotes");
    refuses("a,b\n1,\"x\n2,y\n3,z", "line 2", "opens a quote", "Close or remove it");
  }

  @Test
  void refusesFilesWithoutAHeaderOrData() {
    refuses("", "is empty");
    refuses("\n,,\n# nothing\n", "is empty");
    refuses("Year,Catch\n", "line 1", "no rows below it");
    refuses("1990,5\n1991,6", "line 1: '1990 | 5' is data with no header above it");
    refuses("Year,A,a\n1,2,3", "line 1: two columns are named 'a'. Rename");
  }

  @Test
  @Tag(Shared.TAG)
  void readsAFileAsExcelSavedIt() throws IOException {
    byte[] bytes = Files.readAllBytes(Shared.path("inputs/data_huepo.csv"));
    Table table = TableReader.read(bytes, "data_huepo.csv");
    assertThat(table.column("yr").number(0)).isEqualTo(1989);
    assertThat(table.column("cv_cpue").isMissing(0)).isTrue();
  }

  @Test
  void aVeryLongHeaderStillShowsItsSeparator() {
    String header = IntStream.range(0, 3000).mapToObj(i -> "sample" + i).collect(joining(","));
    String row = IntStream.range(0, 3000).mapToObj(String::valueOf).collect(joining(","));
    assertThat(read(header + "\n" + row + "\n").column("sample2999").number(0)).isEqualTo(2999);
  }
}
