package retune.search.internal.heuristics;

import java.util.Arrays;
import java.util.stream.IntStream;
import retune.search.internal.model.Groups;
import retune.search.internal.model.InterferenceGraph;

/** The paper's Algorithm 3: build each plan afresh, greedily but at random, then improve it. */
final class Grasp {
  private static final int RANDOM_CANDIDATES = 1;

  /** The exponential bias, by rank in the restricted candidate list. */
  private static final double[] BIAS =
      IntStream.rangeClosed(1, 4).mapToDouble(rank -> StrictMath.exp(-rank)).toArray();

  private final SearchContext context;
  private final Groups groups;
  private final InterferenceGraph graph;
  private final long[] cost;
  private final long[] list;

  private Grasp(SearchContext context) {
    this.context = context;
    groups = context.model.groups();
    graph = context.model.graph();
    cost = new long[context.model.width()];
    list = new long[cost.length];
  }

  static void run(SearchContext context) {
    Grasp grasp = new Grasp(context);
    context.initial();
    while (!context.over()) {
      context.improve(grasp.construct());
    }
  }

  private int[] construct() {
    int[] layout = context.base();
    int[] order = context.scope.toArray();
    context.rng.shuffle(order, order.length);
    for (int g : order) {
      Arrays.fill(layout, groups.first(g), groups.end(g), -1);
    }
    for (int g : order) {
      graph.price(g, layout, graph.ceiling(), cost);
      for (int i = groups.first(g); i < groups.end(g); i++) {
        layout[i] = choose(g, i, layout);
      }
      context.mend(g, layout);
    }
    return layout;
  }

  /** The RG variant: the list takes random channels first, then the cheapest. */
  private int choose(int group, int entry, int[] layout) {
    int count = 0;
    int tieBreak = context.rng.below(1 << 11);
    for (int position : groups.domain(group)) {
      boolean clear = true;
      for (int i = groups.first(group); i < entry; i++) {
        clear &= layout[i] < 0 || Math.abs(layout[i] - position) >= groups.spacing(group);
      }
      if (clear) {
        list[count++] = cost[position] << 11 | (position ^ tieBreak);
      }
    }
    if (count == 0) {
      return -1;
    }
    for (int i = 0; i < Math.min(RANDOM_CANDIDATES, count); i++) {
      int pick = i + context.rng.below(count - i);
      long key = list[pick];
      list[pick] = list[i];
      list[i] = key;
    }
    Arrays.sort(list, Math.min(RANDOM_CANDIDATES, count), count);
    int size = Math.min(BIAS.length, count);
    Arrays.sort(list, 0, size);
    return (int) (list[context.rng.weighted(BIAS, size)] & 2047) ^ tieBreak;
  }
}
