package retune.search.internal.strategy;

import java.util.Arrays;
import java.util.stream.IntStream;
import retune.search.internal.annealing.Annealer;
import retune.search.internal.annealing.Temperatures;
import retune.search.internal.heuristics.Heuristic;
import retune.search.internal.heuristics.SearchContext;
import retune.search.internal.model.Budget;
import retune.search.internal.model.InterferenceGraph;
import retune.search.internal.model.Model;
import retune.search.internal.model.Regions;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.search.internal.tables.PartitionCrossover;
import retune.search.internal.tables.Workspace;

/**
 * Improves a good plan one region at a time. A heuristic proposes layouts for the region, each is
 * annealed briefly with the rest fixed, and whatever part of it is better goes into the plan.
 */
final class Refiner {
  private static final double SMALLEST = 16;
  private static final double LARGEST = 300;
  private static final double FEWEST_SWEEPS = 100;
  private static final double MOST_SWEEPS = 1000;

  /** Reheating goes back to between these points of the cooling. */
  private static final double HOTTEST = 0;

  private static final double COOLEST = 0.7;

  /** So hot, little of the old layout would last; a random one also gets past walls of rules. */
  private static final double AFRESH_BEFORE = 0.1;

  private static final double TOLERANCE = 0.03;

  /** Enough for a population to fill up and breed. */
  private static final int TRIALS_PER_REGION = 100;

  private static final int SETTLING_SWEEPS = 10;

  private final Annealer annealer;
  private final Workspace space;
  private final Model model;
  private final Scope all;
  private final Scope region;
  private final Regions regions;
  private final PartitionCrossover crossover;

  Refiner(Annealer annealer, Scope all) {
    this.annealer = annealer;
    this.all = all;
    space = annealer.space();
    model = space.model();
    region = new Scope(model);
    regions = new Regions(model);
    crossover = new PartitionCrossover(model);
  }

  /**
   * Refines the workspace's layout until the budget is spent. A {@code cooled} one breaks few
   * rules, which random regions of a large network would miss, so those are sought out.
   */
  int[] refine(
      Heuristic heuristic,
      boolean cooled,
      Temperatures range,
      Rng rng,
      Budget budget,
      Engine.Watcher watcher) {
    int turn = 0;
    int[] best = space.layout().clone();
    double fitness = space.fitness(all);
    do {
      // Only every other turn, since a rule may be impossible to keep.
      boolean mending = cooled && fitness >= InterferenceGraph.VIOLATION && turn++ % 2 == 0;
      // Changes can be traded against a limit only across the whole network.
      Scope scope = model.limited() ? all : nextRegion(mending, rng);
      double heat = HOTTEST + (COOLEST - HOTTEST) * rng.unit();
      int sweeps =
          heuristic == Heuristic.ANNEAL
              ? (int) evenInWork(FEWEST_SWEEPS, MOST_SWEEPS, rng)
              : (int) FEWEST_SWEEPS;
      Budget trials = budget.limitedTo((long) TRIALS_PER_REGION * sweeps * scope.size());
      double before = space.fitness(scope);
      double[] kept = {before};
      heuristic.run(
          new SearchContext(
              model,
              scope,
              best,
              heat > AFRESH_BEFORE,
              layout -> {
                double found = reanneal(layout, scope, range, heat, sweeps, rng, trials);
                kept[0] = keep(best, kept[0], layout, found, scope);
                return found;
              },
              rng,
              trials));
      space.load(best, scope);
      fitness =
          before >= InterferenceGraph.VIOLATION ? space.fitness(all) : fitness + (kept[0] - before);
      watcher.improved(best, fitness);
    } while (!budget.over());
    return best;
  }

  private Scope nextRegion(boolean mending, Rng rng) {
    int[] breakers =
        mending ? Arrays.stream(model.movable()).filter(this::breaksRule).toArray() : new int[0];
    int seed =
        breakers.length > 0
            ? breakers[rng.below(breakers.length)]
            : all.member(rng.below(all.size()));
    regions.grow(region, all, seed, (int) evenInWork(SMALLEST, LARGEST, rng));
    return region;
  }

  private boolean breaksRule(int group) {
    InterferenceGraph graph = model.graph();
    return IntStream.range(graph.first(group), graph.rulesEnd(group))
        .anyMatch(e -> graph.broken(group, e, space.layout()) > 0);
  }

  /** A size drawn so that each doubling of it gets the same share of the work. */
  private static double evenInWork(double least, double most, Rng rng) {
    return 1 / (1 / least - rng.unit() * (1 / least - 1 / most));
  }

  private double reanneal(
      int[] layout,
      Scope scope,
      Temperatures range,
      double heat,
      int sweeps,
      Rng rng,
      Budget trials) {
    space.load(layout, scope);
    double temperature = range.at(heat);
    double factor = StrictMath.pow(range.cold() / temperature, 1.0 / sweeps);
    for (int i = 0; i < sweeps && !trials.over(); i++) {
      annealer.step(scope, temperature, TOLERANCE, rng, trials);
      temperature *= factor;
    }
    annealer.settle(scope, temperature, SETTLING_SWEEPS, rng, trials);
    copy(scope, space.layout(), layout);
    return space.fitness(scope);
  }

  /** Merges a trial into the best layout, starting from the fitter; returns the new fitness. */
  private double keep(
      int[] best, double bestFitness, int[] trial, double trialFitness, Scope scope) {
    if (trialFitness >= bestFitness) {
      return bestFitness - crossover.merge(best, trial, scope);
    }
    int[] former = best.clone();
    copy(scope, trial, best);
    return trialFitness - crossover.merge(best, former, scope);
  }

  private void copy(Scope scope, int[] from, int[] to) {
    for (int i = 0; i < scope.size(); i++) {
      model.groups().copy(scope.member(i), from, to);
    }
  }
}
