package retune.search.internal.pci;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import retune.network.Plan;
import retune.search.internal.model.RandomAccessSet;
import retune.search.internal.model.Rng;

/**
 * Anneals PCIs within the change limit, and remembers the best plan that it ever saw. A step draws
 * a residue, and looks for a PCI only if the residue's cost could be accepted. Not thread-safe.
 */
public final class PciAnnealer {
  /**
   * The ends of a cooling, as shares of how far the costs of a cell's residues differ by chance.
   */
  private static final double HOT = 0.15;

  private static final double COLD = 0.04;

  /** The point of a cooling at which a refinement begins. */
  private static final double WARM = 0.75;

  /** What a clash is charged at least, in the same measure. */
  private static final double CLASH = 0.3;

  /**
   * The charges for clashes fall by a share after so many steps for each cell, if a valid plan was
   * seen meanwhile.
   */
  private static final int SWEEPS_TO_SOFTEN = 200;

  private static final double SOFTENING = 0.2;

  /**
   * What a change is charged at least, so that the fewest are made; a share of the last
   * temperature.
   */
  private static final double TOKEN = 0.02;

  /** How fast the charge for a change follows the limit. */
  private static final double FOLLOWING = 0.02;

  /**
   * One step in so many goes to a broken rule; more do while no valid plan has been seen of late.
   */
  private static final int FOCUS = 16;

  private static final int URGENT_FOCUS = 3;

  /** One step in so many takes a change back. */
  private static final int RETURN = 16;

  /** One in so many of the steps that draw a crowded cell's own residue gives it another PCI. */
  private static final int SHUFFLE = 4;

  /** One step in so many goes against the usual choice, so that no plan is out of reach. */
  private static final int SELDOM = 16;

  /** How many cells may in turn make way for another. */
  private static final int CHAIN = 2;

  private static final int KICKED = 3;

  /** A region that is cooled again: its cells, its temperatures, and the sweeps at each. */
  private static final int SMALLEST_REGION = 15;

  private static final int LARGEST_REGION = 90;
  private static final int LEVELS = 10;
  private static final int SWEEPS_A_LEVEL = 20;

  /**
   * A swap within a site moves two cells, so its cost varies more than the one cell's that set the
   * temperatures.
   */
  private static final double REHEAT = 2;

  private final PciState state;
  private final PciModel model;
  private final PciMoves moves;
  private final ClusterMoves clusters;
  private final int[] movable;
  private final int[] best;
  private final RandomAccessSet sinceBest;
  private final double hot;
  private final double cold;
  private final double clash;
  private final double token;
  private PciState.Totals lowest;
  private Rng rng = new Rng(0);
  private Plan learnt;

  /** The cells that steps go to: all that have a choice, or a region of them. */
  private int[] active;

  private int turn;
  private long sinceSoftening;

  /** Whether a plan without a broken rule was seen since then, and in the span before. */
  private boolean valid;

  private boolean wasValid;

  public PciAnnealer(PciModel model, Plan start) {
    this.model = model;
    state = new PciState(model);
    moves = new PciMoves(state);
    clusters = new ClusterMoves(state, moves);
    movable = IntStream.range(0, model.size).filter(cell -> !model.isFixed(cell)).toArray();
    active = movable;
    double[] spreads =
        Arrays.stream(movable)
            .mapToObj(cell -> model.interference.weights[cell])
            .mapToDouble(own -> Math.sqrt(Arrays.stream(own).map(weight -> weight * weight).sum()))
            .filter(spread -> spread > 0)
            .sorted()
            .toArray();
    // Without interference, changes are all that there is to save.
    double alone = model.retuning.changeCost() > 0 ? model.retuning.changeCost() : 1;
    double usual = spreads.length == 0 ? alone : spreads[spreads.length / 2];
    hot = HOT * (spreads.length == 0 ? alone : spreads[spreads.length * 3 / 4]);
    cold = COLD * (spreads.length == 0 ? alone : spreads[spreads.length / 4]);
    token = spreads.length == 0 ? alone : TOKEN * cold;
    clash = Math.min(state.prohibitive, CLASH * usual + model.retuning.changeCost());
    state.surcharge = token;
    state.soften(clash, 1);
    learnt = start;
    best = start.toArray();
    state.load(best);
    lowest = state.totals();
    sinceBest = new RandomAccessSet(model.size);
  }

