package retune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static retune.cli.ShownTables.pick;
import static retune.cli.ShownTables.tab;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import retune.fixtures.RawWorkbook;

class WorkOrderTest extends Borders {
  @Test
  void aChangeHasTheSheetsIdentifiersAndItsNeighboursFollow() throws IOException {
    assertThat(refarm(0, sheet()).err())
        .contains("other controllers have neighbours of 1 changed cell", "--externals");
    assertThat(ShownTables.tabs(out("work-order.xlsx")))
        .containsExactly("Changes", "Batches", "Neighbours", "New neighbours", "About");
    assertThat(
            pick(
                order("Changes"),
                "Batch",
                "Controller",
                "Site",
                "Cell",
                "LAC",
                "CI",
                "Role",
                "Old channel",
                "New channel",
                "Reason"))
        .containsExactly("1 North S1 A 100 11 BCCH 1 9 its channel is not allowed");
    assertThat(
            pick(
                order("Neighbours"),
                "Controller",
                "Cell",
                "Changed neighbour",
                "Its LAC",
                "Add to BA list",
                "Remove from BA list",
                "Relation"))
        .containsExactly("North B A 100 9 1 given", "South C A 100 9 1 given");
    assertThat(rows(out("rollback.csv")))
        .containsExactly(List.of("A", "0", "9", "1", "3", "3", "1", "1"));
  }

  @Test
  void aBcchThatAnotherNeighbourStillHasStaysInTheBaList() throws IOException {
    refarm(
        0,
        csv(
            "cells.csv",
            HEADER
                + "North,S1,A,100,11,1,13,3,1,1;9,B;C"
                + OTHERS.replace("7,,3,4,7,C", "1,,3,4,1,")),
        "--only",
        "BSC=North");
    assertThat(pick(order("Neighbours"), "Cell", "Add to BA list", "Remove from BA list"))
        .containsExactly("B 9 1", "C 9 ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "BSC,LAC,CI,BCCH,NCC,BCC/South,100,11,1,3,1/North,200,11,4,3,3/North,200,12,7,3,4/North,300,11,2,0,0",
        "Source BSC;External Cell"
            + " Name;BCCHNO;BSIC/South;A;1;31/North;c;4;33/North;D;7;34/North;Far;2;0",
        "BSC,CGI,BCCH,BSIC/South,262-01-100-11,1,25/North,262-01-200-11,4,27/North,262-01-200-12,7,28",
        "Cell,RNC,Target LAC,Target CI,Target"
            + " BCCH,BSIC/X,South,100,011,1,3-1/Y,North,200,11.0,4,3-3/Z,North,200,12,7,3-4"
      })
  void externalCellsAreFoundByIdentityOrNameAndStaleOnesAreNamed(String table) throws IOException {
    assertThat(refarm(0, sheet(), "--externals", csv("externals.csv", table)).err())
        .contains(
            "1 definition stale today",
            "North defines cell C with BCCH 4 and BSIC 3-3, and it has BCCH 3")
        .doesNotContain("will go stale");
    assertThat(
            pick(
                order("Externals"),
                "Batch",
                "Defined in",
                "Cell",
                "Old BCCH",
                "New BCCH",
                "Reason"))
        .containsExactly(" North C 4 3 stale today", "1 South A 1 9 the cell changes");
    assertThat(out("project.toml")).content().contains("externals = \"../externals.csv\"");
  }

  @Test
  void aNamesakeWithAnotherIdentityIsNotOrderedToChange() throws IOException {
    assertThat(
            refarm(
                    0,
                    sheet(),
                    "--externals",
                    csv("externals.csv", "BSC,Cell,LAC,CI,BCCH/South,A,900,1,1"))
                .err())
        .contains("with another LAC or CI", "no row defines a cell");
    assertThat(order("Externals")).isEmpty();
    assertThat(refarm(2, sheet(), "--externals", csv("externals.csv", "x,y/1,2")).err())
        .contains("externals.csv:1: no column names the cells");
    assertThat(refarm(2, sheet(), "--externals", sheet()).err())
        .contains("this is the sheet of cells");
  }

  @Test
  void externalCellsMayBeATabOfTheSameWorkbook() throws IOException {
    Path book =
        new RawWorkbook()
            .tab(
                "Cells",
                (HEADER + "North,S1,A,100,11,1,13,3,1,1;9,B;C" + OTHERS)
                    .replace(',', '|')
                    .split("/", -1))
            .tab("Others", "BSC|LAC|CI|BCCH", "South|100|11|1")
            .write(temp.resolve("all.xlsx"));
    refarm(0, book, "--externals", book);
    assertThat(pick(order("Externals"), "Defined in", "Cell", "New BCCH"))
        .containsExactly("South A 9");
  }

  @Test
  void pcisThatAreExchangedShareABatchAndTheSizeSaysSo() throws IOException {
    Path sheet =
        csv(
            "lte.csv",
            "eNodeB ID,Cell,Cell"
                + " ID,EARFCN,PCI,pci_range,Neighbours/7,A,1,1300,4,8,B/8,B,1,1300,8,4,A/9,C,1,1300,20,30,");
    assertThat(
            planPcis(
                    0,
                    sheet,
                    "--batch-size",
                    1,
                    "--externals",
                    csv("ext.csv", "NE name,eNodeB ID,Cell ID,PCI/Far,8,1,8"))
                .err())
        .contains("more changes than --batch-size allows must switch together", "has 2");
    assertThat(
            pick(
                order("Changes"),
                "eNodeB",
                "CI",
                "Carrier",
                "Old PCI",
                "New PCI",
                "New SSS",
                "New PSS"))
        .containsExactlyInAnyOrder("7 1 1300 4 8 2 2", "8 1 1300 8 4 1 1", "9 1 1300 20 30 10 0");
    assertThat(pick(order("Batches"), "Changes")).containsExactlyInAnyOrder("1", "2");
    assertThat(pick(order("Externals"), "Defined in", "Cell", "New PCI"))
        .containsExactly("Far B 4");
    assertThat(planPcis(2, sheet, "--batch-size", 0).err())
        .contains("--batch-size: it is 0; use 1 or more");
  }

