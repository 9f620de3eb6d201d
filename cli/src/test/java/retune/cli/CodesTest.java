package retune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** BSICs and hopping in users' files. */
class CodesTest extends SheetRuns {
  private static final Path CLASH = SHEETS.resolveSibling("bsic-clash");

  @Test
  void aNewBcchBringsNoClashAndEveryOutputShowsItsBsic() throws IOException {
    Path net = CLASH.resolve("net");
    assertThat(solve(0, net, "--from", CLASH.resolve("plan.csv")).out())
        .contains("changes: 1", "BSICs: 1");
    assertThat(out("plan.csv"))
        .content()
        .startsWith("cell,trx,channel,ncc,bcc\n")
        .contains("Birch1,0,20,3,5")
        .containsPattern("Cedar1,0,20,3,[^5]");
    assertThat(out("changes.csv"))
        .content()
        .contains("old_bcc,new_bcc")
        .containsPattern("Cedar1,0,30,20,3,3,5,[^5]");
    assertThat(Invocation.of(0, "diff", net, CLASH.resolve("plan.csv"), out("plan.csv")).out())
        .contains("TRX 0: 30 -> 20, BSIC 3-5 -> 3-");
    Invocation.of(0, "evaluate", net, out("plan.csv"));
    assertThat(
            Invocation.of(
                    1,
                    "evaluate",
                    net,
                    csv(
                        "unsafe.csv",
                        "cell,trx,channel/Alder1,0,10/Birch1,0,20/Cedar1,0,20/Damson1,0,30"))
                .out())
        .contains(
            "bsic: cells Birch1 and Cedar1 are neighbours of Alder1, and both have BCCH 20, NCC 3"
                + " and BCC 5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          BSIC         ! 67    ! 05    ! 7[0-7]|6[0-6]|0[0-7]
          BSIC (dec)   ! 55    ! 5     ! 4[89]|5[0-4]
          bsic_decimal ! 55.0  ! 5     ! 4[89]|5[0-4]
          BSIC         ! 6-7   ! 0-5   ! 6-[0-6]
          BSIC         ! 6 : 7 ! 0 : 5 ! 6 : [0-6]
          NCC,BCC      ! 6,7   ! 0,5   ! 6,[0-6]
          """)
  void eachSpellingIsReadAndWrittenBack(String header, String twice, String other, String written)
      throws IOException {
    Path sheet =
        csv(
            "a.csv",
            "cell,bcch,neighbours,%s/Hub,1,A B,%s/A,3,,%s/B,3,,%<s"
                .formatted(header, other, twice));
    assertThat(converted(sheet).resolve("live-plan.csv"))
        .content()
        .contains("Hub,0,1,0,5", "B,0,3,6,7");
    solve(0, sheet, "--freeze", csv("keep.txt", "A"));
    assertThat(Files.readAllLines(out("sheet.csv")).get(3)).matches("B,3,,(" + written + ")");
  }

  @Test
  void aLoneColumnThatFitsBothSpellingsIsAskedAbout() throws IOException {
    Path sheet = csv("a.csv", "cell,bcch,BSIC/A,1,21/B,3,35");
    assertThat(solve(2, sheet).err())
        .contains("is BSIC 21 NCC 2 with BCC 1, or", "--column \"bsic_decimal=BSIC\"");
    assertThat(converted(sheet, "--column", "bsic_decimal=BSIC").resolve("live-plan.csv"))
        .content()
        .contains("A,0,1,2,5");
    assertThat(converted(csv("b.csv", "cell,bcch,BSIC/A,1,21/B,3,39")).resolve("live-plan.csv"))
        .content()
        .contains("A,0,1,2,5");
    assertThat(solve(0, csv("c.csv", "cell,bcch,BSIC/A,1,77/B,3,39/C,5,70")).err())
        .contains(":3: 1 row: a BSIC that cannot be read", "bsic is \"39\"");
    assertThat(solve(2, csv("d.csv", "cell,bcch,BSIC/A,1,03-May")).err())
        .contains("If it became a date");
  }

  @Test
  void anExternalCellKeepsItsBsicAndAnAuditNamesSharedBcchs() throws IOException {
    Path sheet = csv("a.csv", "cell,bcch,ncc,bcc,tsc/Hub,1,2,0,0/A,3,2,4,4");
    Object[] options = {
      "--handovers",
      csv("h.csv", "cell,neighbour,neighbour_bcch,neighbour_bsic/Hub,A,,/Hub,Far,3,2-4"),
      "--change-cost",
      1e6
    };
    solve(0, sheet, options);
    assertThat(out("plan.csv")).content().contains("Far,0,3,2,4");
    assertThat(out("sheet.csv")).content().containsPattern("A,3,2,([^4]),\\1");
    assertThat(
            Invocation.of(
                    0,
                    "evaluate",
                    csv("b.csv", "cell,bcch,bsic,neighbours/A,1,71,B/B,1,72,"),
                    "--separation",
                    "neighbour=0")
                .out())
        .contains("shared-bcch: cells A and B");
  }

  @Test
  void codesAreOnlyPlannedWhereTheyAreKnownOrAskedFor() throws IOException {
    Path sheet = csv("a.csv", "cell,bcch/A,1/B,3");
    solve(0, sheet);
    assertThat(out("plan.csv")).content().startsWith("cell,trx,channel\n");
    assertThat(solve(0, sheet, "--ncc", 5).out()).contains("changes: 0");
    assertThat(out("sheet.csv")).content().matches("cell,bcch,NCC,BCC\nA,1,5,\\d\nB,3,5,\\d\n");
    assertThat(solve(0, Files.move(out("sheet.csv"), temp.resolve("b.csv")), "--ncc", "1,2").out())
        .contains("2 broken rules", "BSICs: 2");
  }

  @Test
  void aTchInterferesByItsLoadAndABcchAlways() throws IOException {
    Path sheet = csv("a.csv", "cell,bcch,tch,tch_load/A,1,5,/B,5,1,25%");
    Path matrix = csv("m.csv", "victim,interferer,co,adjacent/A,B,8,0");
    assertThat(
            json(Invocation.of(0, "evaluate", sheet, "--matrix", matrix, "--json"))
                .get("cost")
                .asDouble())
        .isEqualTo(8 + 2);
    assertThat(
            json(Invocation.of(
                    0, "evaluate", sheet, "--matrix", matrix, "--json", "--tch-load", 0.5))
                .get("cost")
                .asDouble())
        .isEqualTo(8 + 4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--hopping=baseband",
        "--hopping=cell-list",
        "--hopping=site-list",
        "--list=21-40",
        "--list=23-28 --list=29-34 --list=35-40"
      })
  void hoppingGoesIntoEveryFileAndReadsBackAsItWas(String asked) throws IOException {
    Path sheet = synthetic("town.xlsx", 45);
    Object[] options = asked.split(" ", -1);
    double cost =
        json(solve(0, sheet, Stream.concat(Stream.of("--json"), Stream.of(options)).toArray()))
            .get("cost")
            .asDouble();
    assertThat(
            json(Invocation.of(0, "evaluate", converted(sheet, options), out("plan.csv"), "--json"))
                .get("cost")
                .asDouble())
        .isEqualTo(cost);
    assertThat(out("changes.csv")).content().contains("new_hsn");
    Path written = Files.move(out("sheet.xlsx"), temp.resolve("written.xlsx"));
    Path folder = converted(written);
    assertThat(folder.resolve("live-plan.csv")).hasSameTextualContentAs(out("plan.csv"));
    assertThat(understood(folder))
        .isEqualTo(
            understood(written).replace(Files.readString(folder.resolve("live-plan.csv")), ""));
    assertThat(json(solve(0, written, "--json", "--change-cost", 1e6)).get("changes").asInt())
        .isZero();
  }

  @Test
  void aListAmongTheTchsIsMendedInPlace() throws IOException {
    Path sheet =
        csv(
            "a.csv",
            "cell,site,trxs,bcch,tch,Hop"
                + " Mode,HSN/A,S,2,1,\"1,10,12,14,16\",RF_FH,7/B,S,2,3,\"3,10,12,14,16\",RF_FH,9/C,T,3,5,\"5,18,20\",NO_FH,9");
    assertThat(Invocation.of(1, "evaluate", sheet).out())
        .contains("maio: cell A TRX 1 and cell B TRX 1 hop onto the same channel");
    solve(0, sheet);
    assertThat(out("sheet.csv"))
        .content()
        .containsPattern(
            """
            A,S,2,1,"1,10,12,14,16",RF_FH,(\\d)
            B,S,2,3,"3,10,12,14,16",RF_FH,\\1
            C,T,3,5,"5,18,20",NO_FH,9
            """);
    solve(0, sheet, "--block", 12, "--pool", "1-20");
    assertThat(out("sheet.csv"))
        .content()
        .containsPattern("A,S,2,1,\"1,10,(\\d+),14,16\",.*\nB,S,2,3,\"3,10,\\1,14,16\"")
        .doesNotContain(",12,");
    assertThat(solve(2, sheet, "--list", "10,12", "--max-changes", 1).err())
        .contains("raise --max-changes");
  }
}
