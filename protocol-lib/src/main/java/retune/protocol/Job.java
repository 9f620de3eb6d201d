package retune.protocol;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import retune.run.Settings;

/** What a run is to solve. {@code from} is the starting plan with its frozen TRXs. */
public record Job(
    String name,
    Blob network,
    @Nullable Blob from,
    int maxChanges,
    double changeCost,
    Settings settings) {
  public Job {
    requireNonNull(name);
    requireNonNull(network);
    requireNonNull(settings);
  }
}
