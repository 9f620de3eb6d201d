package retune.search.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import retune.network.Limits;

/** Finds a group's cheapest set of channels in a row of costs, by dynamic programming. */
public final class SetPicker {
  private static final long NO_SET = Long.MAX_VALUE / 2;

  private final int[] set = new int[Limits.TRXS_PER_CELL];

  private final Groups groups;
  private final int width;

  // Candidates count from 1, so that entry 0 of each level stands for "none".
  private final int[] candidate;
  private final int[] rank;
  private final int[] before;

  private final long[] costs;
  private final int[] scratch;

  public SetPicker(Model model) {
    groups = model.groups();
    width = model.width();

    int levels = IntStream.range(0, groups.count()).map(groups::size).max().orElse(1);
    candidate = new int[width + 2];
    rank = new int[width + Limits.DISTANCE + 2];
    before = new int[width + 1];

    costs = new long[levels * (width + 1)];
    scratch = new int[model.stride()];
  }

  /** Makes a group's entries in {@code layout} a valid set, keeping as many as possible. */
  public void mend(int group, int[] layout) {
    int from = groups.first(group);
    int end = groups.end(group);
    Arrays.sort(layout, from, end);
    boolean valid = true;
    for (int i = from; i < end; i++) {
      valid &=
          Arrays.binarySearch(groups.domain(group), layout[i]) >= 0
              && (i == from || layout[i] - layout[i - 1] >= groups.spacing(group));
    }
    if (valid) {
      return;
    }
    Arrays.fill(scratch, InterferenceGraph.BLOCKED);
    // Ties fall differently in each group, or all would crowd into the lowest channels.
    for (int position : groups.domain(group)) {
      scratch[position] =
          (1 << 20) + (int) (Rng.derive(group + layout[from] * 7919L, position) & 1023);
    }
    for (int i = from; i < end; i++) {
      if (layout[i] >= 0 && scratch[layout[i]] != InterferenceGraph.BLOCKED) {
        scratch[layout[i]] = 0;
      }
    }
    cheapest(group, scratch, 0, InterferenceGraph.BLOCKED - 1);
    System.arraycopy(set, 0, layout, from, end - from);
  }

  /** The set that was last chosen, in order. */
  public int[] set() {
    return set;
  }

  /** Chooses among a row's entries up to {@code cut}, which must hold a set; returns its cost. */
  public long cheapest(int group, int[] table, int row, int cut) {
    int count = gather(table, row, cut, groups.spacing(group));
    int size = groups.size(group);
    int span = width + 1;
    for (int level = 0; level < size; level++) {
      int base = level * span;
      long best = NO_SET;
      costs[base] = best;
      for (int i = 1; i <= count; i++) {
        best =
            Math.min(
                best,
                table[row + candidate[i]] + (level == 0 ? 0 : costs[base - span + before[i]]));
        costs[base + i] = best;
      }
    }
    int last = count;
    for (int level = size - 1; level >= 0; level--) {
      while (costs[level * span + last - 1] == costs[level * span + last]) {
        last--;
      }
      set[level] = candidate[last];
      last = before[last];
    }
    return costs[(size - 1) * span + count];
  }

  /** Lists the channels that cost at most {@code cut}, each with the last one far enough below. */
  private int gather(int[] table, int row, int cut, int spacing) {
    int count = 0;
    for (int position = 0; position < width; position++) {
      candidate[count + 1] = position;
      count += (table[row + position] - cut - 1) >>> 31;
      rank[position + Limits.DISTANCE + 1] = count;
    }
    for (int i = 1; i <= count; i++) {
      before[i] = rank[candidate[i] + Limits.DISTANCE + 1 - spacing];
    }
    return count;
  }
}
