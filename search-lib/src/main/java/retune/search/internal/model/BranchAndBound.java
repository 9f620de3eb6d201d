package retune.search.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Tries every layout that could beat a given one, within a fixed amount of work. Where few groups
 * have a choice, that finds the very best, however short the run and however rugged the costs.
 */
public final class BranchAndBound {
  // With more, the work would end long before the first groups had tried a second set.
  private static final int MOST_GROUPS = 24;
  private static final int MOST_SETS = 2000;

  /** In looks at an edge. */
  private static final int WORK = 3_000_000;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Choice(int[] set, int changes, double fitness) {}

  private final Model model;
  private final Groups groups;
  private final InterferenceGraph graph;
  private final int[] order;
  private final List<List<int[]>> sets = new ArrayList<>();
  private final boolean[] open;
  private final int[] layout;
  private int[] best;
  private double bound;
  private long work;

  private BranchAndBound(Model model, int[] start) {
    this.model = model;
    groups = model.groups();
    graph = model.graph();
    order = model.movable();
    open = new boolean[groups.count()];
    layout = start.clone();
    best = start;
    for (int group : order) {
      sets.add(new ArrayList<>());
      listSets(group, new int[groups.size(group)], 0, sets.get(sets.size() - 1));
      open[group] = true;
    }
    for (int group : order) {
      bound += added(group);
      open[group] = false;
    }
    Arrays.stream(order).forEach(group -> open[group] = true);
  }

  /** Returns a layout at least as fit as {@code start}. */
  public static int[] improve(Model model, int[] start) {
    if (model.movable().length > MOST_GROUPS) {
      return start;
    }
    BranchAndBound search = new BranchAndBound(model, start);
    search.branch(
        0,
        0,
        model.changes(start)
            - Arrays.stream(search.order).map(g -> search.changes(g, start)).sum());
    return search.best;
  }

  private void listSets(int group, int[] set, int filled, List<int[]> found) {
    if (filled == set.length) {
      found.add(set.clone());
      return;
    }
    for (int position : groups.domain(group)) {
      if (found.size() < MOST_SETS
          && ++work < WORK
          && (filled == 0 || position >= set[filled - 1] + groups.spacing(group))) {
        set[filled] = position;
        listSets(group, set, filled + 1, found);
      }
    }
  }

  private void branch(int depth, double fitness, int changes) {
    if (depth == order.length) {
      best = layout.clone();
      bound = fitness;
      return;
    }
    int group = order[depth];
    List<Choice> choices = new ArrayList<>();
    for (int[] set : sets.get(depth)) {
      System.arraycopy(set, 0, layout, groups.first(group), set.length);
      Choice choice = new Choice(set, changes + changes(group, layout), fitness + added(group));
      if (choice.fitness < bound && choice.changes <= model.maxChanges()) {
        choices.add(choice);
      }
    }
    choices.sort(Comparator.comparingDouble(Choice::fitness));
    open[group] = false;
    for (Choice choice : choices) {
      if (choice.fitness < bound && work < WORK) {
        System.arraycopy(choice.set, 0, layout, groups.first(group), choice.set.length);
        branch(depth + 1, choice.fitness, choice.changes);
      }
    }
    open[group] = true;
  }

  /** What a group's set adds to the fitness of the groups that are placed. It is never negative. */
  private double added(int group) {
    double total =
        model.changePrice(group) * changes(group, layout)
            + (layout[groups.first(group)] == groups.stray(group)
                ? InterferenceGraph.VIOLATION
                : 0);
    for (int e = graph.first(group); e < graph.end(group); e++) {
      total += open[graph.to(e)] ? 0 : graph.pairFitness(group, e, layout, layout);
    }
    work += 1 + graph.end(group) - graph.first(group);
    return total;
  }

  private int changes(int group, int[] in) {
    return groups.changes(group, in, groups.first(group));
  }
}
