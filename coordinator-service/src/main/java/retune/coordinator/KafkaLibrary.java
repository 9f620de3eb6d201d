package retune.coordinator;

import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retune.audit.Change;
import retune.network.InputException;
import retune.protocol.Blob;
import retune.protocol.Cluster;
import retune.protocol.Job;
import retune.protocol.Uploads;
import retune.search.Problem;

/** The uploads in Kafka. The last inputs stay in memory, for the next run and for the routes. */
@Singleton
final class KafkaLibrary implements Library {
  private final Uploads uploads;
  private volatile @Nullable Cached last;

  private record Cached(Job job, Uploads.Inputs inputs) {}

  KafkaLibrary(Cluster cluster) {
    uploads = new Uploads(cluster);
  }

  @Override
  public Blob find(String what, String name) {
    return uploads
        .find(name)
        .orElseThrow(
            () ->
                new InputException(
                    "unknown " + what + " \"" + name + "\"; send it first with retune upload"));
  }

  @Override
  public Problem load(Job job) {
    try {
      Uploads.Inputs inputs = inputs(job);
      return new Problem(inputs.network(), inputs.retuning());
    } catch (OutOfMemoryError e) {
      last = null;
      throw new InputException(
          "the network does not fit in the coordinator's memory; give it more");
    }
  }

  List<Change> removed(Job job) {
    return uploads.removed(job);
  }

  Uploads.Inputs inputs(Job job) {
    Cached cached = last;
    if (cached == null || !cached.job.equals(job)) {
      cached = new Cached(job, uploads.fetch(job));
      last = cached;
    }
    return cached.inputs;
  }
}
