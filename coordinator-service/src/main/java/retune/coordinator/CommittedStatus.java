package retune.coordinator;

import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import retune.protocol.RunStatus;
import retune.protocol.SavedRun;
import retune.protocol.StoredRun;

/** What the coordinator last committed, for the routes and the metrics to read. */
@Singleton
final class CommittedStatus {
  /** Without an answer from Kafka for this long, the coordinator does not count as serving. */
  private static final long SILENCE_MILLIS = 8000;

  /**
   * The round under way.
   *
   * @param workers by heuristic; a worker that takes turns counts in part for each
   */
  record Live(
      long startedAt, long length, int awaited, Set<String> seated, Map<String, Double> workers) {}

  /** The coordinator's own reading of Kafka. */
  record Reading(long lag, double connections) {}

  private volatile List<RunStatus> runs = List.of();
  private volatile @Nullable StoredRun current;
  private volatile List<LiveWorkers.Entry> workers = List.of();
  private volatile @Nullable Live live;
  private volatile Reading reading = new Reading(0, 0);
  private volatile String trouble = "it has not read its state from Kafka yet";
  private volatile long answeredAt;

  void showRuns(Coordinator coordinator) {
    runs = coordinator.runs();
    current = coordinator.current().orElse(null);
  }

  void showWorkers(Coordinator coordinator) {
    workers = coordinator.workers();
    live =
        coordinator
            .attempt()
            .map(
                attempt -> {
                  Map<String, Double> shares = new HashMap<>();
                  attempt.tasks.forEach(
                      turns ->
                          turns.forEach(
                              task ->
                                  shares.merge(task.heuristic(), 1.0 / turns.size(), Double::sum)));
                  return new Live(
                      attempt.startedAt,
                      attempt.length(),
                      attempt.awaited().size(),
                      attempt.seats.stream().map(SavedRun.Seat::worker).collect(Collectors.toSet()),
                      shares);
                })
            .orElse(null);
  }

  /** Kafka has just answered a coordinator that is in charge. */
  void answered(Reading now) {
    reading = now;
    answeredAt = System.currentTimeMillis();
    trouble = "";
  }

  void suspend(String cause) {
    trouble = cause;
  }

  /** Why it is not serving; empty if it is. */
  String trouble() {
    return trouble.isEmpty() && System.currentTimeMillis() - answeredAt > SILENCE_MILLIS
        ? "Kafka does not answer"
        : trouble;
  }

  boolean serving() {
    return trouble().isEmpty();
  }

  List<RunStatus> runs() {
    return runs;
  }

  /** The run that is under way or next. */
  Optional<StoredRun> current() {
    return Optional.ofNullable(current);
  }

  List<LiveWorkers.Entry> workers() {
    return workers;
  }

  Optional<Live> live() {
    return Optional.ofNullable(live);
  }

  Reading reading() {
    return reading;
  }
}
