package retune.search.internal.codes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import retune.network.Codes;

/** Branch and bound on a small part of a {@link CodeProblem}; exact unless it runs out of steps. */
final class CodeEnumeration {
  private static final int STEPS = 100_000;

  private final CodeProblem problem;
  private final int[] codes;
  private final List<Integer> free;
  private final int[] best;

  /** How many items have each code live or on trial. The codes that none has are all alike. */
  private final int[] uses;

  private long lowest;
  private int steps;

  CodeEnumeration(CodeProblem problem, List<Integer> part, int[] codes) {
    this.problem = problem;
    this.codes = codes;
    free = part.stream().filter(item -> !problem.isFixed(item)).toList();
    best = free.stream().mapToInt(item -> codes[item]).toArray();
    uses = new int[problem.range];
    part.stream()
        .mapToInt(problem::live)
        .filter(code -> code != Codes.UNKNOWN)
        .forEach(code -> uses[code]++);
  }

  void run() {
    free.forEach(item -> codes[item] = Codes.UNKNOWN);
    for (int i = 0; i < best.length; i++) {
      lowest += adds(free.get(i), best[i]);
      codes[free.get(i)] = best[i];
    }
    free.forEach(item -> codes[item] = Codes.UNKNOWN);
    descend(0, 0);
    IntStream.range(0, best.length).forEach(i -> codes[free.get(i)] = best[i]);
  }

  private void descend(int depth, long sofar) {
    if (depth == free.size()) {
      lowest = sofar;
      Arrays.setAll(best, i -> codes[free.get(i)]);
      return;
    }
    int item = free.get(depth);
    int unused =
        Arrays.stream(problem.allowed(item)).filter(code -> uses[code] == 0).findFirst().orElse(-1);
    long[] order =
        Arrays.stream(problem.allowed(item))
            .filter(code -> uses[code] > 0 || code == unused)
            .mapToLong(code -> adds(item, code) * problem.range + code)
            .sorted()
            .toArray();
    for (long choice : order) {
      int code = (int) (choice % problem.range);
      if (sofar + choice / problem.range >= lowest || steps++ >= STEPS) {
        break;
      }
      codes[item] = code;
      uses[code]++;
      descend(depth + 1, sofar + choice / problem.range);
      uses[code]--;
    }
    codes[item] = Codes.UNKNOWN;
  }

  private long adds(int item, int code) {
    return problem.clashes(item, code, codes) * CodeProblem.CLASH + problem.price(item, code);
  }
}
