package retune.search;

import static retune.search.internal.model.Tuning.TUNING;

import java.util.List;
import java.util.function.DoubleSupplier;
import retune.run.Round;

/** Tells from a retune's rounds whether going on would still pay. */
final class Convergence {
  private Convergence() {}

  /**
   * Whether the later half of the run has mended no rule and gained next to nothing, with at least
   * {@code patience} steps.
   */
  static boolean isReached(List<Round> rounds, DoubleSupplier patience) {
    if (rounds.isEmpty()) {
      return false;
    }
    Round last = rounds.get(rounds.size() - 1);
    if (last.seconds() < TUNING.leastSeconds()) {
      return false;
    }
    double allowed = TUNING.convergedGain() * rounds.stream().mapToDouble(Convergence::gain).sum();
    double steps = 0;
    int first = rounds.size() - 1;
    while (first > 0
        && rounds.get(first - 1).violations() == last.violations()
        && (allowed -= gain(rounds.get(first))) >= 0) {
      steps += (double) rounds.get(first--).steps();
    }
    // By steps, since the first seconds go to preparing.
    return 2 * steps >= rounds.stream().mapToDouble(Round::steps).sum()
        && steps > 0
        && steps >= patience.getAsDouble();
  }

  private static double gain(Round round) {
    return round.heuristics().values().stream().mapToDouble(Round.Share::gain).sum();
  }
}
