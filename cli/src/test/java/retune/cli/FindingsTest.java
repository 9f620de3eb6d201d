package retune.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static retune.cli.ShownTables.pick;
import static retune.cli.ShownTables.tab;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import retune.fixtures.Surroundings;

class FindingsTest extends SheetRuns {
  private static final String HEADER = "BSC,Site,Cell,LAC,CI,BCCH/";

  private Invocation audit(String cells, String file, Object... options) throws IOException {
    return Invocation.judging(
        Stream.concat(
                Stream.of(
                    "evaluate",
                    csv("cells.csv", HEADER + cells),
                    "--separation",
                    "co-site=2",
                    "--findings",
                    temp.resolve(file)),
                Stream.of(options))
            .toArray());
  }

  private List<String> findings(String file, String... headings) throws IOException {
    return pick(tab(temp.resolve(file), "Findings"), headings);
  }

  @Test
  void eachFindingHasItsPlacesAndIsCountedByController() throws IOException {
    JsonNode json =
        json(
            audit(
                "North,S1,A,1,1,5/North,S1,B,1,2,6/South,S2,C,1,2,9",
                "one.xlsx",
                "--json",
                "--externals",
                csv("ext.csv", "BSC,Cell,BCCH/North,C,8")));
    assertThat(
            findings(
                "one.xlsx",
                "Kind",
                "Rule",
                "Controller",
                "Site",
                "Cell",
                "Other controller",
                "Other cell"))
        .containsExactly(
            "broken rule co-site North S1 A North B",
            "finding duplicate-ci North S1 B South C",
            "finding stale-external South S2 C  ");
    assertThat(
            pick(
                tab(temp.resolve("one.xlsx"), "By controller"),
                "Controller",
                "Broken rules",
                "Findings"))
        .containsExactly("North 1 1", "South 0 2");
    assertThat(json.at("/brokenRules/0/cells")).map(JsonNode::asText).containsExactly("A", "B");
    assertThat(json.get("findings").findValuesAsText("rule"))
        .containsExactly("stale-external", "duplicate-ci");
  }

  @Test
  void againstLastWeekEachIsNewOpenOrFixed() throws IOException {
    audit(
        "N,S1,A,1,1,5/N,S1,B,1,2,6/N,S2,C,1,3,9/N,S2,D,1,4,9/N,S3,E,1,5,1/N,S3,F,1,6,3",
        "one.xlsx",
        "--externals",
        csv("ext.csv", "BSC,Cell,BCCH/Far,A,8"));
    String later = "N,S1,B,1,2,7/N,S1,A,1,1,7/N,S2,C,1,3,9/N,S2,D,1,4,1/N,S3,E,1,5,1/N,S3,F,1,6,2";
    assertThat(audit(later, "two.xlsx", "--since", temp.resolve("one.xlsx")).err())
        .contains(
            "1 new, 1 open, 1 fixed, 1 not checked", "made with --externals, and these without");
    assertThat(findings("two.xlsx", "Site", "Rule", "Status"))
        .containsExactlyInAnyOrder(
            "S1 co-site open",
            "S2 co-site fixed",
            "S3 co-site new",
            "S1 stale-external not checked");
    audit(later, "three.xlsx", "--since", temp.resolve("two.xlsx"));
    assertThat(findings("three.xlsx", "Site", "Status"))
        .containsExactlyInAnyOrder("S1 open", "S3 open", "S1 not checked");
  }

  @Test
  void pcisAndTheirDoubtsAreListedToo() throws IOException {
    Path file = temp.resolve("lte.xlsx");
    JsonNode json =
        json(
            Invocation.judging(
                "pci",
                Surroundings.ROOT.resolve("instances/lte.csv"),
                "--audit",
                "--json",
                "--findings",
                file));
    List<String> kinds = findings("lte.xlsx", "Kind");
    assertThat(kinds).isNotEmpty();
    assertThat(Collections.frequency(kinds, "broken rule"))
        .isEqualTo(json.get("violations").asInt());
    assertThat(Collections.frequency(kinds, "doubt")).isEqualTo(json.get("doubts").asInt());
  }

  @Test
  void lastWeeksWorkbookIsNeverLostOrMistaken() throws IOException {
    audit("N,S1,A,1,1,5/N,S1,B,1,2,6", "one.xlsx");
    Path cells = temp.resolve("cells.csv");
    Path one = temp.resolve("one.xlsx");
    assertThat(Invocation.of(2, "evaluate", cells, "--findings", one, "--since", one).err())
        .contains("the result would replace it");
    assertThat(Invocation.of(2, "evaluate", cells, "--findings", one, "--since", cells).err())
        .contains("no workbook of findings");
    assertThat(Invocation.of(2, "evaluate", cells, "--since", one).err())
        .contains("add --findings");
    assertThat(Invocation.of(2, "evaluate", cells, "--findings", temp.resolve("f.csv")).err())
        .contains("end its name in .xlsx");
  }
}
