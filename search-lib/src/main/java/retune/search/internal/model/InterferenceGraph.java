package retune.search.internal.model;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * What each pair of groups costs at each channel distance, in integers so that tables never drift.
 * Each edge is stored at both ends. A group's edges come farthest-reaching first, then rules, then
 * by falling cost.
 */
public final class InterferenceGraph {
  /** A row entry this high marks a channel that the group may not use. */
  public static final int BLOCKED = 1 << 30;

  /** One broken rule, in a fitness: more than any interference. */
  public static final double VIOLATION = 0x1p46;

  private static final int CEILING_FACTOR = 4;

  /** In a fitness, a cost counts in full up to about this many times {@link #ordinary}. */
  private static final double IN_FULL = 64;

  /** Beyond that they shrink in proportion, until the largest is this: far below a violation. */
  private static final double LARGEST_OUTLIER = 0x1p36;

  private final byte[] rule;

  /** By distance, then edge; empty without {@link Outliers}. */
  private final float[][] outlierCost;

  private final double largestOutlier;
  private final double largestWorth;

  /** The most that one TRX can pay in ordinary costs. */
  private final int ordinary;

  private final int[] first;

  /** Before the next group's first, if some edges cost too little to be kept. */
  private final int[] end;

  private final int[] to;
  private final byte[] gap;
  private final int[][] weight;
  private final int[][] reachEnd;
  private final int[] rulesEnd;
  private final boolean hasRules;
  private final double scale;
  private final int costliest;
  private final int ceiling;

  private final Groups groups;

  /**
   * @param round whether the scale keeps costs that are equal as decimals equal as integers
   * @param headroom how much of the integers' range to leave for telling outlier costs apart, as a
   *     factor
   */
  InterferenceGraph(Groups groups, EdgeCollector edges, boolean round, int headroom) {
    this.groups = groups;
    GroupBounds[] extents = new GroupBounds[groups.count()];
    edges.forEach((gathered, g) -> extents[g] = GroupBounds.of(gathered, groups, g));
    double largest =
        Arrays.stream(extents).mapToDouble(GroupBounds::largestOutlier).max().orElse(0);
    double worst = Arrays.stream(extents).mapToDouble(GroupBounds::cost).max().orElse(0);
    long mostRules = Arrays.stream(extents).mapToLong(GroupBounds::rules).max().orElse(0);
    int distances =
        Arrays.stream(extents).mapToInt(GroupBounds::distances).max().orElse(edges.distances);
    hasRules = mostRules > 0;
    // A row holds interference, the price of a change and penalties, with room for rounding.
    costliest = (int) Math.max(1, BLOCKED / (3 + CEILING_FACTOR * mostRules));
    ceiling = hasRules ? CEILING_FACTOR * costliest : costliest;
    ordinary = Math.max(1, costliest / headroom);
    double finest = ordinary / (worst > 1e-290 ? worst : largest > 1e-290 ? largest : 1);
    scale = round ? roundBelow(finest) : finest;
    largestOutlier = largest;
    largestWorth = worth(largest);
    first = new int[groups.count() + 1];
    for (int g = 0; g < groups.count(); g++) {
      first[g + 1] = first[g] + extents[g].edges();
    }
    end = new int[groups.count()];
    int edgeCount = first[groups.count()];
    to = new int[edgeCount];
    gap = new byte[edgeCount];
    rule = edges.findsOutliers ? new byte[edgeCount] : gap;
    outlierCost = new float[edges.findsOutliers ? distances : 0][edgeCount];
    weight = new int[distances][edgeCount];
    reachEnd = new int[distances / 2][groups.count()];
    rulesEnd = new int[groups.count()];
    edges.forEach((gathered, g) -> store(g, gathered));
  }

  /**
   * The edges of another graph that {@code kept} accepts, in the same order and units.
   *
   * @param members the other graph's number for each of these groups
   * @param numberOf the reverse; -1 for a group that is left out, with its edges
   */
  InterferenceGraph(
      InterferenceGraph whole,
      Groups groups,
      int[] members,
      IntUnaryOperator numberOf,
      EdgeFilter kept) {
    this.groups = groups;
    largestOutlier = whole.largestOutlier;
    largestWorth = whole.largestWorth;
    ordinary = whole.ordinary;
    hasRules = whole.hasRules;
    scale = whole.scale;
    costliest = whole.costliest;
    ceiling = whole.ceiling;
    first = new int[members.length + 1];
    end = new int[members.length];
    rulesEnd = new int[members.length];
    reachEnd = new int[whole.reachEnd.length][members.length];
    int[] edges = new int[16 * members.length];
    int count = 0;
    for (int g = 0; g < members.length; g++) {
      int own = members[g];
      if (count + whole.end[own] - whole.first[own] > edges.length) {
        edges = Arrays.copyOf(edges, 2 * count + whole.end[own] - whole.first[own]);
      }
      for (int e = whole.first[own]; e < whole.end[own]; e++) {
        edges[count] = e;
        count += numberOf.applyAsInt(whole.to[e]) >= 0 && kept.keeps(own, e) ? 1 : 0;
      }
      end[g] = count;
      first[g + 1] = count;
      rulesEnd[g] = firstFrom(edges, g, whole.rulesEnd[own]);
      for (int pair = 0; pair < reachEnd.length; pair++) {
        reachEnd[pair][g] = firstFrom(edges, g, whole.reachEnd[pair][own]);
      }
    }
    to = new int[count];
    gap = new byte[count];
    rule = new byte[count];
    outlierCost = new float[whole.outlierCost.length][count];
    weight = new int[whole.weight.length][count];
    for (int e = 0; e < count; e++) {
      to[e] = numberOf.applyAsInt(whole.to[edges[e]]);
      copy(whole, edges[e], e);
    }
  }

