package retune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import retune.fixtures.Surroundings;

/** Measurements count by their weight, and a guess never passes for a fact. */
class EvidenceTest extends SheetRuns {
  @Test
  void aPairCountsByItsSamples() throws IOException {
    Path folder = ASSUMPTIONS.resolve("sample-count");
    List<Object> options =
        List.of("--matrix", folder.resolve("c2i.csv"), "--freeze", folder.resolve("keep.txt"));
    planPcis(0, folder.resolve("cells.csv"), options.toArray());
    assertThat(rows(out("changes.csv"))).isEmpty();
    assertThat(
            planPcis(
                    0,
                    folder.resolve("cells.csv"),
                    Stream.concat(options.stream(), Stream.of("--column", "samples=")).toArray())
                .err())
        .contains("a pair that was heard twice");
    assertThat(rows(out("changes.csv"))).hasSize(1);
  }

  @Test
  void countsBecomeShares() throws IOException {
    Path folder = ASSUMPTIONS.resolve("ncs-counts");
    for (List<String> named : List.of(List.<String>of(), List.of("--column", "co=TIMESRELSS"))) {
      JsonNode audit =
          json(
              Invocation.of(
                  0,
                  Stream.concat(
                          Stream.of(
                              "evaluate",
                              folder.resolve("cells.csv"),
                              "--matrix",
                              folder.resolve("ncs.csv"),
                              "--json"),
                          named.stream())
                      .toArray()));
      assertThat(
              List.of(
                  audit.at("/worstCells/0/cost").asDouble(),
                  audit.at("/worstCells/1/cost").asDouble()))
          .containsExactly(50.0, 1.0);
      assertThat(audit.get("interferedShare").asDouble()).isCloseTo(0.51 / 4, offset(1e-12));
    }
  }

  @Test
  void aUserWhomTwoCellsDisturbCountsOnceAndTheThresholdIsAnOption() throws IOException {
    Path sheet = csv("cells.csv", "Cell,BCCH,Traffic/A,1,2/B,1,1/C,1,1");
    Path ratios = csv("ci.csv", "victim,interferer,mean,sigma/A,B,6,3/A,C,6,3");
    assertThat(
            json(Invocation.of(0, "evaluate", sheet, "--matrix", ratios, "--json"))
                .get("interferedShare")
                .asDouble())
        .isCloseTo(0.75 / 2, offset(1e-12));
    assertThat(
            json(Invocation.of(
                    0, "evaluate", sheet, "--matrix", ratios, "--threshold", 30, "--json"))
                .get("interferedShare")
                .asDouble())
        .isCloseTo(0.5, offset(1e-9));
    assertThat(
            json(Invocation.of(
                    0,
                    "evaluate",
                    sheet,
                    "--matrix",
                    csv("co.csv", "victim,interferer,co/A,B,7"),
                    "--json"))
                .get("interferedShare")
                .isNull())
        .isTrue();
    Path folder = converted(sheet, "--matrix", ratios);
    assertThat(
            json(Invocation.of(0, "evaluate", folder, folder.resolve("live-plan.csv"), "--json"))
                .get("interferedShare")
                .asDouble())
        .isCloseTo(0.75 / 2, offset(1e-12));
  }

  @Test
  void severalFilesOfNeighboursAllBindAndStayInTheProject() throws IOException {
    Path sheet = csv("cells.csv", "Cell,Site,EARFCN,PCI/A,1,1,7/B,2,1,7/C,3,1,9/D,4,1,9");
    Path list = csv("list.csv", "cell,neighbour/A,B");
    Path counts = csv("counts.csv", "cell,neighbour,attempts/C,D,40");
    assertThat(
            json(planPcis(0, sheet, "--handovers", list, "--handovers", counts, "--json"))
                .at("/retuning/violations")
                .asInt())
        .isEqualTo(2);
    assertThat(
            json(Invocation.of(1, "evaluate", "--project", out("project.toml"), "--json"))
                .get("violations")
                .asInt())
        .isEqualTo(2);
  }

  @Test
  void whatCouldNotBeCheckedIsSaidLastAndInEveryOutput() throws IOException {
    Invocation run =
        solve(
            0, csv("bare.csv", "Cell,Site,BCCH,BSIC/A,1,1,1-1/B,2,3,1-2/C,3,5,1-3"), "--block", 5);
    assertThat(run.out()).contains("broken rules: 0, of those that could be checked");
    assertThat(run.out().lines())
        .last()
        .asString()
        .startsWith("not checked: 1 moved BCCH, placed blind");
    assertThat(out("summary.json"))
        .content()
        .contains("placed blind", "interference, as nothing says");
    assertThat(out("report.html"))
        .content()
        .contains("Broken rules, of those that could be checked", "placed blind");
    assertThat(json(solve(0, synthetic("town.csv", 60), "--json")).get("unchecked")).isEmpty();
  }

