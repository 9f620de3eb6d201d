package retune.worker;

import io.micrometer.core.instrument.config.MeterFilter;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Set;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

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