  private void review() {
    IntStream.range(0, model.size).forEach(cell -> sinceBest.put(cell, true));
    keepIfBest();
  }

  /** The temperature at a point of a cooling, from 0 to 1. It falls slowest at the start. */
  public double cooling(double point) {
    return hot * StrictMath.pow(cold / hot, point * (2 + point) / 3);
  }

  /** The same for a refinement, which ends cold enough to tell plans apart by their changes. */
  public double refining(double point) {
    double warm = cooling(WARM);
    return warm * StrictMath.pow(TOKEN / 4 * cold / warm, point * point * point * point);
  }

  /** How many cells have a choice. */
  public int movable() {
    return movable.length;
  }

  /** Whether sites keep one SSS, so that a step moves several cells and is slow. */
  public boolean movesSites() {
    return Arrays.stream(movable).anyMatch(cell -> model.mates.cells[cell].length > 0);
  }

  /**
   * Cools a region of the best plan again, with all else fixed, and keeps what that gains. Gains in
   * different places then add up, where a whole cooling is lucky in some and unlucky in others.
   * Returns the steps that it made.
   */
  public int reheatRegion() {
    while (!sinceBest.isEmpty()) {
      int cell = sinceBest.any(rng);
      state.begin();
      state.set(cell, best[cell]);
      sinceBest.put(cell, false);
    }
    active = region(SMALLEST_REGION + rng.below(LARGEST_REGION - SMALLEST_REGION));
    int steps = 0;
    for (int level = 0; level <= LEVELS; level++) {
      steps +=
          run(
              level == LEVELS ? 0 : REHEAT * cooling(level / (LEVELS - 1.0)),
              SWEEPS_A_LEVEL * active.length);
    }
    active = movable;
    return steps;
  }

  /** Grows from any cell to the one that interferes most with those taken so far. */
  private int[] region(int size) {
    Set<Integer> taken = new LinkedHashSet<>();
    Map<Integer, Double> ties = new TreeMap<>(Map.of(movable[rng.below(movable.length)], 0.0));
    while (taken.size() < size && !ties.isEmpty()) {
      int cell = Collections.max(ties.entrySet(), Map.Entry.comparingByValue()).getKey();
      ties.remove(cell);
      taken.add(cell);
      for (int i = 0; i < model.interference.cells[cell].length; i++) {
        int other = model.interference.cells[cell][i];
        if (!taken.contains(other) && !model.isFixed(other)) {
          ties.merge(other, model.interference.weights[cell][i], Double::sum);
        }
      }
    }
    return taken.stream().mapToInt(Integer::intValue).toArray();
  }

  public void seed(long seed) {
    rng = new Rng(seed);
    moves.rng = rng;
  }

  /** Improves the best plan with another. The present one stays as it is. */
  public void learn(Plan plan) {
    int[] other = plan.toArray();
    if (!Arrays.equals(other, best) && !plan.equals(learnt)) {
      learnt = plan;
      int[] present = state.pcis.clone();
      boolean seen = valid;
      state.load(other);
      int[] own = best.clone();
      review();
      clusters.graft(own);
      review();
      valid = seen;
      state.load(present);
      review();
    }
  }

  /** No temperature gets past the highest penalties, so a few cells are given random PCIs. */
  public void kick() {
    for (int i = 0; i < KICKED && movable.length > 0; i++) {
      state.begin();
      moves.stray(movable[rng.below(movable.length)]);
      keepToLimit();
    }
    review();
  }

  private void keepToLimit() {
    while (state.totals().changes() > model.retuning.maxChanges()) {
      int cell = state.changed.any(rng);
      // A site may be better off with only some of its changes.
      if (model.mates.cells[cell].length > 0 && rng.below(2) == 0) {
        moves.restoreGroup(cell);
      } else {
        moves.restore(cell);
      }
    }
  }

  public void resumeFromBest() {
    state.load(best);
  }

  /**
   * For a plan that is cold: brings it nearer to the live one, and takes over what the best plan
   * does better.
   */
  public void moveClusters() {
    clusters.relabel();
    review();
    clusters.graft(best);
    review();
  }

  /** Not to be written to. */
  public int[] best() {
    return best;
  }

  /** The best plan's objective, and far more for each rule that it breaks. */
  public double fitness() {
    return lowest.objective() + lowest.violations() * state.prohibitive * model.size;
  }

  /** Makes a batch of steps, and returns how many. */
  public int run(double temperature) {
    return run(temperature, Math.max(1024, movable.length / 8));
  }

