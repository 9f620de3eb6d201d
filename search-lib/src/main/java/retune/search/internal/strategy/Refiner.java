package retune.search.internal.strategy;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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

  /**
   * So hot, little of the old layout would last; a random one also gets past rules that block
   * single moves.
   */
  private static final double AFRESH_BEFORE = 0.1;

  private static final double TOLERANCE = 0.03;

  /** Enough for a population to fill up and breed. */
  private static final int TRIALS_PER_REGION = 100;

  private static final int SETTLING_SWEEPS = 10;

  // In temperatures: the least and most that a trial charges for a change, if it charges at all.
  private static final double LEAST_THRIFT = 2;
  private static final double MOST_THRIFT = 8;

  private static final int SWEEPS_PER_PRICE = 8;

  /** The share of trials that charge for changes, while there is also cost to lower. */
  private static final double THRIFTY = 0.3;

  /**
   * How a region is annealed.
   *
   * @param changeCharge random moves make changes that gain nothing, so some trials charge this
   *     many temperatures for each; they find the plans of equal cost with fewer changes
   */
  private record Reheating(double heat, int sweeps, double changeCharge) {}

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
   * Refines the workspace's layout until the budget is spent. A cooled one breaks few rules, which
   * random regions of a large network would miss, so those are sought out.
   */
  int[] refine(
      Heuristic heuristic, Temperatures range, Rng rng, Budget budget, Engine.Watcher watcher) {

    int turn = 0;
    int[] best = space.layout().clone();
    double fitness = space.fitness(all);
    do {
      // Only every other turn, since a rule may be impossible to keep.
      boolean mending =
          (fitness >= InterferenceGraph.VIOLATION || model.graph().hasOutliers())
              && turn++ % 2 == 0;
      double changeCharge = changeCharge(best, fitness, rng);
      // Changes can be traded against a limit only across the whole network.
      Scope scope =
          model.limited()
              ? all
              : nextRegion(
                  mending ? this::breaksRule : changeCharge > 0 ? this::isChanged : null, rng);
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
                double found =
                    reanneal(
                        layout,
                        scope,
                        range,
                        new Reheating(heat, sweeps, changeCharge),
                        rng,
                        trials);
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

  private double changeCharge(int[] layout, double fitness, Rng rng) {
    if (!model.countsChanges() || model.limited()) {
      return 0;
    }
    boolean onlyChangesLeft = fitness <= model.priceOfChanges(layout);
    return onlyChangesLeft || rng.unit() < THRIFTY
        ? LEAST_THRIFT + (MOST_THRIFT - LEAST_THRIFT) * rng.unit()
        : 0;
  }

  /** Around a group that is {@code wanted}, if there is one. */
  private Scope nextRegion(@Nullable IntPredicate wanted, Rng rng) {
    int[] seeds =
        wanted == null ? new int[0] : Arrays.stream(model.movable()).filter(wanted).toArray();
    int seed =
        seeds.length > 0 ? seeds[rng.below(seeds.length)] : all.member(rng.below(all.size()));
    regions.grow(region, all, seed, (int) evenInWork(SMALLEST, LARGEST, rng));
    return region;
  }

  private boolean isChanged(int group) {
    return model.groups().changes(group, space.layout(), model.groups().first(group)) > 0;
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
      int[] layout, Scope scope, Temperatures range, Reheating how, Rng rng, Budget trials) {
    space.load(layout, scope);
    double temperature = range.at(how.heat);
    double factor = StrictMath.pow(range.cold() / temperature, 1.0 / how.sweeps);
    for (int i = 0; i < how.sweeps && !trials.over(); i++) {
      if (how.changeCharge > 0 && i % SWEEPS_PER_PRICE == 0) {
        space.premium(scope, (int) (how.changeCharge * temperature));
      }
      annealer.step(scope, temperature, TOLERANCE, rng, trials);
      temperature *= factor;
    }
    annealer.settle(scope, temperature, SETTLING_SWEEPS, rng, trials);
    if (how.changeCharge > 0) {
      space.premium(scope, 0);
      annealer.settle(scope, temperature, 0, rng, trials);
    }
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
