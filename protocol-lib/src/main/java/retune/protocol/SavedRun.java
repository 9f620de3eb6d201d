package retune.protocol;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import retune.network.InputException;
import retune.network.Plan;

/**
 * All that the coordinator needs to carry a run on after a restart, apart from its rounds.
 *
 * @param job null for a rejected run
 * @param searched whether {@code best} is more than a placeholder
 * @param open the attempt under way, if any
 */
public record SavedRun(
    RunStatus status,
    @Nullable Job job,
    @Nullable Plan best,
    boolean searched,
    Map<String, Double> credit,
    int attempts,
    @Nullable Open open,
    @Nullable String stoppedBy) {
  public SavedRun {
    requireNonNull(credit);
    if (job == null && status.state() != RunState.REJECTED) {
      throw new InputException("the run has no job");
    }
  }

  /**
   * An attempt whose assignments are out.
   *
   * @param round 0 while the workers load the network
   * @param startedAt milliseconds since the epoch
   */
  public record Open(int round, List<Seat> seats, long startedAt, boolean cancelling) {}

  /** A worker and its address. */
  public record Seat(String worker, int partition) {}
}
