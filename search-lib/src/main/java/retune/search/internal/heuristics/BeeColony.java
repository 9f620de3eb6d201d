package retune.search.internal.heuristics;

import java.util.Collections;
import java.util.List;

/**
 * The paper's Algorithm 7: bees work the food sources, the richer the more; scouts find new ones.
 */
final class BeeColony {
  private static final int COLONY = 30;
  private static final int EMPLOYED = 6;
  private static final int ONLOOKERS = 24;
  private static final int SCOUTS = 1;
  private static final double MUTATION = 0.2;

  private BeeColony() {}

  static void run(SearchContext context) {
    List<Solution> sources = context.population(COLONY);
    while (!context.over()) {
      for (int bee = 0; bee < EMPLOYED && !context.over(); bee++) {
        forage(context, sources, context.rng.below(sources.size()));
      }
      double[] nectar = nectar(sources);
      for (int bee = 0; bee < ONLOOKERS && !context.over(); bee++) {
        forage(context, sources, context.rng.weighted(nectar, nectar.length));
      }
      sources.sort(Solution.FITTEST_FIRST);
      for (int bee = 1; bee <= SCOUTS && !context.over(); bee++) {
        sources.set(sources.size() - bee, context.improve(context.random()));
      }
    }
  }

  /** Costs differ by a few percent, so nectar is measured from the poorest source. */
  private static double[] nectar(List<Solution> sources) {
    double poorest = Collections.max(sources, Solution.FITTEST_FIRST).fitness;
    return sources.stream().mapToDouble(source -> poorest - source.fitness + 1).toArray();
  }

  private static void forage(SearchContext context, List<Solution> sources, int source) {
    Solution found = context.improve(context.mutate(sources.get(source).layout, MUTATION));
    if (found.beats(sources.get(source))) {
      sources.set(source, found);
    }
  }
}