  @Test
  void theRadiosOfOneBasebandUnitMayStandApart() throws IOException {
    JsonNode audit =
        json(
            Invocation.of(
                0, "pci", ASSUMPTIONS.resolve("eNBId-is-no-site/cells.csv"), "--audit", "--json"));
    assertThat(audit.get("doubtedRules").findValuesAsText("rule")).containsExactly("residue");
  }

  /** The pairs of cells that are in doubt, whatever their PCI. */
  private static Set<String> doubts(Path sheet, Object... options) throws IOException {
    JsonNode audit =
        json(
            Invocation.of(
                0,
                Stream.concat(Stream.of("pci", sheet, "--audit", "--json"), Stream.of(options))
                    .toArray()));
    return audit.get("doubtedRules").findValuesAsText("message").stream()
        .map(doubt -> doubt.replaceAll("PCIs? [0-9].*", ""))
        .collect(Collectors.toSet());
  }

  @Test
  void aPlanMendsLikelyClashesAndMakesNoNewDoubt() throws IOException {
    Path town = Surroundings.ROOT.resolve("instances/lte.csv");
    Invocation.of(1, "pci", town, "--audit", "--trust-neighbours");
    for (List<Object> price : List.of(List.of(), List.<Object>of("--change-cost", 0))) {
      planPcis(0, town, price.toArray());
      assertThat(doubts(town)).containsAll(doubts(town, "--from", out("plan.csv")));
      Invocation.of(0, "pci", out("sheet.csv"), "--audit", "--trust-neighbours");
    }
  }

  @Test
  void aMovedBcchGetsABsicFarFromItsEquals() throws IOException {
    Path sheet = ASSUMPTIONS.resolve("bsic-twin/cells.csv");
    solve(0, sheet, "--pool", "1-40", "--block", "26-40");
    List<List<String>> before = rows(sheet);
    List<List<String>> after = rows(out("sheet.csv"));
    Function<List<String>, List<String>> identity =
        row -> List.of(row.get(5), row.get(7), row.get(8));
    List<List<String>> moved =
        IntStream.range(0, after.size())
            .filter(i -> !after.get(i).get(5).equals(before.get(i).get(5)))
            .mapToObj(after::get)
            .toList();
    assertThat(moved)
        .hasSizeGreaterThan(20)
        .allSatisfy(
            cell ->
                assertThat(after)
                    .filteredOn(other -> identity.apply(other).equals(identity.apply(cell)))
                    .hasSize(1));
  }

  @Test
  void aNewPciIsFarFromItsEqualsThoughNoListNamesThem() throws IOException {
    String line =
        IntStream.range(0, 12)
            .mapToObj(cell -> "/C" + cell + ",S" + cell + ",1," + cell + ",50," + (10 + 0.2 * cell))
            .collect(Collectors.joining());
    planPcis(
        0,
        csv("line.csv", "Cell,Site,EARFCN,PCI,Lat,Lon" + line + "/New,N,1,,50,9.5"),
        "--range",
        "0-11",
        "--max-changes",
        0,
        "--handovers",
        csv("list.csv", "cell,neighbour/New,C0"));
    // The residue is chosen for its cost, and the farthest three cells have one each.
    assertThat(Integer.parseInt(column(out("changes.csv"), "new_pci").get(0)))
        .isGreaterThanOrEqualTo(9);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aListThatNoCodesCanTellApartIsSaidSoAndCostsFewChanges(boolean pci) throws IOException {
    String all =
        IntStream.range(1, 600).mapToObj(cell -> "C" + cell).collect(Collectors.joining(" "));
    Path sheet =
        csv(
            "hub.csv",
            "Cell,Site,Neighbours,"
                + (pci ? "PCI" : "BCCH,BSIC")
                + IntStream.range(0, 600)
                    .mapToObj(
                        cell ->
                            "/C"
                                + cell
                                + ",S"
                                + cell
                                + ","
                                + (cell == 0 ? all : "")
                                + ","
                                + (pci ? cell % 504 : (1 + cell % 20) + ",3-" + cell / 20 % 8))
                    .collect(Collectors.joining()));
    Invocation run = pci ? planPcis(1, sheet, "--change-cost", 1e6) : solve(1, sheet);
    assertThat(run.err())
        .contains("C0 and its neighbours are 600 cells that must all differ")
        .doesNotContain("more time may", "try more");
    assertThat(rows(out("changes.csv"))).hasSizeLessThan(40);
  }
}
