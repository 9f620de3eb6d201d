package retune.worker;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import retune.protocol.Cluster;
import retune.protocol.Json;
import retune.protocol.Topic;
import retune.protocol.internal.ClientMetrics;

/**
 * Sends results and heartbeats. Its producer is made on first use, when the brokers' names resolve.
 */
@Singleton
final class Outbox {
  private static final Logger LOG = Logger.getLogger(Outbox.class);

  private final Cluster cluster;
  private volatile @Nullable KafkaProducer<String, byte[]> producer;

  Outbox(Cluster cluster, MeterRegistry registry) {
    this.cluster = cluster;
    for (String total : List.of("record-error", "record-retry", "outgoing-byte")) {
      FunctionCounter.builder(
              "kafka.producer." + total.replace('-', '.'),
              this,
              outbox -> outbox.metric(total + "-total"))
          .register(registry);
    }
    Gauge.builder("kafka.producer.request.latency.avg", () -> metric("request-latency-avg"))
        .register(registry);
  }

  /** The latch opens when Kafka has the record, or when sending has failed for good. */
  CountDownLatch send(Topic topic, String worker, Object message) {
    CountDownLatch done = new CountDownLatch(1);
    Consumer<@Nullable Exception> finish =
        failure -> {
          if (failure != null) {
            LOG.warnf("Could not write to %s: %s", cluster.name(topic), failure.getMessage());
          }
          done.countDown();
        };
    try {
      var unused =
          producer()
              .send(
                  new ProducerRecord<>(cluster.name(topic), worker, Json.write(message)),
                  (written, failure) -> finish.accept(failure));
    } catch (KafkaException e) {
      finish.accept(e);
    }
    return done;
  }

  private synchronized KafkaProducer<String, byte[]> producer() {
    KafkaProducer<String, byte[]> made = producer;
    if (made == null) {
      // A repeated record does no harm, and an idempotent producer never recovers from a refusal.
      made =
          cluster.producer(
              Map.of(
                  "buffer.memory",
                  8 << 20,
                  "enable.idempotence",
                  false,
                  "max.in.flight.requests.per.connection",
                  1));
      producer = made;
    }
    return made;
  }

  private double metric(String name) {
    KafkaProducer<String, byte[]> made = producer;
    return made == null ? 0 : ClientMetrics.value(made.metrics(), "producer-metrics", name);
  }
}
