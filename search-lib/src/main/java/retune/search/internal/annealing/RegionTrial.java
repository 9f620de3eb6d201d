package retune.search.internal.annealing;

import static retune.search.internal.model.Tuning.TUNING;

import java.util.Arrays;
import retune.search.internal.model.Budget;
import retune.search.internal.model.Model;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.search.internal.tables.LocalSearch;
import retune.search.internal.tables.PartitionCrossover;
import retune.search.internal.tables.Workspace;

/**
 * A region of a plan, cooled again with all else fixed. Whatever part of an outcome is better goes
 * into the region's best layout.
 */
public final class RegionTrial {
  private static final int SWEEPS_PER_PRICE = 8;

  private final Model part;
  private final Scope all;
  private final Workspace space;
  private final Annealer annealer;
  private final PartitionCrossover crossover;
  private final double price;
  private final double hot;

  /**
   * Where changes are all but free, what a trial charges for them all the same, or it would make
   * needless ones.
   */
  private final double thrift;

  private int[] best;
  private double fitness;

  /**
   * @param part the region as a network of its own
   * @param usualCost what a TRX pays on a random channel there, or 0 if nothing
   */
  public RegionTrial(Model part, int[] start, double usualCost, Rng rng) {
    this.part = part;
    all = Scope.all(part);
    space = new Workspace(part, start);
    annealer = new Annealer(space, TUNING.trialPenaltyRise());
    annealer.swaps(TUNING.trialSwaps());
    crossover = new PartitionCrossover(part);
    price = Math.min(part.graph().costliest(), part.changePrice(0));
    double usual = usualCost > 0 ? usualCost : part.graph().costliest() / 16.0;
    // A token price says nothing of the costs, nor does one that mends rules.
    boolean token = price < usual * TUNING.tokenPrice();
    double scale =
        token ? usual * StrictMath.pow(TUNING.tokenPrice(), rng.unit()) : Math.min(price, usual);
    thrift = token && part.countsChanges() && !part.limited() ? scale : 0;
    hot =
        1
            + heat(scale)
                * (part.limited() ? TUNING.fewChangesHeat() : 1)
                * StrictMath.exp(TUNING.heatSpread() * (rng.unit() - 0.5));
    annealer.penalties().setAll(TUNING.trialPenalty() * hot + price + thrift);
    best = start.clone();
    // The price may have risen since these changes were made.
    fitness = space.fitness(all) - crossover.merge(best, part.home(), all);
  }

  public int[] best() {
    return best;
  }

  /** Heats the best layout until its changes loosen, and cools it. */
  public void reheat(int sweeps, Rng rng, Budget budget) {
    cool(best, TUNING.surcharge() * Math.min(price, 4 * hot), sweeps, rng, budget);
  }

  /**
   * Puts the live plan back and changes it anew under a falling price, so that the best changes
   * come first.
   */
  public void rebuild(int sweeps, Rng rng, Budget budget) {
    cool(part.home(), TUNING.rebuildingSurcharge() * hot * (0.5 + rng.unit()), sweeps, rng, budget);
  }

  /**
   * Forces a dear TRX onto another channel, lets the others make room, and keeps the outcome if it
   * is better. Heat would seldom pay for the first change of such a chain.
   */
  public void kick(int times, Rng rng, Budget budget) {
    annealer.penalties().setAll(part.graph().ceiling());
    LocalSearch localSearch = new LocalSearch(space);
    Scope others = new Scope(part);
    space.load(best, all);
    for (int i = 0; i < times && !budget.over(); i++) {
      long before = space.energy();
      int group =
          dearer(rng.below(1 + rng.below(all.size())), rng.below(1 + rng.below(all.size())));
      if (force(group, rng)) {
        others.clear();
        for (int e = part.graph().first(group); e < part.graph().end(group); e++) {
          others.add(part.graph().to(e));
        }
        long forced = space.energy();
        localSearch.descend(others, rng, budget);
        if (space.energy() < forced) {
          localSearch.descend(all, rng, budget);
        }
        if (space.energy() < before) {
          keep(space.layout().clone(), space.fitness(all));
        }
        space.load(best, all);
      }
      budget.spend(1);
    }
  }

  private int dearer(int one, int other) {
    return space.dearest(other) > space.dearest(one) ? other : one;
  }

  private boolean force(int group, Rng rng) {
    int row = group * part.stride();
    int[] domain = part.groups().domain(group);
    int left = space.layout()[part.groups().first(group) + rng.below(part.groups().size(group))];
    int other = space.layout()[part.groups().first(group) + rng.below(part.groups().size(group))];
    left = space.table()[row + other] > space.table()[row + left] ? other : left;
    int taken = domain[rng.below(domain.length)];
    if (taken == left || !space.fits(group, left, taken)) {
      return false;
    }
    space.move(group, left, taken);
    return true;
  }

  /**
   * It follows what the cheapest moves cost, so that some TRXs leave their channels, however tight
   * the place.
   */
  private double heat(double scale) {
    long[] rises = new long[all.size()];
    Arrays.setAll(rises, space::cheapestMove);
    Arrays.sort(rises);
    double rise = Math.min(rises[2 * rises.length / 3], part.graph().costliest());

    return TUNING.heatByMoves() * Math.max(0, rise - price) + TUNING.heatByPrice() * scale;
  }

  private void cool(int[] from, double surcharge, int sweeps, Rng rng, Budget budget) {
    space.load(from, all);
    double temperature = hot;
    double factor = StrictMath.pow(TUNING.trialEnd(), 1.0 / sweeps);
    for (int i = 0; i < sweeps && !budget.over(); i++) {
      double progress = (double) i / sweeps;
      if (part.limited()) {
        space.stretchLimit(
            TUNING.fewChangesExcess() * Math.max(0, 1 - progress / TUNING.limitHoldsFrom()));
      } else if (i % SWEEPS_PER_PRICE == 0) {
        space.premium(all, (int) (thrift + surcharge * (1 - progress)));
      }
      annealer.step(all, temperature, CoolingPoint.tolerance(progress), rng, budget);
      temperature *= factor;
    }
    if (!part.limited()) {
      space.premium(all, (int) thrift);
    }
    annealer.settle(all, TUNING.trialEnd() * hot, TUNING.trialSettling(), rng, budget);
    if (thrift > 0) {
      space.premium(all, 0);
      annealer.settle(all, 1, 0, rng, budget);
    }
    keep(space.layout().clone(), space.fitness(all));
  }

  /** Merging starts from the fitter. */
  private void keep(int[] trial, double trialFitness) {
    if (trialFitness < fitness) {
      fitness = trialFitness - crossover.merge(trial, best, all);
      best = trial;
    } else {
      fitness -= crossover.merge(best, trial, all);
    }
  }
}
