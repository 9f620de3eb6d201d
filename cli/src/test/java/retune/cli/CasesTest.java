package retune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retune.fixtures.Surroundings;
import retune.format.Networks;
import retune.format.ReadOptions;
import retune.network.Network;
import retune.protocol.NetworkCodec;

/** Small invented inputs, each of a kind that can go wrong in silence. */
class CasesTest {
  private static final Path CASES = Surroundings.ROOT.resolve("cli/src/test/resources/cases");
  @TempDir Path temp;

  /** E evaluates the case's plan, R retunes it, and S solves afresh. */
  private Invocation run(Path folder, String line, int status) {
    String full =
        line.replaceFirst("^E", "evaluate NET PLAN")
            .replaceFirst("^R", "S --from PLAN")
            .replaceFirst("^S", "solve NET --steps 20000 --threads 1 --out OUT");
    Map<String, Object> paths =
        Map.of(
            "NET",
            folder.resolve("net"),
            "PLAN",
            folder.resolve("plan.csv"),
            "OUT",
            temp.resolve("out"),
            "FREEZE",
            folder.resolve("freeze.csv"));
    return Invocation.of(
        status,
        Arrays.stream(full.split(" ", -1)).map(word -> paths.getOrDefault(word, word)).toArray());
  }

  /**
   * What is printed and written holds each of the texts between ampersands; a slash ends a line.
   */
  private void check(Invocation done, String expected) throws IOException {
    Path changes = temp.resolve("out/changes.csv");
    String all = done.out() + done.err() + (Files.exists(changes) ? Files.readString(changes) : "");
    assertThat(all).contains(expected.replace('/', '\n').split(" & ", -1));
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          needless-changes | R | 0 | cost: 0 ( & changes: 1/
          needless-changes | R --max-changes 4 | 0 | cost: 0 ( & changes: 1/
          needless-changes | R --strategy paper | 0 | cost: 0 ( & changes: 1/
          band-mix | R | 0 | changes: 1/ & Alder1,1,2,
          least-bad | R --max-changes 1 | 1 | broken rules: 3/ & more time will not meet every rule
          removed-trx | R --max-changes 0 | 0 | /A,1,7,/ & changes: 0/ & go off the air: 1
          no-matrix | E | 0 | (interference is unknown) & worst cells: unknown
          typo-traffic | E | 0 | "trafic" (did you mean traffic?)
          typo-blocked-site | E | 0 | mean blocked? & "Site No" (did you mean site?) & "Erlang" (did you mean traffic?)
          unread-handovers | E | 0 | handovers.csv (did you mean neighbours.csv?)
          site-case | E | 1 | broken rules: 1/ & "HARBOUR" is read as the site "Harbour"
          thousands-pool | convert NET OUT | 2 | may be channel 1017 or channels 1 and 17 & cells.csv:3
          egsm-range | S | 0 | channels 0-124, 975-1023;
          no-such-arfcn | S | 0 | no GSM band & : 125-127, 886-939;
          band-edge | E | 0 | cost: 0 ( & broken rules: 0,
          latlon-swapped | E | 0 | probably swapped
          sci-ids | S | 0 | a spreadsheet rounded
          percent | E | 0 | cost: 120 ( & 12% is read as 12
          self-relation | E | 0 | cost: 120 ( & interference.csv:3: 1 row: a cell paired with itself
          trx-from-1 | E | 0 | cost: 0 ( & counted from 1
          list-for-channel | E | 2 | give one channel for each TRX & hopping_list
          """)
  void eachCaseGivesTheRightResult(String name, String line, int status, String expected)
      throws IOException {
    check(run(CASES.resolve(name), line, status), expected);
  }

  /** Two cells on one channel, with a cost of 12; each row replaces or adds files. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          interference=victim;interferer;co/A;B;1 234,5 | E | 0 | cost: 1234.5 (
          interference=victim,interferer,co/A,B,"1,234.5" | E | 0 | cost: 1234.5 (
          interference=victim,interferer,co/A,B,1'000'000 | E | 0 | cost: 1000000 (
          interference=victim;interferer;co/A;B;12,5 %/B;A;0 | E | 0 | cost: 12.5 (
          interference=victim,interferer,co/A,B,12%/B,A,0.1 | E | 2 | percent sign on line 2 and none on line 3
          interference=victim,interferer,co,adjacent/A,B,12%,0.01 | E | 0 | check that adjacent
          interference=victim,interferer,co,ajdacent/A,B,12,1 | E | 0 | (did you mean adjacent?)
          interference=victim,interferor,co/A,B,12 | E | 2 | "interferor" (did you mean interferer?)
          interference=victim,interferer,cost/A,B,12 | E | 2 | "cost" (did you mean co?)
          interference=victim,interferer,co/1,2,3/2,1,3/1,3,3/3,1,3/2,3,3 | E | 2 | like "A" & 4 more rows have the same fault
          interference=<<<<<<< HEAD/victim,interferer,co/A,B,1/=======/A,B,1/>>>>>>> x | E | 2 | interference.csv:1: this is a marker
          cells=cell,trxs,channels | E | 2 | no cell below the header
          cells=cell,trxs,channels,/A,1,1-12,7/B,1,1-12, | E | 0 | column 4, which has no heading
          cells=cell,trxs,channels/A,two,1-12/B,1,1-12 | E | 2 | trxs is "two"; use a whole number from 0 to 64
          cells=cell,trxs,channels/A,1,1 017/B,1,1-12 | E | 2 | may be channel 1017
          cells=cell,site,trxs,channels/A,Old Mill,1,1-12/B,OldMill,1,1-12 | E | 1 | co-site:
          cells=cell,trxs,channels/A,1,1-12/B,1,1-12/a,0,1 | E | 0 | differs from an earlier one only in case
          cells=cell,trxs,channels,lat,lon/A,1,1-12,0,0/B,1,1-12,5410000,450000 | E | 0 | unknown position & impossible latitude
          cells=cell,trxs,channels,x,y,azimuth/A,1,1-12,5,,0/B,1,1-12,5,5,1200 | E | 0 | only one coordinate & azimuth beyond 360
          cells=cell,trxs,channels,band/A,1,1 600,DCS 1800/B,1,1-12,900 | R | 0 | must change band & /A,0,1,600/
          cells=cell,trxs,channels,band/A,1,1-12,1800/B,1,1-12,macro | E | 0 | the pool is used & not understood
          cells=cell,trxs,channels,band/A,2,1 600,900+1800/B,1,1-12, | S | 0 | broken rules: 0
          cells=cell,trxs,channels/A,2,1 600/B,1,1-12 | S | 1 | a cell is kept to one & in its band
          cells=cell,trxs,band/A,1,1800/B,1,900 + settings=setting,value/channels,1-12 | E | 2 | is in this cell's band
          settings=setting,value/chanels,1-12 | E | 2 | (did you mean channels?)
          settings=setting,value/blocked,975-124/numbering,linear | E | 2 | runs backwards
          separations=rule,separation/co-sight,1 | E | 2 | unknown rule
          separations=rule,separation,bcch_bch/co-cell,1,2 | E | 0 | (did you mean bcch_bcch?) & for lack of a row: co-site 2, neighbour 1
          nieghbours=cell,neighbour/A,B | E | 0 | nieghbours.csv (did you mean neighbours.csv?)
          trxs=cell,trx,channels/A,1,5 | E | 1 | counted from 1 & may use only 5
          plan=cell,trx,channel/A,0,1/B,1,5 | R | 2 | counts its TRXs from 1, and others from 0
          plan=cell,trx,channel/A,0,1/B,0,5/Gone,0,9 | R | 0 | /Gone,0,9,/
          plan=cell,trx,channel/A,0,1 017/B,0,1 | E | 1 | is on channel 1017
          plan=1 1/2 5 | E | 0 | counted from 1 & cost: 0 (
          plan=cell,trx,channel | R | 2 | holds no plan
          plan=cell,trx,channel/A,1,1/B,1,1 + freeze=cell,trx/A,1 | R --freeze FREEZE | 0 | changes: 1/ & /B,0,1,
          cells=cell,trxs,channels/A,2,1-12/B,1,1-12 + plan=cell,trx,channel/A,1,1/A,2,2/B,1,9 + freeze=cell,trx/A,1 | R --freeze FREEZE | 0 | /A,1,2,
          freeze=cell,txr/A,0 | R --freeze FREEZE | 0 | not read: "txr"
          """)
  void othersOfTheSameKinds(String files, String line, int status, String expected)
      throws IOException {
    Files.createDirectory(temp.resolve("net"));
    String usual =
        "cells=cell,trxs,channels/A,1,1-12/B,1,1-12 + interference=victim,interferer,co/A,B,12 +"
            + " plan=cell,trx,channel/A,0,1/B,0,1";
    for (String file : (usual + " + " + files).split(" \\+ ", -1)) {
      String[] parts = file.split("=", 2);
      Files.writeString(
          temp.resolve(parts[0].matches("plan|freeze") ? "" : "net").resolve(parts[0] + ".csv"),
          parts[1].replace('/', '\n'));
    }
    Invocation done = run(temp, line, status);
    check(done, expected);
    assertThat(done.err().lines().filter(text -> text.startsWith("error")))
        .hasSize(status == 2 ? 1 : 0);
  }

  @Test
  void aCellThatMayUseTwoBandsStillMayOnceConverted() throws IOException {
    Files.createDirectory(temp.resolve("net"));
    Files.writeString(
        temp.resolve("net/cells.csv"),
        "cell,trxs,channels,band\nA,2,1 600,GSM900/DCS1800\nB,1,1 600,900\n");
    Files.writeString(temp.resolve("net/interference.csv"), "victim,interferer,co\n");
    run(temp, "convert NET OUT", 0);
    Network converted =
        NetworkCodec.decode(
            NetworkCodec.encode(Networks.read(temp.resolve("out"), ReadOptions.DEFAULT)));
    assertThat(List.of(converted.multiBand(0), converted.multiBand(1)))
        .containsExactly(true, false);
    assertThat(converted.trx(2).channels()).hasToString("1");
  }

  @Test
  void aLinePastTheLimitIsNamed() throws IOException {
    Files.writeString(temp.resolve("cells.csv"), "cell,trxs\n" + "x".repeat(9_000_000));
    Files.writeString(temp.resolve("interference.csv"), "victim,interferer,co\n");
    assertThat(Invocation.of(2, "solve", temp).err())
        .contains("cells.csv:2: this line is longer than the limit")
        .doesNotContain("may read");
  }
}
