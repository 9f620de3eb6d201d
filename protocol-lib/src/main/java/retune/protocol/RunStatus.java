package retune.protocol;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run as the runs topic shows it.
 *
 * @param round the round under way, or the last one
 * @param cost null until there is a plan, as is {@code violations}
 * @param seconds search time used, of {@code timeSeconds}
 * @param command the offset of the command that started it, which orders the queue
 * @param estimate what the costs are estimated from; absent if they were given
 * @param storage for the coordinator; absent in lists of runs
 * @param queue only in lists of runs, and only for a queued one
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
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String estimate,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Storage storage,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Wait queue) {
  /**
   * Where a run's data are, so that nobody need read or hold those of other runs.
   *
   * @param offset in the state topic; none of its records lies before
   * @param uploads the hashes of its network and starting plan
   * @param writtenAt milliseconds since the epoch
   */
  public record Storage(long offset, List<String> uploads, long writtenAt) {
    public Storage {
      uploads = uploads.stream().map(String::intern).toList();
      offset = Math.max(0, offset);
    }
  }

  /**
   * A queued run's turn.
   *
   * @param place 1 for the next to start
   * @param startsInSeconds if the runs before it use all their time
   */
  public record Wait(int place, double startsInSeconds) {}

  public RunStatus {
    Ids.check("the run id", runId);
    requireNonNull(state);
  }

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
        null,
        null,
        null);
  }

  /** The same run with other optional parts. */
  public RunStatus with(
      @Nullable String newEstimate, @Nullable Storage newStorage, @Nullable Wait newQueue) {
    return new RunStatus(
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
        newEstimate,
        newStorage,
        newQueue);
  }
}
