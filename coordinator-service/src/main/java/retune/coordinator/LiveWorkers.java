package retune.coordinator;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import retune.network.InputException;
import retune.protocol.Presence;
import retune.protocol.SavedRun.Seat;

/** The workers that are alive. */
final class LiveWorkers {
  private static final int MOST_WORKERS = 5000;

  /** A worker's last heartbeat, and when it came. */
  record Entry(Presence presence, long heardAt) {}

  private final Map<String, Entry> workers = new TreeMap<>();
  private final long timeout;
  private final int partitions;
  private int expected;

  LiveWorkers(long timeout, int partitions) {
    this.timeout = timeout;
    this.partitions = partitions;
  }

  void hear(Presence presence, long now) {
    if (presence.partition() < 0 || presence.partition() >= partitions) {
      throw new InputException("the assignments topic has no partition " + presence.partition());
    }
    if (presence.leaving()) {
      // Its last plans may still be on their way, so it lingers for a moment without new work.
      workers.computeIfPresent(
          presence.worker(),
          (id, old) -> new Entry(presence, Math.min(old.heardAt, now - timeout + Timing.CANCEL)));
    } else if (workers.size() < MOST_WORKERS || workers.containsKey(presence.worker())) {
      workers.put(presence.worker(), new Entry(presence, now));
    }
  }

  /** Gives the workers back time in which the coordinator could not hear them. */
  void excuse(long millis, long now) {
    workers.replaceAll(
        (id, entry) -> new Entry(entry.presence, Math.min(now, entry.heardAt + millis)));
  }

  void expire(long now) {
    workers.values().removeIf(entry -> now - entry.heardAt > timeout);
  }

  /** Until its next heartbeat. */
  void forget(String worker) {
    workers.remove(worker);
  }

  void expect(int count) {
    expected = count;
  }

  boolean areAllThere() {
    return entries().size() >= expected;
  }

  boolean has(String worker) {
    return workers.containsKey(worker);
  }

  List<Seat> available() {
    return workers.values().stream()
        .map(Entry::presence)
        .filter(p -> !p.leaving())
        .map(p -> new Seat(p.worker(), p.partition()))
        .toList();
  }

  List<Entry> entries() {
    return workers.values().stream().filter(entry -> !entry.presence.leaving()).toList();
  }
}
