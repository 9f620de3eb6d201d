package retune.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import retune.fixtures.Surroundings;

/** The report as a planner uses it. */
@Tag("slow")
class ReportTest {
  @TempDir static Path profile;
  @TempDir Path temp;
  private static Browser browser;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser(profile);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  private void open(int status, Object... solve) {
    open("solve", status, solve);
  }

  private void open(String command, int status, Object... solve) {
    Child.retune(
            Stream.of(
                    Stream.of(command),
                    Stream.of(solve),
                    Stream.of("--steps", 60_000, "--out", temp))
                .flatMap(s -> s)
                .toArray())
        .exits(status);
    browser.driver.get(temp.resolve("report.html").toUri().toString());
    assertThat(browser.find("body").getDomAttribute("data-drawn")).isEqualTo("true");
    assertThat(browser.run("return performance.getEntriesByType('resource').length")).isEqualTo(0L);
  }

  @Test
  void aSweepHasATableAndAChartOfTheSameFigures() {
    Child.retune(
            "sweep", "instances/town.xlsx", "--changes", "20,40", "--steps", 20_000, "--out", temp)
        .exits(0);
    browser.driver.get(temp.resolve("report.html").toUri().toString());
    assertThat(browser.text("#points"))
        .contains("Changes", "Interfered traffic", "Cost", "Broken rules", "live");
    assertThat(browser.run("return chart.getOption().series.map(line => line.data.length).join()"))
        .isEqualTo("3,3,3,3");
    assertThat(
            ((Number) browser.run("return chart.getOption().series[2].data[2][1]")).doubleValue())
        .isCloseTo(Double.parseDouble(rows("sweep.csv").get(1)[2]), withinPercentage(0.001));
  }

  private List<String[]> rows(String file) {
    return Child.read(temp.resolve(file)).lines().skip(1).map(line -> line.split(",", -1)).toList();
  }

