package retune.coordinator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import retune.protocol.Blob;
import retune.protocol.Job;
import retune.search.Problem;

/**
 * The uploads, as the state machine sees them. Each throws {@code InputException} with a reason.
 */
interface UploadStore {
  Blob find(String what, String name);

  /** Empty while the job is being loaded, unless told to {@code wait}. */
  Optional<Problem> load(Job job, boolean wait);

  /** What to tell the user of a job that has filled the heap. */
  String outOfMemory(Job job);

  /** Every name and hash, with its upload. */
  Map<String, Blob> catalog();

  /** The keys of an upload's records. */
  List<String> chunkKeys(Blob blob);
}
