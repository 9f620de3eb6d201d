package retune.page.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import retune.fixtures.Surroundings;
import retune.input.Setting;
import retune.page.fixtures.PageClient;

/** The page's server, without a browser. */
class PageTest {
  private static final String GSM =
      "Cell,Site,BCCH,Lat,Lon\nA,1,1,50,10\nB,1,1,50,10\nC,2,5,50.01,10\nD,3,9,50.02,10\n";
  private static final String LTE =
      "Cell,Site,PCI,Lat,Lon\nA,1,1,50,10\nB,1,1,50,10\nC,2,5,50.01,10\n";

  @TempDir Path temp;
  private PageClient page;

  @BeforeEach
  void start() throws IOException {
    page = new PageClient();
  }

  @AfterEach
  void stop() {
    page.close();
  }

  private JsonNode sheet(String name, String text) throws Exception {
    return page.upload("sheet", name, text.getBytes(UTF_8));
  }

  private static List<JsonNode> errors(JsonNode job) {
    return StreamSupport.stream(job.path("remarks").spliterator(), false)
        .filter(remark -> remark.get("kind").asText().equals("error"))
        .toList();
  }

  @Test
  void onlyThePageItselfIsLetIn() throws Exception {
    String secret = page.address.getPath();
    String host = "Host: " + page.address.getAuthority();
    String origin = "Origin: http://" + page.address.getAuthority();
    assertThat(
            List.of(
                page.status("GET", secret, host),
                page.status("POST", secret + "stop", host, origin)))
        .containsOnly(200);
    assertThat(
            List.of(
                page.status("GET", "/", host),
                page.status("GET", "/state", host),
                page.status("GET", "/" + "0".repeat(32) + "/state", host),
                page.status(
                    "GET", secret + "state", "Host: rebound.example:" + page.address.getPort()),
                page.status("GET", secret + "state", "Accept: */*"),
                page.status("GET", secret + "state", host, "Origin: http://other.example"),
                page.status("POST", secret + "stop", host),
                page.status("POST", secret + "stop", host, "Origin: null"),
                page.status("POST", secret + "stop", host, "Origin: http://127.0.0.1:1")))
        .containsOnly(403);
    assertThat(page.status("GET", secret + "search", host)).isEqualTo(404);
    assertThat(
            page.status(
                "PUT", secret + "files/sheet/big.csv", host, origin, "Content-Length: 600000000"))
        .isEqualTo(400);
    try (PageClient other = new PageClient()) {
      assertThat(other.address.getPath()).isNotEqualTo(secret);
    }
  }

  @Test
  void noPathComesFromARequest() throws Exception {
    JsonNode state = sheet(temp + "/../mine.csv", GSM);
    assertThat(state.at("/files/sheet").asText()).isEqualTo("mine.csv");
    assertThat(temp.resolveSibling("mine.csv")).doesNotExist();
    assertThat(page.file(state.get("map"), "report.html"))
        .contains("Frequency plan for mine")
        .doesNotContain("retune-ui-", "upload.csv");
    for (String name : List.of("..%2F1%2Fupload.csv", "../1/upload.csv", "upload.csv")) {
      assertThat(
              page.send("GET", "jobs/" + state.at("/map/id").asText() + "/" + name, new byte[0])
                  .statusCode())
          .isEqualTo(404);
    }
    for (String options :
        List.of(
            "{\"out\":[\"x\"]}",
            "{\"from\":[\"x\"]}",
            "{\"matrix\":[\"x\"]}",
            "{\"pool\":[null]}",
            "null")) {
      assertThat(
              page.send(
                      "PUT",
                      "form",
                      ("{\"pci\":false,\"frozen\":[],\"options\":" + options + "}").getBytes(UTF_8))
                  .statusCode())
          .as(options)
          .isEqualTo(400);
    }
    Path target = temp.resolve("written.html");
    assertThat(
            errors(page.set(false, Map.of("pool", List.of("1-9 --report=" + target))).get("audit")))
        .isNotEmpty();
    assertThat(target).doesNotExist();
  }

  @Test
  void aWrongValueIsToldBesideItsField() throws Exception {
    for (boolean pci : List.of(false, true)) {
      sheet(pci + ".csv", pci ? LTE : GSM);
      String wrong =
          pci
              ? "range=x reserved=9999 modulo=1 modulo=x mod6-weight=-1 mod30-weight=-1"
                  + " reuse-distance=far"
              : "pool=x block=x bcch-pool=x tch-pool=x separation=co-cell=x ncc=9 hopping=x"
                  + " tch-load=7 only=Site=7 only=Nothing=1 area=1,2 area=1,1;2,2;1,2 tab=x"
                  + " encoding=x column=azimuth=Nothing time=soon time=0s max-changes=-1"
                  + " max-changes=few change-cost=-1 seed=x";
      for (String setting : wrong.split(" ", -1)) {
        String[] sides = setting.split("=", 2);
        page.set(pci, Map.of(sides[0], List.of(sides[1])));
        JsonNode state = page.post("search");
        assertThat(state.get("runs")).as(setting).isEmpty();
        assertThat(errors(state.get("failure")))
            .as(setting)
            .isNotEmpty()
            .allMatch(error -> error.get("field").asText().equals(sides[0]));
      }
    }
    page.set(true, Map.of(), "Nobody");
    assertThat(errors(page.post("search").get("failure")))
        .singleElement()
        .matches(error -> error.get("field").asText().equals("frozen"));
  }

