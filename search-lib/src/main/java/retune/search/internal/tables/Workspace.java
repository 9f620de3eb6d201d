package retune.search.internal.tables;

import java.util.Arrays;
import retune.network.Limits;
import retune.network.Retuning;
import retune.search.internal.model.Groups;
import retune.search.internal.model.InterferenceGraph;
import retune.search.internal.model.Model;
import retune.search.internal.model.Scope;

/**
 * A layout, with a table of what each channel would cost each group. Pricing a move is a look-up,
 * and making it is a short vector add for each neighbour. Not thread-safe.
 */
public final class Workspace {
  private final Model model;
  private final int[] layout;
  private final int[] table;

  /** The graph's weights plus each rule's present penalty. */
  private final int[][] weight;

  private final long[] bits;
  private final int[] outlierPenalty;
  private final Groups groups;
  private final InterferenceGraph graph;
  private final int stride;
  private final int[] moves = new int[2 * Limits.TRXS_PER_CELL];
  private final int[] set = new int[Limits.TRXS_PER_CELL];

  /** Interference, penalties and the price of changes. */
  private long energy;

  private int changes;
  private int premium;

  /** What the table charges each group for a changed TRX, and what that comes to. */
  private final int[] price;

  private long charged;

  /** What the changes add to the fitness. */
  private double owed;

  private int limit;

  public Workspace(Model model) {
    this(model, model.home());
  }

  public Workspace(Model model, int[] start) {
    this.model = model;
    groups = model.groups();
    graph = model.graph();
    stride = model.stride();
    layout = start.clone();
    weight =
        graph.hasRules()
            ? Arrays.stream(graph.weights()).map(int[]::clone).toArray(int[][]::new)
            : graph.weights();
    outlierPenalty = new int[graph.hasOutliers() ? graph.targets().length : 0];
    bits = new long[groups.count()];
    table = new int[groups.count() * stride];
    Arrays.fill(table, InterferenceGraph.BLOCKED);
    for (int g = 0; g < groups.count(); g++) {
      for (int position : groups.domain(g)) {
        table[g * stride + position] =
            model.surroundings(g, position) + (position == groups.stray(g) ? graph.ceiling() : 0);
      }
    }
    for (int g = 0; g < groups.count(); g++) {
      for (int i = 0; i < groups.size(g); i++) {
        moves[i] = layout[groups.first(g) + i] << 1 | 1;
        bits[g] |= 1L << layout[groups.first(g) + i];
      }
      spread(g, groups.size(g));
    }
    for (int g = 0; g < groups.count(); g++) {
      energy +=
          held(g)
              + model.surroundings(g, layout)
              + (layout[groups.first(g)] == groups.stray(g) ? graph.ceiling() : 0);
    }
    energy /= 2;
    changes = model.changes(layout);
    limit = model.maxChanges();
    price = new int[groups.count()];
    owed = model.priceOfChanges(layout);
    premium(Scope.all(model), 0);
  }

  public Model model() {
    return model;
  }

  /** The present layout. It changes with every move, and only this class writes to it. */
  public int[] layout() {
    return layout;
  }

  /** What a position would cost one TRX of a group, by group and then position; read only. */
  public int[] table() {
    return table;
  }

  /** What an edge costs at a distance, with its rule's present penalty. */
  public int weight(int distance, int edge) {
    return distance < weight.length ? weight[distance][edge] : 0;
  }

  /** The same at distance 0, by edge; read only. */
  public int[] coChannel() {
    return weight[0];
  }

  /** A group's positions as bits, modulo 64. Groups whose bits are far apart cannot meet. */
  public long bits(int group) {
    return bits[group];
  }

  /** What annealing lowers. A change limit's price counts only for the changes beyond the limit. */
  public long energy() {
    return model.limited() ? energy - (long) premium * limit : energy;
  }

  public int changes() {
    return changes;
  }

  public int premium() {
    return premium;
  }

  /** Sets what the table charges a scope for each changed TRX, beyond its price in the fitness. */
  public void premium(Scope scope, int units) {
    premium = units;
    for (int i = 0; model.countsChanges() && i < scope.size(); i++) {
      int g = scope.member(i);
      price(g, (int) Math.min(graph.costliest(), model.changePrice(g) + units));
    }
  }

  private void price(int group, int units) {
    int step = units - price[group];
    for (int position = 0; position < stride; position++) {
      table[group * stride + position] += step;
    }
    for (int i = groups.first(group); i < groups.end(group); i++) {
      int kept = groups.start(i);
      boolean repeated = false;
      for (int j = groups.first(group); j < i; j++) {
        repeated |= groups.start(j) == kept;
      }
      if (kept >= 0 && !repeated) {
        table[group * stride + kept] -= step;
      }
    }
    long more = (long) step * groups.changes(group, layout, groups.first(group));
    energy += more;
    charged += more;
    price[group] = units;
  }

