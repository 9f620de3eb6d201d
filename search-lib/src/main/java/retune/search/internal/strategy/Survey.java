package retune.search.internal.strategy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import retune.run.Task;
import retune.search.internal.annealing.Temperatures;
import retune.search.internal.model.Model;
import retune.search.internal.model.Partition;

/** What is costly to find out about a model. The first thread to ask works it out for all. */
public final class Survey {
  private final Model model;
  private final Map<List<Long>, Partition> lastPartition = new HashMap<>();
  private @Nullable Temperatures temperatures;

  public Survey(Model model) {
    this.model = model;
  }

  synchronized Temperatures temperatures() {
    if (temperatures == null) {
      temperatures = Temperatures.measure(model);
    }
    return temperatures;
  }

  synchronized Partition partition(Task.Cooling stretch) {
    List<Long> key = List.of((long) stretch.parts(), stretch.cut());
    lastPartition.keySet().retainAll(List.of(key));
    return lastPartition.computeIfAbsent(
        key, k -> new Partition(model, stretch.parts(), stretch.cut()));
  }
}
