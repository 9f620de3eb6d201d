package retune.search.internal.annealing;

import retune.search.internal.model.Groups;
import retune.search.internal.model.InterferenceGraph;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.search.internal.tables.Workspace;

/** Exchanges two channels between neighbouring groups, where each alone would be stuck. */
final class SwapMove {
  private static final int PARTNERS = 10;

  // In temperatures, as for single groups: a swap may cost this much, and more by chance.
  private static final double PUSH = 1;
  private static final double JITTER = 0.5;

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

  /** Offers one TRX of a group to each TRX of a strongly tied neighbour. */
  void offer(int group, Scope scope, double temperature, Rng rng) {
    int from = graph.first(group);
    int partners =
        Math.max(graph.rulesEnd(group) - from, Math.min(PARTNERS, graph.end(group) - from));
    if (partners == 0) {
      return;
    }
    int edge = from + rng.below(partners);
    int other = graph.to(edge);
    if (!scope.has(other)) {
      return;
    }
    int a = layout[groups.first(group) + rng.below(groups.size(group))];
    // The rows count the two as meeting on one channel, which the swap avoids.
    long base = (long) table[other * stride + a] - table[group * stride + a];
    long together = space.weight(0, edge);
    for (int j = groups.first(other), end = groups.end(other); j < end; j++) {
      int b = layout[j];
      long delta =
          base
              + table[group * stride + b]
              - table[other * stride + b]
              - 2 * (together - space.weight(Math.abs(a - b), edge));
      if (delta < (PUSH + 8 * JITTER) * temperature
          && a != b
          && space.fits(group, a, b)
          && space.fits(other, b, a)
          && rng.accepts(delta - (long) (PUSH * temperature), JITTER * temperature)
          && space.affords(moreChanges(group, a, b) + moreChanges(other, b, a))) {
        space.move(group, a, b);
        space.move(other, b, a);
        return;
      }
    }
  }

  private int moreChanges(int group, int left, int taken) {
    return !space.model().countsChanges()
        ? 0
        : (groups.started(group, left) ? 1 : 0) - (groups.started(group, taken) ? 1 : 0);
  }
}
