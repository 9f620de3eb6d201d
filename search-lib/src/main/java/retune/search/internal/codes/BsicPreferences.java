package retune.search.internal.codes;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retune.network.Codes;
import retune.network.Neighbour;
import retune.network.Network;
import retune.network.Plan;
import retune.network.internal.CellRelations;
import retune.network.internal.Confusion;
import retune.network.internal.hopping.ChannelOverlap;
import retune.network.internal.hopping.SharedChannels;

/**
 * Among the BSICs that break no rule: keeps equal ones on one BCCH far apart, and gives different
 * BCCs, which are the training sequences, to cells that interfere on a channel.
 */
final class BsicPreferences implements Colouring.Preferences {
  /** Two cells that would clash if every neighbour relation held both ways. */
  private static final double NEARLY_A_CLASH = 1e6;

  /** An NCC often goes with a region or a border, so a cell keeps its own. */
  private static final double OTHER_NCC = 1e4;

  /**
   * What two equal BSICs cost at the usual distance between cells on one BCCH, in units of one
   * average interference pair.
   */
  private static final double AT_USUAL_DISTANCE = 10;

  /** How many cells on a BCCH are looked at on either side, from west to east; or by hops. */
  private static final int WINDOW = 1000;

  private static final int MOST_BY_HOPS = 300;

  private final Network network;
  private final Plan before;
  private final int[] bcch;
  private final Confusion mutual;
  private final List<Map<Integer, Double>> interferers;
  private final Map<Integer, List<Integer>> byBcch;
  private final int[] place;
  private final double[] x;
  private final double[] y;
  private final double usualSquare;
  private final CellRelations ties;
  private final Map<Integer, Map<Integer, Integer>> hops = new HashMap<>();

  BsicPreferences(Network network, Plan plan, Plan before) {
    this.before = before;
    this.network = network;
    int cells = network.cellCount();
    bcch = IntStream.range(0, cells).map(cell -> Confusion.bcch(network, plan, cell)).toArray();
    mutual = new Confusion(network, true);
    ties = new CellRelations(network);
    interferers = Stream.<Map<Integer, Double>>generate(TreeMap::new).limit(cells).toList();
    Map<Neighbour, Double> pairs =
        SharedChannels.pairs(network, new ChannelOverlap(network, plan), (a, b) -> true);
    double mean =
        pairs.values().stream().mapToDouble(Double::doubleValue).average().orElse(0)
            + Double.MIN_NORMAL;
    pairs.forEach(
        (pair, cost) -> {
          interferers.get(pair.cell()).put(pair.neighbour(), cost / mean);
          interferers.get(pair.neighbour()).put(pair.cell(), cost / mean);
        });
    y = IntStream.range(0, cells).mapToDouble(cell -> network.cell(cell).y()).toArray();
    double narrowing =
        network.geographic()
            ? StrictMath.cos(
                Math.toRadians(Arrays.stream(y).filter(Double::isFinite).average().orElse(0)))
            : 1;
    x = IntStream.range(0, cells).mapToDouble(cell -> network.cell(cell).x() * narrowing).toArray();
    byBcch =
        IntStream.range(0, cells)
            .filter(cell -> network.cell(cell).located())
            .boxed()
            .sorted(Comparator.comparingDouble(cell -> x[cell]))
            .collect(Collectors.groupingBy(cell -> bcch[cell]));
    place = new int[cells];
    byBcch
        .values()
        .forEach(same -> IntStream.range(0, same.size()).forEach(i -> place[same.get(i)] = i));
    double[] nearest =
        IntStream.iterate(0, cell -> cell < cells, cell -> cell + 1 + cells / WINDOW)
            .filter(cell -> network.cell(cell).located())
            .mapToDouble(
                cell ->
                    window(cell).stream()
                        .mapToDouble(other -> square(cell, other))
                        .filter(square -> square > 0)
                        .min()
                        .orElse(0))
            .filter(square -> square > 0)
            .sorted()
            .toArray();
    usualSquare = nearest.length == 0 ? 1 : nearest[nearest.length / 2];
  }

  @Override
  public void add(int cell, int[] codes, double[] costs) {
    ObjDoubleConsumer<Integer> equal =
        (other, cost) -> {
          if (other != cell && codes[other] != Codes.UNKNOWN) {
            costs[codes[other]] += cost;
          }
        };
    mutual
        .around(cell, other -> bcch[other] == bcch[cell])
        .forEach(pair -> equal.accept(pair.second(), NEARLY_A_CLASH));
    int ncc = before.codes(cell).ncc();
    Arrays.setAll(
        costs, code -> costs[code] + (ncc == Codes.UNKNOWN || code / 8 == ncc ? 0 : OTHER_NCC));
    if (network.cell(cell).located()) {
      for (int other : window(cell)) {
        // As a signal fades: with the fourth power of the distance.
        double nearness = usualSquare / (square(cell, other) + usualSquare / 100);
        if (other != cell && codes[other] != Codes.UNKNOWN) {
          costs[codes[other]] += AT_USUAL_DISTANCE * nearness * nearness;
        }
      }
    } else {
      hops.computeIfAbsent(cell, this::byHops)
          .forEach(
              (other, count) -> equal.accept(other, AT_USUAL_DISTANCE / StrictMath.pow(count, 4)));
    }
    interferers
        .get(cell)
        .forEach(
            (other, cost) -> {
              for (int code = codes[other] % 8; code >= 0 && code < costs.length; code += 8) {
                costs[code] += cost;
              }
            });
  }

  private List<Integer> window(int cell) {
    List<Integer> same = byBcch.getOrDefault(bcch[cell], List.of());
    return same.subList(
        Math.max(0, place[cell] - WINDOW), Math.min(same.size(), place[cell] + WINDOW));
  }

  private double square(int cell, int other) {
    return (x[cell] - x[other]) * (x[cell] - x[other])
        + (y[cell] - y[other]) * (y[cell] - y[other]);
  }

  /** Without a position: the near cells on a cell's BCCH, by how many ties lie between. */
  private Map<Integer, Integer> byHops(int cell) {
    Map<Integer, Integer> reached = new HashMap<>(Map.of(cell, 0));
    Deque<Integer> next = new ArrayDeque<>(List.of(cell));
    while (!next.isEmpty() && reached.size() < MOST_BY_HOPS) {
      int at = next.remove();
      for (int tie = ties.first(at); tie < ties.end(at); tie++) {
        if (reached.putIfAbsent(ties.other(at, tie), reached.getOrDefault(at, 0) + 1) == null) {
          next.add(ties.other(at, tie));
        }
      }
    }
    reached.keySet().removeIf(other -> other == cell || bcch[other] != bcch[cell]);
    return new TreeMap<>(reached);
  }
}
