package retune.cli.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retune.cli.internal.console.Console;
import retune.network.Channels;
import retune.network.Gaps;
import retune.network.Network;
import retune.network.PciRules;
import retune.network.Plan;
import retune.network.Rules;
import retune.network.internal.BandPlan;
import retune.network.internal.Counts;
import retune.network.internal.Pools;
import retune.network.internal.gsm.Band;

/** What was understood of a network, and what is assumed of its bands, in words. */
public final class NetworkText {
  private static final int LONGEST_POOL = 80;

  private NetworkText() {}

  public static String size(Network network) {
    return Counts.of(network.cellCount(), "cell")
        + ", "
        + (network.pciRules() == null ? Counts.of(network.trxCount(), "TRX") + ", " : "")
        + Counts.of(network.relations().size(), "interference relation");
  }

  static String cost(PciRules.Cost cost) {
    return "equal modulo "
        + cost.modulo()
        + (cost.mod6() > 0 ? ", modulo 6 at " + Console.number(cost.mod6()) : "")
        + (cost.mod30() > 0 ? ", modulo 30 at " + Console.number(cost.mod30()) : "");
  }

  /** For a network whose costs are estimated. */
  public static String estimate(Network network) {
    return "costs are estimated from " + network.estimate();
  }

  /** Its size, and then its notes; without any, its channels and rules. */
  public static String overview(Network network) {
    long sites =
        IntStream.range(0, network.cellCount())
            .mapToObj(cell -> network.cell(cell).site())
            .filter(site -> !site.isEmpty())
            .distinct()
            .count();
    String pool = Pools.union(network).toString();
    Rules rules = network.rules();
    String size =
        "read "
            + network.name()
            + ": "
            + size(network)
            + ", "
            + Counts.of(sites, "site")
            + ", "
            + Counts.of(network.neighbours().size(), "neighbour relation");
    if (!network.notes().isEmpty()) {
      return size + "\n  " + String.join("\n  ", network.notes());
    }
    return size
        + ", "
        + Counts.of(network.exceptions().size(), "exception")
        + (network.estimate().isEmpty() ? "" : "\n  " + estimate(network))
        + "\n  channels "
        + (pool.length() > LONGEST_POOL
            ? pool.substring(0, pool.lastIndexOf(' ', LONGEST_POOL)) + " ..."
            : pool)
        + "; separations "
        + gaps(rules.coCell())
        + " in a cell, "
        + gaps(rules.coSite())
        + " on a site, "
        + gaps(rules.neighbour())
        + " between neighbours";
  }

  /** The bands that a plan will take without the user having named them. */
  public static List<String> bandWarnings(Network network, Plan live) {
    BandPlan bands = new BandPlan(network, live);
    List<String> warnings = new ArrayList<>();
    List<Integer> chosen = bands.chosenCells();
    if (!chosen.isEmpty()) {
      Map<String, Long> counts =
          chosen.stream()
              .collect(
                  Collectors.groupingBy(
                      cell -> megahertz(bands.pool(network.firstTrx(cell + 1) - 1)),
                      TreeMap::new,
                      Collectors.counting()));
      warnings.add(
          "the pools of "
              + Counts.of(chosen.size(), "cell")
              + " span several bands, and a cell is kept to one: "
              + counts.entrySet().stream()
                  .map(band -> band.getValue() + " to " + band.getKey() + " MHz")
                  .collect(Collectors.joining(", "))
              + "; give each cell's band in a band column (900+1800 for both), or set"
              + " numbering to linear if the channels are not ARFCNs");
    }
    int[] moved =
        IntStream.range(0, live.size())
            .filter(
                trx ->
                    network.rules().arfcn()
                        && live.assigned(trx)
                        && !Pools.bands(bands.pool(trx)).contains(Band.of(live.channel(trx))))
            .toArray();
    if (moved.length > 0) {
      warnings.add(
          Counts.of(moved.length, "TRX")
              + " must change band, first "
              + network.describe(moved[0])
              + " from "
              + Band.of(live.channel(moved[0])).megahertz()
              + " to "
              + megahertz(bands.pool(moved[0]))
              + " MHz; to keep the live band, allow it in the cell's channels and band");
    }
    return warnings;
  }

  private static String megahertz(Channels pool) {
    return Pools.bands(pool).stream().map(Band::megahertz).collect(Collectors.joining("+"));
  }

  private static String gaps(Gaps gaps) {
    return gaps.narrowest() == gaps.widest()
        ? Integer.toString(gaps.widest())
        : gaps.narrowest() + " to " + gaps.widest();
  }
}
