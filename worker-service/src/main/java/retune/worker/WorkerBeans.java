package retune.worker;

import io.micrometer.core.instrument.config.MeterFilter;
import io.smallrye.config.Expressions;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import retune.protocol.ClientSettings;
import retune.protocol.Cluster;

/** The beans that are not classes of their own. */
@Singleton
final class WorkerBeans {
  private static final Set<String> KEPT =
      Set.of(
          "jvm.memory.used",
          "jvm.memory.max",
          "jvm.gc.pause",
          "jvm.threads.live",
          "process.cpu.usage",
          "process.uptime",
          "kafka.producer.record.error",
          "kafka.producer.record.retry",
          "kafka.producer.request.latency.avg",
          "kafka.producer.outgoing.byte");

  @Produces
  @Singleton
  Cluster cluster(Config all, WorkerConfig config) {
    Map<String, String> settings =
        ClientSettings.ofService(
            all.getPropertyNames(),
            name ->
                Optional.ofNullable(
                        Expressions.withoutExpansion(() -> all.getConfigValue(name).getValue()))
                    .filter(value -> !value.isEmpty()));
    return new Cluster(
        settings, config.topicPrefix(), stray -> Logger.getLogger(WorkerBeans.class).warn(stray));
  }

  @Produces
  @Singleton
  @Liveness
  HealthCheck threads(Worker worker) {
    return () ->
        HealthCheckResponse.named("mailbox and search threads").status(worker.alive()).build();
  }

  @Produces
  @Singleton
  @Readiness
  HealthCheck reader(Worker worker) {
    return () -> HealthCheckResponse.named("reading assignments").status(worker.ready()).build();
  }

  /** Every series is multiplied by the number of workers. */
  @Produces
  @Singleton
  MeterFilter fewSeries() {
    return MeterFilter.denyUnless(
        id -> id.getName().startsWith("retune.") || KEPT.contains(id.getName()));
  }
}
