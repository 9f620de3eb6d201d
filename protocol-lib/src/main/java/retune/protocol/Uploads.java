package retune.protocol;

import java.io.ByteArrayOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import retune.audit.Change;
import retune.network.InputException;
import retune.network.Network;
import retune.network.Retuning;

/**
 * Networks and starting plans in Kafka. Each travels once, in chunks, named by its hash; the
 * catalog says where it starts, so that nobody reads the others.
 */
public final class Uploads {
  /** In Base64 this stays under Kafka's default limit of 1 MiB a record. */
  private static final int CHUNK_BYTES = 600_000;

  private static final int MOST_CHUNKS = 2000;

  record Chunk(int index, int count, String data) {
    Chunk {
      if (index < 0 || index >= count || data == null) {
        throw new InputException("it is no part of an upload");
      }
    }

    /** Nothing if they are damaged, which the hash of the whole then shows. */
    byte[] bytes() {
      try {
        return Base64.getDecoder().decode(data);
      } catch (IllegalArgumentException e) {
        return new byte[0];
      }
    }
  }

  /** A job's inputs, fetched. */
  public record Inputs(Network network, Retuning retuning) {}

  private final Cluster cluster;

  public Uploads(Cluster cluster) {
    this.cluster = cluster;
  }

  public static String hash(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** Stores content unless it is there already, and points a name at it if one is given. */
  public Blob put(byte[] content, @Nullable String name) {
    String hash = hash(content);
    Optional<Blob> present = find(hash).filter(blob -> blob.hash().equals(hash));
    try (KafkaProducer<String, byte[]> producer = cluster.producer(Map.of())) {
      Blob blob = present.orElseGet(() -> send(producer, hash, content));
      // Only now, so that a name never points at half an upload.
      for (String key : name == null ? List.of(hash) : List.of(hash, name)) {
        Cluster.await(
            producer.send(
                new ProducerRecord<>(cluster.name(Topic.CATALOG), 0, key, Json.write(blob))));
      }
      return blob;
    }
  }

  private Blob send(KafkaProducer<String, byte[]> producer, String hash, byte[] content) {
    int count = (content.length + CHUNK_BYTES - 1) / CHUNK_BYTES;
    long first = Long.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      String data =
          Base64.getEncoder()
              .encodeToString(
                  Arrays.copyOfRange(
                      content, i * CHUNK_BYTES, Math.min(content.length, (i + 1) * CHUNK_BYTES)));
      first =
          Math.min(
              first,
              Cluster.await(
                      producer.send(
                          new ProducerRecord<>(
                              cluster.name(Topic.NETWORKS),
                              0,
                              hash + "/" + i,
                              Json.write(new Chunk(i, count, data)))))
                  .offset());
    }
    return new Blob(hash, first);
  }

  /** Looks up a name or a hash. */
  public Optional<Blob> find(String key) {
    return Optional.ofNullable(catalog(key::equals).get(key));
  }

  /** The catalog's entries whose keys pass a filter. */
  public Map<String, Blob> catalog(Predicate<String> keys) {
    Map<String, Blob> entries = new HashMap<>();
    cluster.scan(
        Topic.CATALOG,
        0,
        record -> {
          if (record.key() != null && keys.test(record.key())) {
            if (record.value() == null) {
              entries.remove(record.key());
            }
            Stray.read(record, value -> Json.read(value, Blob.class), cluster.strays())
                .ifPresent(blob -> entries.put(record.key(), blob));
          }
          return true;
        });
    return entries;
  }

  /** The keys of an upload's records in the networks topic. */
  public List<String> chunkKeys(Blob blob) {
    int[] count = {0};
    chunks(
        blob,
        chunk -> {
          count[0] = Math.min(MOST_CHUNKS, chunk.count());
          return false;
        });
    return IntStream.range(0, count[0]).mapToObj(i -> blob.hash() + "/" + i).toList();
  }

  private void chunks(Blob blob, Predicate<Chunk> handler) {
    cluster.scan(
        Topic.NETWORKS,
        blob.offset(),
        record ->
            record.key() == null
                || !record.key().startsWith(blob.hash() + "/")
                || Stray.read(record, value -> Json.read(value, Chunk.class), cluster.strays())
                    .map(handler::test)
                    .orElse(true));
  }

  public Inputs fetch(Job job) {
    Network network = NetworkCodec.decode(get(job.network()));
    Blob from = job.from();
    Retuning retuning =
        from == null
            ? Retuning.none(network)
            : NetworkCodec.decodeStart(get(from), job.maxChanges(), job.changeCost());
    if (retuning.from().size() != network.trxCount()
        || (retuning.from().hasCodes() && retuning.from().codes().size() != network.cellCount())) {
      throw new InputException(
          "the starting plan is for another network; upload one for " + job.name());
    }
    return new Inputs(network, retuning);
  }

  /**
   * Roughly the heap in MiB that a search on a job's network needs. It reads only the network's
   * start.
   */
  public long heapNeeded(Job job) {
    return NetworkCodec.heapNeeded(get(job.network()));
  }

  /** The TRXs of a job's starting plan that its network no longer has. */
  public List<Change> removed(Job job) {
    Blob from = job.from();
    return from == null ? List.of() : NetworkCodec.decodeRemoved(get(from));
  }

  /** An upload's content. */
  public byte[] get(Blob blob) {
    TreeMap<Integer, byte[]> chunks = new TreeMap<>();
    chunks(
        blob,
        chunk -> {
          chunks.put(chunk.index(), chunk.bytes());
          return chunks.size() < Math.min(MOST_CHUNKS, chunk.count());
        });
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    chunks.values().forEach(whole::writeBytes);
    byte[] content = whole.toByteArray();
    if (!hash(content).equals(blob.hash())) {
      throw new InputException(
          "the upload "
              + blob.hash()
              + " is missing or damaged in "
              + cluster.name(Topic.NETWORKS)
              + "; delete that network from the cluster, and upload it again");
    }
    return content;
  }
}
