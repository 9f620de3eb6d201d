package retune.network.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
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

  /** For each cell: itself and its neighbours; and the cells in whose circle it is. */
  private final List<List<Integer>> circles = new ArrayList<>();

  private final List<List<Integer>> hubs = new ArrayList<>();

  /** {@code mutual} also takes each cell to be a neighbour of its neighbours. */
  public Confusion(Network network, boolean mutual) {
    for (int cell = 0; cell < network.cellCount(); cell++) {
      circles.add(new ArrayList<>(List.of(cell)));
      hubs.add(new ArrayList<>(List.of(cell)));
    }
    for (Neighbour relation : network.neighbours()) {
      join(relation.cell(), relation.neighbour());
      if (mutual) {
        join(relation.neighbour(), relation.cell());
      }
    }
  }

  private void join(int hub, int member) {
    circles.get(hub).add(member);
    hubs.get(member).add(hub);
  }

  /** The others that a cell must differ from among those that {@code alike} passes, each once. */
  public List<Pair> around(int cell, IntPredicate alike) {
    Map<Integer, Pair> found = new TreeMap<>();
    for (int hub : hubs.get(cell)) {
      for (int other : circles.get(hub)) {
        if (other != cell && alike.test(other) && (hub == other || !found.containsKey(other))) {
          found.put(other, new Pair(cell, other, hub));
        }
      }
    }
    return List.copyOf(found.values());
  }

  /** A cell's BCCH, or {@link Plan#UNASSIGNED}. */
  public static int bcch(Network network, Plan plan, int cell) {
    return network.trxCount(cell) == 0 ? Plan.UNASSIGNED : plan.channel(network.firstTrx(cell));
  }
}
