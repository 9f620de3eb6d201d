package retune.search.internal.strategy;

import retune.network.Plan;
import retune.run.Task;
import retune.search.internal.annealing.Penalties;
import retune.search.internal.heuristics.Heuristic;
import retune.search.internal.heuristics.SearchContext;
import retune.search.internal.model.Budget;
import retune.search.internal.model.Model;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.search.internal.tables.LocalSearch;
import retune.search.internal.tables.Workspace;

/** The paper's way: a heuristic on the whole network, with the sector local search. */
public final class PaperEngine implements Engine {
  private final Model model;
  private final Workspace space;
  private final LocalSearch localSearch;
  private final Scope all;

  public PaperEngine(Model model) {
    this.model = model;
    space = new Workspace(model);
    new Penalties(space).setAll(model.graph().ceiling());
    localSearch = new LocalSearch(space);
    all = Scope.all(model);
  }

  @Override
  public int[] run(Task task, Budget budget, Watcher watcher) {
    Rng rng = new Rng(task.seed());
    Plan start = task.start();
    SearchContext context =
        new SearchContext(
            model,
            all,
            start == null ? model.home() : model.layout(start),
            start != null,
            layout -> {
              space.load(layout, all);
              localSearch.descend(all, rng, budget);
              System.arraycopy(space.layout(), 0, layout, 0, layout.length);
              double fitness = space.fitness(all);
              watcher.improved(layout, fitness);
              return fitness;
            },
            rng,
            budget);
    Heuristic.named(task.heuristic()).run(context);
    return context.best().layout();
  }
}
