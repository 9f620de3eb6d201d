package retune.search.internal.heuristics;

/** The paper's Algorithm 1: perturb the one solution, improve it, keep the better. */
final class IteratedLocalSearch {
  private static final double MUTATION = 0.2;

  private IteratedLocalSearch() {}

  static void run(SearchContext context) {
    Solution solution = context.initial();
    while (!context.over()) {
      Solution candidate = context.improve(context.mutate(solution.layout, MUTATION));
      solution = solution.beats(candidate) ? solution : candidate;
    }
  }
}
