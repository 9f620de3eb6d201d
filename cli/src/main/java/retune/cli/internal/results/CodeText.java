package retune.cli.internal.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retune.network.Codes;
import retune.network.Hopping;
import retune.network.Network;
import retune.network.Retuning;
import retune.network.internal.Counts;
import retune.network.internal.Nccs;
import retune.network.internal.hopping.ChannelView;
import retune.network.internal.hopping.HopList;

/** What is assumed of BSICs, hopping and load, in words. */
public final class CodeText {
  private CodeText() {}

  public static List<String> notes(Network network, Retuning retuning) {
    List<String> notes = new ArrayList<>();
    List<Codes> live = ChannelView.live(network, retuning);
    Map<Integer, HopList> lists = new HashMap<>();
    ChannelView.lists(network, retuning)
        .forEach(list -> list.cells().forEach(cell -> lists.put(cell, list)));
    List<Integer> nccs = Nccs.allowed(network, live);
    if (!nccs.isEmpty()) {
      notes.add(
          "BSICs keep to NCC "
              + nccs.stream().map(String::valueOf).collect(Collectors.joining(", "))
              + (network.nccs().isEmpty() ? ", as in use" : ", as given")
              + " (--ncc)"
              + (network.neighbours().isEmpty()
                  ? "; no neighbours are known, so no clash can be seen"
                  : ""));
    }
    long baseband =
        count(
            network,
            cell ->
                !lists.containsKey(cell)
                    && (live.get(cell).hsn() != Codes.UNKNOWN
                        || network.options(cell).hopping().mode() == Hopping.Mode.BASEBAND));
    long synthesised = count(network, lists::containsKey);

    if (baseband + synthesised > 0) {
      IntSummaryStatistics lengths =
          lists.values().stream()
              .filter(HopList::chosen)
              .mapToInt(HopList::length)
              .summaryStatistics();
      long chosen = lengths.getCount();
      notes.add(
          "hopping: "
              + Counts.of(baseband, "cell")
              + " baseband and "
              + synthesised
              + " synthesised"
              + (chosen == 0
                  ? ""
                  : ", "
                      + chosen
                      + " of them on chosen lists of "
                      + lengths.getMin()
                      + (lengths.getMax() > lengths.getMin() ? " to " + lengths.getMax() : "")
                      + " channels")
              + " (--hopping, --list, --list-length)");
    }
    long unknown =
        count(
            network,
            cell ->
                !network.options(cell).live().list().isEmpty()
                    && network.options(cell).live().maios().isEmpty());
    if (unknown > 0) {
      notes.add(
          "the live MAIOs of "
              + Counts.of(unknown, "cell")
              + " are not given, and are taken to be sound (--column maio=HEADER)");
    }
    long loaded = count(network, cell -> network.options(cell).tchLoad() < 1);
    if (loaded > 0) {
      notes.add(
          "the TCHs of "
              + Counts.of(loaded, "cell")
              + " interfere by their load; BCCHs are always on the air (--tch-load)");
    }
    return notes;
  }

  /** Among the planned cells that have a TCH. */
  private static long count(Network network, IntPredicate test) {
    return IntStream.range(0, network.cellCount())
        .filter(cell -> network.trxCount(cell) > 1 && !network.outside(cell))
        .filter(test)
        .count();
  }
}
