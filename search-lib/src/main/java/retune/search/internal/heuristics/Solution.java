package retune.search.internal.heuristics;

import java.util.Comparator;

/** An improved layout, which nobody changes any more. The lower fitness is the better. */
public final class Solution {
  static final Comparator<Solution> FITTEST_FIRST = Comparator.comparingDouble(s -> s.fitness);
  final int[] layout;
  final double fitness;

  Solution(int[] layout, double fitness) {
    this.layout = layout;
    this.fitness = fitness;
  }

  public int[] layout() {
    return layout;
  }

  boolean beats(Solution other) {
    return fitness < other.fitness;
  }
}
