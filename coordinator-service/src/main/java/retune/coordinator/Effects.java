package retune.coordinator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retune.protocol.DeadLetter;
import retune.protocol.StoredRun;
import retune.protocol.Topic;

/** What one event causes: records to write in one transaction, and facts to count. */
final class Effects {
  /** {@code partition} is null where any will do, and {@code message} to delete the key. */
  record Outgoing(Topic topic, @Nullable Integer partition, String key, @Nullable Object message) {}

  /** What became of a result. */
  enum Fate {
    ACCEPTED,
    LATE,
    DUPLICATE,
    REJECTED
  }

  final List<Outgoing> records = new ArrayList<>();
  final List<Fate> results = new ArrayList<>();
  int stragglers;
  int badCommands;

  /** Set if a round closed: its deadline, or the moment it closed if that came first. */
  @Nullable Long roundEndedAt;

  /** The runs as they were saved. */
  final List<StoredRun> saved = new ArrayList<>();

  void send(Topic topic, @Nullable Integer partition, String key, @Nullable Object message) {
    records.add(new Outgoing(topic, partition, key, message));
  }

  /** Replaces a record of the same key that this event has written already. */
  void store(Topic topic, String key, Object message) {
    records.removeIf(earlier -> earlier.topic == topic && earlier.key.equals(key));
    send(topic, 0, key, message);
  }

  void deadLetter(Event.Received record, String reason) {
    String topic = record.topic.under("");
    send(
        Topic.DEAD_LETTERS, null, topic, DeadLetter.of(topic, record.offset, reason, record.value));
  }
}
