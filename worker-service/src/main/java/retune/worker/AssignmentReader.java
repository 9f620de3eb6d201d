package retune.worker;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import retune.network.InputException;
import retune.protocol.Assignment;
import retune.protocol.Cluster;
import retune.protocol.Json;
import retune.protocol.Topic;

/**
 * Reads one partition of the assignments topic, outside any consumer group: the coordinator
 * addresses its assignments, so no rebalance can move or repeat one.
 */
final class AssignmentReader {
  private static final Logger LOG = Logger.getLogger(AssignmentReader.class);
  private static final Duration POLL = Duration.ofMillis(250);

  private final Cluster cluster;
  private final String worker;
  private volatile int partition = -1;

  AssignmentReader(Cluster cluster, String worker) {
    this.cluster = cluster;
    this.worker = worker;
  }

  /** Empty until an assignment sent there is sure to be read. */
  OptionalInt partition() {
    return partition < 0 ? OptionalInt.empty() : OptionalInt.of(partition);
  }

  /** Delivers assignments, and calls {@code pulse} after each look, until told to stop. */
  void read(Consumer<Assignment> runner, Runnable pulse, BooleanSupplier stop)
      throws InterruptedException {
    KafkaConsumer<String, byte[]> consumer = null;
    String lastTrouble = "";
    while (!stop.getAsBoolean()) {
      try {
        // Even making a client fails while the brokers' names do not resolve.
        consumer = consumer == null ? cluster.consumer() : consumer;
        if (partition < 0) {
          subscribe(consumer);
        }
        consumer.poll(POLL).forEach(record -> deliver(record, runner));
        pulse.run();
      } catch (KafkaException | OutOfMemoryError e) {
        String trouble =
            e.getMessage() + (e.getCause() == null ? "" : ": " + e.getCause().getMessage());
        if (!trouble.equals(lastTrouble)) {
          LOG.warnf("Waiting for Kafka: %s", trouble);
        }
        lastTrouble = trouble;
        Thread.sleep(1000);
      }
    }
    if (consumer != null) {
      Cluster.close(consumer);
    }
  }

  private void subscribe(KafkaConsumer<String, byte[]> consumer) {
    List<TopicPartition> all = cluster.assign(consumer, Topic.ASSIGNMENTS);
    TopicPartition own =
        new TopicPartition(
            cluster.name(Topic.ASSIGNMENTS), Math.floorMod(worker.hashCode(), all.size()));
    consumer.assign(List.of(own));
    consumer.seekToEnd(List.of(own));
    LOG.infof("Worker %s reads %s from offset %d", worker, own, consumer.position(own));
    partition = own.partition();
  }

  private void deliver(ConsumerRecord<String, byte[]> record, Consumer<Assignment> runner) {
    if (worker.equals(record.key())) {
      try {
        runner.accept(Json.read(record.value(), Assignment.class));
      } catch (InputException e) {
        LOG.warnf("Skipped the assignment at offset %d: %s", record.offset(), e.getMessage());
      }
    }
  }
}
