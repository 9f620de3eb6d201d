package retune.search.internal.strategy;

import retune.network.Plan;
import retune.run.Task;
import retune.search.internal.annealing.Annealer;
import retune.search.internal.annealing.Cooler;
import retune.search.internal.annealing.Temperatures;
import retune.search.internal.heuristics.Heuristic;
import retune.search.internal.model.Budget;
import retune.search.internal.model.Model;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.search.internal.tables.Workspace;

/** The default strategy on a worker: a stretch of a cooling, or refinement by regions. */
public final class AutoEngine implements Engine {
  private static final Task.Cooling WHOLE = new Task.Cooling(0, 1, 0, 1, 0);
  private static final int FEWEST_SWEEPS = 150;

  private final Model model;
  private final ModelAnalysis analysis;
  private final Workspace space;
  private final Scope all;
  private final Cooler cooler;
  private final Refiner refiner;
  private final Temperatures range;
  private boolean first = true;

  public AutoEngine(Model model, ModelAnalysis analysis) {
    this.model = model;
    this.analysis = analysis;
    space = new Workspace(model);
    all = Scope.all(model);
    range = analysis.temperatures();
    Annealer annealer = new Annealer(space);
    annealer.penalties().reset(range.hot());
    cooler = new Cooler(annealer, all, range);
    refiner = new Refiner(annealer, all);
  }

  @Override
  public int[] run(Task task, Budget budget, Watcher watcher) {
    Rng rng = new Rng(task.seed());
    Plan plan = task.start();
    int[] start = plan == null ? model.home() : model.layout(plan);
    Task.Cooling stretch = task.cooling();
    boolean opening = first;
    first = false;
    if (stretch == null) {
      space.load(start, all);
      return refiner.refine(Heuristic.named(task.heuristic()), range, rng, budget, watcher);
    }
    Scope scope = stretch.parts() > 1 ? analysis.scope(task) : all;
    // Even one round can be long, and an easy target near. So quicker coolings lead up to it.
    double share = opening && stretch.from() == 0 && stretch.parts() == 1 ? quickest(budget) : 1;
    int[] best = start;
    double fittest = Double.POSITIVE_INFINITY;
    do {
      space.load(start, all);
      cooler.cool(share < 1 ? WHOLE : stretch, scope, rng, budget.part(share));
      double fitness = space.fitness(all);
      watcher.improved(space.layout(), fitness);
      if (fitness <= fittest) {
        best = space.layout().clone();
        fittest = fitness;
      }
      share *= Coolings.GROWTH;
    } while (share <= 1 && !budget.over());
    return best;
  }

  /** The share of a budget for the shortest cooling that is worth making. */
  private double quickest(Budget budget) {
    double share = 1;
    while (budget.roughSteps() * share / Coolings.GROWTH >= FEWEST_SWEEPS * (all.size() + 1.0)) {
      share /= Coolings.GROWTH;
    }
    return share;
  }
}
