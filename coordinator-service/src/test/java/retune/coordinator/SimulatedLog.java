package retune.coordinator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import retune.protocol.Json;
import retune.protocol.Topic;

/** The runs and state topics in memory, with compaction and other clients' records. */
final class SimulatedLog implements Recovery.Log {
  private static final List<String> JUNK =
      List.of("junk", "", "[1]", "{\"formatVersion\":1,\"status\":7,\"round\":\"x\"}");

  private final Map<Topic, List<ConsumerRecord<String, byte[]>>> topics =
      Map.of(Topic.RUNS, new ArrayList<>(), Topic.STATE, new ArrayList<>());

  @Override
  public void scan(Topic topic, long from, Predicate<ConsumerRecord<String, byte[]>> handler) {
    for (ConsumerRecord<String, byte[]> record : topics.get(topic)) {
      if (record.offset() >= from && !handler.test(record)) {
        return;
      }
    }
  }

  long end(Topic topic) {
    List<ConsumerRecord<String, byte[]>> records = topics.get(topic);
    return records.isEmpty() ? 0 : records.get(records.size() - 1).offset() + 1;
  }

  /** Returns the value as written, if the topic is one of these. */
  byte[] add(Effects.Outgoing record) {
    if (!topics.containsKey(record.topic())) {
      return null;
    }
    byte[] value = record.message() == null ? null : Json.write(record.message());
    add(record.topic(), record.key(), value);
    return value;
  }

  private void add(Topic topic, String key, byte[] value) {
    topics.get(topic).add(new ConsumerRecord<>(topic.under(""), 0, end(topic), key, value));
  }

  /** Mostly under a key that is in use. */
  void addStray(Random random) {
    Topic topic = random.nextBoolean() ? Topic.RUNS : Topic.STATE;
    List<ConsumerRecord<String, byte[]>> records = topics.get(topic);
    String key =
        records.isEmpty() || random.nextInt(4) == 0
            ? "run/other"
            : records.get(random.nextInt(records.size())).key();
    add(topic, key, JUNK.get(random.nextInt(JUNK.size())).getBytes(UTF_8));
  }

  void compact() {
    topics
        .values()
        .forEach(
            records -> {
              Map<String, Long> last = new HashMap<>();
              records.forEach(record -> last.put(record.key(), record.offset()));
              records.removeIf(record -> last.get(record.key()) != record.offset());
            });
  }
}
