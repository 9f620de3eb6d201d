package retune.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import retune.cli.EmbeddedBroker;
import retune.fixtures.Surroundings;

/** The page in Chromium, served by the planner's archive from a path with a space. */
@Tag("slow")
class UiTest {
  private static final Path ARCHIVE =
      Surroundings.ROOT.resolve(
          "dist/planner/target/retune-planner-" + System.getProperty("retune.version") + ".zip");

  @TempDir static Path place;
  @TempDir Path temp;
  private static Path home;
  private static Browser browser;
  private Path scratch;
  private Child ui;
  private PageDriver page;

  @BeforeAll
  static void unpack() throws IOException {
    Child.start(Surroundings.program("unzip"), "-q", ARCHIVE, "-d", place.resolve("my tools"))
        .exits(0);
    home = place.resolve("my tools/retune-planner-" + System.getProperty("retune.version"));
    browser = new Browser(place.resolve("profile"));
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void start() throws IOException {
    scratch = Files.createDirectory(temp.resolve("scratch"));
    ui = retune("ui", "--no-browser");
    page = new PageDriver(browser, ui);
  }

  @AfterEach
  void stop() {
    ui.close();
  }

  private Child retune(Object... arguments) {
    return new Child(
        temp,
        Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + scratch),
        Stream.concat(Stream.of(home.resolve("bin/retune")), Stream.of(arguments)).toList());
  }

