package retune.network.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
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

  /** Enough to tell every BSIC on every ARFCN apart. */
  private static final int IDENTITIES = 1 << 17;

  private static final Recent<Confusion> RECENT = new Recent<>(2);

  /** For each cell: itself and its neighbours; and the cells in whose circle it is. */
  private final int[][] circles;

  private final int[][] hubs;

  private Confusion(int[][] circles, int[][] hubs) {
    this.circles = circles;
    this.hubs = hubs;
  }

  private static Confusion of(Network network, Predicate<Neighbour> counts) {
    return new Confusion(byCell(network, counts, n -> false), byCell(network, n -> false, counts));
  }

  /** By the neighbours that were given: the hard rule. */
  public static Confusion given(Network network) {
    return RECENT.get(
        network, Certainty.GIVEN, () -> of(network, n -> n.certainty() == Certainty.GIVEN));
  }

  /**
   * What a plan mends: by likely neighbours too, but not by the lists of {@code hopeless} cells.
   */
  public static Confusion toMend(Network network, Set<Integer> hopeless) {
    return of(network, n -> n.certainty() != Certainty.POSSIBLE && !hopeless.contains(n.cell()));
  }

  /** By all neighbours, guessed ones too. */
  public static Confusion possible(Network network) {
    return RECENT.get(network, Certainty.POSSIBLE, () -> of(network, n -> true));
  }

  /** The same, if each cell were also a neighbour of its neighbours. */
  public static Confusion mutual(Network network, Set<Integer> hopeless) {
    Predicate<Neighbour> byCell = n -> !hopeless.contains(n.cell());
    Predicate<Neighbour> byNeighbour = n -> !hopeless.contains(n.neighbour());
    return new Confusion(
        byCell(network, byCell, byNeighbour), byCell(network, byNeighbour, byCell));
  }

  /** Each cell, then the other ends of the relations that go out from it or come in to it. */
  private static int[][] byCell(
      Network network, Predicate<Neighbour> out, Predicate<Neighbour> in) {
    int[] sizes = new int[network.cellCount()];
    int[][] lists = new int[sizes.length][];
    Arrays.setAll(lists, cell -> new int[] {cell});
    Arrays.fill(sizes, 1);
    for (Neighbour n : network.neighbours()) {
      if (out.test(n)) {
        append(lists, sizes, n.cell(), n.neighbour());
      }
      if (in.test(n)) {
        append(lists, sizes, n.neighbour(), n.cell());
      }
    }
    Arrays.setAll(lists, cell -> Arrays.copyOf(lists[cell], sizes[cell]));
    return lists;
  }

  private static void append(int[][] lists, int[] sizes, int cell, int member) {
    if (sizes[cell] == lists[cell].length) {
      lists[cell] = Arrays.copyOf(lists[cell], 8 * sizes[cell]);
    }
    lists[cell][sizes[cell]++] = member;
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
    return List.copyOf(found.values());
  }

  /**
   * The cells that may share a circle with another of the same identity. It spares {@link #around}
   * for all others.
   */
  public BitSet twinned(int[] identities) {
    BitSet twinned = new BitSet();
    int[] lastHolder = new int[IDENTITIES];
    int[] lastCircle = new int[IDENTITIES];
    Arrays.fill(lastCircle, -1);
    for (int hub = 0; hub < circles.length; hub++) {
      for (int cell : circles[hub]) {
        int identity = identities[cell] & (IDENTITIES - 1);
        if (lastCircle[identity] == hub) {
          twinned.set(cell);
          twinned.set(lastHolder[identity]);
        }
        lastCircle[identity] = hub;
        lastHolder[identity] = cell;
      }
    }
    return twinned;
  }

  /** A cell's BCCH, or {@link Plan#UNASSIGNED}. */
  public static int bcch(Network network, Plan plan, int cell) {
    return network.trxCount(cell) == 0 ? Plan.UNASSIGNED : plan.channel(network.firstTrx(cell));
  }
}
