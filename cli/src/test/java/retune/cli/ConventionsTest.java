package retune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a live plan nearly always keeps, a new one keeps too. */
class ConventionsTest extends SheetRuns {
  private long groups(Path sheet, Function<List<String>, Object> key) throws IOException {
    return rows(sheet).stream().map(key).distinct().count();
  }

  @Test
  void aSiteKeepsItsSss() throws IOException {
    Path sheet = ASSUMPTIONS.resolve("live-plan-keeps-sss/cells.csv");
    Function<List<String>, Object> siteAndSss =
        row -> List.of(row.get(1), Integer.parseInt(row.get(6)) / 3);
    assertThat(planPcis(0, sheet).err())
        .contains("as 6 of 6 do in the live plan (--ignore same-sss)");
    assertThat(rows(out("changes.csv"))).isNotEmpty();
    assertThat(groups(out("sheet.csv"), siteAndSss)).isEqualTo(6);
    planPcis(0, sheet, "--ignore", "same-sss");
    assertThat(groups(out("sheet.csv"), siteAndSss)).isGreaterThan(6);
  }

  @Test
  void aSectorKeepsOnePciAndEachOfItsCellsCountsAsAChange() throws IOException {
    Path sheet =
        Files.writeString(
            temp.resolve("cells.csv"),
            Files.readString(ASSUMPTIONS.resolve("sector-shares-pci-across-carriers/cells.csv"))
                + "New,T01,48.1,2.3,120,500,\n");
    Function<List<String>, Object> sectorAndPci =
        row -> List.of(row.get(1), row.get(4), row.get(6));
    for (int limit : List.of(0, 3, 4, 7, 100)) {
      JsonNode run = json(planPcis(0, sheet, "--change-cost", 0, "--max-changes", limit, "--json"));
      assertThat(run.get("changes").asInt()).isBetween(limit > 3 ? 1 : 0, limit);
      assertThat(groups(out("sheet.csv"), sectorAndPci)).as("limit %d", limit).isEqualTo(18);
    }
    planPcis(0, sheet, "--change-cost", 0, "--freeze", csv("keep.csv", "cell/T02_1300_1"));
    assertThat(rows(out("sheet.csv")))
        .filteredOn(row -> row.get(1).equals("T02") && row.get(4).equals("0"))
        .hasSize(2)
        .allMatch(row -> row.get(6).equals("33"));
    planPcis(0, sheet, "--change-cost", 0, "--ignore", "sector-pci");
    assertThat(groups(out("sheet.csv"), sectorAndPci)).isGreaterThan(18);
  }

  @Test
  void aRangeThatTheLivePlanAvoidsStaysUnused() throws IOException {
    Path sheet =
        csv(
            "cells.csv",
            "Cell,Site,EARFCN,PCI"
                + IntStream.range(0, 240)
                    .mapToObj(
                        cell ->
                            "/C" + cell + ",S" + cell / 3 + ",1," + (cell < 210 ? cell % 60 : ""))
                    .collect(Collectors.joining()));
    assertThat(planPcis(0, sheet).err())
        .contains("PCIs 0-59 on LTE 1 (240 cells), as the live plan avoids the others");
    assertThat(column(out("changes.csv"), "new_pci"))
        .hasSize(30)
        .allMatch(pci -> Integer.parseInt(pci) < 60);
    planPcis(0, sheet, "--ignore", "pci-ranges");
    assertThat(column(out("changes.csv"), "new_pci")).anyMatch(pci -> Integer.parseInt(pci) >= 60);
  }

  @Test
  void aNewCellsTscIsItsBcc() throws IOException {
    assertThat(solve(0, ASSUMPTIONS.resolve("new-cell-tsc/cells.csv"), "--max-changes", 0).err())
        .doesNotContain("spectrum differs");
    assertThat(column(out("sheet.csv"), "TSC"))
        .doesNotContain("")
        .isEqualTo(column(out("sheet.csv"), "BCC"));
  }

  @Test
  void aCellWithSeveralAntennasOrOperatorsStaysOneCell() throws IOException {
    Path sheet = ASSUMPTIONS.resolve("one-cell-three-antennas/cells.csv");
    assertThat(json(solve(0, sheet, "--block", 20, "--json")).get("cells").asInt()).isEqualTo(19);
    assertThat(rows(out("sheet.csv")).subList(18, 21))
        .extracting(row -> row.subList(6, 8))
        .containsOnly(rows(out("sheet.csv")).get(18).subList(6, 8))
        .noneMatch(row -> row.get(0).equals("20"));
    Invocation.of(1, "evaluate", sheet, "--ignore", "shared-cells");
    // Its last antenna faces the other sites, and the first faces away.
    Path one = Files.write(temp.resolve("one.csv"), Files.readAllLines(sheet).subList(0, 20));
    assertThat(caused(sheet)).isGreaterThan(2 * caused(one));

    planPcis(0, ASSUMPTIONS.resolve("row-per-operator/cells.csv"), "--fresh");
    assertThat(rows(out("changes.csv"))).isNotEmpty();
    assertThat(groups(out("sheet.csv"), row -> List.of(row.get(0), row.get(6)))).isEqualTo(18);
  }

  private double caused(Path sheet) throws IOException {
    return rows(converted(sheet).resolve("interference.csv")).stream()
        .filter(row -> row.get(1).equals("T07_0"))
        .mapToDouble(row -> Double.parseDouble(row.get(2)))
        .sum();
  }

  @Test
  void aHoppingListLiesInOneBandAndCanBeBroadcast() throws IOException {
    assertThat(
            solve(
                    2,
                    ASSUMPTIONS.resolve("dual-band/in.csv"),
                    "--pool",
                    "1-124,512-700",
                    "--hopping",
                    "synthesised")
                .err())
        .contains("TCHs in two bands");
    Path wide = ASSUMPTIONS.resolve("cell-allocation/dcs.csv");
    solve(0, wide, "--pool", "512-885", "--hopping", "site-list");
    assertThat(column(out("sheet.csv"), "Hopping list"))
        .allMatch(list -> list.split(" ", -1).length == 17);
    assertThat(
            solve(2, wide, "--pool", "512-885", "--hopping", "site-list", "--list-length", 24)
                .err())
        .contains("can broadcast 17 and its BCCH");
    solve(0, wide, "--pool", "512-623", "--hopping", "site-list", "--list-length", 24);
  }

  @Test
  void aFrozenCellGetsNoHsn() throws IOException {
    Path folder = ASSUMPTIONS.resolve("frozen-hsn");
    solve(
        0,
        folder.resolve("in.csv"),
        "--hopping",
        "baseband",
        "--freeze",
        folder.resolve("keep.txt"));
    assertThat(column(out("sheet.csv"), "HSN"))
        .extracting(String::isEmpty)
        .containsExactly(true, false);
  }
}
