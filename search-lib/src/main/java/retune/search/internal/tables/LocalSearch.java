package retune.search.internal.tables;

import retune.search.internal.model.Budget;
import retune.search.internal.model.Groups;
import retune.search.internal.model.InterferenceGraph;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.search.internal.model.SetPicker;

/**
 * The paper's local search (Luna et al. 2008): give each sector on a work list its cheapest set of
 * channels, and where that improves, put the sectors it interferes with back on the list.
 */
public final class LocalSearch {
  private final Workspace space;
  private final InterferenceGraph graph;
  private final Groups groups;
  private final int stride;
  private final SetPicker picker;
  private final int[] queue;
  private final boolean[] queued;

  public LocalSearch(Workspace space) {
    this.space = space;
    graph = space.model().graph();
    groups = space.model().groups();
    stride = space.model().stride();
    picker = new SetPicker(space.model());
    queue = new int[groups.count()];
    queued = new boolean[queue.length];
  }

  public void descend(Scope scope, Rng rng, Budget budget) {
    int waiting = scope.size();
    for (int i = 0; i < waiting; i++) {
      queue[i] = scope.member(i);
    }
    rng.shuffle(queue, waiting);
    for (int i = 0; i < waiting; i++) {
      queued[queue[i]] = true;
    }
    int[] to = graph.targets();
    int head = 0;
    int tail = waiting == queue.length ? 0 : waiting;
    long steps = 0;
    boolean dropped = false;
    for (; waiting > 0; waiting--) {
      int group = queue[head];
      head = head + 1 == queue.length ? 0 : head + 1;
      queued[group] = false;
      dropped = dropped || (++steps % 256 == 0 && budget.overdue());
      if (!dropped && findsCheaperSet(group) && space.affords(group, picker.set())) {
        space.assign(group, picker.set(), 0);
        for (int e = graph.first(group), eEnd = graph.end(group); e < eEnd; e++) {
          int other = to[e];
          if (!queued[other] && scope.has(other)) {
            queued[other] = true;
            queue[tail] = other;
            tail = tail + 1 == queue.length ? 0 : tail + 1;
            waiting++;
          }
        }
      }
    }
    budget.spend(steps + 1);
  }

  /** Leaves the set in the picker. Most rows are ruled out by two vector passes. */
  private boolean findsCheaperSet(int group) {
    int[] table = space.table();
    int row = group * stride;
    int size = groups.size(group);
    long held = space.held(group);
    int cut =
        (int)
            Math.min(
                InterferenceGraph.BLOCKED - 1,
                held - (size - 1L) * Kernels.BEST.least(table, row, stride));
    return Kernels.BEST.countAtMost(table, row, stride, cut) > size
        && picker.cheapest(group, table, row, cut) < held;
  }
}