  @Test
  void fromAWorkbookToTheDownloadedSheet() throws IOException {
    Path town = home.resolve("instances/town.xlsx");
    page.choose("sheet", town);
    assertThat(browser.text("#verdict")).contains("The live plan breaks");
    assertThat(browser.text("[data-field=pool]")).contains("share 1-40");
    page.type("block", "39-40");
    page.lasso("#draw-area");
    assertThat(browser.text("[data-field=area]")).contains("of 600 cells are planned");
    page.inReport("pale: outside", () -> browser.find("#find").sendKeys("S7A", Keys.ENTER));
    page.press("#freeze-selected");
    Child.until("the frozen cell", () -> browser.text("#command").contains("--freeze freeze.csv"));
    page.type("time", "1h");
    page.press("#run");
    Child.until("a best plan", () -> browser.text("#status").matches(".* had [1-9].* changes."));

    browser.driver.navigate().refresh();
    Child.until("the same search", () -> browser.text("#best").startsWith("Best estimated cost"));
    assertThat(browser.text(".file .name")).isEqualTo("town.xlsx");
    assertThat(browser.find("#frozen").getDomProperty("value")).isEqualTo("S7A");
    page.inReport("changes in the best plan so far", () -> {});
    page.press("#stop");
    page.settle();
    page.inReport(
        "in S7A", () -> assertThat(browser.text("#basis")).contains("Outside the planned area"));
    Path workOrder = page.download("Run 1 changes.csv");
    List<String> order = Files.readAllLines(workOrder);
    Files.delete(workOrder);
    assertThat(order).hasSizeGreaterThan(5).noneMatch(row -> row.startsWith("S7A,"));
    JsonNode written =
        retune("diff", town, town, page.download("town Run 1.xlsx"), "--json").exits(1).json();
    assertThat(written.get("trxs"))
        .hasSize(order.size() - 1)
        .noneMatch(
            row -> row.get("newChannel").asInt() == 39 && row.get("oldChannel").asInt() != 39);

    page.press("#clear-area");
    page.type("time", "1s");
    page.press("#run");
    Child.until("a second run", () -> browser.text("#views [aria-current]").equals("Run 2"));
    page.press("#compare");
    Child.until(
        "the comparison",
        () -> browser.text("#views [aria-current]").equals("Run 2 against Run 1"));
    page.inReport(
        "TRXs changed",
        () ->
            assertThat(browser.run("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L));

    assertThat(scratch).isNotEmptyDirectory();
    page.press("#quit");
    browser.driver.switchTo().alert().accept();
    assertThat(ui.exits(0).err()).doesNotContain("\tat ");
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void aBadFileIsMendedOnThePageAndItsTextStaysText() throws IOException {
    String name = "<img src=x onerror=alert(1)>";
    Path file = Files.write(temp.resolve(name + ".csv"), new byte[] {'P', 'K', 3, 4, 0, 0});
    page.choose("sheet", file);
    assertThat(browser.text("#tables .error")).contains("damaged", "save it again");

    String rows = "Cell,Kanal," + name + "\nA,1,x\n" + name + ",3,x\nC,five,x\n";
    page.choose("sheet", Files.writeString(temp.resolve("cells 2.csv"), rows));
    assertThat(browser.text("#tables .error")).contains("no column named bcch");
    browser.find("#sheet-column-1 option[value=bcch]").click();
    page.settle();
    assertThat(browser.texts(".rows tr").subList(1, 3))
        .satisfiesExactly(
            error -> assertThat(error).contains("bcch", "five"),
            row -> assertThat(row).isEqualTo("4Cfivex"));

    browser
        .find(".file input")
        .sendKeys(
            Files.writeString(temp.resolve("cells 2.csv"), rows.replace("five", "5")).toString());
    Child.until("the mended sheet", () -> browser.text("#verdict").contains("3 cells"));
    page.type("pool", "1-x");
    assertThat(browser.text("[data-field=pool] .error"))
        .contains("Channels to use")
        .doesNotContain("--");
    assertThat(browser.find("[name=pool]").getDomAttribute("aria-invalid")).isEqualTo("true");
    assertThat(browser.text("#tables")).contains(name);
    assertThat(browser.texts("img")).isEmpty();

    ui.signal("TERM");
    ui.exits(0);
    assertThat(scratch).isEmptyDirectory();
    Child.until("the page to notice", () -> browser.text("h2").equals("Retune has ended"));
  }

  @Test
  void pcisArePlannedForTheRowsThatAreChosen() throws IOException {
    page.choose("sheet", home.resolve("instances/lte.csv"));
    assertThat(
            List.of(
                browser.find("[name=range]").isDisplayed(),
                browser.find("[name=pool]").isDisplayed()))
        .containsExactly(true, false);
    browser.find("#only-column option[value=Site]").click();
    page.settle();
    browser.find("#only-text").sendKeys("S1,S2", Keys.TAB);
    page.settle();
    page.type("range", "300-400");
    page.type("time", "0.5s");
    page.press("#run");
    page.inReport("Cells changed", () -> {});
    assertThat(Files.readAllLines(page.download("Run 1 changes.csv")).stream().skip(1))
        .isNotEmpty()
        .allMatch(row -> row.matches("S[12][ABC],\\d+,(3\\d\\d|400)"));
    Files.delete(browser.downloads.resolve("Run 1 changes.csv"));
  }

  @Test
  void theArchiveReadsAnXlsQuietly() throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      book.createSheet().createRow(0).createCell(0).setCellValue("cell");
      book.write(temp.resolve("old.xls").toFile());
    }
    Child done = retune("evaluate", "old.xls").exits(2);
    assertThat(done.out() + done.err())
        .startsWith("error: old.xls")
        .contains("no column named")
        .hasLineCount(1);
  }

  @Test
  void aValueWithACommaIsTickedAsOne() {
    page.choose(
        "sheet",
        Surroundings.ROOT.resolve("cli/src/test/resources/cases/reading/comma-in-value/comma.csv"));
    browser.find("#only-column option[value=Region]").click();
    page.settle();
    for (String value : List.of("Paris, North", "North")) {
      browser.find("#only-values input[value='" + value + "']").click();
      page.settle();
    }
    assertThat(browser.text("#about-only")).contains("3 of 4 cells are planned");
    assertThat(browser.find("#only-values input[value=Paris]").isSelected()).isFalse();
  }

  @Test
  void itWorksWithSeventeenThousandCells() {
    retune("generate", "--cells", 17_000, "--out", "nation.xlsx").exits(0);
    page.choose("sheet", temp.resolve("nation.xlsx"));
    assertThat(browser.text("#verdict")).contains("17000 cells");
    page.lasso("#draw-frozen");
    assertThat(browser.find("#frozen").getDomProperty("value").lines().count())
        .isBetween(3000L, 14_000L);
    page.inReport(
        "frozen",
        () -> {
          browser.find("#find").sendKeys("S4321B", Keys.ENTER);
          assertThat(browser.text("#panel h3")).isEqualTo("S4321B");
        });
  }

  @Test
  void theArchiveIsSmallAndSaysWhatItHoldsAndLacks() throws IOException {
    assertThat(Files.size(ARCHIVE)).isLessThan(40_000_000);
    assertThat(home.resolve("retune.cmd")).content().startsWith("@echo off\r\n");
    assertThat(home.resolve("licences/echarts/NOTICE")).exists();
    String notices = Child.read(home.resolve("licences/THIRD-PARTY.txt"));
    try (Stream<Path> jars = Files.list(home.resolve("cli/lib"))) {
      assertThat(
              jars.map(jar -> jar.getFileName().toString())
                  .filter(jar -> !jar.matches("\\w+-lib-.*")))
          .isNotEmpty()
          .allSatisfy(
              jar -> {
                assertThat(notices).contains(":" + jar.replaceFirst("-(\\d.*)\\.jar", " $1"));
                assertThat(Surroundings.ROOT.resolve("cli/target/lib").resolve(jar)).exists();
              });
    }
    assertThat(
            retune(
                    "cluster",
                    "--kafka-port",
                    EmbeddedBroker.freePort(),
                    "--http-port",
                    EmbeddedBroker.freePort())
                .exits(3)
                .err())
        .contains("needs the full archive");
  }
}