  private int run(double temperature, int batch) {
    for (int i = 0; i < batch && movable.length > 0; i++) {
      step(temperature);
    }
    boolean full =
        state.totals().changes() >= model.retuning.maxChanges() && !state.changed.isEmpty();
    state.surcharge =
        Math.max(
            token,
            full
                ? Math.min(state.prohibitive / 2, state.surcharge * (1 + FOLLOWING))
                : state.surcharge * (1 - FOLLOWING));
    sinceSoftening += batch;
    if (sinceSoftening > (long) SWEEPS_TO_SOFTEN * movable.length) {
      if (valid) {
        state.soften(clash, SOFTENING);
      }
      sinceSoftening = 0;
      wasValid = valid;
      valid = false;
    }
    return batch;
  }

  private void step(double temperature) {
    boolean focused =
        !state.suspects.isEmpty() && rng.below(valid || wasValid ? FOCUS : URGENT_FOCUS) == 0;
    int cell = focused ? state.suspects.any(rng) : inTurn();
    if (focused && !state.press(cell)) {
      return;
    }
    int old = moves.residue(cell);
    boolean back = model.isChange(cell, state.pcis[cell]) && rng.below(RETURN) == 0;
    int residue = back ? model.residue(model.live[cell]) : rng.below(model.modulo);
    if (residue == old
        && !focused
        && !back
        && !state.fine
        && !(state.isCrowded(cell) && rng.below(SHUFFLE) == 0)) {
      return;
    }
    double slack = temperature * exponential();
    int rival = residue == old ? -1 : moves.rivalOn(cell, residue);
    // The residues do not show what a move saves in broken rules, or in the finer costs.
    if (!focused
        && leastRise(cell, residue, rival) > slack
        && !(state.fine && rng.below(SELDOM) == 0)) {
      return;
    }
    PciState.Totals before = state.begin();
    if (focused && rng.below(SELDOM) == 0) {
      moves.stray(cell);
    } else {
      move(cell, residue, rival, back);
    }
    if (focused) {
      keepToLimit();
    }
    if (state.totals().changes() > model.retuning.maxChanges()
        || state.totals().energy() - before.energy() > slack) {
      state.undo();
    } else {
      state.forEachSet(set -> sinceBest.put(set, true));
      keepIfBest();
    }
  }

  private int inTurn() {
    turn = turn + 1 < active.length ? turn + 1 : 0;
    return active[turn];
  }

  /**
   * Minus the logarithm of a uniform draw, read from its exponent: within 0.06, and the same on
   * every machine.
   */
  private double exponential() {
    return ((1023L << 52) - Double.doubleToRawLongBits(1 - rng.unit())) / 0x1.7154p52;
  }

  /** What a move must cost if it mends no rule, from the residues alone. */
  private double leastRise(int cell, int residue, int rival) {
    int old = moves.residue(cell);
    double rise = rise(cell, residue);
    return rival < 0 ? rise : rise + rise(rival, old) - 2 * model.between(cell, rival);
  }

  private double rise(int cell, int residue) {
    int live = model.live[cell];
    int pci = state.pcis[cell];
    int changes = live < 0 ? 0 : (model.residue(live) == residue ? 0 : 1) - (pci == live ? 0 : 1);
    return state.costOn(cell, residue)
        - state.costOn(cell, moves.residue(cell))
        + changes * model.changeCounts[cell] * (model.retuning.changeCost() + state.surcharge);
  }

  private void move(int cell, int residue, int rival, boolean back) {
    int old = moves.residue(cell);
    state.displaced = -1;
    if (back) {
      moves.restoreGroup(cell);
      if (rival >= 0 && moves.residue(rival) == residue) {
        moves.shift(rival, old, -1);
      }
    } else {
      moves.shift(cell, residue, rival >= 0 && model.isFixed(rival) ? -1 : rival);
    }
    for (int link = 0; link < CHAIN && state.displaced >= 0; link++) {
      int next = state.displaced;
      state.displaced = -1;
      moves.shift(next, moves.residue(next), -1);
    }
  }

  private void keepIfBest() {
    valid |= state.totals().violations() == 0;
    if (state.totals().beats(lowest)) {
      lowest = state.totals();
      while (!sinceBest.isEmpty()) {
        int cell = sinceBest.any(rng);
        best[cell] = state.pcis[cell];
        sinceBest.put(cell, false);
      }
    }
  }
}
