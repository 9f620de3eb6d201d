package retune.planning.internal.order;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import retune.network.Certainty;
import retune.network.Channels;
import retune.network.Neighbour;
import retune.network.internal.Technology;

/** The neighbour relations that name a changed cell, and what follows for the BA lists. */
public final class NeighbourLists {
  /** The BCCHs that a cell must begin and cease to measure. */
  public record Edit(int cell, Channels added, Channels removed) {}

  private final Rollout rollout;
  private final Map<Integer, List<Neighbour>> incoming = new HashMap<>();
  private final Map<Integer, List<Integer>> given = new HashMap<>();

  public NeighbourLists(Rollout rollout) {
    this.rollout = rollout;
    for (Neighbour pair : rollout.network().neighbours()) {
      if (pair.certainty() != Certainty.POSSIBLE
          && rollout.renaming(pair.neighbour()).isPresent()) {
        incoming.computeIfAbsent(pair.neighbour(), cell -> new ArrayList<>()).add(pair);
      }
      if (pair.certainty() == Certainty.GIVEN) {
        given.computeIfAbsent(pair.cell(), cell -> new ArrayList<>()).add(pair.neighbour());
      }
    }
  }

  /** The given and the likely relations to a cell that is renamed. */
  List<Neighbour> naming(int cell) {
    return incoming.getOrDefault(cell, List.of());
  }

  /**
   * From one number of loaded steps to another. Only given lists are edited, as a guess could
   * remove a BCCH that is needed.
   */
  public List<Edit> edits(int start, int end) {
    if (Technology.of(rollout.network()) != Technology.GSM) {
      return List.of();
    }
    return rollout.renamings(Math.min(start, end), Math.max(start, end)).stream()
        .flatMap(entry -> naming(entry.cell()).stream())
        .filter(pair -> pair.certainty() == Certainty.GIVEN)
        .map(Neighbour::cell)
        .distinct()
        .map(
            cell ->
                new Edit(
                    cell,
                    measured(cell, end).without(measured(cell, start)),
                    measured(cell, start).without(measured(cell, end))))
        .filter(edit -> !edit.added.isEmpty() || !edit.removed.isEmpty())
        .toList();
  }

  private Channels measured(int cell, int loaded) {
    return Channels.of(
        given.getOrDefault(cell, List.of()).stream()
            .mapToInt(other -> rollout.beacon(other, loaded))
            .filter(channel -> channel >= 0)
            .toArray());
  }
}
