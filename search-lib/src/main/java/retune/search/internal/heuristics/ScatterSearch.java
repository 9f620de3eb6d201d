package retune.search.internal.heuristics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The paper's Algorithm 6: combine every pair of a reference set of the best and the most diverse.
 */
final class ScatterSearch {
  private static final int POPULATION = 40;
  private static final int REFERENCE_SET = 9;

  private ScatterSearch() {}

  static void run(SearchContext context) {
    List<Solution> population = context.population(POPULATION);
    while (!context.over()) {
      List<Solution> references = referenceSet(context, population);
      combineUntilStale(context, references);
      population = new ArrayList<>(List.of(references.get(0)));
      while (population.size() <= POPULATION && !context.over()) {
        population.add(context.improve(context.random()));
      }
    }
  }

  /** The best solution, then each time the one farthest from all chosen so far. */
  static List<Solution> referenceSet(SearchContext context, List<Solution> population) {
    List<Solution> references =
        new ArrayList<>(List.of(Collections.min(population, Solution.FITTEST_FIRST)));
    int[] nearest = new int[population.size()];
    Arrays.fill(nearest, Integer.MAX_VALUE);
    while (references.size() < Math.min(REFERENCE_SET, population.size()) && !context.over()) {
      int farthest = 0;
      for (int i = 0; i < nearest.length; i++) {
        nearest[i] =
            Math.min(
                nearest[i],
                context.distance(
                    population.get(i).layout, references.get(references.size() - 1).layout));
        farthest = nearest[i] > nearest[farthest] ? i : farthest;
      }
      references.add(population.get(farthest));
    }
    return references;
  }

  /** Combines each pair that has a new member, until no child enters the set. Leaves it sorted. */
  private static void combineUntilStale(SearchContext context, List<Solution> references) {
    Set<Solution> combined = new HashSet<>();
    references.sort(Solution.FITTEST_FIRST);
    while (!combined.containsAll(references) && !context.over()) {
      List<Solution> parents = List.copyOf(references);
      for (int i = 0; i < parents.size(); i++) {
        for (int j = 0; j < i && !context.over(); j++) {
          if (!combined.contains(parents.get(i)) || !combined.contains(parents.get(j))) {
            admit(
                references,
                context.improve(context.cross(parents.get(i).layout, parents.get(j).layout)));
          }
        }
      }
      combined = new HashSet<>(parents);
    }
  }

  private static void admit(List<Solution> references, Solution child) {
    int worst = references.size() - 1;
    if (child.beats(references.get(worst))
        && references.stream().noneMatch(r -> r.fitness == child.fitness)) {
      references.set(worst, child);
      references.sort(Solution.FITTEST_FIRST);
    }
  }
}
