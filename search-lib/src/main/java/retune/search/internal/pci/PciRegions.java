package retune.search.internal.pci;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import retune.network.Plan;

/**
 * A working plan of PCIs that is improved region by region, with a premium on changes in place of
 * their limit. Not thread-safe.
 */
public final class PciRegions {
  /** A site's changes, and what taking them back loses for each that counts. */
  private record Offer(int cell, double rate) {}

  private final PciModel model;
  private final PciAnnealer annealer;
  private final PciState state;
  private final int[] pcis;

  private int[] best;
  private PciState.Totals lowest;

  public PciRegions(PciModel model, Plan start) {
    this.model = model;
    annealer = new PciAnnealer(model, start);
    state = annealer.state;
    pcis = state.pcis;
    best = start.toArray();
    lowest = state.totals();
  }

  public int[] movable() {
    return annealer.movable;
  }

  public int changes() {
    return state.totals().changes();
  }

  /** The best plan within the limit. Not to be written to. */
  public int[] best() {
    return best;
  }

  public double fitness() {
    return state.fitness(lowest);
  }

  /** Goes on from a plan within the limit, with each site of the working plan that does better. */
  public void resume(Plan start, double premium, long seed) {
    annealer.seed(seed);
    int[] working = pcis.clone();
    best = start.toArray();
    state.load(best);
    lowest = state.totals();
    for (int cell : annealer.movable) {
      if (pcis[cell] != working[cell]) {
        PciState.Totals before = state.begin();
        setSite(cell, working);
        if (state.priced(state.totals(), before, premium) >= 0) {
          state.undo();
        }
      }
    }
    annealer.adopt();
  }

  /** What a cell pays, with its broken rules: no change of its own gains more. */
  public double pays(int cell) {
    return state.costOn(cell, model.residue(pcis[cell])) + state.brokenBy(cell) * state.prohibitive;
  }

  /** Whether a cell can move without a further change. */
  public boolean movesFreely(int cell) {
    return pcis[cell] != model.live[cell];
  }

  public int[] region(int centre, int size) {
    return model.region(centre, size);
  }

  /** Returns the steps that it made. With no {@code heat}, it only descends. */
  public int cool(int[] cells, double premium, double heat, int sweeps) {
    return annealer.coolPriced(cells, premium, heat, sweeps);
  }

  /**
   * Keeps the working plan if it is the best, once the sites that gain least have made it fit the
   * limit.
   */
  public void keepIfBest() {
    int[] working = pcis.clone();
    while (excess() > 0) {
      takeBack();
    }
    if (state.totals().beats(lowest)) {
      lowest = state.totals();
      best = pcis.clone();
    }
    for (int cell = 0; cell < working.length; cell++) {
      if (pcis[cell] != working[cell]) {
        state.begin();
        state.set(cell, working[cell]);
      }
    }
  }

  private int excess() {
    return changes() - model.retuning.maxChanges();
  }

  /** Goes half the way to the limit, since the offers grow stale. */
  private void takeBack() {
    List<Offer> offers = new ArrayList<>();
    for (int cell : state.changed.toArray()) {
      offers.add(new Offer(cell, restore(cell)));
      state.undo();
    }
    offers.sort(Comparator.comparingDouble(Offer::rate));
    int half = excess() / 2;
    restore(offers.get(0).cell);
    for (Offer offer : offers) {
      if (excess() > half && state.changed.has(offer.cell) && restore(offer.cell) > offer.rate) {
        state.undo();
      }
    }
  }

  /** Puts a changed cell's site back; returns what that loses for each change that was too many. */
  private double restore(int cell) {
    int excess = excess();
    PciState.Totals before = state.begin();
    setSite(cell, model.live);
    return state.priced(state.totals(), before, 0) / Math.min(excess, before.changes() - changes());
  }

  /**
   * Gives a cell its PCI of another plan, and so too the cells that are then in its way, and
   * theirs.
   */
  private void setSite(int first, int[] plan) {
    Deque<Integer> due = new ArrayDeque<>(List.of(first));
    while (!due.isEmpty()) {
      int cell = due.pop();
      if (plan[cell] >= 0 && pcis[cell] != plan[cell]) {
        state.set(cell, plan[cell]);
        state.forEachBreach(cell, due::push);
      }
    }
  }
}
