package retune.search;

import java.util.Arrays;
import retune.network.Limits;
import retune.network.Retuning;

/**
 * A layout, with a table of what each channel would cost each group. Pricing a move is a look-up,
 * and making it is a short vector add for each neighbour. Not thread-safe.
 */
final class Workspace {
  final Problem problem;
  final int[] layout;
  final int[] table;

  /** The graph's weights plus each rule's present penalty. */
  final int[][] weight;

  private final Groups groups;
  private final Graph graph;
  private final int stride;
  private final int[] moves = new int[2 * Limits.TRXS_PER_CELL];
  private final int[] set = new int[Limits.TRXS_PER_CELL];

  /** Interference, penalties and the price of changes. */
  private long energy;

  private int changes;
  private int price;
  private int limit;

  Workspace(Problem problem) {
    this.problem = problem;
    groups = problem.groups;
    graph = problem.graph;
    stride = problem.stride;
    layout = problem.home.clone();
    weight =
        graph.hasRules
            ? Arrays.stream(graph.weight).map(int[]::clone).toArray(int[][]::new)
            : graph.weight;
    table = new int[groups.count * stride];
    Arrays.fill(table, Graph.BLOCKED);
    for (int g = 0; g < groups.count; g++) {
      for (int position : groups.domain[g]) {
        table[g * stride + position] = position == groups.stray[g] ? graph.ceiling : 0;
      }
      for (int e = graph.first[g]; e < graph.first[g + 1]; e++) {
        for (int d = 0; d < weight.length; d++) {
          addEdge(g, e, d, weight[d][e]);
        }
      }
      energy += held(g) + (layout[groups.first[g]] == groups.stray[g] ? graph.ceiling : 0);
    }
    energy /= 2;
    changes = problem.changes(layout);
    limit = problem.maxChanges;
    price(problem.changePrice);
  }

  long energy() {
    return energy;
  }

  int changes() {
    return changes;
  }

  int price() {
    return price;
  }

  /** Sets what the table charges for each changed TRX. */
  void price(int units) {
    int step = units - price;
    if (step == 0 || !problem.countsChanges) {
      return;
    }
    for (int g = 0; g < groups.count; g++) {
      for (int position = 0; position < stride; position++) {
        table[g * stride + position] += step;
      }
      for (int i = groups.first[g]; i < groups.first[g + 1]; i++) {
        int kept = groups.start[i];
        boolean repeated = false;
        for (int j = groups.first[g]; j < i; j++) {
          repeated |= groups.start[j] == kept;
        }
        if (kept >= 0 && !repeated) {
          table[g * stride + kept] -= step;
        }
      }
    }
    energy += (long) step * changes;
    price = units;
  }

  /** Whether the change limit lets a group take {@code next[0...]}. */
  boolean affords(int group, int[] next) {
    return !problem.countsChanges
        || affords(
            groups.changes(group, next, 0) - groups.changes(group, layout, groups.first[group]));
  }

  boolean affords(int moreChanges) {
    return moreChanges <= 0 || changes + (long) moreChanges <= limit;
  }

  /** Lets the layout move as if there were no starting plan. */
  void unbind() {
    price(0);
    limit = Retuning.UNLIMITED;
  }

  /** Gives a group the ordered set {@code next[from...]}. */
  void assign(int group, int[] next, int from) {
    int base = groups.first[group];
    int size = groups.first[group + 1] - base;
    int row = group * stride;
    if (problem.countsChanges) {
      changes += groups.changes(group, next, from) - groups.changes(group, layout, base);
    }
    int count = differences(base, size, next, from);
    for (int i = 0; count > 0 && i < size; i++) {
      energy += table[row + next[from + i]] - table[row + layout[base + i]];
      layout[base + i] = next[from + i];
    }
    for (int band = 0; count > 0 && band < graph.bandEnd.length; band++) {
      int end = graph.bandEnd[band][group];
      if (end > graph.first[group]) {
        Kernels.BEST.spread(
            table,
            stride,
            moves,
            count,
            2 * band,
            graph.to,
            weight[2 * band],
            weight[2 * band + 1],
            graph.first[group],
            end);
      }
    }
  }

