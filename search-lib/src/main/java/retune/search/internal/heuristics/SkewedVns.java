package retune.search.internal.heuristics;

/** The paper's Algorithm 2: ever wider perturbations, until one finds a promising solution. */
final class SkewedVns {
  private static final int K_MAX = 9;
  private static final double ALPHA = 0.4;

  private SkewedVns() {}

  static void run(SearchContext context) {
    Solution solution = context.initial();
    for (int k = 1; !context.over(); ) {
      Solution candidate = context.improve(context.mutate(solution.layout, k * 0.1));
      // The skew: a solution may be worse by ALPHA for each channel in which it differs.
      double allowance =
          ALPHA
              * context.model.graph().scale()
              * context.distance(candidate.layout, solution.layout);
      k = candidate.fitness - allowance < solution.fitness ? 1 : k % K_MAX + 1;
      solution = candidate.beats(solution) ? candidate : solution;
    }
  }
}
