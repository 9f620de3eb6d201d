package retune.coordinator;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import retune.protocol.Cluster;
import retune.protocol.Topic;
import retune.protocol.internal.ClientMetrics;

/**
 * Reads commands, results and heartbeats as raw bytes, so that no record can fail it. It is in no
 * consumer group: the coordinator keeps its own place, so a restart waits for no rebalance.
 */
final class Inbox implements AutoCloseable {
  /** A worker's clock, which stamps its results, may be behind ours. */
  private static final Duration SKEW = Duration.ofMinutes(15);

  private final KafkaConsumer<String, byte[]> consumer;
  private final Map<String, Topic> topics = new HashMap<>();
  private double responses;

  /** Results are read again from when the open round began, if one is open. */
  Inbox(Cluster cluster, long nextCommand, Optional<Long> roundBegan) {
    consumer = cluster.consumer();
    try {
      Map<Topic, List<TopicPartition>> partitions = new EnumMap<>(Topic.class);
      for (Topic topic : List.of(Topic.COMMANDS, Topic.RESULTS, Topic.PRESENCE)) {
        topics.put(cluster.name(topic), topic);
        partitions.put(topic, cluster.assign(consumer, topic));
      }
      consumer.assign(partitions.values().stream().flatMap(List::stream).toList());
      consumer
          .endOffsets(consumer.assignment())
          .forEach(
              (partition, end) ->
                  consumer.seek(
                      partition,
                      topics.get(partition.topic()) == Topic.COMMANDS ? nextCommand : end));
      roundBegan.ifPresent(
          began ->
              rewind(
                  requireNonNull(partitions.get(Topic.RESULTS)),
                  Math.max(0, began - SKEW.toMillis())));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private void rewind(List<TopicPartition> partitions, long since) {
    Map<TopicPartition, OffsetAndTimestamp> first =
        consumer.offsetsForTimes(
            partitions.stream()
                .collect(Collectors.toMap(partition -> partition, partition -> since)));
    first.forEach(
        (partition, found) -> {
          if (found != null) {
            consumer.seek(partition, found.offset());
          }
        });
  }

  /** What has arrived, waiting a moment if nothing has. */
  List<Event.Received> poll(Duration patience) {
    List<Event.Received> events = new ArrayList<>();
    consumer
        .poll(patience)
        .forEach(
            record ->
                events.add(
                    new Event.Received(
                        requireNonNull(topics.get(record.topic())),
                        record.offset(),
                        record.value())));
    return events;
  }

  /**
   * Whether a broker has answered since the last call. Each answers twice a second, even with
   * nothing.
   */
  boolean answered() {
    double before = responses;
    responses = metric("response-total");
    return responses > before;
  }

  /** The most records that are unread in any partition, as far as is known. */
  long lag() {
    return consumer.assignment().stream()
        .mapToLong(partition -> consumer.currentLag(partition).orElse(0))
        .max()
        .orElse(0);
  }

  double metric(String name) {
    return ClientMetrics.value(consumer.metrics(), "consumer-metrics", name);
  }

  @Override
  public void close() {
    Cluster.close(consumer);
  }
}
