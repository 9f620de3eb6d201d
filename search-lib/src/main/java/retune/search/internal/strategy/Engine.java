package retune.search.internal.strategy;

import retune.run.Task;
import retune.search.internal.model.Budget;

/** How a strategy carries out one task on a worker. It may learn from one task to the next. */
public interface Engine {
  /** Returns the task's best layout, and shows each new best to {@code watcher} on the way. */
  int[] run(Task task, Budget budget, Watcher watcher);

  /** Whether a task starts from the repaired plan or a better one, and never makes it worse. */
  default boolean onlyImproves(Task task) {
    return false;
  }

  /** Hears of progress within a task. */
  interface Watcher {
    void improved(int[] layout, double fitness);
  }
}
