package retune.protocol;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * A run as the runs topic shows it.
 *
 * @param round the round under way, or the last one
 * @param cost null until there is a plan, as is {@code violations}
 * @param seconds search time used, of {@code timeSeconds}
 * @param command the offset of the command that started it, which is its place in the queue
 * @param estimate what the costs are estimated from; absent if they were given
 */
public record RunStatus(
    String runId,
    RunState state,
    @Nullable String reason,
    int round,
    @Nullable Double cost,
    @Nullable Long violations,
    @Nullable String network,
    int workers,
    double seconds,
    double timeSeconds,
    long command,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String estimate) {
  /** A run whose costs are not estimated. */
  public RunStatus(
      String runId,
      RunState state,
      @Nullable String reason,
      int round,
      @Nullable Double cost,
      @Nullable Long violations,
      @Nullable String network,
      int workers,
      double seconds,
      double timeSeconds,
      long command) {
    this(
        runId,
        state,
        reason,
        round,
        cost,
        violations,
        network,
        workers,
        seconds,
        timeSeconds,
        command,
        null);
  }
}
