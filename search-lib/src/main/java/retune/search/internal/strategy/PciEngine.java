package retune.search.internal.strategy;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import retune.network.Plan;
import retune.network.Retuning;
import retune.run.Task;
import retune.search.internal.heuristics.Heuristic;
import retune.search.internal.model.Budget;
import retune.search.internal.pci.PciModel;

/** A search for PCIs on a worker: annealing, or a search of regions. */
public final class PciEngine implements Engine {
  private final PciModel model;

  private final Plan home;

  // Each has tables of its own, and many retunes never cool.
  private @Nullable PciCooler cooler;
  private final @Nullable PciRegionSearch regions;

  public PciEngine(PciModel model, Retuning retuning, Plan home) {
    this.model = model;

    this.home = home;
    regions = model.pinned() ? new PciRegionSearch(model, retuning, home) : null;
    cooler = model.pinned() ? null : new PciCooler(model, home);
  }

  @Override
  public int[] run(Task task, Budget budget, Watcher watcher) {
    Heuristic heuristic = Heuristic.named(task.heuristic());
    if (heuristic != Heuristic.ANNEAL && regions != null) {
      return regions.improve(
          requireNonNullElse(task.start(), home), heuristic, task.seed(), budget, watcher);
    }
    cooler = cooler == null ? new PciCooler(model, home) : cooler;
    return cooler.run(task, budget, watcher);
  }
}
