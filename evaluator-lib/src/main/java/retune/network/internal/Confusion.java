package retune.network.internal;

import java.util.Arrays;
import java.util.BitSet;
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

  private static final Recent<Confusion> RECENT = new Recent<>(2);

  /** For each cell: itself and its neighbours; and the cells in whose circle it is. */
  private final int[][] circles;

  private final int[][] hubs;

  private Confusion(Network network, Stream<Neighbour> relations) {
    List<Neighbour> lists = relations.toList();
    circles = byCell(network.cellCount(), lists, Neighbour::cell, Neighbour::neighbour);
    hubs = byCell(network.cellCount(), lists, Neighbour::neighbour, Neighbour::cell);
  }

  /** By the neighbours that were given: the hard rule. */
  public static Confusion given(Network network) {
    return RECENT.get(
        network,
        Certainty.GIVEN,
        () ->
            new Confusion(
                network,
                network.neighbours().stream().filter(n -> n.certainty() == Certainty.GIVEN)));
  }

  /**
   * What a plan mends: by likely neighbours too, but not by the lists of {@code hopeless} cells.
   */
  public static Confusion toMend(Network network, Set<Integer> hopeless) {
    return new Confusion(
        network,
        network.neighbours().stream()
            .filter(n -> n.certainty() != Certainty.POSSIBLE && !hopeless.contains(n.cell())));
  }

  /** By all neighbours, guessed ones too. */
  public static Confusion possible(Network network) {
    return RECENT.get(
        network, Certainty.POSSIBLE, () -> new Confusion(network, network.neighbours().stream()));
  }

  /** The same, if each cell were also a neighbour of its neighbours. */
  public static Confusion mutual(Network network, Set<Integer> hopeless) {
    return new Confusion(
        network,
        network.neighbours().stream()
            .flatMap(
                n ->
                    Stream.of(
                        n, new Neighbour(/* cell= */ n.neighbour(), /* neighbour= */ n.cell())))
            .filter(n -> !hopeless.contains(n.cell())));
  }

  private static int[][] byCell(
      int cells,
      List<Neighbour> relations,
      ToIntFunction<Neighbour> owner,
      ToIntFunction<Neighbour> member) {
    int[] sizes = new int[cells];
    relations.forEach(n -> sizes[owner.applyAsInt(n)]++);
    int[][] lists = new int[cells][];
    for (int cell = 0; cell < cells; cell++) {
      lists[cell] = new int[1 + sizes[cell]];
      lists[cell][0] = cell;
      sizes[cell] = 1;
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
    return List.copyOf(found.values());
  }

  /**
   * The cells that share a circle with another of the same identity. It spares {@link #around} for
   * all others.
   */
  public BitSet twinned(int[] identities) {
    BitSet twinned = new BitSet();
    for (int[] circle : circles) {
      long[] sorted = new long[circle.length];
      Arrays.setAll(sorted, i -> (long) identities[circle[i]] << 32 | circle[i]);
      Arrays.sort(sorted);
      for (int i = 1; i < sorted.length; i++) {
        if (sorted[i] >> 32 == sorted[i - 1] >> 32) {
          twinned.set((int) sorted[i - 1]);
          twinned.set((int) sorted[i]);
        }
      }
    }
    return twinned;
  }

  /** A cell's BCCH, or {@link Plan#UNASSIGNED}. */
  public static int bcch(Network network, Plan plan, int cell) {
    return network.trxCount(cell) == 0 ? Plan.UNASSIGNED : plan.channel(network.firstTrx(cell));
  }
}
