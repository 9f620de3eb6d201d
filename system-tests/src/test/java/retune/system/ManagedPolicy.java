package retune.system;

import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.AlterConfigPolicy;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/**
 * Refuses what Confluent Cloud does; for topics that start with "scram", what MSK Serverless does.
 */
public final class ManagedPolicy implements CreateTopicPolicy, AlterConfigPolicy {
  @Override
  public void validate(CreateTopicPolicy.RequestMetadata request) {
    check(request.topic(), request.configs());
  }

  @Override
  public void validate(AlterConfigPolicy.RequestMetadata request) {
    check(request.resource().name(), request.configs());
  }

  private static void check(String topic, Map<String, String> settings) {
    if (topic.startsWith("scram")
        && (settings.containsKey("segment.bytes") || settings.containsKey("segment.ms"))) {
      throw new PolicyViolationException("segments cannot be set");
    }
    if (!topic.startsWith("__")
        && Long.parseLong(settings.getOrDefault("segment.bytes", "52428800")) < 52_428_800) {
      throw new PolicyViolationException("segment.bytes must be at least 52428800");
    }
  }

  @Override
  public void configure(Map<String, ?> settings) {}

  @Override
  public void close() {}
}
