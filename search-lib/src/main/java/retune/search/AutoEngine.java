package retune.search;

import retune.network.Plan;
import retune.run.Task;

/** The default strategy on a worker: a stretch of the long cooling, or refinement by regions. */
final class AutoEngine implements Engine {
  /** The share of the cooling's time that is spent first on a quick plan. */
  private static final double GLANCE = 0.005;

  private final Problem problem;
  private final Workspace space;
  private final Scope all;
  private final Penalties penalties;
  private final Cooler cooler;
  private final Refiner refiner;
  private final Temperatures range;

  AutoEngine(Problem problem) {
    this.problem = problem;
    space = new Workspace(problem);
    all = Scope.of(problem, problem.movable);
    range = problem.temperatures();
    Annealer annealer = new Annealer(space);
    penalties = annealer.penalties;
    penalties.reset(range.hot());
    cooler = new Cooler(annealer, all, range);
    refiner = new Refiner(annealer, all);
  }

  @Override
  public int[] run(Task task, Budget budget, Watcher watcher) {
    Rng rng = new Rng(task.seed());
    Plan plan = task.start();
    int[] start = plan == null ? problem.home : problem.layout(plan);
    space.load(start, all);
    Task.Cooling cooling = task.cooling();
    if (cooling == null) {
      return refiner.refine(Heuristic.named(task.heuristic()), true, range, rng, budget, watcher);
    }
    if (cooling.from() > 0 || cooling.parts() > 1) {
      return cool(cooling, rng, budget, watcher);
    }
    // A long cooling has nothing to show for a long time, though an easy target may be near.
    Budget glance = budget.part(Math.min(0.25, GLANCE / cooling.to()));
    int[] early = refiner.refine(Heuristic.ANNEAL, false, range, rng, glance, watcher);
    double fitness = space.fitness(all);
    space.load(start, all);
    penalties.reset(range.hot());
    int[] cooled = cool(cooling, rng, budget.part(1), watcher);
    return space.fitness(all) <= fitness ? cooled : early;
  }

  private int[] cool(Task.Cooling cooling, Rng rng, Budget budget, Watcher watcher) {
    cooler.cool(cooling, rng, budget);
    watcher.improved(space.layout, space.fitness(all));
    return space.layout.clone();
  }
}
