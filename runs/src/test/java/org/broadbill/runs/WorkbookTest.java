package org.broadbill.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.broadbill.runs.Workspace.texts;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.broadbill.core.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks as other programs than Excel write them. The values are those in their XML. */
class WorkbookTest extends InWorkspace {
  private static final Path FAULTS = Path.of("src/test/resources/faults");
  private static final String SHEET = "xl/worksheets/sheet1.xml";

  @ParameterizedTest
  @CsvSource({
    "xlsx-blank-formula/cpue.xlsx, 1, 2|1.9||1.6",
    "xlsx-called-damaged/strict.xlsx, 1, 10|11|12|13",
    "xlsx-called-damaged/shared-formula-dollar-sheet.xlsx, 1, 10|11|12|13",
    "xlsx-called-damaged/iso-date.xlsx, 0, 2024-05-01",
    "xlsx-empty-sheets/stock.xlsx, 2, 1.752|1.786"
  })
  void soundWorkbooksAreRead(String file, int column, String cells) throws IOException {
    Table table = Agreement.table(FAULTS.resolve(file));
    assertThat(texts(table, table.columns().get(column).name())).startsWith(cells.split("\\|", -1));
  }

  @Test
  void eastAsianFormatsAreDates() throws IOException {
    assertThat(Agreement.table(FAULTS.resolve("xlsx-asian-dates/dates.xlsx")).columns().stream())
        .map(column -> column.text(0))
        .hasSize(8)
        .containsOnly("2024-05-01", "1");
  }

  @Test
  void formulasThatWereNeverCalculatedAreRefusedUntilTheyAre() throws IOException {
    Files.copy(FAULTS.resolve("xlsx-uncalculated-zero/catch.xlsx"), here.path("b.xlsx"));
    assertThatThrownBy(() -> here.table("b.xlsx"))
        .hasMessageContainingAll("cell B11", "never calculated", "recalculate");

    // With a result beside it, or once a spreadsheet program has saved it, a 0 is a result.
    edit(SHEET, "14+1</f><v>0", "14+1</f><v>15");
    assertThat(texts(here.table("b.xlsx"), "catch")).endsWith("15", "0", "0");
    edit(SHEET, "14+1</f><v>15", "1-1</f><v>0");
    edit("xl/workbook.xml", " fullCalcOnLoad=\"1\"", "");
    assertThat(texts(here.table("b.xlsx"), "catch")).endsWith("0", "0", "0");
  }

  @ParameterizedTest
  @CsvSource({
    "<c r=\"B2\"><f>1+1</f><v/></c>",
    "<c r=\"B2\" t=\"str\"><f>1+1</f></c>",
    "<c r=\"B2\"><f t=\"shared\" si=\"0\"/></c>"
  })
  void soAreOthersWithNoResult(String cell) throws IOException {
    Xlsx.write(here.path("b.xlsx"), "", "S", Xlsx.rows("year;A|2001;7"));
    edit(SHEET, "<c r=\"B2\"><v>7</v></c>", cell);
    assertThatThrownBy(() -> here.table("b.xlsx"))
        .hasMessageContaining("B2: the formula was never");
  }

  @Test
  void theFilledSheetMayComeLastAndNeedsNoStyles() throws IOException {
    Xlsx.write(
        here.path("b.xlsx"),
        "",
        "A",
        "",
        "Read me",
        Xlsx.rows("Catches of 2001"),
        "B",
        Xlsx.rows("year;A|2001;7"));
    edit("[Content_Types].xml", "styles+xml", "other+xml");
    assertThat(texts(here.table("b.xlsx"), "A")).containsExactly("7");
  }

  @Test
  void theAdvisedSheetCanBePastedIntoAConfig() throws IOException {
    String rows = Xlsx.rows("year;A|2001;7|2002;6");
    Xlsx.write(here.path("b.xlsx"), "", "CPUE, #1", rows, "B", rows);
    here.write("a.yaml", Workspace.STOCK.replace("cpue.csv", "b.xlsx"));
    String cure = here.run("check ./a.yaml").exits(2).err().replaceAll("(?s).*(\\{.*}).*", "$1");
    here.write("a.yaml", Workspace.STOCK.replace("cpue.csv", cure.replace("...", "b.xlsx")));
    assertThat(here.run("check ./a.yaml").exits(0).out()).contains("6 to 7");
  }

  @Test
  void aSheetOfSeveralMegabytesLosesNoCell() throws IOException {
    String blank =
        "<c t=\"str\"><f t=\"shared\" si=\"0\">" + "A1&amp;".repeat(300) + "</f><v/></c>";
    Xlsx.write(
        here.path("b.xlsx"),
        "",
        "S",
        Xlsx.rows("year;A")
            + IntStream.range(2, 1502)
                .mapToObj(r -> "<row r=\"%s\"><c><v>%s</v></c>%s</row>".formatted(r, r, blank))
                .collect(Collectors.joining()));
    assertThat(texts(here.table("b.xlsx"), "A")).hasSize(1500).containsOnly("");
  }

  private void edit(String part, String old, String changed) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(here.path("b.xlsx"))) {
      String xml = Files.readString(zip.getPath(part));
      assertThat(xml).contains(old);
      Files.writeString(zip.getPath(part), xml.replace(old, changed));
    }
  }
}
