package retune.coordinator;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import retune.protocol.Topic;

/** How each topic should be set up. Only the cleanup policy is a must. */
record TopicSettings(int partitions, String policy, Map<String, String> optional) {
  static final String POLICY = "cleanup.policy";
  static final String COMPACT = "compact";

  private static final long MEBIBYTE = 1 << 20;

  static TopicSettings of(Topic topic, CoordinatorConfig config) {
    boolean ofRounds = carriesRounds(topic);
    int partitions =
        !ofRounds
            ? 1
            : topic == Topic.ASSIGNMENTS
                ? config.assignmentPartitions()
                : config.resultPartitions();
    Optional<Duration> retention =
        ofRounds ? config.roundRetention().or(topic::retention) : topic.retention();
    // Only closed segments are deleted or compacted, so they must close often enough.
    Map<String, String> settings =
        new TreeMap<>(
            retention
                .map(
                    kept ->
                        Map.of(
                            "retention.ms",
                            Long.toString(kept.toMillis()),
                            "segment.ms",
                            Long.toString(kept.toMillis())))
                .orElse(
                    Map.of(
                        "retention.ms",
                        "-1",
                        "segment.bytes",
                        Long.toString((topic == Topic.RUNS ? 1 : 32) * MEBIBYTE))));
    settings.putAll(ofRounds ? bounds(config, partitions) : Map.of());
    return new TopicSettings(partitions, retention.isEmpty() ? COMPACT : "delete", settings);
  }

  static boolean carriesRounds(Topic topic) {
    return topic == Topic.ASSIGNMENTS || topic == Topic.RESULTS;
  }

  /** For one of the two topics of the rounds. A partition may exceed its retention by a segment. */
  static Map<String, String> bounds(CoordinatorConfig config, int partitions) {
    long share = config.roundMebibytes() * MEBIBYTE / 2 / partitions;
    long segment = Math.max(MEBIBYTE, Math.min(128 * MEBIBYTE, share / 4));
    return Map.of(
        "retention.bytes",
        Long.toString(Math.max(2 * MEBIBYTE, share - segment)),
        "segment.bytes",
        Long.toString(segment));
  }
}
