package retune.coordinator;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** The beans that are not classes of their own. */
@Singleton
final class CoordinatorBeans {

  @Produces
  @Singleton
  @Liveness
  HealthCheck loop(EventLoop loop) {
    return () -> HealthCheckResponse.named("event loop").status(loop.alive()).build();
  }

  @Produces
  @Singleton
  @Readiness
  HealthCheck state(CommittedStatus committedStatus) {
    return () ->
        HealthCheckResponse.named("state read from Kafka")
            .status(committedStatus.serving())
            .withData("trouble", committedStatus.trouble())
            .build();
  }
}
