package retune.search.internal.strategy;

import retune.network.Plan;
import retune.run.Task;
import retune.search.internal.annealing.Annealer;
import retune.search.internal.annealing.Cooler;
import retune.search.internal.annealing.Penalties;
import retune.search.internal.annealing.Temperatures;
import retune.search.internal.heuristics.Heuristic;
import retune.search.internal.model.Budget;
import retune.search.internal.model.Model;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.search.internal.tables.Workspace;

/** The default strategy on a worker: a stretch of the long cooling, or refinement by regions. */
public final class AutoEngine implements Engine {
  /** The share of the cooling's time that is spent first on a quick plan. */
  private static final double GLANCE = 0.005;

  private final Model model;
  private final Survey survey;
  private final Workspace space;
  private final Scope all;
  private final Penalties penalties;
  private final Cooler cooler;
  private final Refiner refiner;
  private final Temperatures range;

  public AutoEngine(Model model, Survey survey) {
    this.model = model;
    this.survey = survey;
    space = new Workspace(model);
    all = Scope.all(model);
    range = survey.temperatures();
    Annealer annealer = new Annealer(space);
    penalties = annealer.penalties();
    penalties.reset(range.hot());
    cooler = new Cooler(annealer, all, range);
    refiner = new Refiner(annealer, all);
  }

  @Override
  public int[] run(Task task, Budget budget, Watcher watcher) {
    Rng rng = new Rng(task.seed());
    Plan plan = task.start();
    int[] start = plan == null ? model.home() : model.layout(plan);
    space.load(start, all);
    Task.Cooling cooling = task.cooling();
    if (cooling == null) {
      return refiner.refine(Heuristic.named(task.heuristic()), true, range, rng, budget, watcher);
    }
    if (cooling.from() > 0 || cooling.parts() > 1) {
      return cool(cooling, cooling.parts() > 1 ? survey.scope(task) : all, rng, budget, watcher);
    }
    // A long cooling has nothing to show for a long time, though an easy target may be near.
    Budget glance = budget.part(Math.min(0.25, GLANCE / cooling.to()));
    int[] early = refiner.refine(Heuristic.ANNEAL, false, range, rng, glance, watcher);
    double fitness = space.fitness(all);
    space.load(start, all);
    penalties.reset(range.hot());
    int[] cooled = cool(cooling, all, rng, budget.part(1), watcher);
    return space.fitness(all) <= fitness ? cooled : early;
  }

  private int[] cool(Task.Cooling cooling, Scope part, Rng rng, Budget budget, Watcher watcher) {

    cooler.cool(cooling, part, rng, budget);
    watcher.improved(space.layout(), space.fitness(all));
    return space.layout().clone();
  }
}
