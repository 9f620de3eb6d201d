package retune.search.internal.pci;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Moves whole clusters of cells that interfere, where that is no worse. One cell at a time, the
 * plans in between would cost too much to be accepted.
 */
final class ClusterMoves {
  private final PciState state;
  private final PciModel model;
  private final PciMoves moves;

  ClusterMoves(PciState state, PciMoves moves) {
    this.state = state;
    this.moves = moves;
    model = state.model;
  }

  /** Takes over each cluster in which another plan has other residues and does better. */
  void graft(int[] other) {
    clusters(cell -> model.residue(other[cell]) != moves.residue(cell))
        .forEach(cluster -> attempt(cluster, cell -> other[cell]));
  }

  /**
   * Two residues can trade places throughout a cluster at no cost. This does so where more cells
   * then keep their PCIs.
   */
  void relabel() {
    for (int first = 0; first < model.modulo; first++) {
      for (int second = 0; second < first; second++) {
        relabel(first, second);
      }
    }
  }

  private void relabel(int first, int second) {
    IntUnaryOperator other = cell -> first + second - moves.residue(cell);
    for (int[] cluster :
        clusters(cell -> moves.residue(cell) == first || moves.residue(cell) == second)) {
      int kept =
          Arrays.stream(cluster)
              .map(
                  cell ->
                      (model.keeps(cell, other.applyAsInt(cell)) ? 1 : 0)
                          - (model.keeps(cell, moves.residue(cell)) ? 1 : 0))
              .sum();
      if (kept > 0
          && Arrays.stream(cluster)
              .allMatch(cell -> model.pool(cell).byResidue()[other.applyAsInt(cell)].length > 0)) {
        attempt(cluster, cell -> nearest(cell, other.applyAsInt(cell)));
      }
    }
  }

  /** Cells that keep their quotients stay apart from each other. */
  private int nearest(int cell, int residue) {
    int beside = state.pcis[cell] - moves.residue(cell) + residue;
    return model.keeps(cell, residue)
        ? model.live[cell]
        : model.pool(cell).all().contains(beside)
            ? beside
            : model.pool(cell).byResidue()[residue][0];
  }

  private void attempt(int[] cluster, IntUnaryOperator pci) {
    PciState.Totals before = state.begin();
    Arrays.stream(cluster).forEach(cell -> state.set(cell, pci.applyAsInt(cell)));
    for (int cell : cluster) {
      int other = state.clashOf(cell);
      int leaving = other >= 0 && state.pcis[other] != model.live[other] ? other : cell;
      if (other >= 0 || model.mates.cells[cell].length > 0) {
        moves.place(moves.group(leaving), moves::residue, null);
      }
    }
    PciState.Totals after = state.totals();
    if (after.changes() > model.retuning.maxChanges()
        || after.violations() > before.violations()
        || after.energy() > before.energy()) {
      state.undo();
    }
  }

  /** The connected sets of such cells, joined by interference or by a rule on residues. */
  private List<int[]> clusters(IntPredicate member) {
    List<int[]> clusters = new ArrayList<>();
    BitSet waiting = new BitSet();
    IntStream.range(0, model.size).filter(member).forEach(waiting::set);
    int[] queue = new int[model.size];
    for (int root = waiting.nextSetBit(0); root >= 0; root = waiting.nextSetBit(root)) {
      int size = 0;
      queue[size++] = root;
      waiting.clear(root);
      for (int next = 0; next < size; next++) {
        for (CellPairs bonds : List.of(model.interference, model.rivals)) {
          for (int other : bonds.cells[queue[next]]) {
            if (waiting.get(other)) {
              waiting.clear(other);
              queue[size++] = other;
            }
          }
        }
      }
      clusters.add(Arrays.copyOf(queue, size));
    }
    return clusters;
  }
}
