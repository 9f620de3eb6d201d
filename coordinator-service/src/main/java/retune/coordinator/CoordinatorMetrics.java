package retune.coordinator;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import retune.protocol.RunState;

/** The metrics of the cluster as a whole. */
@Singleton
final class CoordinatorMetrics {
  private static final long REFRESH_MILLIS = 250;

  private final RunMetrics runs;
  private final Map<Effects.Fate, Counter> results = new EnumMap<>(Effects.Fate.class);
  private final Counter stragglers;
  private final Counter badCommands;
  private final Counter bytesIn;
  private final Counter bytesOut;
  private final Timer sync;
  private long refreshedAt;

  CoordinatorMetrics(
      MeterRegistry registry,
      CommittedStatus committedStatus,
      CoordinatorConfig config,
      ExpectedWorkers expectedWorkers) {
    runs = new RunMetrics(registry, committedStatus, config.metricsRetention());
    for (Effects.Fate fate : Effects.Fate.values()) {
      results.put(
          fate,
          Counter.builder("retune.results")
              .description("Results, by what became of them")
              .tag("outcome", fate.name().toLowerCase(Locale.ROOT))
              .register(registry));
    }
    stragglers =
        Counter.builder("retune.stragglers")
            .description("Workers that a round closed without")
            .register(registry);
    badCommands =
        Counter.builder("retune.commands.rejected")
            .description("Commands that were rejected or dead-lettered")
            .register(registry);
    bytesIn = traffic(registry, "in");
    bytesOut = traffic(registry, "out");
    sync =
        Timer.builder("retune.sync.latency")
            .description("From a round's deadline until the next assignments are committed")
            .serviceLevelObjectives(
                LongStream.of(10, 25, 50, 75, 100, 150, 250, 500, 1000, 2500, 5000, 10_000, 30_000)
                    .mapToObj(Duration::ofMillis)
                    .toArray(Duration[]::new))
            .register(registry);
    Gauge.builder("retune.workers.live", () -> committedStatus.workers().size())
        .description("Workers whose heartbeat is recent")
        .register(registry);
    Gauge.builder(
            "retune.workers.expected",
            () ->
                config.workerWait().isPresent() && committedStatus.current().isEmpty()
                    ? 0
                    : expectedWorkers.count())
        .description("Workers that the deployment should have")
        .register(registry);
    Gauge.builder(
            "retune.workers.awaited",
            () -> committedStatus.live().map(CommittedStatus.Live::awaited).orElse(0))
        .description("Workers that have yet to answer in this round")
        .register(registry);
    Gauge.builder(
            "retune.runs.queued",
            () -> committedStatus.runs().stream().filter(r -> r.state() == RunState.QUEUED).count())
        .description("Runs that wait for their turn")
        .register(registry);
    for (String name :
        List.of("retune.coordinator.lag", "kafka.consumer.fetch.manager.records.lag.max")) {
      Gauge.builder(name, () -> committedStatus.reading().lag())
          .description("The most records that the coordinator is behind in any partition")
          .register(registry);
    }
    Gauge.builder("kafka.consumer.connection.count", () -> committedStatus.reading().connections())
        .description("The connections that the coordinator reads through")
        .register(registry);
    Gauge.builder("retune.coordinator.serving", () -> committedStatus.serving() ? 1 : 0)
        .description("1 while the coordinator is in charge and reaches Kafka")
        .register(registry);
  }

  private static Counter traffic(MeterRegistry registry, String direction) {
    return Counter.builder("retune.traffic")
        .baseUnit("bytes")
        .description("Record values that the coordinator read and wrote")
        .tag("direction", direction)
        .register(registry);
  }

  void count(Event event, Effects effects) {
    if (event instanceof Event.Received record && record.value != null) {
      bytesIn.increment(record.value.length);
    }
    effects.saved.forEach(run -> runs.see(run, System.currentTimeMillis()));
    effects.results.forEach(fate -> requireNonNull(results.get(fate)).increment());
    stragglers.increment(effects.stragglers);
    badCommands.increment(effects.badCommands);
    if (effects.roundEndedAt != null) {
      sync.record(Duration.ofMillis(System.currentTimeMillis() - effects.roundEndedAt));
    }
  }

  void written(int bytes) {
    bytesOut.increment(bytes);
  }

  void refresh() {
    long now = System.currentTimeMillis();
    if (now - refreshedAt >= REFRESH_MILLIS) {
      refreshedAt = now;
      runs.refresh(now);
    }
  }
}
