package retune.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import retune.fixtures.RawWorkbook;

/** The sheet that comes back shows the plan, and nothing else. */
class WrittenSheetTest extends SheetRuns {
  private static final String TAB = "xl/worksheets/sheet1.xml";

  private Map<String, String> written(Path sheet, Object... options) throws IOException {
    solve(0, sheet, options);
    return RawWorkbook.parts(out("sheet.xlsx"));
  }

  private Path book(String... rows) throws IOException {
    return new RawWorkbook().tab("Cells", rows).write(temp.resolve("book.xlsx"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"shared-formula/atan2.xlsx", "strict/in.xlsx", "iso-date/in.xlsx"})
  void soundWorkbooksOfEveryKindAreReadAndWritten(String file) throws IOException {
    assertThat(solve(0, READING.resolve(file), "--pool", "1-60", "--block", 10).err())
        .contains("12 cells, 24 TRXs");
    assertThat(converted(out("sheet.xlsx")).resolve("live-plan.csv"))
        .hasSameTextualContentAs(out("plan.csv"));
  }

  @Test
  void onlyFormulasThatMightChangeThePlanBecomeValues() throws IOException {
    Path book =
        book(
            "cell|bcch|tch|check",
            "A|1|><f t='shared' si='0' ref='C2:C3'>B2+20</f><v>21</v>|><f>B2*2</f><v>2</v>",
            "B|3|><f t='shared' si='0'/><v>23</v>|",
            "C|><f>D2+3</f><v>5</v>|><f>Spare</f><v>25</v>|");
    assertThat(solve(0, book, "--pool", "1-30", "--block", 1).err())
        .contains(
            "3 formulas that could have changed the plan gave way to the values, the first in C2");
    assertThat(RawWorkbook.parts(out("sheet.xlsx")).get(TAB))
        .contains("<f>B2*2</f>", "<f>B3+20</f>", "<v>21</v>")
        .doesNotContain("B2+20", "D2+3", "Spare");
  }

  @Test
  void aFormulaThatSpillsOverANewValueGoesWithItsAnchor() throws IOException {
    assertThat(
            written(WRITING.resolve("spill/in.xlsx"), "--pool", "1-60", "--only", "Site=S1,S2,S3")
                .get(TAB))
        .doesNotContain("cm=", "<f");
  }

  @Test
  void aNewValueShowsThroughAMergeAndTheOtherRowsKeepTheirs() throws IOException {
    Path book =
        book(
            "cell|site|bcch|tch",
            "A|S|1|9",
            "B|T|3|",
            "C|U|5|",
            "<mergeCells count='1'><mergeCell ref='D2:D4'/></mergeCells>");
    assertThat(written(book, "--pool", "1-30", "--block", 9, "--only", "cell=B").get(TAB))
        .doesNotContain("mergeCell");
    assertThat(ShownTables.workbook(out("sheet.xlsx")))
        .extracting(row -> row.get("tch").equals("9"))
        .containsExactly(true, false, true);
    assertThat(
            written(
                    WRITING.resolve("merged/heading.xlsx"),
                    "--pool",
                    "1-60",
                    "--hopping",
                    "baseband")
                .get(TAB))
        .containsPattern("r=\"J1\".{0,40}HSN")
        .contains("H1:I1");
  }

  @Test
  void addedColumnsLieInsideTablesAndFiltersAndAreNotHidden() throws IOException {
    Object[] options = {"--pool", "1-60", "--hopping", "baseband", "--ncc", 3};
    assertThat(written(WRITING.resolve("table/in.xlsx"), options).get("xl/tables/table1.xml"))
        .contains("ref=\"A1:J13\"", "count=\"10\"", "name=\"HSN\"")
        .doesNotContain("G13");
    Map<String, String> filtered = written(WRITING.resolve("table/filter.xlsx"), options);
    assertThat(filtered.get(TAB)).contains("<autoFilter ref=\"A1:J13\"");
    assertThat(filtered.get("xl/workbook.xml")).contains("!$A$1:$J$13");
    Path hidden =
        new RawWorkbook().tab("Cells", "cell|bcch|tch", "A|1|9").write(temp.resolve("book.xlsx"));
    try (FileSystem zip = FileSystems.newFileSystem(hidden)) {
      Path tab = zip.getPath("xl/worksheets/sheet1.xml");
      Files.writeString(
          tab,
          Files.readString(tab)
              .replace(
                  "<sheetData>",
                  "<cols><col min='4' max='16384' width='0' hidden='1'/></cols><sheetData>"));
    }
    assertThat(written(hidden, "--hopping", "baseband").get("xl/worksheets/sheet1.xml"))
        .contains(
            "<col customWidth=\"1\" max=\"4\" min=\"4\" width=\"14\"/><col max=\"16384\" min=\"5\""
                + " width=\"0\" hidden=\"1\"/>");
  }

  @Test
  void aTemplateComesBackAsAWorkbook() throws IOException {
    assertThat(
            written(WRITING.resolve("template/in.xltx"), "--pool", "1-60")
                .get("[Content_Types].xml"))
        .contains("sheet.main+xml")
        .doesNotContain("template");
  }

  @Test
  void anXlsComesBackAsXlsx() throws IOException {
    Path old = temp.resolve("old.xls");
    try (HSSFWorkbook book = new HSSFWorkbook();
        OutputStream out = Files.newOutputStream(old)) {
      Sheet tab = book.createSheet("小区");
      List<List<String>> rows =
          List.of(List.of("cell", "site", "bcch"), List.of("甲", "Elm"), List.of("乙"));
      for (List<String> texts : rows) {
        Row row = tab.createRow(rows.indexOf(texts));
        texts.forEach(text -> row.createCell(texts.indexOf(text)).setCellValue(text));
      }
      tab.getRow(1).createCell(2).setCellValue(1);
      tab.getRow(2).createCell(2).setCellFormula("C2+4");
      tab.addMergedRegion(new CellRangeAddress(1, 2, 1, 1));
      book.getCreationHelper().createFormulaEvaluator().evaluateAll();
      book.write(out);
    }
    assertThat(understood(old))
        .isEqualTo(understood(csv("a.csv", "cell,site,bcch/甲,Elm,1/乙,Elm,5")));
    assertThat(solve(0, old, "--pool", "1,5,9", "--block", 1).err())
        .contains("an .xls comes back as .xlsx");
    assertThat(converted(out("sheet.xlsx")).resolve("live-plan.csv"))
        .hasContent("cell,trx,channel\n甲,0,9\n乙,0,5");
  }

  @Test
  void aTrustedCountLeavesRowsOutsideWhole() {
    solve(
        1,
        WRITING.resolve("trust-outside/in.csv"),
        "--only",
        "BSC=A",
        "--trust-trx-count",
        "--pool",
        "1,5",
        "--separation",
        "neighbour=1");
    assertThat(out("plan.csv")).content().contains("OUT,0,9\nOUT,1,5");
  }

  @Test
  void aHoppingTrxBeyondTheCountIsPlanned() throws IOException {
    solve(0, WRITING.resolve("hop-count/in.csv"), "--pool", "1-30", "--block", 10);
    assertThat(column(out("plan.csv"), "cell")).containsExactly("A", "A", "B", "B");
    assertThat(out("sheet.csv")).content().doesNotContain("10");
  }

  @Test
  void aFreshPlanListsTheTrxsThatGo() {
    assertThat(
            solve(
                    0,
                    WRITING.resolve("fresh-trust/in.csv"),
                    "--pool",
                    "1-30",
                    "--fresh",
                    "--trust-trx-count")
                .out())
        .contains("TRXs that go off the air: 1");
    assertThat(out("changes.csv")).content().endsWith("A,1,10,\n");
  }

  @Test
  void aSheetThatWouldNotShowThePlanIsNotOfferedAndTheRestIsKept() throws IOException {
    // One column is named for two values, so it cannot show both.
    Path sheet = csv("a.csv", "cell,bcch,ncc,bcc/A,1,1,1");
    solve(0, sheet);
    assertThat(solve(3, sheet, "--column", "hsn=bcch", "--pool", "1,9", "--block", 1).err())
        .contains("sheet.csv is not written, as cell \"A\" in row 2 would show 9", "hold the plan");
    assertThat(out("sheet.csv")).doesNotExist();
    assertThat(out("changes.csv")).content().contains("A,0,1,9");
  }

  @Test
  void excelGetsCopiesThatShowOtherScriptsAndProgramsKeepTheirs() throws IOException {
    solve(0, csv("a.csv", "cell,bcch/A,1"));
    assertThat(out("plan-excel.csv")).doesNotExist();
    solve(0, csv("a.csv", "cell,bcch/甲,1"), "--pool", "1,9", "--block", 1);
    for (String name : List.of("plan", "changes")) {
      assertThat(out(name + ".csv")).content(UTF_8).startsWith("cell,").contains("甲");
      assertThat(out(name + "-excel.csv"))
          .content(UTF_8)
          .isEqualTo("\uFEFF" + Files.readString(out(name + ".csv")));
    }
    Invocation.of(0, "evaluate", temp.resolve("a.csv"), out("plan-excel.csv"), "--pool", "1,9");
  }

  @Test
  void aNewListIsNoNumberToASpreadsheet() throws IOException {
    solve(0, csv("a.csv", "cell,trxs,bcch,tch/A,3,,"), "--pool", "512-530");
    assertThat(out("sheet.csv")).content().containsPattern("A,3,5\\d\\d,5\\d\\d;5\\d\\d");
  }
}