  @Test
  void faultyRowsComeWithTheirErrorsAndColumnsCanBeCorrected() throws Exception {
    JsonNode state = sheet("bad.csv", GSM + "E,4,7,50.03,10\nF,5,seven,50.04,10\n");
    assertThat(state.at("/audit/remarks"))
        .filteredOn(
            remark ->
                remark.get("kind").asText().equals("warning") && !remark.get("lines").isEmpty())
        .singleElement()
        .satisfies(
            error ->
                assertThat(error.toString())
                    .contains("\"place\":\"bad.csv\",\"lines\":[7]", "seven"));
    assertThat(state.at("/previews/sheet/rows/4").toString()).contains("\"line\":7", "seven");

    assertThat(
            sheet("numbered.csv", "Cell,BCCH,TCH1,TCH2\nA,x,5,9\n")
                .at("/previews/sheet/headings")
                .findValuesAsText("name"))
        .containsExactly("cell", "bcch", "tch", "tch");

    state = sheet("odd.csv", GSM.replace("BCCH", "Kanal"));
    assertThat(state.get("map").isNull()).isTrue();
    assertThat(state.at("/previews/sheet/headings").findValuesAsText("name"))
        .containsExactly("cell", "site", "", "latitude", "longitude");
    state = page.set(false, Map.of("column", List.of("bcch=Kanal")));
    assertThat(state.at("/previews/sheet/headings/2/name").asText()).isEqualTo("bcch");
    assertThat(state.at("/map/figures/violations").asInt()).isPositive();
    assertThat(sheet("odd.csv", GSM.replace("BCCH", "Kanal")).at("/form/options").has("column"))
        .isTrue();
    assertThat(sheet("other.csv", GSM).at("/form/options").has("column")).isFalse();

    state = page.upload("handovers", "ho.csv", "Von,Nach,Attempts\nX,Y,10\n".getBytes(UTF_8));
    assertThat(errors(state.get("audit")).get(0).get("field").asText()).isEqualTo("handovers");
    page.upload("handovers", "ho.csv", "Von,Nach,Attempts\nA,C,10\n".getBytes(UTF_8));
    state = page.set(false, Map.of("column", List.of("cell=Von", "neighbour=Nach")));
    assertThat(state.at("/previews/handovers/headings").findValuesAsText("name"))
        .containsExactly("cell", "neighbour", "attempts");
    assertThat(page.file(state.get("audit"), "report.html")).contains("handover counts");
  }

  @Test
  void remarksNameControlsThatThePageHasAndNoFlag() throws Exception {
    JsonNode state = sheet("cells.csv", GSM);
    assertThat(state.at("/audit/remarks").findValuesAsText("text"))
        .anyMatch(text -> text.contains("“Channels to use”"))
        .noneMatch(text -> text.contains("--"));
    String screens =
        new String(page.ok("GET", "", new byte[0]), UTF_8)
            + new String(page.ok("GET", "tables.js", new byte[0]), UTF_8);
    assertThat(screens)
        .contains(
            Stream.of(Setting.values())
                .flatMap(setting -> Controls.label(setting).stream())
                .toList());
  }

  @Test
  void aRunsProjectNamesItsFilesAsTheUserKnowsThem() throws Exception {
    sheet("week 1.csv", GSM);
    page.set(false, Map.of("time", List.of("0.2s"), "block", List.of("9")), "A");
    assertThat(page.file(page.post("search").at("/runs/0"), "project.toml"))
        .contains("network = \"week 1.csv\"", "block = \"9\"", "frozen = \"A\"")
        .doesNotContain("retune-ui-", "upload.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"town.xlsx", "lte.csv"})
  void aSearchIsWatchedStoppedKeptAndCompared(String name) throws Exception {
    boolean pci =
        page.upload(
                "sheet", name, Files.readAllBytes(Surroundings.ROOT.resolve("instances/" + name)))
            .at("/form/pci")
            .asBoolean();
    assertThat(pci).isEqualTo(name.equals("lte.csv"));
    page.set(pci, Map.of("time", List.of("0.2s"), "max-changes", List.of("0")));
    page.post("search");
    page.set(pci, Map.of("time", List.of("1h")));
    page.ok("POST", "search", new byte[0]);
    assertThat(page.send("POST", "search", new byte[0]).statusCode()).isEqualTo(400);
    page.until("pulse", pulse -> pulse.at("/progress/cost").isNumber());
    assertThat(page.until("best", best -> best.path("count").asInt() > 0).get("cells"))
        .isNotEmpty();
    JsonNode runs = page.post("stop").get("runs");
    assertThat(runs.at("/1/figures/stoppedBy").asText()).isEqualTo("interrupt");
    int changes = runs.at("/1/figures/changes").asInt();
    assertThat(changes).isPositive();

    JsonNode comparison =
        page.post("compare/" + runs.at("/1/id").asText() + "/" + runs.at("/0/id").asText())
            .get("comparison");
    assertThat(comparison.at("/figures/cost").asDouble())
        .isEqualTo(runs.at("/1/figures/cost").asDouble());
    Matcher changed =
        Pattern.compile("id=\"changed\">(\\d+)").matcher(page.file(comparison, "report.html"));
    assertThat(changed.find()).isTrue();
    // The two runs may also differ in the channels of new TRXs.
    assertThat(Integer.parseInt(changed.group(1))).isBetween(changes, changes + 20);
  }
}
