package retune.search.internal.codes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import retune.network.Codes;

/**
 * Solves a {@link CodeProblem}. The lightest set of items that touches every live clash gives up
 * its codes. If free codes are found for them, nothing could be better; where not, a search
 * follows.
 */
final class Colouring {
  /** What makes one free code better than another. */
  interface Preferences {
    /** Adds to {@code costs}, by code, what an item would pay beside the others' codes. */
    void add(int item, int[] codes, double[] costs);
  }

  /** The largest set of items that is searched exactly. */
  private static final int SMALL = 24;

  private static final int PASSES = 4;

  private final CodeProblem problem;
  private final int[] codes;

  Colouring(CodeProblem problem) {
    this.problem = problem;
    codes =
        IntStream.range(0, problem.size())
            .map(item -> problem.mayKeep(item) ? problem.live(item) : Codes.UNKNOWN)
            .toArray();
    problem.parts((a, b) -> codes[a] != Codes.UNKNOWN && codes[a] == codes[b]).stream()
        .filter(part -> part.size() > 1)
        .forEach(this::release);
    IntStream.range(0, codes.length)
        .filter(item -> codes[item] == Codes.UNKNOWN && !problem.isFixed(item))
        .boxed()
        .sorted(Comparator.comparingInt(item -> -problem.differ(item).length))
        .toList()
        .forEach(item -> codes[item] = leastClashing(item));
    for (List<Integer> part : problem.parts((a, b) -> true)) {
      if (part.stream()
          .anyMatch(
              item -> !problem.isFixed(item) && problem.clashes(item, codes[item], codes) > 0)) {
        new CodeTabu(problem, part, codes).run();
        putBack(part);
        if (part.size() <= SMALL) {
          new CodeEnumeration(problem, part, codes).run();
        }
      }
    }
    putBack(IntStream.range(0, codes.length).boxed().toList());
  }

  int code(int item) {
    return codes[item];
  }

  /** Frees the codes of enough of these items, which share one, to end their clashes. */
  private void release(List<Integer> part) {
    List<Integer> free = part.stream().filter(item -> !problem.isFixed(item)).toList();
    free.stream()
        .filter(
            item ->
                Arrays.stream(problem.differ(item))
                    .anyMatch(other -> problem.isFixed(other) && codes[other] == codes[item]))
        .toList()
        .forEach(item -> codes[item] = Codes.UNKNOWN);
    List<Integer> rest = free.stream().filter(item -> codes[item] != Codes.UNKNOWN).toList();
    if (rest.size() <= SMALL) {
      int[] against =
          rest.stream()
              .mapToInt(
                  item ->
                      Arrays.stream(problem.differ(item))
                          .map(rest::indexOf)
                          .filter(i -> i >= 0)
                          .map(i -> 1 << i)
                          .reduce(0, (a, b) -> a | b))
              .toArray();
      int kept = heaviestApart((1 << rest.size()) - 1, against, rest);
      IntStream.range(0, rest.size())
          .filter(i -> (kept >> i & 1) == 0)
          .forEach(i -> codes[rest.get(i)] = Codes.UNKNOWN);
      return;
    }
    // Those that are costliest to change, for each that they would force out, are kept first.
    List<Integer> order =
        rest.stream()
            .sorted(
                Comparator.comparingDouble(
                    item ->
                        (1.0 + problem.clashes(item, codes[item], codes)) / problem.weight(item)))
            .toList();
    order.forEach(item -> codes[item] = Codes.UNKNOWN);
    order.forEach(
        item ->
            codes[item] =
                problem.clashes(item, problem.live(item), codes) == 0
                    ? problem.live(item)
                    : Codes.UNKNOWN);
  }

  /** Among the items in a mask, the heaviest set without a clash. */
  private int heaviestApart(int mask, int[] against, List<Integer> items) {
    if (mask == 0) {
      return 0;
    }
    int first = Integer.numberOfTrailingZeros(mask);
    int others = mask & (mask - 1);
    int with = 1 << first | heaviestApart(others & ~against[first], against, items);
    int without = (others & against[first]) == 0 ? 0 : heaviestApart(others, against, items);
    return weight(without, items) > weight(with, items) ? without : with;
  }

  private long weight(int mask, List<Integer> items) {
    long sum = 0;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      sum += problem.weight(items.get(Integer.numberOfTrailingZeros(rest)));
    }
    return sum;
  }

  private int leastClashing(int item) {
    int[] clashes = problem.clashesByCode(item, codes);
    return Arrays.stream(problem.allowed(item))
        .boxed()
        .min(
            Comparator.comparingLong(
                code -> clashes[code] * CodeProblem.CLASH + problem.price(item, code)))
        .orElseThrow();
  }

  private void putBack(List<Integer> items) {
    for (boolean any = true; any; ) {
      any = false;
      for (int item : items) {
        int live = problem.live(item);
        if (live != Codes.UNKNOWN
            && codes[item] != live
            && problem.mayKeep(item)
            && problem.clashes(item, live, codes) <= problem.clashes(item, codes[item], codes)) {
          codes[item] = live;
          any = true;
        }
      }
    }
  }

  /**
   * Gives each item that has no live code to keep the one that suits it best, and adds no clash.
   */
  void polish(Preferences preferences) {
    double[] costs = new double[problem.range];
    boolean moved = true;
    for (int pass = 0; pass < PASSES && moved; pass++) {
      moved = false;
      for (int item = 0; item < codes.length; item++) {
        if (problem.isFixed(item) || codes[item] == problem.live(item)) {
          continue;
        }
        Arrays.fill(costs, 0);
        preferences.add(item, codes, costs);
        int[] clashes = problem.clashesByCode(item, codes);
        for (int code : problem.allowed(item)) {
          if (clashes[code] < clashes[codes[item]]
              || (clashes[code] == clashes[codes[item]] && costs[code] < costs[codes[item]])) {
            codes[item] = code;
            moved = true;
          }
        }
      }
    }
    putBack(IntStream.range(0, codes.length).boxed().toList());
  }
}
