package retune.search.internal.strategy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import retune.run.Task;
import retune.search.internal.annealing.Temperatures;
import retune.search.internal.model.BranchAndBound;
import retune.search.internal.model.Model;
import retune.search.internal.model.Partition;
import retune.search.internal.model.Repair;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;

/** What is costly to find out about a model. The first thread to ask works it out for all. */
public final class ModelAnalysis {
  private final Model model;
  private final Map<List<Long>, Partition> lastPartition = new HashMap<>();
  private @Nullable Temperatures temperatures;
  private int @Nullable [] repaired;

  public ModelAnalysis(Model model) {
    this.model = model;
  }

  synchronized Temperatures temperatures() {
    if (temperatures == null) {
      temperatures = Temperatures.measure(model);
    }
    return temperatures;
  }

  /** The starting plan, or any plan, with as many rules mended as can be. Not to be written to. */
  synchronized int[] repaired() {
    if (repaired == null) {
      int[] valid =
          Repair.mend(
              model, model.home(), Scope.all(model), new Rng(0), Repair.fullPatience(model));
      repaired = BranchAndBound.improve(model, valid);
    }
    return repaired;
  }

  /** The groups that a task may move. */
  Scope scope(Task task) {
    Task.Cooling stretch = task.cooling();
    return stretch == null || stretch.parts() == 1
        ? Scope.all(model)
        : Scope.of(model, partition(stretch).active(stretch.part()));
  }

  synchronized Partition partition(Task.Cooling stretch) {
    List<Long> key = List.of((long) stretch.parts(), stretch.cut());
    lastPartition.keySet().retainAll(List.of(key));
    return lastPartition.computeIfAbsent(
        key, k -> new Partition(model, stretch.parts(), stretch.cut()));
  }
}