  /** Lists in {@link #moves} what only one of two ordered sets holds; returns how many. */
  private int differences(int base, int size, int[] next, int from) {
    int count = 0;
    for (int i = 0, j = 0; i + j < 2 * size; ) {
      int left = i < size ? layout[base + i] : stride;
      int taken = j < size ? next[from + j] : stride;
      // Signs as numbers: the processor cannot predict these comparisons.
      int leaves = (left - taken) >>> 31;
      int takes = (taken - left) >>> 31;
      moves[count] = Math.min(left, taken) << 1 | takes;
      count += leaves | takes;
      i += 1 - takes;
      j += 1 - leaves;
    }
    return count;
  }

  /** Moves one TRX of a group; {@link #fits} must hold. */
  void move(int group, int left, int taken) {
    int count = 0;
    boolean placed = false;
    for (int i = groups.first[group]; i < groups.first[group + 1]; i++) {
      if (!placed && taken < layout[i]) {
        set[count++] = taken;
        placed = true;
      }
      if (layout[i] != left) {
        set[count++] = layout[i];
      }
    }
    if (!placed) {
      set[count] = taken;
    }
    assign(group, set, 0);
  }

  /** Whether a group may use {@code taken} in place of {@code left}. */
  boolean fits(int group, int left, int taken) {
    for (int i = groups.first[group]; i < groups.first[group + 1]; i++) {
      if (layout[i] != left && Math.abs(layout[i] - taken) < groups.spacing[group]) {
        return false;
      }
    }
    return table[group * stride + taken] < Graph.BLOCKED;
  }

  /** Takes over the sets of a scope's groups from another layout. */
  void load(int[] other, Scope scope) {
    for (int i = 0; i < scope.size; i++) {
      assign(scope.members[i], other, groups.first[scope.members[i]]);
    }
  }

  int penalty(int edge) {
    return weight[0][edge] - graph.weight[0][edge];
  }

  /** Sets what breaking an edge's rule costs. */
  void penalty(int group, int edge, int units) {
    int step = units - penalty(edge);
    if (step == 0) {
      return;
    }
    int back = graph.reverseRule(group, edge);
    for (int d = 0; d < graph.gap[edge]; d++) {
      weight[d][edge] += step;
      weight[d][back] += step;
      addEdge(group, edge, d, step);
      addEdge(graph.to[edge], back, d, step);
    }
    energy += (long) step * graph.broken(group, edge, layout);
  }

  /**
   * What the search minimises: broken rules first, then interference and the user's price of
   * changes. It is exact for the whole network; for a smaller scope, up to a constant.
   */
  double fitness(Scope scope) {
    Breaches breaches = breaches(scope);
    double soft = (double) (unpriced() - breaches.paid) + (double) problem.changePrice * changes;
    return breaches.count * Graph.VIOLATION + soft;
  }

  /** The fitness without its broken rules and the price of changes. */
  double interference(Scope scope) {
    return (double) (unpriced() - breaches(scope).paid);
  }

  private long unpriced() {
    return energy - (long) price * changes;
  }

  private record Breaches(long count, long paid) {}

  private Breaches breaches(Scope scope) {
    long paid = 0;
    long violations = 0;
    for (int i = 0; graph.hasRules && i < scope.size; i++) {
      int g = scope.members[i];
      if (layout[groups.first[g]] == groups.stray[g]) {
        violations++;
        paid += graph.ceiling;
      }
      for (int e = graph.first[g]; e < graph.rulesEnd[g]; e++) {
        if (graph.gap[e] > 0 && scope.owns(g, graph.to[e])) {
          int broken = graph.broken(g, e, layout);
          violations += broken;
          paid += (long) broken * penalty(e);
        }
      }
    }
    return new Breaches(violations, paid);
  }

  /** What a group's present set costs it. */
  long held(int group) {
    long total = 0;
    for (int i = groups.first[group]; i < groups.first[group + 1]; i++) {
      total += table[group * stride + layout[i]];
    }
    return total;
  }

  /** Adds to a group's row at one distance from each TRX at an edge's other end. */
  private void addEdge(int group, int edge, int distance, int units) {
    int other = graph.to[edge];
    for (int i = groups.first[other]; units != 0 && i < groups.first[other + 1]; i++) {
      if (layout[i] >= distance) {
        table[group * stride + layout[i] - distance] += units;
      }
      if (distance > 0 && layout[i] + distance < stride) {
        table[group * stride + layout[i] + distance] += units;
      }
    }
  }
}
