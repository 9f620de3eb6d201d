package retune.search.internal.heuristics;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retune.search.internal.model.Budget;
import retune.search.internal.model.Groups;
import retune.search.internal.model.Model;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.search.internal.model.SetPicker;

/**
 * All that a heuristic works with: the paper's operators, the improvement step and the clock. It
 * keeps the best solution, and holds every candidate to the frozen TRXs and the change limit.
 */
public final class SearchContext {
  /** Improves a layout in place and returns its fitness. */
  public interface Improver {
    double improve(int[] layout);
  }

  final Model model;
  final Scope scope;
  final Rng rng;
  private final Groups groups;
  private final SetPicker picker;
  private final Budget budget;
  private final Improver improver;
  private final int[] base;
  private final boolean seeded;
  private @Nullable Solution best;

  /** {@code base} gives the groups outside the scope and, if {@code seeded}, the first solution. */
  public SearchContext(
      Model model,
      Scope scope,
      int[] base,
      boolean seeded,
      Improver improver,
      Rng rng,
      Budget budget) {
    this.model = model;
    this.scope = scope;
    this.base = base.clone();
    this.seeded = seeded;
    this.improver = improver;
    this.rng = rng;
    this.budget = budget;
    groups = model.groups();
    picker = new SetPicker(model);
  }

  boolean over() {
    return budget.over();
  }

  public Solution best() {
    return requireNonNull(best, "a heuristic improves at least one layout");
  }

  /** The plan that the hyper-heuristic sent or else a random one, improved. */
  Solution initial() {
    return improve(seeded ? base() : random());
  }

  /** The initial solution and random ones, all improved; fewer if time runs out. */
  List<Solution> population(int size) {
    List<Solution> population = new ArrayList<>(List.of(initial()));
    while (population.size() < size && !over()) {
      population.add(improve(random()));
    }
    return population;
  }

  Solution improve(int[] layout) {
    keepToLimit(layout);
    Solution solution = new Solution(layout, improver.improve(layout));
    best = best == null || solution.beats(best) ? solution : best;
    return solution;
  }

  int[] base() {
    return base.clone();
  }

  int[] random() {
    int[] layout = base();
    for (int k = 0; k < scope.size(); k++) {
      int g = scope.member(k);
      for (int i = groups.first(g); i < groups.end(g); i++) {
        layout[i] = anyChannel(g);
      }
      mend(g, layout);
    }
    return layout;
  }

  /** Gives each TRX, with a probability, a random channel that clashes with none in its sector. */
  int[] mutate(int[] parent, double probability) {
    int[] layout = parent.clone();
    for (int k = 0; k < scope.size(); k++) {
      int g = scope.member(k);
      for (int i = groups.first(g); i < groups.end(g); i++) {
        if (rng.unit() < probability) {
          redraw(g, i, layout);
        }
      }
      mend(g, layout);
    }
    return layout;
  }

  /** Uniform crossover: each TRX's channel comes from either parent. */
  int[] cross(int[] mother, int[] father) {
    int[] layout = mother.clone();
    for (int k = 0; k < scope.size(); k++) {
      int g = scope.member(k);
      for (int i = groups.first(g); i < groups.end(g); i++) {
        layout[i] = rng.next() < 0 ? mother[i] : father[i];
      }
      mend(g, layout);
    }
    return layout;
  }

  int distance(int[] one, int[] other) {
    return groups.distance(scope, one, other);
  }

  void mend(int group, int[] layout) {
    picker.mend(group, layout);
  }

  private int anyChannel(int group) {
    return groups.domain(group)[rng.below(groups.domain(group).length)];
  }

  private void redraw(int group, int entry, int[] layout) {
    for (int attempt = 0; attempt < groups.domain(group).length; attempt++) {
      int position = anyChannel(group);
      boolean clear = true;
      for (int i = groups.first(group); i < groups.end(group); i++) {
        clear &= i == entry || Math.abs(layout[i] - position) >= groups.spacing(group);
      }
      if (clear) {
        layout[entry] = position;
        return;
      }
    }
  }

  /** Sends random groups back to the starting plan until the limit holds. */
  private void keepToLimit(int[] layout) {
    int excess = model.limited() ? model.changes(layout) - model.maxChanges() : 0;
    if (excess <= 0) {
      return;
    }
    int[] order = scope.toArray();
    rng.shuffle(order, order.length);
    for (int k = 0; excess > 0 && k < order.length; k++) {
      excess -= groups.changes(order[k], layout, groups.first(order[k]));
      groups.copy(order[k], model.home(), layout);
    }
  }
}
