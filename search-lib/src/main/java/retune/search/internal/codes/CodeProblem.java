package retune.search.internal.codes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import retune.network.Codes;

/**
 * Give each item a code from its allowed set, so that those which can be confused differ: first the
 * fewest clashes, then the least weight of changes. Nobody may write to its arrays.
 */
final class CodeProblem {
  /**
   * One thing that needs a code.
   *
   * @param allowed empty for an item that stays as it is, even without a code
   * @param live its code today, or {@link Codes#UNKNOWN}; it may be kept only if it is allowed
   * @param weight of changing a live code
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and shared on purpose.
  record Item(int[] allowed, int live, int weight) {}

  /** One clash, in the units of a change's weight. */
  static final long CLASH = 1L << 32;

  final int range;
  private final List<Item> items;
  private final int[][] differ;

  /** Codes lie below {@code range}; {@code differ} lists each pair at both ends. */
  CodeProblem(int range, List<Item> items, int[][] differ) {
    this.range = range;
    this.items = items;
    this.differ = differ;
  }

  int size() {
    return items.size();
  }

  int[] allowed(int item) {
    return items.get(item).allowed;
  }

  int live(int item) {
    return items.get(item).live;
  }

  int weight(int item) {
    return items.get(item).weight;
  }

  int[] differ(int item) {
    return differ[item];
  }

  boolean isFixed(int item) {
    return allowed(item).length == 0;
  }

  boolean mayKeep(int item) {
    return isFixed(item) || Arrays.stream(allowed(item)).anyMatch(code -> code == live(item));
  }

  long price(int item, int code) {
    return live(item) == Codes.UNKNOWN || live(item) == code ? 0 : weight(item);
  }

  /** How many others have a code that an item would clash with. */
  int clashes(int item, int code, int[] codes) {
    int count = 0;
    for (int other : differ[item]) {
      count += code != Codes.UNKNOWN && codes[other] == code ? 1 : 0;
    }
    return count;
  }

  /** For each code, how many others have it that an item must differ from. */
  int[] clashesByCode(int item, int[] codes) {
    int[] counts = new int[range];
    for (int other : differ[item]) {
      if (codes[other] != Codes.UNKNOWN) {
        counts[codes[other]]++;
      }
    }
    return counts;
  }

  /**
   * The items that are joined by the pairs that pass a test, each set in the order of a search from
   * its first.
   */
  List<List<Integer>> parts(BiPredicate<Integer, Integer> joined) {
    List<List<Integer>> parts = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int root = 0; root < size(); root = seen.nextClearBit(root)) {
      List<Integer> part = new ArrayList<>(List.of(root));
      seen.set(root);
      for (int i = 0; i < part.size(); i++) {
        for (int other : differ[part.get(i)]) {
          if (!seen.get(other) && joined.test(part.get(i), other)) {
            seen.set(other);
            part.add(other);
          }
        }
      }
      parts.add(part);
    }
    return parts;
  }
}
