package retune.search.internal.pci;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import retune.network.Channels;
import retune.network.PciRules;
import retune.network.Plan;
import retune.search.internal.model.Rng;

/**
 * Gives cells the best PCIs of the residues that are asked for. Cells that share an SSS move as
 * one.
 */
final class PciMoves {
  private static final int FINEST = 30;
  private static final int GUESSES = 3;

  private final PciState state;
  private final PciModel model;
  private final int[] pcis;
  Rng rng = new Rng(0);

  /** By PCI, with one place before them for cells that have none. */
  private final double[] clashes;

  /** For each PCI that a group's first cell could take. */
  private final double[] costs;

  private final double[] byFinest = new double[FINEST];

  PciMoves(PciState state) {
    this.state = state;

    model = state.model;
    pcis = state.pcis;
    clashes = new double[model.bound + 1];
    costs = new double[model.bound / model.modulo + 1];
  }

  /** The cell, and then those that share its SSS. */
  int[] group(int cell) {
    int[] mates = model.mates.cells[cell];
    int[] group = new int[1 + mates.length];
    group[0] = cell;
    System.arraycopy(mates, 0, group, 1, mates.length);
    return group;
  }

  int residue(int cell) {
    return model.residue(pcis[cell]);
  }

  /** The cell that has a residue which this one may not share, or -1. */
  int rivalOn(int cell, int residue) {
    for (int rival : model.rivals.cells[cell]) {
      if (residue(rival) == residue) {
        return rival;
      }
    }
    return -1;
  }

  /** Moves a cell to a residue, and {@code rival}, unless it is -1, to the cell's old one. */
  void shift(int cell, int residue, int rival) {
    int old = residue(cell);
    if (model.mates.cells[cell].length > 0) {
      place(
          group(cell),
          member -> member == cell ? residue : member == rival ? old : residue(member),
          null);
    } else if (rival < 0) {
      settle(cell, residue);
    } else if (model.pool(cell).byResidue()[residue].length > 0
        && model.pool(rival).byResidue()[old].length > 0) {
      // The rival leaves first, and comes back to choose if it clashes, so that each may take the
      // other's PCI.
      boolean free = guess(rival, old);
      settle(cell, residue);
      if (!free) {
        place(group(rival), this::residue, null);
      }
    }
  }

  /**
   * In a range of the usual width the first PCI that is tried is mostly free, which saves weighing
   * them all.
   */
  private void settle(int cell, int residue) {
    if (model.pool(cell).byResidue()[residue].length > 0
        && (residue == residue(cell) || !guess(cell, residue))) {
      place(group(cell), this::residue, null);
    }
  }

  /** Gives a cell its live PCI, or else any of a residue. Returns whether none could be better. */
  private boolean guess(int cell, int residue) {
    int[] options = model.pool(cell).byResidue()[residue];
    int live = model.live[cell];
    boolean keeps = model.keeps(cell, residue);
    int displaced = state.displaced;
    int tries = 0;
    do {
      state.displaced = -1;
      state.set(cell, keeps && tries == 0 ? live : options[rng.below(options.length)]);
    } while (state.displaced >= 0 && ++tries < GUESSES && !state.isCrowded(cell));
    boolean free = state.displaced < 0 && !state.fine;
    state.displaced = displaced;
    return free;
  }

  /** Gives a cell any PCI that it may have, whatever its site and SSS. */
  void stray(int cell) {
    int[] all = model.pool(cell).listed();
    state.set(cell, all[rng.below(all.length)]);
  }

  /** Puts a cell back on its live PCI, if it has one. */
  void restore(int cell) {
    if (model.live[cell] >= 0) {
      state.set(cell, model.live[cell]);
    }
  }

  void restoreGroup(int cell) {
    restore(cell);
    for (int mate : model.mates.cells[cell]) {
      restore(mate);
    }
  }

  /**
   * Changes nothing if the pools allow the group no PCIs of those residues.
   *
   * @param crowding by PCI, what decides among equals; null to draw lots
   */
  void place(int[] group, IntUnaryOperator wanted, double @Nullable [] crowding) {
    int[] residues = new int[group.length];
    int[] held = new int[group.length];
    for (int i = 0; i < group.length; i++) {
      residues[i] = wanted.applyAsInt(group[i]);
      held[i] = pcis[group[i]];
    }
    for (int cell : group) {
      pcis[cell] = Plan.UNASSIGNED;
    }
    int quotient = choose(group, residues, crowding);
    for (int i = 0; i < group.length; i++) {
      pcis[group[i]] = held[i];
    }
    for (int i = 0; quotient >= 0 && i < group.length; i++) {
      state.set(group[i], quotient * model.modulo + residues[i]);
    }
  }

  private int choose(int[] group, int[] residues, double @Nullable [] crowding) {
    int[] options = model.pool(group[0]).byResidue()[residues[0]];
    if (options.length == 0) {
      return -1;
    }
    Arrays.fill(costs, 0, options.length, 0);
    for (int i = 0; i < group.length; i++) {
      addCosts(group[i], options, residues[i] - residues[0], i > 0);
    }
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    double roomiest = 0;
    int start = rng.below(options.length);
    for (int step = 0; step < options.length; step++) {
      int i = start + step - (start + step < options.length ? 0 : options.length);
      double crowd = 0;
      for (int member = 0;
          crowding != null && costs[i] <= least && member < group.length;
          member++) {
        crowd += crowding[Math.min(model.bound - 1, options[i] + residues[member] - residues[0])];
      }
      if (costs[i] < least || (costs[i] == least && crowd < roomiest)) {
        best = options[i] / model.modulo;
        least = costs[i];
        roomiest = crowd;
      }
    }
    return best;
  }

  /**
   * Adds what a cell would pay on each option, once that is moved by {@code offset} to its own
   * residue.
   */
  private void addCosts(int cell, int[] options, int offset, boolean otherPool) {
    Arrays.fill(clashes, 0);
    int[] others = state.apart.cells[cell];
    double[] weights = state.apart.weights[cell];
    for (int i = 0; i < others.length; i++) {
      clashes[pcis[others[i]] + 1] += weights[i];
    }
    if (state.fine) {
      sumFineCosts(cell);
    }
    // Even a change that is free is not made for nothing.
    double price =
        Math.max(
            Double.MIN_NORMAL,
            model.changeCounts[cell] * (model.retuning.changeCost() + state.surcharge));
    Channels pool = model.pool(cell).all();
    for (int i = 0; i < options.length; i++) {
      int pci = options[i] + offset;
      costs[i] +=
          otherPool && !pool.contains(pci)
              ? Double.POSITIVE_INFINITY
              : clashes[pci + 1]
                  + (model.isChange(cell, pci) ? price : 0)
                  + (state.fine ? byFinest[pci % FINEST] : 0);
    }
  }

  private void sumFineCosts(int cell) {
    PciRules.Cost cost = model.rules.cost();
    Arrays.fill(byFinest, 0);
    int[] others = model.interference.cells[cell];
    for (int i = 0; i < others.length; i++) {
      int pci = pcis[others[i]];
      double weight = model.interference.weights[cell][i];
      if (pci >= 0) {
        byFinest[pci % FINEST] += weight * cost.mod30();
        for (int alike = pci % 6; alike < FINEST; alike += 6) {
          byFinest[alike] += weight * cost.mod6();
        }
      }
    }
  }
}
