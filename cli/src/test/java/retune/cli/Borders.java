package retune.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import retune.fixtures.Surroundings;

/**
 * Runs on four cells in two controllers. A and B share a site, and A must leave channel 1 for 9,
 * the only one that it has left.
 */
abstract class Borders extends SheetRuns {
  static final Path TEMPLATES = Surroundings.ROOT.resolve("templates");
  static final String HEADER = "BSC,Site,Cell,LAC,CI,BCCH,TCH,NCC,BCC,bcch_channels,Neighbours/";
  static final String OTHERS =
      "/North,S1,B,100,12,5,15,3,2,5,A/South,S2,C,200,11,3,,3,3,3,A;D/South,S3,D,200,12,7,,3,4,7,C";

  Path sheet() throws IOException {
    return csv("cells.csv", HEADER + "North,S1,A,100,11,1,13,3,1,1;9,B;C" + OTHERS);
  }

  Invocation refarm(int status, Path sheet, Object... options) {
    return solve(
        status,
        sheet,
        Stream.concat(Stream.of("--block", 1, "--tch-pool", "13-19"), Stream.of(options))
            .toArray());
  }

  List<Map<String, String>> order(String tab) throws IOException {
    return ShownTables.tab(out("work-order.xlsx"), tab);
  }
}
