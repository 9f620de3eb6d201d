package retune.search;

import java.util.Arrays;

/**
 * What each pair of groups costs at each channel distance, in integers so that tables never drift.
 * Each edge is stored at both ends. A group's edges come farthest-reaching first, then rules, then
 * by falling cost.
 */
final class Graph {
  /** A row entry this high marks a channel that the group may not use. */
  static final int BLOCKED = 1 << 30;

  /** One broken rule, in a fitness: more than any interference. */
  static final double VIOLATION = 0x1p46;

  private static final int CEILING_FACTOR = 4;

  final int[] first;
  final int[] to;

  /** The hard separation on each edge, or 0. */
  final byte[] gap;

  /** By distance, then edge. */
  final int[][] weight;

  /**
   * For each pair of distances (0 and 1, 2 and 3...), where each group's edges stop reaching it.
   */
  final int[][] bandEnd;

  /** Where each group's edges with a rule end. */
  final int[] rulesEnd;

  final boolean hasRules;

  /** Integer units per unit of cost. */
  final double scale;

  /** More than one TRX can ever pay in interference. */
  final int dearest;

  /** The highest penalty of a rule. The scale leaves room for every rule of a group to reach it. */
  final int ceiling;

  private final Groups groups;

  Graph(Groups groups, Couplings couplings) {
    this.groups = groups;
    double worst = 0;
    long mostRules = 0;
    int edges = 0;
    int distances = couplings.distances;
    for (int g = 0; g < groups.count; g++) {
      couplings.gather(g);
      double total = 0;
      long rules = groups.stray[g] >= 0 ? 1 : 0;
      for (int i = 0; i < couplings.count; i++) {
        int other = couplings.other[i];
        for (int d = 0; d < couplings.distances; d++) {
          total += couplings.cost(i, d) * Math.min(groups.size(other), d == 0 ? 1 : 2);
        }
        rules += Math.min(groups.size(other), Math.max(0, 2 * couplings.gap[i] - 1));
        distances = Math.max(distances, (couplings.gap[i] + 1) / 2 * 2);
      }
      worst = Math.max(worst, total);
      mostRules = Math.max(mostRules, rules);
      edges += couplings.count;
    }
    hasRules = mostRules > 0;
    // A row holds interference, the price of a change and penalties, with room for rounding.
    dearest = (int) Math.max(1, BLOCKED / (3 + CEILING_FACTOR * mostRules));
    ceiling = hasRules ? CEILING_FACTOR * dearest : dearest;
    scale = dearest / (worst > 1e-290 ? worst : 1);
    first = new int[groups.count + 1];
    to = new int[edges];
    gap = new byte[edges];
    weight = new int[distances][edges];
    bandEnd = new int[distances / 2][groups.count];
    rulesEnd = new int[groups.count];
    for (int g = 0; g < groups.count; g++) {
      couplings.gather(g);
      store(g, couplings);
    }
  }

  private void store(int group, Couplings couplings) {
    long[] order = new long[couplings.count];
    for (int i = 0; i < order.length; i++) {
      int reach = couplings.gap[i] - 1;
      for (int d = 0; d < couplings.distances; d++) {
        reach = units(couplings.cost(i, d)) > 0 ? Math.max(reach, d) : reach;
      }
      long bands = reach < 0 ? 0 : reach / 2 + 1;
      order[i] =
          bands << 52
              | (couplings.gap[i] > 0 ? 1L << 51 : 0)
              | (long) units(couplings.cost(i, 0)) << 20
              | i;
    }
    Arrays.sort(order);
    int e = first[group];
    rulesEnd[group] = e;
    for (int[] end : bandEnd) {
      end[group] = e;
    }
    for (int k = order.length - 1; k >= 0 && order[k] >>> 52 > 0; k--, e++) {
      int i = (int) (order[k] & 0xFFFFF);
      to[e] = couplings.other[i];
      gap[e] = (byte) couplings.gap[i];
      for (int d = 0; d < weight.length; d++) {
        weight[d][e] = units(couplings.cost(i, d));
      }
      for (int band = 0; band < order[k] >>> 52; band++) {
        bandEnd[band][group] = e + 1;
      }
      rulesEnd[group] = gap[e] > 0 ? e + 1 : rulesEnd[group];
    }
    first[group + 1] = e;
  }

  int units(double cost) {
    return (int) Math.min(dearest, Math.round(cost * scale));
  }

  /** What an edge adds to the fitness when its ends take their sets from two layouts. */
  double pairFitness(int group, int edge, int[] mine, int[] theirs) {
    int other = to[edge];
    double total = 0;
    for (int i = groups.first[group]; i < groups.first[group + 1]; i++) {
      for (int j = groups.first[other]; j < groups.first[other + 1]; j++) {
        int distance = Math.abs(mine[i] - theirs[j]);
        if (distance < weight.length) {
          total += weight[distance][edge] + (distance < gap[edge] ? VIOLATION : 0);
        }
      }
    }
    return total;
  }

  /** What an edge costs in a layout, whether or not its rule is broken. */
  double interference(int group, int edge, int[] layout) {
    return pairFitness(group, edge, layout, layout) % VIOLATION;
  }

  /** The TRX pairs that break an edge's rule. */
  int broken(int group, int edge, int[] layout) {
    int other = to[edge];
    int least = gap[edge];
    int count = 0;
    for (int i = groups.first[group]; i < groups.first[group + 1]; i++) {
      for (int j = groups.first[other]; j < groups.first[other + 1]; j++) {
        count += (Math.abs(layout[i] - layout[j]) - least) >>> 31;
      }
    }
    return count;
  }

  /** The same rule as stored at its other end. */
  int reverseRule(int group, int edge) {
    int back = first[to[edge]];
    while (to[back] != group) {
      back++;
    }
    return back;
  }
}
