package retune.coordinator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import retune.run.Round;

/** What one heuristic has done in a run. "Competing" leaves out the coolings. */
final class Contribution {
  double probability;
  int elite;
  int improvements;
  double gain;
  double workerSeconds;
  int competingImprovements;
  double competingGain;
  double competingWorkerSeconds;
  @Nullable Double bestCost;

  /** By heuristic. */
  static Map<String, Contribution> of(List<Round> rounds) {
    Map<String, Contribution> all = new LinkedHashMap<>();
    double began = 0;
    for (Round round : rounds) {
      // Where workers take turns, the turns share their time equally.
      double perTurn =
          (round.seconds() - began)
              * round.workers()
              / Math.max(
                  1, round.heuristics().values().stream().mapToInt(Round.Share::workers).sum());
      round
          .heuristics()
          .forEach(
              (name, share) ->
                  all.computeIfAbsent(name, n -> new Contribution())
                      .add(share, perTurn * share.workers(), round.cooling()));
      began = round.seconds();
    }
    return all;
  }

  private void add(Round.Share share, double seconds, boolean cooling) {
    probability = share.probability();
    elite += share.elite();
    improvements += share.improvements();
    gain += share.gain();
    workerSeconds += seconds;
    bestCost = share.bestCost() == null ? bestCost : share.bestCost();
    if (!cooling) {
      competingImprovements += share.improvements();
      competingGain += share.gain();
      competingWorkerSeconds += seconds;
    }
  }
}