  /** A scope as a network of its own, in which all other groups stay as they are now. */
  public Model part(Scope scope, double premium, int maxChanges) {
    int[] surroundings = new int[scope.size() * stride];
    for (int k = 0; k < scope.size(); k++) {
      int g = scope.member(k);
      for (int position : groups.domain(g)) {
        surroundings[k * stride + position] =
            table[g * stride + position]
                - (groups.started(g, position) ? 0 : price[g])
                - (position == groups.stray(g) ? graph.ceiling() : 0);
      }
      for (int e = graph.first(g), eEnd = graph.end(g); e < eEnd; e++) {
        if (scope.has(graph.to(e))) {
          for (int d = 0; d < weight.length; d++) {
            addEdge(surroundings, k * stride, e, d, -weight[d][e]);
          }
        }
      }
    }
    return model.part(scope, surroundings, premium, maxChanges);
  }

  /** Whether the change limit lets a group take {@code next[0...]}. */
  public boolean affords(int group, int[] next) {
    return !model.limited()
        || affords(groups.size(group))
        || affords(
            groups.changes(group, next, 0) - groups.changes(group, layout, groups.first(group)));
  }

  public boolean affords(int moreChanges) {
    return moreChanges <= 0 || changes + (long) moreChanges <= limit;
  }

  /** Lets the changes exceed their limit by a share of it, until this is called with 0. */
  public void stretchLimit(double share) {
    limit = (int) Math.min(layout.length, model.maxChanges() * (1 + share));
  }

  public boolean overLimit() {
    return changes > limit;
  }

  /** Lets the layout move as if there were no starting plan. */
  public void unbind() {
    for (int g = 0; g < groups.count(); g++) {
      price(g, 0);
    }
    limit = Retuning.UNLIMITED;
  }

  /** Gives a group the ordered set {@code next[from...]}. */
  public void assign(int group, int[] next, int from) {
    int base = groups.first(group);
    int size = groups.end(group) - base;
    int count = differences(base, size, next, from);
    if (count == 0) {
      return;
    }
    if (model.countsChanges()) {
      int more = 0;
      for (int i = 0; i < count; i++) {
        more += groups.started(group, moves[i] >> 1) ? 1 - 2 * (moves[i] & 1) : 0;
      }
      changes += more;
      charged += (long) price[group] * more;
      owed += model.changePrice(group) * more;
    }
    int row = group * stride;
    long held = 0;
    for (int i = 0; i < size; i++) {
      energy += table[row + next[from + i]] - table[row + layout[base + i]];
      layout[base + i] = next[from + i];
      held |= 1L << next[from + i];
    }
    bits[group] = held;
    spread(group, count);
  }

