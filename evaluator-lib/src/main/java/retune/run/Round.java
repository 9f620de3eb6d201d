package retune.run;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One round, and the best plan so far at its end.
 *
 * @param round counts from 1
 * @param seconds the run's elapsed time at the end of the round
 * @param steps the work done, by all workers
 * @param cooling whether it is part of a cooling, in which only the move mixes compete
 */
public record Round(
    int round,
    double seconds,
    int workers,
    double cost,
    long violations,
    long steps,
    Map<String, Share> heuristics,
    boolean cooling) {
  public Round {
    heuristics.values().forEach(Objects::requireNonNull);
  }

  /** A round that is no part of a cooling. */
  public Round(
      int round,
      double seconds,
      int workers,
      double cost,
      long violations,
      long steps,
      Map<String, Share> heuristics) {
    this(round, seconds, workers, cost, violations, steps, heuristics, false);
  }

  /**
   * One heuristic's part in a round.
   *
   * @param workers how many ran it; where they take turns, the number of turns
   * @param elite its plans among the round's best (the paper's top 50 of 127)
   * @param improvements its plans that improved on the best so far
   * @param gain how much cost those took off
   * @param probability its share of the next round
   * @param bestCost the cost of its best plan in this round; null if it handed in none
   */
  public record Share(
      int workers,
      int elite,
      int improvements,
      double gain,
      double probability,
      @Nullable Double bestCost) {}
}
