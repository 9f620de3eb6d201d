package retune.protocol;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import retune.audit.Evaluator;
import retune.audit.Score;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.run.Round;
import retune.run.Summary;

/** A run with its rounds. */
public record StoredRun(SavedRun saved, List<Round> rounds) {
  public RunStatus status() {
    return saved.status();
  }

  /** The summary that a local run would have written; the run must have a plan. */
  public Summary summary(Network network, Retuning retuning) {
    return summary(network, retuning, requireNonNull(saved.best()));
  }

  /** The same for the run's plan with its codes. */
  public Summary summary(Network network, Retuning retuning, Plan plan) {
    List<Summary.Point> history = new ArrayList<>();
    if (retuning.allows(retuning.from())) {
      Score start = Evaluator.score(network, retuning.from());
      history.add(new Summary.Point(0, start.cost(), start.violations()));
    }
    rounds.forEach(
        round -> history.add(new Summary.Point(round.seconds(), round.cost(), round.violations())));
    String stoppedBy = requireNonNullElse(saved.stoppedBy(), status().state().toString());
    return Summary.of(
        network,
        retuning,
        plan,
        new Summary.Course(
            requireNonNull(saved.job()).settings(),
            status().seconds(),
            stoppedBy,
            history,
            rounds));
  }
}
