package retune.search.internal.tables;

import java.util.Arrays;
import java.util.function.Consumer;
import retune.search.internal.model.Groups;
import retune.search.internal.model.InterferenceGraph;
import retune.search.internal.model.Model;
import retune.search.internal.model.Scope;

/**
 * The groups on which two layouts differ, as clusters that can be switched from the one to the
 * other. Groups belong together where one makes room for the other.
 */
final class Clusters {
  /** From whole connected parts, at level 0, down to tightly bound clusters. */
  static final int LEVELS = 7;

  /** The level beyond those, where each group stands alone. */
  static final int ALONE = LEVELS;

  private final Model model;
  private final Groups groups;
  private final InterferenceGraph graph;
  // The groups that differ, numbered from 0.
  private final int[] group;
  private final int[] indexOf;

  /** What taking one group from the donor adds, all others being as in the base. */
  private final double[] alone;

  private final int[] moreChanges;
  private final boolean[] taken;
  private final int[] firstLink;
  private final int[] queue;
  private final boolean[] seen;
  private final boolean[] inside;
  private int[] linked = new int[256];

  /** What taking both ends of a link adds beyond taking each alone. */
  private double[] together = new double[256];

  /** By position, with room at both ends: the TRXs that one group would gain there by switching. */
  private final int[] shift;

  private int count;
  private double strength;

  Clusters(Model model) {
    this.model = model;
    groups = model.groups();
    graph = model.graph();
    group = new int[groups.count()];
    indexOf = new int[groups.count()];
    alone = new double[groups.count()];
    moreChanges = new int[groups.count()];
    taken = new boolean[groups.count()];
    firstLink = new int[groups.count() + 1];
    queue = new int[groups.count()];
    seen = new boolean[groups.count()];
    inside = new boolean[groups.count()];
    shift = new int[model.width() + 2 * graph.distances()];
  }

  /** Starts with every group as in the base. */
  void link(int[] base, int[] donor, Scope scope) {
    count = 0;
    for (int i = 0; i < scope.size(); i++) {
      int g = scope.member(i);
      if (!groups.same(g, base, donor)) {
        indexOf[g] = count;
        group[count++] = g;
      }
    }
    int links = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < count; i++) {
      int g = group[i];
      int at = groups.first(g);
      taken[i] = false;
      moreChanges[i] =
          model.countsChanges() ? groups.changes(g, donor, at) - groups.changes(g, base, at) : 0;
      alone[i] =
          (double) moreChanges[i] * model.changePrice(g)
              + (double) (model.surroundings(g, donor) - model.surroundings(g, base))
              + (donor[at] == groups.stray(g) ? InterferenceGraph.VIOLATION : 0)
              - (base[at] == groups.stray(g) ? InterferenceGraph.VIOLATION : 0);
      mark(g, base, -1);
      mark(g, donor, 1);
      for (int e = graph.first(g); e < graph.end(g); e++) {
        double step = effect(g, e, base);
        alone[i] += step;
        int j = indexOf[graph.to(e)];
        double both = j < count && group[j] == graph.to(e) ? effect(g, e, donor) - step : 0;
        if (both != 0) {
          if (links == linked.length) {
            linked = Arrays.copyOf(linked, 2 * links);
            together = Arrays.copyOf(together, 2 * links);
          }
          linked[links] = j;
          together[links++] = both;
          if (both < 0
              && both
                  > -(graph.hasOutliers() ? graph.costliest() : InterferenceGraph.VIOLATION / 2)) {
            sum -= both;
            squares += both * both;
          }
        }
      }
      firstLink[i + 1] = links;
      mark(g, base, 1);
      mark(g, donor, -1);
    }
    strength = sum == 0 ? 1 : squares / sum;
  }

  private void mark(int g, int[] layout, int sign) {
    for (int i = groups.first(g); i < groups.end(g); i++) {
      shift[layout[i] + graph.distances()] += sign;
    }
  }

  /** What the marked shift of a group adds on an edge, whose other end is as in a layout. */
  private double effect(int g, int edge, int[] layout) {
    int other = graph.to(edge);
    double total = 0;
    for (int d = 0; d < graph.distances() && edge < graph.reachEnd(d / 2, g); d++) {
      int pairs = 0;
      for (int j = groups.first(other), end = groups.end(other); j < end; j++) {
        int at = layout[j] + graph.distances();
        pairs += shift[at - d] + shift[at + d];
      }
      total += (d == 0 ? pairs / 2 : pairs) * graph.fitness(d, edge);
    }
    return total;
  }

  /** Shows each cluster of a level. All of one are from the same layout when it is shown. */
  void forEach(int level, Consumer<int[]> visitor) {
    double bond =
        level == 0
            ? 0
            : level == ALONE ? Double.POSITIVE_INFINITY : Math.scalb(strength, level - LEVELS + 3);
    Arrays.fill(seen, 0, count, false);
    for (int root = 0; root < count; root++) {
      if (!seen[root]) {
        visitor.accept(grow(root, bond));
      }
    }
  }

  private int[] grow(int root, double bond) {
    int size = 1;
    queue[0] = root;
    seen[root] = true;
    for (int k = 0; k < size; k++) {
      for (int l = firstLink[queue[k]]; l < firstLink[queue[k] + 1]; l++) {
        int j = linked[l];
        if (together[l] < -bond && !seen[j] && taken[j] == taken[root]) {
          seen[j] = true;
          queue[size++] = j;
        }
      }
    }
    return Arrays.copyOf(queue, size);
  }

  /** Whether no part of a cluster has been switched without the rest. */
  boolean isWhole(int[] cluster) {
    boolean whole = true;
    for (int i : cluster) {
      whole &= taken[i] == taken[cluster[0]];
    }
    return whole;
  }

  /** What switching a whole cluster would add to the fitness. */
  double rise(int[] cluster) {
    for (int i : cluster) {
      inside[i] = true;
    }
    // Rules are summed apart: beside them a double would lose the interference.
    double rules = 0;
    double cost = 0;
    for (int i : cluster) {
      double term = alone[i];
      for (int l = firstLink[i]; l < firstLink[i + 1]; l++) {
        term += inside[linked[l]] ? together[l] / 2 : taken[linked[l]] ? together[l] : 0;
      }
      double whole = Math.rint(term / (InterferenceGraph.VIOLATION / 2)) / 2;
      rules += whole;
      cost += term - whole * InterferenceGraph.VIOLATION;
    }
    for (int i : cluster) {
      inside[i] = false;
    }
    return (taken[cluster[0]] ? -1 : 1) * (rules * InterferenceGraph.VIOLATION + cost);
  }

  /** What it would add to the number of changes. */
  int moreChanges(int[] cluster) {
    int more = 0;
    for (int i : cluster) {
      more += taken[i] ? -moreChanges[i] : moreChanges[i];
    }
    return more;
  }

  double shareThatGainsAlone() {
    return (double) Arrays.stream(alone, 0, count).filter(rise -> rise < 0).count()
        / Math.max(1, count);
  }

  void flip(int[] cluster) {
    for (int i : cluster) {
      taken[i] = !taken[i];
    }
  }

  /** Gives the base the groups that were switched to the donor. */
  void write(int[] donor, int[] base) {
    for (int i = 0; i < count; i++) {
      if (taken[i]) {
        groups.copy(group[i], donor, base);
      }
    }
  }
}
