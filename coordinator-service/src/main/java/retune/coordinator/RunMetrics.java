package retune.coordinator;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import retune.protocol.Job;
import retune.protocol.RunState;
import retune.protocol.RunStatus;
import retune.protocol.StoredRun;
import retune.run.Round;

/** The series of each run: the one under way, and a few that ended a short while ago. */
final class RunMetrics {
  private static final int MOST_RUNS = 10;

  /** More runs than that are shown until any Prometheus has had time to see them, up to a limit. */
  private static final long MILLIS_TO_BE_SEEN = 120_000;

  private static final int MOST_UNSEEN = 100;

  private final MeterRegistry registry;
  private final CommittedStatus committedStatus;
  private final long retention;

  /** Oldest first. */
  private final Map<String, Run> runs = new LinkedHashMap<>();

  private final Map<Series, Shown> shown = new HashMap<>();
  private final Set<Series> current = new HashSet<>();

  private String progressing = "";
  private long progressedAt;

  private record Run(
      RunStatus status,
      boolean bySteps,
      int rounds,
      double stepsPerSecond,
      Map<String, Contribution> heuristics,
      long savedAt) {}

  private record Series(String name, Tags tags) {}

  private record Shown(Gauge gauge, AtomicReference<Double> value) {}

  RunMetrics(MeterRegistry registry, CommittedStatus committedStatus, Duration retention) {
    this.registry = registry;
    this.committedStatus = committedStatus;
    this.retention = retention.toMillis();
  }

  /** Hears of every change to a run, so that none is too short to be shown. */
  void see(StoredRun run, long now) {
    List<Round> rounds = run.rounds();
    if (run.status().state() != RunState.RUNNING
        && rounds.isEmpty()
        && !runs.containsKey(run.status().runId())) {
      return;
    }
    int last = rounds.size() - 1;
    double speed =
        last < 0
            ? 0
            : rounds.get(last).steps()
                / Math.max(
                    1e-3,
                    rounds.get(last).seconds() - (last > 0 ? rounds.get(last - 1).seconds() : 0));
    Job job = run.saved().job();
    runs.put(
        run.status().runId(),
        new Run(
            run.status(),
            job != null && job.settings().steps() != null,
            rounds.size(),
            speed,
            Contribution.of(rounds),
            now));
  }

  void refresh(long now) {
    runs.values()
        .removeIf(run -> run.status.state() != RunState.RUNNING && now - run.savedAt > retention);
    while (runs.size() > MOST_UNSEEN
        || (runs.size() > MOST_RUNS
            && now - runs.values().iterator().next().savedAt > MILLIS_TO_BE_SEEN)) {
      runs.remove(runs.keySet().iterator().next());
    }
    current.clear();
    runs.values().forEach(run -> show(run, now));
    shown.forEach(
        (series, gone) -> {
          if (!current.contains(series)) {
            registry.remove(gone.gauge);
          }
        });
    shown.keySet().retainAll(current);
  }

  private void show(Run run, long now) {
    RunStatus status = run.status();
    Tags tags = Tags.of("run", status.runId());
    boolean running = status.state() == RunState.RUNNING;
    Optional<CommittedStatus.Live> live = committedStatus.live().filter(l -> running);
    double inRound = live.map(l -> Math.min(l.length(), now - l.startedAt()) / 1000.0).orElse(0.0);
    set("retune.run.active", "1 while the run is under way", tags, running ? 1 : 0);
    set("retune.run.round", "The round under way, or the last", tags, status.round());
    set("retune.run.best.cost", "The cost of the best plan so far", tags, status.cost());
    set(
        "retune.run.violations",
        "The hard rules that the best plan breaks",
        tags,
        status.violations());
    set(
        "retune.run.time.left.seconds",
        "Search time left",
        tags,
        running ? Math.max(0, status.timeSeconds() - status.seconds() - inRound) : 0);
    set(
        "retune.run.overdue.seconds",
        "How long the run has been without a round, or past a deadline",
        tags,
        running ? overdue(run, live, now) : 0);
    if (run.rounds > 0) {
      set(
          "retune.run.steps.per.second",
          "Search steps a second in the last round, by all workers",
          tags,
          run.stepsPerSecond);
      set(
          "retune.run.cooling.gain",
          "The cost that cooling took off the first plan",
          tags,
          run.heuristics.values().stream().mapToDouble(own -> own.gain - own.competingGain).sum());
      run.heuristics.forEach(
          (name, own) ->
              show(
                  tags.and("heuristic", name),
                  own,
                  live.map(l -> l.workers().getOrDefault(name, 0.0)).orElse(0.0)));
    }
  }

  private void show(Tags tags, Contribution own, double workers) {
    set(
        "retune.heuristic.workers",
        "Workers that run the heuristic now; one that takes turns counts in part",
        tags,
        workers);
    set(
        "retune.heuristic.probability",
        "Its share in the probability vector",
        tags,
        own.probability);
    set("retune.heuristic.elite.plans", "Its plans among the elite, over the run", tags, own.elite);
    set(
        "retune.heuristic.improvements",
        "Its improvements to the best plan, over the run",
        tags,
        own.improvements);
    set(
        "retune.heuristic.gain",
        "The cost that it took off the best plan, over the run",
        tags,
        own.gain);
    set(
        "retune.heuristic.worker.seconds",
        "The workers' time that it had, over the run",
        tags,
        own.workerSeconds);
    set(
        "retune.heuristic.competing.improvements",
        "Its improvements without cooling",
        tags,
        own.competingImprovements);
    set(
        "retune.heuristic.competing.gain",
        "The cost that it took off without cooling",
        tags,
        own.competingGain);
    set(
        "retune.heuristic.competing.worker.seconds",
        "The workers' time that it had without cooling",
        tags,
        own.competingWorkerSeconds);
    set(
        "retune.heuristic.best.cost",
        "The cost of its best plan in the last round that it ran",
        tags,
        own.bestCost);
  }

  /** Rounds that bring nothing are tried again, so only a recorded round counts as progress. */
  private double overdue(Run run, Optional<CommittedStatus.Live> live, long now) {
    String position = run.status().runId() + "/" + run.rounds;

    if (!position.equals(progressing) || (run.bySteps && live.isPresent())) {
      progressing = position;
      progressedAt = now;
    }
    return Math.max(0, now - progressedAt - live.map(CommittedStatus.Live::length).orElse(0L))
        / 1000.0;
  }

  private void set(String name, String help, Tags tags, @Nullable Number value) {
    if (value == null) {
      return;
    }
    Series series = new Series(name, tags);
    current.add(series);
    shown
        .computeIfAbsent(
            series,
            s -> {
              AtomicReference<Double> holder = new AtomicReference<>(value.doubleValue());
              return new Shown(
                  Gauge.builder(name, holder::get).description(help).tags(tags).register(registry),
                  holder);
            })
        .value
        .set(value.doubleValue());
  }
}
