package retune.search.internal.tables;

import java.util.Arrays;
import retune.search.internal.model.Groups;
import retune.search.internal.model.InterferenceGraph;
import retune.search.internal.model.Model;
import retune.search.internal.model.Scope;

/**
 * Merges two layouts. The groups on which they differ fall into clusters that hardly affect each
 * other, and each cluster is taken from whichever layout does better there. So gains made in
 * different places add up, and the result is never worse than the first layout.
 */
public final class PartitionCrossover {
  private static final int LEVELS = 7;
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
  private final int[] cluster;
  private final int[] seenAt;
  private int[] linked = new int[256];

  /** What taking both ends of a link adds beyond taking each alone. */
  private double[] together = new double[256];

  private int count;
  private int changes;
  private int visit;

  public PartitionCrossover(Model model) {
    this.model = model;
    groups = model.groups();
    graph = model.graph();
    group = new int[groups.count()];
    indexOf = new int[groups.count()];
    alone = new double[groups.count()];
    moreChanges = new int[groups.count()];
    taken = new boolean[groups.count()];
    firstLink = new int[groups.count() + 1];
    cluster = new int[groups.count()];
    seenAt = new int[groups.count()];
  }

  /** Improves {@code base} within a scope from {@code donor}; returns the fall in fitness. */
  public double merge(int[] base, int[] donor, Scope scope) {
    double strength = link(base, donor, scope);
    changes = model.changes(base);
    double gain = 0;
    // From whole connected parts down to tightly bound clusters, and back up.
    for (int pass = 0; pass < 2 * LEVELS - 1; pass++) {
      int level = Math.min(pass, 2 * LEVELS - 2 - pass);
      // Ties go to the donor at first, so that the search can drift along a plateau.
      gain +=
          flipClusters(level == 0 ? 0 : strength * Math.scalb(1.0, level - LEVELS + 3), pass == 0);
    }
    for (int i = 0; i < count; i++) {
      if (taken[i]) {
        groups.copy(group[i], donor, base);
      }
    }
    return gain;
  }

  /** Builds the choice between the layouts; returns the typical strength of a link. */
  private double link(int[] base, int[] donor, Scope scope) {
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
              + (donor[at] == groups.stray(g) ? InterferenceGraph.VIOLATION : 0)
              - (base[at] == groups.stray(g) ? InterferenceGraph.VIOLATION : 0);
      for (int e = graph.first(g); e < graph.end(g); e++) {
        double step = graph.pairFitness(g, e, donor, base) - graph.pairFitness(g, e, base, base);
        alone[i] += step;
        int j = indexOf[graph.to(e)];
        double both =
            j < count && group[j] == graph.to(e)
                ? graph.pairFitness(g, e, donor, donor)
                    - graph.pairFitness(g, e, base, donor)
                    - step
                : 0;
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
    }
    return sum == 0 ? 1 : squares / sum;
  }

  /**
   * Switches each cluster, of links stronger than {@code bond}, to the other layout if that pays.
   */
  private double flipClusters(double bond, boolean onTies) {
    double gain = 0;
    if (visit > Integer.MAX_VALUE - count) {
      Arrays.fill(seenAt, 0);
      visit = 0;
    }
    int pass = visit;
    for (int root = 0; root < count; root++) {
      if (seenAt[root] <= pass) {
        int size = grow(root, bond, pass);
        gain += flipIfBetter(size, onTies);
      }
    }
    return gain;
  }

  private int grow(int root, double bond, int pass) {
    int size = 1;
    cluster[0] = root;
    seenAt[root] = ++visit;
    for (int k = 0; k < size; k++) {
      for (int l = firstLink[cluster[k]]; l < firstLink[cluster[k] + 1]; l++) {
        int j = linked[l];
        if (together[l] < -bond && seenAt[j] <= pass && taken[j] == taken[root]) {
          seenAt[j] = visit;
          cluster[size++] = j;
        }
      }
    }
    return size;
  }

  private double flipIfBetter(int size, boolean onTies) {
    // Rules are summed apart: beside them a double would lose the interference.
    double rules = 0;
    double cost = 0;
    int more = 0;
    for (int k = 0; k < size; k++) {
      int i = cluster[k];
      double term = alone[i];
      for (int l = firstLink[i]; l < firstLink[i + 1]; l++) {
        term += seenAt[linked[l]] == visit ? together[l] / 2 : taken[linked[l]] ? together[l] : 0;
      }
      double whole = Math.rint(term / (InterferenceGraph.VIOLATION / 2)) / 2;
      rules += whole;
      cost += term - whole * InterferenceGraph.VIOLATION;
      more += moreChanges[i];
    }
    int sign = taken[cluster[0]] ? -1 : 1;
    double delta = sign * (rules * InterferenceGraph.VIOLATION + cost);
    if (delta > 0 || (delta == 0 && !onTies) || changes + (long) sign * more > model.maxChanges()) {
      return 0;
    }
    changes += sign * more;
    for (int k = 0; k < size; k++) {
      taken[cluster[k]] = sign > 0;
    }
    return -delta;
  }
}
