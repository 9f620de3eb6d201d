package retune.search.internal.heuristics;

import java.util.ArrayList;
import java.util.List;
import retune.search.internal.model.Rng;

/**
 * The paper's Algorithm 4: tournaments, uniform crossover, mutation; children replace the worst.
 */
final class GeneticAlgorithm {
  private static final int POPULATION = 30;
  private static final int OFFSPRING = 6;
  private static final double MUTATION = 0.02;

  private GeneticAlgorithm() {}

  static void run(SearchContext context) {
    List<Solution> population = context.population(POPULATION);
    while (!context.over()) {
      List<Solution> offspring = new ArrayList<>();
      while (offspring.size() < OFFSPRING && !context.over()) {
        int[] child =
            context.cross(
                tournament(population, context.rng).layout,
                tournament(population, context.rng).layout);
        offspring.add(context.improve(context.mutate(child, MUTATION)));
      }
      population.addAll(offspring);
      population.sort(Solution.FITTEST_FIRST);
      population.subList(POPULATION, population.size()).clear();
    }
  }

  private static Solution tournament(List<Solution> population, Rng rng) {
    Solution one = population.get(rng.below(population.size()));
    Solution other = population.get(rng.below(population.size()));
    return other.beats(one) ? other : one;
  }
}
