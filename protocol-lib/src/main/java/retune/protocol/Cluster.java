package retune.protocol;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A Kafka cluster and Retune's topics on it. Any client setting passes through. */
public final class Cluster {
  private static final Duration POLL = Duration.ofMillis(10);
  private static final int PATIENCE_MS = 20_000;
  private final Map<String, Object> settings;
  private final String prefix;
  private final Consumer<Stray> strays;

  public Cluster(Map<String, ?> settings, String prefix) {
    this(settings, prefix, stray -> {});
  }

  /** {@code strays} hears of each record that is passed over. */
  public Cluster(Map<String, ?> settings, String prefix, Consumer<Stray> strays) {
    this.strays = strays;
    this.settings = ClientSettings.completed(settings);
    this.prefix = prefix;
  }

  public Consumer<Stray> strays() {
    return strays;
  }

  public String name(Topic topic) {
    return topic.under(prefix);
  }

  public Admin admin() {
    return Admin.create(
        merged(
            Map.of(
                "default.api.timeout.ms",
                patience(),
                "request.timeout.ms",
                Math.min(PATIENCE_MS, millis("default.api.timeout.ms"))),
            Map.of()));
  }

  /** {@code required} wins over the user's settings. */
  public KafkaProducer<String, byte[]> producer(Map<String, Object> required) {
    return new KafkaProducer<>(
        merged(
            Map.of(
                "linger.ms",
                0,
                "max.block.ms",
                patience(),
                "enable.metrics.push",
                false,
                "compression.type",
                "none"),
            required),
        new StringSerializer(),
        new ByteArraySerializer());
  }

  /** A consumer outside any group, so that no rebalance can touch it. */
  public KafkaConsumer<String, byte[]> consumer() {
    Map<String, Object> config =
        merged(
            Map.of(
                "default.api.timeout.ms",
                patience(),
                "fetch.max.bytes",
                4 << 20,
                "max.partition.fetch.bytes",
                4 << 20,
                "enable.metrics.push",
                false),
            Map.of(
                "isolation.level",
                "read_committed",
                "enable.auto.commit",
                false,
                "allow.auto.create.topics",
                false,
                "auto.offset.reset",
                "earliest"));
    config.remove("group.id");
    return new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
  }

  /** Assigns all of a topic to a consumer, from its beginning. */
  public List<TopicPartition> assign(KafkaConsumer<String, byte[]> consumer, Topic topic) {
    List<PartitionInfo> found = consumer.partitionsFor(name(topic));
    if (found.isEmpty()) {
      throw new UnknownTopicOrPartitionException(
          "there is no topic "
              + name(topic)
              + "; start the coordinator, which creates it, and check the topic prefix");
    }
    List<TopicPartition> partitions =
        found.stream().map(p -> new TopicPartition(p.topic(), p.partition())).toList();
    consumer.assign(partitions);
    consumer.seekToBeginning(partitions);
    return partitions;
  }

  /** Reads a topic from an offset to its present end, or until {@code handler} returns false. */
  public void scan(Topic topic, long from, Predicate<ConsumerRecord<String, byte[]>> handler) {
    KafkaConsumer<String, byte[]> consumer = consumer();
    try {
      List<TopicPartition> partitions = assign(consumer, topic);
      if (from > 0) {
        partitions.forEach(p -> consumer.seek(p, from));
      }
      catchUp(consumer, handler);
    } finally {
      close(consumer);
    }
  }

  /** Reads what a consumer's partitions hold now, or until {@code handler} returns false. */
  public static void catchUp(
      KafkaConsumer<String, byte[]> consumer, Predicate<ConsumerRecord<String, byte[]>> handler) {
    Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
    long lastHeard = System.nanoTime();
    while (ends.entrySet().stream()
        .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
      for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
        lastHeard = System.nanoTime();
        if (!handler.test(record)) {
          return;
        }
      }
      if (System.nanoTime() - lastHeard > PATIENCE_MS * 1_000_000L) {
        throw new TimeoutException("Kafka stopped answering");
      }
    }
  }

  /** Closes without waiting for a fetch that is under way; there is nothing to commit. */
  public static void close(KafkaConsumer<String, byte[]> consumer) {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  /** Waits for a client's answer; a failure becomes Kafka's own unchecked exception. */
  public static <T> T await(Future<T> answer) {
    try {
      return answer.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  /** Kafka refuses a call's time limit that is shorter than one request's. */
  private int patience() {
    return Math.max(PATIENCE_MS, millis("request.timeout.ms"));
  }

  private int millis(String setting) {
    String value = String.valueOf(settings.get(setting)).strip();
    return value.matches("\\d{1,9}") ? Integer.parseInt(value) : PATIENCE_MS;
  }

  private Map<String, Object> merged(Map<String, Object> defaults, Map<String, Object> required) {
    Map<String, Object> config = new HashMap<>(defaults);
    config.putAll(settings);
    config.putAll(required);
    return config;
  }
}