  @Test
  void newCellsGetProposedListsAndBatchesEndAtTheRunsFigures() throws IOException {
    JsonNode summary =
        json(
            solve(
                0,
                synthetic("town.csv", 90),
                "--json",
                "--change-cost",
                0,
                "--max-changes",
                30,
                "--batch-size",
                8));
    assertThat(order("New neighbours"))
        .isNotEmpty()
        .allMatch(
            row -> row.get("Relation").startsWith("proposed") && !row.get("Its BCCH").isEmpty());
    List<Map<String, String>> batches = order("Batches");
    assertThat(batches).hasSizeGreaterThan(3);
    assertThat(Double.parseDouble(batches.get(batches.size() - 1).get("Cost after")))
        .isCloseTo(summary.get("cost").asDouble(), within(0.001));
    assertThat(order("Changes")).hasSameSizeAs(rows(out("changes.csv")));
  }

  @Test
  void namesStayTextInTheWorkbook() throws IOException {
    refarm(0, csv("cells.csv", HEADER + "=1+1,<S>&,=A_x0041_,100,011,1,13,3,1,1;9," + OTHERS));
    assertThat(pick(order("Changes"), "Controller", "Site", "Cell", "CI"))
        .containsExactly("=1+1 <S>& =A_x005F_x0041_ 011");
    assertThat(RawWorkbook.parts(out("work-order.xlsx")).values())
        .noneMatch(part -> part.contains("<f>"));
  }

  /**
   * Also shows that the check finds all of a written sheet loaded, and none of the sheet before.
   */
  @Test
  void theRollbackLeadsBackToTheLivePlanOnRandomSheets() throws IOException {
    // The last has more TRXs than its hopping list has channels.
    for (int seed : IntStream.concat(IntStream.range(0, 40), IntStream.of(201)).toArray()) {
      RandomSheet random = new RandomSheet(seed);
      Path sheet = random.write(temp);
      Path folder = temp.resolve("run" + seed);
      Invocation.judging(
          Stream.concat(
                  Stream.of("solve", sheet, "--steps", 5000, "--threads", 1, "--out", folder),
                  random.options.stream())
              .toArray());
      List<Map<String, String>> undone = ShownTables.csv(folder.resolve("rollback.csv"));
      List<Map<String, String>> done = ShownTables.csv(folder.resolve("changes.csv"));

      assertThat(undone.stream().map(WorkOrderTest::onTheAir).map(WorkOrderTest::reversed))
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(done.stream().map(WorkOrderTest::onTheAir).toList());
      List<Map<String, String>> steps =
          new ArrayList<>(tab(folder.resolve("work-order.xlsx"), "Changes"));
      Map<String, Integer> stepOf =
          steps.stream()
              .collect(
                  Collectors.toMap(
                      row -> row.get("Cell") + " " + row.get("TRX"),
                      row -> Integer.valueOf(row.get("Step"))));
      assertThat(pick(undone, "cell", "trx").stream().map(stepOf::get).toList())
          .isSortedAccordingTo(Comparator.reverseOrder());

      JsonNode after =
          json(
              Invocation.of(
                  0,
                  "check",
                  folder.resolve(random.workbook ? "sheet.xlsx" : "sheet.csv"),
                  folder,
                  "--json"));
      assertThat(after.findValuesAsText("state"))
          .as("seed %d: %s", seed, after)
          .hasSameSizeAs(done)
          .allMatch("LOADED"::equals);
      assertThat(after.get("others")).as("seed %d", seed).isEmpty();
      JsonNode before = json(Invocation.of(0, "check", folder, sheet, "--json"));
      assertThat(before.findValuesAsText("state"))
          .as("seed %d: %s", seed, before)
          .allMatch(state -> state.equals("NOT_LOADED") || state.equals("UNKNOWN"));
      assertThat(before.get("others")).as("seed %d", seed).isEmpty();
    }
  }

  /** Without the side on which the TRX has no channel, where only its cell has codes. */
  private static Map<String, String> onTheAir(Map<String, String> row) {
    Map<String, String> kept = new HashMap<>(row);
    Stream.of("old_", "new_")
        .filter(side -> row.get(side + "channel").isEmpty())
        .forEach(side -> kept.keySet().removeIf(column -> column.startsWith(side)));
    return kept;
  }

  private static Map<String, String> reversed(Map<String, String> row) {
    return row.keySet().stream()
        .collect(
            Collectors.toMap(
                heading ->
                    heading.startsWith("old_")
                        ? "new_" + heading.substring(4)
                        : heading.replace("new_", "old_"),
                row::get));
  }

  @Test
  void aFinishedRunGetsOtherBatchesWithoutASearchUnlessItsSheetHasChanged() throws IOException {
    Path sheet = synthetic("town.csv", 60);
    solve(0, sheet, "--change-cost", 0, "--max-changes", 12);
    String plan = Files.readString(out("plan.csv"));
    assertThat(Invocation.of(0, "adopt", out(""), "--batch-size", 1000).out())
        .contains("batches: 1,");
    assertThat(out("plan.csv")).hasContent(plan);
    Files.copy(out("sheet.csv"), sheet, StandardCopyOption.REPLACE_EXISTING);
    assertThat(Invocation.of(2, "adopt", out("")).err()).contains("has changed since the search");
    assertThat(Invocation.of(2, "adopt", temp).err()).contains("there is no project.toml here");
  }
}