  /** Tells a group's neighbours of the first {@code count} {@link #moves}. */
  private void spread(int group, int count) {
    for (int pair = 0; count > 0 && pair < graph.distances() / 2; pair++) {
      int end = graph.reachEnd(pair, group);
      if (end > graph.first(group)) {
        Kernels.BEST.spread(
            table,
            stride,
            moves,
            count,
            2 * pair,
            graph.targets(),
            weight[2 * pair],
            weight[2 * pair + 1],
            graph.first(group),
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
  public void move(int group, int left, int taken) {
    int count = 0;
    boolean placed = false;
    for (int i = groups.first(group), iEnd = groups.end(group); i < iEnd; i++) {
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
  public boolean fits(int group, int left, int taken) {
    for (int i = groups.first(group), iEnd = groups.end(group); i < iEnd; i++) {
      if (layout[i] != left && Math.abs(layout[i] - taken) < groups.spacing(group)) {
        return false;
      }
    }
    return table[group * stride + taken] < InterferenceGraph.BLOCKED;
  }

  /** Takes over the sets of a scope's groups from another layout. */
  public void load(int[] other, Scope scope) {
    for (int i = 0; i < scope.size(); i++) {
      assign(scope.member(i), other, groups.first(scope.member(i)));
    }
  }

  public int penalty(int edge) {
    // An outlier cost's penalty may differ by distance, so the weights do not show it.
    return outlierPenalty.length > 0
        ? outlierPenalty[edge]
        : weight[0][edge] - graph.weight(0, edge);
  }

  /** Sets what coming closer than an edge's gap costs. */
  public void penalty(int group, int edge, int units) {
    if (units == penalty(edge)) {
      return;
    }
    int back = graph.reverseRule(group, edge);
    boolean broken = graph.broken(group, edge, layout) > 0;
    energy -= broken ? paid(group, edge) : 0;
    for (int d = 0; d < graph.gap(edge); d++) {
      int step = graph.weight(d, edge) + graph.penaltyAt(d, edge, units) - weight[d][edge];
      weight[d][edge] += step;
      weight[d][back] += step;
      addEdge(table, group * stride, edge, d, step);
      addEdge(table, graph.to(edge) * stride, back, d, step);
    }
    if (outlierPenalty.length > 0) {
      outlierPenalty[edge] = units;
      outlierPenalty[back] = units;
    }
    energy += broken ? paid(group, edge) : 0;
  }

  /** The penalties that an edge pays now. */
  private long paid(int group, int edge) {
    long total = 0;
    int other = graph.to(edge);
    for (int i = groups.first(group); i < groups.end(group); i++) {
      for (int j = groups.first(other); j < groups.end(other); j++) {
        int distance = Math.abs(layout[i] - layout[j]);
        total +=
            distance < graph.gap(edge) ? weight[distance][edge] - graph.weight(distance, edge) : 0;
      }
    }
    return total;
  }

  /**
   * What the search minimises: broken rules first, then costs and the price of changes. It is exact
   * for the whole network; for a smaller scope, up to a constant.
   */
  public double fitness(Scope scope) {
    Breaches breaches = breaches(scope);
    double soft = (double) (unpriced() - breaches.paid) + breaches.outlierCosts + owed;
    return breaches.count * InterferenceGraph.VIOLATION + soft;
  }

  /** The fitness without its broken rules, outlier costs and the price of changes. */
  public double interference(Scope scope) {
    return (double) (unpriced() - breaches(scope).paid);
  }

  private long unpriced() {
    return energy - charged;
  }

  private record Breaches(long count, double outlierCosts, long paid) {}

  private Breaches breaches(Scope scope) {
    long paid = 0;
    long violations = 0;
    double outlierCosts = 0;
    for (int i = 0; graph.hasRules() && i < scope.size(); i++) {
      int g = scope.member(i);
      if (layout[groups.first(g)] == groups.stray(g)) {
        violations++;
        paid += graph.ceiling();
      }
      for (int e = graph.first(g), eEnd = graph.rulesEnd(g); e < eEnd; e++) {
        if (graph.gap(e) > 0 && scope.owns(g, graph.to(e))) {
          int broken = graph.broken(g, e, layout);
          if (broken > 0 && graph.hasOutliers()) {
            double fine =
                graph.pairFitness(g, e, layout, layout) - graph.interference(g, e, layout);
            violations += (long) (fine / InterferenceGraph.VIOLATION);
            outlierCosts += fine % InterferenceGraph.VIOLATION;
          } else {
            violations += broken;
          }
          paid += broken > 0 ? paid(g, e) : 0;
        }
      }
    }
    return new Breaches(violations, outlierCosts, paid);
  }

  /** The most that one TRX of a group pays, without the price of its change. */
  public int dearest(int group) {
    int most = 0;
    for (int i = groups.first(group); i < groups.end(group); i++) {
      most =
          Math.max(
              most,
              table[group * stride + layout[i]]
                  - (price[group] == 0 || groups.started(group, layout[i]) ? 0 : price[group]));
    }
    return most;
  }

  /** The least that moving one TRX of a group adds to the energy. */
  public long cheapestMove(int group) {
    long least = InterferenceGraph.BLOCKED;
    for (int i = groups.first(group); i < groups.end(group); i++) {
      for (int position : groups.domain(group)) {
        long rise = (long) table[group * stride + position] - table[group * stride + layout[i]];
        if (rise < least && position != layout[i] && fits(group, layout[i], position)) {
          least = rise;
        }
      }
    }
    return least;
  }

  /** What a group's present set costs it. */
  public long held(int group) {
    long total = 0;
    for (int i = groups.first(group), iEnd = groups.end(group); i < iEnd; i++) {
      total += table[group * stride + layout[i]];
    }
    return total;
  }

  /** Adds to a row at one distance from each TRX at an edge's other end. */
  private void addEdge(int[] rows, int row, int edge, int distance, int units) {
    int other = graph.to(edge);
    for (int i = groups.first(other); units != 0 && i < groups.end(other); i++) {
      if (layout[i] >= distance) {
        rows[row + layout[i] - distance] += units;
      }
      if (distance > 0 && layout[i] + distance < stride) {
        rows[row + layout[i] + distance] += units;
      }
    }
  }
}
