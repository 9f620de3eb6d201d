package retune.search.internal.codes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import retune.search.internal.model.RandomAccessSet;
import retune.search.internal.model.Rng;

/**
 * Tabu search on the clashes of one part of a {@link CodeProblem}; it leaves the best that it saw.
 */
final class CodeTabu {
  private static final int STEPS_PER_ITEM = 200;
  private static final int MOST_STEPS = 200_000;
  private static final int TENURE = 10;

  private final CodeProblem problem;
  private final List<Integer> part;
  private final int[] codes;
  private final Rng rng;
  private final Map<Integer, Integer> places = new HashMap<>();
  private final RandomAccessSet clashing;
  private final Map<Integer, Integer> atBest = new HashMap<>();
  private final Map<Long, Integer> tabuUntil = new HashMap<>();

  CodeTabu(CodeProblem problem, List<Integer> part, int[] codes) {
    this.problem = problem;
    this.part = part;
    this.codes = codes;
    rng = new Rng(part.get(0));
    clashing = new RandomAccessSet(part.size());
    part.forEach(item -> places.put(item, places.size()));
    part.forEach(this::look);
  }

  void run() {
    long cost = 0;
    long lowest = 0;
    for (int step = 0;
        step < Math.min(MOST_STEPS, (long) STEPS_PER_ITEM * part.size()) && !clashing.isEmpty();
        step++) {
      int item = part.get(clashing.any(rng));
      int[] clashes = problem.clashesByCode(item, codes);
      int code = choose(item, clashes, step);
      cost +=
          (clashes[code] - clashes[codes[item]]) * CodeProblem.CLASH
              + problem.price(item, code)
              - problem.price(item, codes[item]);
      tabuUntil.put(key(item, codes[item]), step + 1 + rng.below(TENURE));
      atBest.putIfAbsent(item, codes[item]);
      int old = codes[item];
      codes[item] = code;
      look(item);
      Arrays.stream(problem.differ(item))
          .filter(other -> codes[other] == old || codes[other] == code)
          .forEach(this::look);
      if (cost < lowest) {
        lowest = cost;
        atBest.clear();
      }
    }
    atBest.forEach((item, code) -> codes[item] = code);
  }

  /**
   * The other code with fewest clashes that is not tabu, by lot among equals; or the present one.
   */
  private int choose(int item, int[] clashes, int step) {
    int best = codes[item];
    int fewest = clashes[best] + 1;
    int equals = 0;
    for (int code : problem.allowed(item)) {
      if (code != codes[item]
          && clashes[code] <= fewest
          && tabuUntil.getOrDefault(key(item, code), 0) <= step) {
        equals = clashes[code] < fewest ? 1 : equals + 1;
        fewest = clashes[code];
        best = rng.below(equals) == 0 ? code : best;
      }
    }
    return best;
  }

  private long key(int item, int code) {
    return (long) item * problem.range + code;
  }

  private void look(int item) {
    clashing.put(
        places.getOrDefault(item, 0),
        !problem.isFixed(item) && problem.clashes(item, codes[item], codes) > 0);
  }
}
