package retune.search.internal.annealing;

import static retune.search.internal.model.Tuning.TUNING;

import retune.search.internal.model.Groups;
import retune.search.internal.model.InterferenceGraph;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.search.internal.tables.Workspace;

/** Exchanges two channels between neighbouring groups, where each alone would be stuck. */
final class SwapMove {
  private final Workspace space;
  private final int[] table;
  private final int[] layout;
  private final Groups groups;
  private final InterferenceGraph graph;
  private final int stride;

  SwapMove(Workspace space) {
    this.space = space;
    table = space.table();
    layout = space.layout();
    groups = space.model().groups();
    graph = space.model().graph();
    stride = space.model().stride();
  }

  /**
   * Looks at every swap with a strongly tied neighbour, and makes the first that the temperature
   * allows.
   */
  void offer(int group, Scope scope, double temperature, Rng rng) {
    long slack = (long) (temperature * (TUNING.swapPush() + rng.exponential()));
    int light = (int) (TUNING.strongTie() * temperature);
    for (int e = graph.first(group), rules = graph.rulesEnd(group), end = graph.end(group);
        e < end && (e < rules || space.weight(0, e) > light);
        e++) {
      int other = graph.to(e);
      // Each pair is looked at from one end.
      if (other > group && scope.has(other) && swap(group, other, e, slack)) {
        return;
      }
    }
  }

  /**
   * The channel that the one group would most like to hand over bounds all its swaps, so few are
   * priced.
   */
  private boolean swap(int group, int other, int edge, long slack) {
    int mine = group * stride;
    int theirs = other * stride;
    int from = groups.first(group);
    int end = groups.end(group);
    int most = Integer.MIN_VALUE;
    for (int i = from; i < end; i++) {
      most = Math.max(most, table[mine + layout[i]] - table[theirs + layout[i]]);
    }
    // The rows count the two as meeting on one channel, which the swap avoids.
    long together = 2L * space.weight(0, edge);
    for (int j = groups.first(other), jEnd = groups.end(other); j < jEnd; j++) {
      int b = layout[j];
      long taking = (long) table[mine + b] - table[theirs + b] - together;
      for (int i = from; taking - most <= slack && i < end; i++) {
        int a = layout[i];
        long rise =
            taking - table[mine + a] + table[theirs + a] + 2L * space.weight(Math.abs(a - b), edge);
        if (rise <= slack
            && a != b
            && space.fits(group, a, b)
            && space.fits(other, b, a)
            && space.affords(moreChanges(group, a, b) + moreChanges(other, b, a))) {
          space.move(group, a, b);
          space.move(other, b, a);
          return true;
        }
      }
    }
    return false;
  }

  private int moreChanges(int group, int left, int taken) {
    return !space.model().limited()
        ? 0
        : (groups.started(group, left) ? 1 : 0) - (groups.started(group, taken) ? 1 : 0);
  }
}
