package retune.network.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import retune.network.Certainty;
import retune.network.Neighbour;
import retune.network.Network;
import retune.network.Plan;

/** Which cells a handset may take for each other, should they have the same BCCH and BSIC. */
public final class Confusion {
  /**
   * Two cells on one BCCH that {@code hub} must tell apart; it is one of them, or has both as
   * neighbours.
   */
  public record Pair(int first, int second, int hub) {}

  /**
   * For each cell: itself and its neighbours; the cells in whose circle it is; and those that only
   * it must differ from.
   */
  private final int[][] circles;

  private final int[][] hubs;
  private final int[][] partners;

  private Confusion(int cells, List<Neighbour> lists, List<Neighbour> pairs) {
    circles = byCell(cells, true, lists, Neighbour::cell, Neighbour::neighbour);
    hubs = byCell(cells, true, lists, Neighbour::neighbour, Neighbour::cell);
    partners = byCell(cells, false, bothWays(pairs), Neighbour::cell, Neighbour::neighbour);
  }

  /** By the neighbours that were given: the hard rule. */
  public static Confusion given(Network network) {
    return new Confusion(network.cellCount(), those(network, Certainty.GIVEN), List.of());
  }

  /**
   * What a plan mends: the rule, but for lists that are too long to meet it, and clashes of likely
   * neighbours.
   */
  public static Confusion toMend(Network network, Set<Integer> overfull) {
    List<Neighbour> lists =
        those(network, Certainty.GIVEN).stream().filter(n -> !overfull.contains(n.cell())).toList();
    return new Confusion(network.cellCount(), lists, those(network, Certainty.LIKELY));
  }

  /** By all neighbours, guessed ones too. */
  public static Confusion possible(Network network) {
    return new Confusion(network.cellCount(), network.neighbours(), List.of());
  }

  /** The same, if each cell were also a neighbour of its neighbours. */
  public static Confusion mutual(Network network, Set<Integer> overfull) {
    List<Neighbour> lists =
        bothWays(network.neighbours()).stream().filter(n -> !overfull.contains(n.cell())).toList();
    return new Confusion(network.cellCount(), lists, List.of());
  }

  private static List<Neighbour> those(Network network, Certainty certainty) {
    return network.neighbours().stream().filter(n -> n.certainty() == certainty).toList();
  }

  private static List<Neighbour> bothWays(List<Neighbour> relations) {
    return Stream.concat(
            relations.stream(), relations.stream().map(n -> new Neighbour(n.neighbour(), n.cell())))
        .toList();
  }

  private static int[][] byCell(
      int cells,
      boolean withItself,
      List<Neighbour> relations,
      ToIntFunction<Neighbour> owner,
      ToIntFunction<Neighbour> member) {
    int[] sizes = new int[cells];
    relations.forEach(n -> sizes[owner.applyAsInt(n)]++);
    int[][] lists = new int[cells][];
    for (int cell = 0; cell < cells; cell++) {
      lists[cell] = new int[sizes[cell] + (withItself ? 1 : 0)];
      Arrays.fill(lists[cell], cell);
      sizes[cell] = withItself ? 1 : 0;
    }
    relations.forEach(
        n -> lists[owner.applyAsInt(n)][sizes[owner.applyAsInt(n)]++] = member.applyAsInt(n));
    return lists;
  }

  /** The others that a cell must differ from among those that {@code alike} passes, each once. */
  public List<Pair> around(int cell, IntPredicate alike) {
    Map<Integer, Pair> found = new TreeMap<>();
    for (int hub : hubs[cell]) {
      for (int other : circles[hub]) {
        if (other != cell && alike.test(other) && (hub == other || !found.containsKey(other))) {
          found.put(other, new Pair(cell, other, hub));
        }
      }
    }
    for (int other : partners[cell]) {
      if (alike.test(other)) {
        found.put(other, new Pair(cell, other, cell));
      }
    }
    return List.copyOf(found.values());
  }

  /** A cell's BCCH, or {@link Plan#UNASSIGNED}. */
  public static int bcch(Network network, Plan plan, int cell) {
    return network.trxCount(cell) == 0 ? Plan.UNASSIGNED : plan.channel(network.firstTrx(cell));
  }
}
