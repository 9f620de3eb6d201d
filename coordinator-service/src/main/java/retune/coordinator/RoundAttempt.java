package retune.coordinator;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import retune.network.InputException;
import retune.network.Plan;
import retune.protocol.Result;
import retune.protocol.SavedRun;
import retune.protocol.SavedRun.Seat;
import retune.run.Task;
import retune.search.Outcome;
import retune.search.Problem;
import retune.search.Rated;
import retune.search.Schedule;

/** One round whose assignments are out: who owes what, and what has come back. */
final class RoundAttempt {
  final int number;
  final Schedule.Window window;
  final List<Seat> seats;
  final List<List<Task>> tasks;
  final long startedAt;
  final Map<Integer, Outcome> outcomes = new TreeMap<>();
  final Map<String, String> errors = new TreeMap<>();
  long closesAt;
  boolean cancelling;

  /** Whether a restart fell within it, whose length the run is not charged for. */
  boolean resumed;

  private final Map<String, List<Task>> byWorker = new HashMap<>();
  private final Map<String, Integer> owed = new HashMap<>();

  /** Round 0, without tasks, has the workers load the network. */
  RoundAttempt(
      int number,
      Schedule.Window window,
      List<Seat> seats,
      List<List<Task>> tasks,
      long startedAt) {
    this.number = number;
    this.window = window;
    this.seats = seats;
    this.tasks = tasks;
    this.startedAt = startedAt;
    for (int i = 0; i < seats.size(); i++) {
      byWorker.put(seats.get(i).worker(), tasks.get(i));
      owed.put(seats.get(i).worker(), tasks.get(i).size());
    }
  }

  boolean loading() {
    return window.round() == 0;
  }

  /** Whether it ends by the clock, rather than when the work is done. */
  boolean timed() {
    return !loading() && window.effort().steps() == 0;
  }

  long length() {
    return timed() ? Math.round(window.effort().seconds() * 1000) : 0;
  }

  Set<String> awaited() {
    return owed.keySet();
  }

  /** Takes a result of this attempt; throws {@code InputException} if it cannot be right. */
  Effects.Fate take(Result result, Problem problem) {
    List<Task> own = byWorker.get(result.worker());
    if (own == null) {
      throw new InputException("this worker has no assignment in the round");
    }
    Plan plan = result.plan();
    String error = result.error();
    if (plan == null) {
      if (error == null && !loading()) {
        throw new InputException("the result has no plan");
      }
      if (error != null) {
        errors.put(result.worker(), error);
      }
      return owed.remove(result.worker()) == null ? Effects.Fate.DUPLICATE : Effects.Fate.ACCEPTED;
    }
    Task task =
        own.stream()
            .filter(t -> t.slot() == result.slot())
            .findFirst()
            .orElseThrow(() -> new InputException("this worker has no such task"));
    if (plan.hasCodes() || !problem.retuning().allows(plan)) {
      throw new InputException(
          "the plan does not fit the network, moves a frozen TRX or exceeds the change limit");
    }
    Outcome earlier = outcomes.get(task.slot());
    if (earlier != null && earlier.rated().plan().equals(plan)) {
      return Effects.Fate.DUPLICATE;
    }
    // A second plan for a task counts if it is better, so a bad one cannot shut out the true one.
    Rated rated = problem.rate(plan);
    if (earlier == null || rated.beats(earlier.rated())) {
      outcomes.put(task.slot(), new Outcome(task, rated, result.steps()));
    }
    if (own.stream().filter(t -> outcomes.containsKey(t.slot())).count()
        >= Math.min(own.size(), result.count())) {
      owed.remove(result.worker());
    }
    return earlier == null ? Effects.Fate.ACCEPTED : Effects.Fate.DUPLICATE;
  }

  SavedRun.Open saved() {
    return new SavedRun.Open(window.round(), seats, startedAt, cancelling);
  }
}