  /** A group's first edge that was {@code edge} or a later one in the whole graph. */
  private int firstFrom(int[] edges, int group, int edge) {
    int found = Arrays.binarySearch(edges, first[group], end[group], edge);
    return found < 0 ? -found - 1 : found;
  }

  private void copy(InterferenceGraph whole, int edge, int place) {
    gap[place] = whole.gap[edge];
    rule[place] = whole.rule[edge];
    for (int d = 0; d < outlierCost.length; d++) {
      outlierCost[d][place] = whole.outlierCost[d][edge];
    }
    for (int d = 0; d < weight.length; d++) {
      weight[d][place] = whole.weight[d][edge];
    }
  }

  /** A power of ten times a power of two. */
  private static double roundBelow(double value) {
    double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(value)));
    return Math.scalb(decade, Math.getExponent(value / decade));
  }

  private void store(int group, EdgeCollector edges) {
    long[] order = new long[edges.count];
    for (int i = 0; i < order.length; i++) {
      int reach = edges.gap[i] - 1;
      for (int d = 0; d < edges.distances; d++) {
        reach = units(edges.cost(i, d)) > 0 ? Math.max(reach, d) : reach;
      }
      long pairs = reach < 0 ? 0 : reach / 2 + 1;
      order[i] =
          pairs << 52
              | (edges.gap[i] > 0 ? 1L << 51 : 0)
              | (long) units(edges.cost(i, 0)) << 20
              | i;
    }
    Arrays.sort(order);
    int e = first[group];
    rulesEnd[group] = e;
    for (int[] ends : reachEnd) {
      ends[group] = e;
    }
    for (int k = order.length - 1; k >= 0 && order[k] >>> 52 > 0; k--, e++) {
      int i = (int) (order[k] & 0xFFFFF);
      to[e] = edges.other[i];
      gap[e] = (byte) edges.gap[i];
      rule[e] = (byte) edges.rule[i];
      for (int d = 0; d < outlierCost.length; d++) {
        outlierCost[d][e] = (float) worth(edges.outlierCost(i, d));
      }
      for (int d = 0; d < weight.length; d++) {
        weight[d][e] = units(edges.cost(i, d));
      }
      for (int pair = 0; pair < order[k] >>> 52; pair++) {
        reachEnd[pair][group] = e + 1;
      }
      rulesEnd[group] = gap[e] > 0 ? e + 1 : rulesEnd[group];
    }
    end[group] = e;
  }

  public int first(int group) {
    return first[group];
  }

  public int end(int group) {
    return end[group];
  }

  /** Where a group's edges with a rule or an outlier cost end. */
  public int rulesEnd(int group) {
    return rulesEnd[group];
  }

  /** For each pair of distances (0 and 1, 2 and 3...), where a group's edges stop reaching it. */
  public int reachEnd(int pair, int group) {
    return reachEnd[pair][group];
  }

  public int to(int edge) {
    return to[edge];
  }

  /** The separation that an edge's penalty guards, for a rule or an outlier cost; or 0. */
  public int gap(int edge) {
    return gap[edge];
  }

  /** What an edge costs for each pair of TRXs at a distance. */
  public int weight(int distance, int edge) {
    return weight[distance][edge];
  }

  /** The most that an edge costs for one pair of TRXs. */
  public int heaviest(int edge) {
    int most = 0;
    for (int[] atDistance : weight) {
      most = Math.max(most, atDistance[edge]);
    }
    return most;
  }

  /** The hard separation on an edge, or 0. */
  public int rule(int edge) {
    return rule[edge];
  }

  public boolean hasOutliers() {
    return outlierCost.length > 0;
  }

  /** The highest penalty of an edge. */
  public int ceiling(int edge) {
    if (rule[edge] > 0) {
      return ceiling;
    }
    int highest = 0;
    for (int d = 0; d < gap[edge]; d++) {
      highest = Math.max(highest, outlierCeiling(d, edge));
    }
    return highest;
  }

  /** The part of an edge's penalty that is paid at a distance within its gap. */
  public int penaltyAt(int distance, int edge, int penalty) {
    return distance < rule[edge]
        ? penalty
        : (int) ((long) penalty * outlierCeiling(distance, edge) / Math.max(1, ceiling(edge)));
  }

  /**
   * In proportion to the outlier cost as far as that stays above ordinary costs, and well below a
   * rule's.
   */
  private int outlierCeiling(int distance, int edge) {
    double own = outlierCost[distance][edge];
    return (int) Math.min(own, 1.5 * Math.max(ordinary, costliest * own / largestWorth));
  }

  /** No edge costs anything at this distance or beyond. It is even. */
  public int distances() {
    return weight.length;
  }

  /** All of {@link #to}, for the kernels to read. */
  public int[] targets() {
    return to;
  }

  /** All of {@link #weight}, by distance and then edge, for the kernels to read. */
  public int[][] weights() {
    return weight;
  }

  public boolean hasRules() {
    return hasRules;
  }

  /** Integer units per unit of cost. */
  public double scale() {
    return scale;
  }

  /** More than one TRX can ever pay in interference. */
  public int costliest() {
    return costliest;
  }

  /** The highest penalty of a rule. The scale leaves room for every rule of a group to reach it. */
  public int ceiling() {
    return ceiling;
  }

  int units(double cost) {
    return (int) Math.min(costliest, Math.round(cost * scale));
  }

  /** What a cost of any size counts in a fitness. */
  double worth(double cost) {
    double proportional = LARGEST_OUTLIER * Math.min(2, cost / largestOutlier);
    double shrunk = Math.max(proportional, IN_FULL * ordinary + proportional / 2);
    return cost == 0 ? 0 : Math.rint(Math.min(cost * scale, shrunk));
  }

  /**
   * What a pair of TRXs that is closer than an edge's gap adds to the fitness, beside its weight.
   */
  double breach(int distance, int edge) {
    return (distance < rule[edge] ? VIOLATION : 0)
        + (hasOutliers() ? outlierCost[distance][edge] : 0);
  }

  /** What a pair of TRXs at a distance adds to the fitness. */
  public double fitness(int distance, int edge) {
    return weight[distance][edge] + (distance < gap[edge] ? breach(distance, edge) : 0);
  }

  /** What an edge adds to the fitness when its ends take their sets from two layouts. */
  public double pairFitness(int group, int edge, int[] mine, int[] theirs) {
    int other = to[edge];
    double total = 0;
    for (int i = groups.first(group), iEnd = groups.end(group); i < iEnd; i++) {
      for (int j = groups.first(other), jEnd = groups.end(other); j < jEnd; j++) {
        int distance = Math.abs(mine[i] - theirs[j]);
        if (distance < weight.length) {
          total += fitness(distance, edge);
        }
      }
    }
    return total;
  }

  /** What an edge's weights cost in a layout, without its rule and its outlier costs. */
  public double interference(int group, int edge, int[] layout) {
    int other = to[edge];
    double total = 0;
    for (int i = groups.first(group); i < groups.end(group); i++) {
      for (int j = groups.first(other); j < groups.end(other); j++) {
        int distance = Math.abs(layout[i] - layout[j]);
        total += distance < weight.length ? weight[distance][edge] : 0;
      }
    }
    return total;
  }

  /** The TRX pairs that are closer than an edge's gap. */
  public int broken(int group, int edge, int[] layout) {
    return closer(group, to[edge], gap[edge], layout);
  }

  /** The TRX pairs of two groups that are less than {@code least} apart. */
  int closer(int group, int other, int least, int[] layout) {
    int count = 0;
    for (int i = groups.first(group), iEnd = groups.end(group); i < iEnd; i++) {
      for (int j = groups.first(other), jEnd = groups.end(other); j < jEnd; j++) {
        count += (Math.abs(layout[i] - layout[j]) - least) >>> 31;
      }
    }
    return count;
  }

  /** The same rule as stored at its other end. */
  public int reverseRule(int group, int edge) {
    int back = first[to[edge]];
    while (to[back] != group) {
      back++;
    }
    return back;
  }

  /** What each channel would cost one TRX of a group, beside the TRXs that have a channel. */
  public void price(int group, int[] layout, long perRule, long[] row) {
    Arrays.fill(row, 0);
    for (int e = first[group]; e < end[group]; e++) {
      for (int j = groups.first(to[e]); j < groups.end(to[e]) && layout[j] >= 0; j++) {
        int last = Math.min(row.length, layout[j] + distances());
        for (int p = Math.max(0, layout[j] - distances() + 1); p < last; p++) {
          int distance = Math.abs(p - layout[j]);
          row[p] += weight(distance, e) + (distance < gap(e) ? perRule : 0);
        }
      }
    }
  }
}
