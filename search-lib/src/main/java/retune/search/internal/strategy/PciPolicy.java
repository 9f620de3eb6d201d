package retune.search.internal.strategy;

import java.util.Collections;
import java.util.List;
import retune.run.Task;
import retune.search.internal.heuristics.Heuristic;

/**
 * The decision between the rounds of a search for PCIs. Each worker cools a plan of its own, and is
 * shown the best to learn from.
 */
public final class PciPolicy implements Policy {
  @Override
  public List<Order> orders(State state, Period period, int workers) {
    Task.Cooling cooling =
        Coolings.stretch(period)
            .map(stretch -> new Task.Cooling(stretch.from(), stretch.to(), 0, 1, 0))
            .orElse(null);
    return Collections.nCopies(workers, new Order(Heuristic.ANNEAL, state.best(), cooling));
  }

  @Override
  public Verdict judge(State state, List<Finding> ranked, int round) {
    return Verdict.rival(ranked.get(0).plan(), List.of(), state.credit());
  }

  @Override
  public double probability(State state, Heuristic heuristic) {
    return 1;
  }
}
