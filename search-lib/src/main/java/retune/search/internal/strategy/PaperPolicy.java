package retune.search.internal.strategy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import retune.search.internal.heuristics.Heuristic;

/** The paper's Algorithm 8: workers follow the elite, and everyone restarts from the best plan. */
public final class PaperPolicy implements Policy {
  private final List<Heuristic> heuristics;

  public PaperPolicy(List<Heuristic> heuristics) {
    this.heuristics = heuristics;
  }

  @Override
  public List<Order> orders(State state, Period period, int workers) {
    int slots = Allocation.turns(heuristics.size(), workers);
    double[] probability = heuristics.stream().mapToDouble(h -> probability(state, h)).toArray();
    int[] counts = Allocation.apportion(probability, slots, Allocation.floor(slots));
    List<Order> orders = new ArrayList<>();
    for (int h = 0; h < counts.length; h++) {
      orders.addAll(
          Collections.nCopies(
              counts[h], Order.from(heuristics.get(h), state.searched() ? state.best() : null)));
    }
    return orders;
  }

  @Override
  public double probability(State state, Heuristic heuristic) {
    return state.credit().getOrDefault(heuristic.label(), 1.0 / heuristics.size());
  }

  @Override
  public Verdict judge(State state, List<Finding> ranked, int round) {
    List<Finding> elite = ranked.subList(0, Allocation.eliteSize(ranked.size()));
    Map<String, Double> probability = new TreeMap<>();
    for (Heuristic h : heuristics) {
      probability.put(
          h.label(),
          (double) elite.stream().filter(o -> o.task().heuristic().equals(h.label())).count()
              / elite.size());
    }
    return Verdict.rival(ranked.get(0).plan(), List.of(), probability);
  }
}