  /** Finds a cell, clears the choice, and clicks where the map then has it. */
  private void findAndClick(String cell) {
    browser
        .find("#find")
        .sendKeys(Keys.chord(Keys.CONTROL, "a"), cell.toLowerCase(Locale.ROOT), Keys.ENTER);
    assertThat(browser.text("#panel h3")).isEqualTo(cell);
    browser.find("#find").sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.BACK_SPACE);
    assertThat(browser.text("#panel")).startsWith("Find a cell");
    double azimuth =
        Math.toRadians(
            ((Number) browser.run("return data.cells[numbers.get(arguments[0])].azimuth", cell))
                .doubleValue());
    browser.run("document.getElementById('map').scrollIntoView({block: 'center'})");
    new Actions(browser.driver)
        .moveToElement(
            browser.find("#map"), (int) (14 * Math.sin(azimuth)), (int) (-14 * Math.cos(azimuth)))
        .click()
        .perform();
    assertThat(browser.text("#panel h3")).isEqualTo(cell);
  }

  @Test
  void aPlanOfPcisIsShownInItsOwnWords() throws IOException {
    String sheet =
        Child.read(Surroundings.ROOT.resolve("instances/lte.csv"))
            + "Other,S1,6300,7,40.00578,-44.99797,0\n";
    open("pci", 0, Files.writeString(temp.resolve("lte.csv"), sheet));
    String[] change = rows("changes.csv").get(0);
    findAndClick(change[0]);
    assertThat(browser.texts("#panel table:first-of-type tr:nth-child(2) > *"))
        .containsExactly("PCI", change[1], change[2]);
    assertThat((String) browser.run("return document.body.innerText"))
        .contains(
            "PCI plan for lte", "No collision", "On a guess", "equal modulo 3", "carrier LTE 1300")
        .doesNotContain("TRX", "BCCH", "hannel");

    browser.find("#carrier option[value='LTE 6300']").click();
    assertThat(browser.run("return map.layers.map(cell => cell.id).join()")).isEqualTo("Other");
  }

  @Test
  void itAnswersThePlannersQuestionsFirst() throws IOException {
    open(
        0,
        "instances/town.xlsx",
        "--freeze",
        Files.writeString(temp.resolve("keep.txt"), "S7A"),
        "--max-changes",
        80);
    assertThat(browser.texts("h2"))
        .containsSubsequence(
            "What this plan rests on", "Broken rules", "Changes", "Cells that get worse")
        .last()
        .isEqualTo("The search");
    assertThat(browser.text("#basis"))
        .contains(
            "in S7A",
            "At most 80 TRXs could change",
            "as in the live plan",
            "What the cost means",
            "BSICs keep to NCC 3");
    assertThat(browser.text("#rules"))
        .contains("This plan breaks none", "Broken before: 1", "must be at least");
    assertThat(browser.texts("#changes b"))
        .hasSize((int) rows("changes.csv").stream().filter(row -> row[1].equals("0")).count());
    assertThat(browser.text("#changes tbody tr")).contains("broke the co-cell rule");
    assertThat(browser.texts("#worse button")).isNotEmpty();
    assertThat(browser.texts("#worse td.number, #changes td.cost, #worst .cost"))
        .filteredOn(text -> !text.isEmpty())
        .allMatch(text -> text.matches("[<-]?[\\d,]+\\.\\d"));
    browser.find("input[value=change]").click();
    assertThat(browser.texts("#key span"))
        .contains(
            "better (" + browser.text("#better-count") + ")",
            "worse (" + browser.text("#worse-count") + ")");
    browser.find("input[value=rules]").click();
    assertThat(browser.texts("#key span")).contains("breaks a rule (0)", "mended (1)");
    browser.find("input[value=now]").click();
    browser.find("#rules summary").click();
    Child.until("links", () -> browser.texts("#broken-before button.cell").contains("S115B"));

    String[] change =
        rows("changes.csv").stream()
            .filter(row -> row[1].equals("0") && !row[2].isEmpty())
            .findFirst()
            .orElseThrow();
    findAndClick(change[0]);
    assertThat(browser.texts("#panel table:first-of-type tr:nth-child(2) > *"))
        .containsExactly("BCCH", change[2], change[3]);
    assertThat(browser.text("#panel"))
        .contains(
            "BSIC (NCC-BCC)" + change[4] + "-" + change[6] + change[5] + "-" + change[7],
            "Main interferers",
            "Neighbours",
            "Incoming neighbours");
    String neighbour = browser.text("#panel table:last-of-type button");
    browser.find("#panel table:last-of-type button").click();
    assertThat(browser.text("#panel h3")).isEqualTo(neighbour);

    Object picture = browser.run("return document.getElementById('map').toDataURL()");
    browser.find("#channel option[value='" + change[3] + "']").click();
    assertThat(browser.texts("#panel button"))
        .containsExactlyInAnyOrderElementsOf(
            rows("plan.csv").stream()
                .filter(row -> row[2].equals(change[3]))
                .map(row -> row[0])
                .toList());
    Child.until(
        "a new picture",
        () -> !picture.equals(browser.run("return document.getElementById('map').toDataURL()")));
    browser.find("input[value=was]").click();
    assertThat(browser.texts("#panel p:first-of-type button"))
        .isNotEmpty()
        .doesNotContain(change[0]);
  }

  @Test
  void itWorksWithSeventeenThousandCells() {
    Child.retune("generate", "--cells", 17_000, "--out", temp.resolve("nation.xlsx")).exits(0);
    open(0, temp.resolve("nation.xlsx"), "--max-changes", 3000);
    findAndClick("S4321B");
    browser.find("#channel option[value='7']").click();
    assertThat(browser.text("#panel h3"))
        .isEqualTo(
            "Channel 7: "
                + rows("plan.csv").stream().filter(row -> row[2].equals("7")).count()
                + " cells");
  }

  @Test
  void aCellIsFoundByAnyIdentifierAndThePrintFitsA4() throws IOException {
    String rows =
        """
        Cell,BSC,LAC,CI,BCCH,Lat,Lon,Height
        North 1,B1,100,7,1,50,10,x
        South,B1,200,7,5,50.01,10,x
        East,B2,200,0815,9,50,10.01,30
        """;
    open(0, Files.writeString(temp.resolve("in.csv"), rows));
    Map.of("815", "East", "b2", "East", "100-7", "North 1", "200/7", "South", "7", "2 cells match")
        .forEach(
            (text, found) -> {
              browser.find("#find").sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
              assertThat(browser.text("#panel h3")).as(text).isEqualTo(found);
            });
    assertThat(browser.text("#basis"))
        .contains("in.csv: 2 rows: height")
        .doesNotContain("lines", "--");
    assertThat(browser.text("time")).matches("2\\d{3}-\\d\\d-\\d\\d");
    assertThat((String) browser.run("return map.scaleText")).matches("[125]0* k?m");

    // The print's styles, on the width that A4 leaves between its margins.
    browser.run(
        "[...document.styleSheets[0].cssRules].find(rule => rule.media).media.mediaText = 'all';"
            + " document.body.style.width = '182mm'");
    assertThat(browser.run("return document.body.scrollWidth - document.body.clientWidth"))
        .isEqualTo(0L);
    assertThat((String) browser.run("return document.body.innerText"))
        .doesNotContain("Drag to move");
    assertThat(browser.texts("table:not(#panel table):not(:has(thead))")).isEmpty();
  }

  @Test
  void namesStayText() throws IOException {
    String name = "</script><script>document.title='run'</script><img src=x>";
    Path sheet =
        Files.writeString(
            temp.resolve("in.csv"),
            "cell,site,bcch,lat,lon,"
                + name
                + "\n"
                + name
                + ","
                + name
                + ",1,50,10,x\nB,"
                + name
                + ",1,50,10,x\n");
    open(1, sheet);
    browser.find("#worst button").click();
    browser.find("#find").sendKeys("<img");
    assertThat(browser.text("#panel h3")).isEqualTo(name);
    assertThat(List.of(browser.text("#broken"), browser.text("#basis")))
        .allMatch(text -> text.contains(name));
    assertThat(browser.texts("img")).isEmpty();
    assertThat(browser.driver.getTitle()).isEqualTo("Frequency plan for in");
  }
}
