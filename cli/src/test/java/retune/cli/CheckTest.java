package retune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CheckTest extends SheetRuns {
  private static final String HEADER = "Cell,BCCH,TCH,Azimuth,bcch_channels,tch_channels/";

  private void plan() throws IOException {
    solve(
        0,
        csv(
            "week1.csv",
            HEADER
                + "A,1,21 23,0,2,21 25/B,3,,90,4,/C,5,,180,6,/D,7,,270,8,/E,9,31 33,0,9,31"
                + " 33/F,11,,0,11,"));
  }

  @Test
  void eachChangeIsLoadedOrNotAndTheRestIsListed() throws IOException {
    plan();
    Path export =
        csv(
            "week2.csv",
            "Azimuth;TCH;Cell;BCCH/0;25 21;A;2/90;;b;3/185;;C;16/0;35 31;E;10/0;;G;12");
    assertThat(Invocation.of(0, "check", export, out("")).out())
        .isEqualToIgnoringNewLines(
"""
loaded: 2 of 5
not loaded: 1
  B TRX 0: planned channel 4; found channel 3
loaded otherwise: 1
  C TRX 0: planned channel 6; found channel 16
cell gone: 1
  D TRX 0: planned channel 8; found nothing
changed besides: 5
  C: azimuth 180 -> 185
  E: TCH 33 -> 35
  E: TRX 0: channel 9 -> channel 10
  F: gone, or no longer active
  G: a new cell, or one that is active again
""");
  }

  @Test
  void aBcchWithoutItsBsicIsNotLoadedWhole() throws IOException {
    String header = "Cell,BCCH,NCC,BCC,bcch_channels,Neighbours/";
    solve(
        0,
        csv("week1.csv", header + "A,1,3,1,5,B/B,9,3,2,9,A;C/C,5,3,1,5,B"),
        "--freeze",
        csv("keep.txt", "C"));
    assertThat(
            Invocation.of(
                    0,
                    "check",
                    csv("week2.csv", header + "A,5,3,1,5,B/B,9,3,2,9,A;C/C,5,3,1,5,B"),
                    out(""))
                .out())
        .contains("loaded: 0 of 1", "loaded otherwise: 1", "found channel 5, NCC 3, BCC 1");
    assertThat(Invocation.of(0, "check", csv("week2.csv", "Cell,BCCH/A,5/B,9/C,5"), out("")).out())
        .contains("loaded: 1 of 1", "not checked: BCCs", "changed besides: 0");
  }

  @Test
  void anIdentifierIsTheSameInAnotherSpelling() throws IOException {
    solve(0, csv("week1.csv", "Cell,LAC,CI,BCCH,bcch_channels/A,100,11,1,2/B,100,12,3,3"));
    assertThat(
            Invocation.of(
                    0,
                    "check",
                    csv("week2.csv", "Cell,LAC,CI,BCCH/A,1.00E+02,１１,2/B,1E2,012,3"),
                    out(""))
                .out())
        .contains("changed besides: 1", "B: LAC 100 -> 1E2");
  }

  @Test
  void pcisAreCheckedToo() throws IOException {
    planPcis(0, csv("lte.csv", "Cell,PCI,pci_range/A,4,8/B,9,10/C,20,20"));
    assertThat(
            Invocation.of(0, "check", csv("later.csv", "Cell,SSS,PSS/A,2,2/B,3,0/C,7,0"), out(""))
                .out())
        .contains("loaded: 1 of 2", "B: planned PCI 10; found PCI 9", "C: PCI 20 -> PCI 21");
  }

  @Test
  void anotherNetworkOrFolderIsRefused() throws IOException {
    plan();
    Path other = csv("other.csv", "Cell,BCCH/X,1/Y,2");
    assertThat(Invocation.of(2, "check", other, out("")).err()).contains("none of the run's cells");
    assertThat(Invocation.of(2, "check", other, temp).err()).contains("no project.toml");
  }
}
