package retune.coordinator;

import io.smallrye.config.Expressions;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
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
final class CoordinatorBeans {
  @Produces
  @Singleton
  Cluster cluster(Config all, CoordinatorConfig config) {
    Map<String, String> settings =
        ClientSettings.ofService(
            all.getPropertyNames(),
            name ->
                Optional.ofNullable(
                        Expressions.withoutExpansion(() -> all.getConfigValue(name).getValue()))
                    .filter(value -> !value.isEmpty()));
    return new Cluster(
        settings,
        config.topicPrefix(),
        stray -> Logger.getLogger(CoordinatorBeans.class).warn(stray));
  }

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
