package retune.planning;

import org.jspecify.annotations.Nullable;
import retune.input.Diagnostic;

/** Hears how a run goes. Each method does nothing unless it is overridden. */
public interface RunListener {
  RunListener SILENT = new RunListener() {};

  /**
   * How far a run has come.
   *
   * @param share from 0 to 1
   * @param secondsLeft NaN while it is unknown
   * @param cost of the best plan; null before the first
   */
  record Progress(
      double share, double secondsLeft, int round, @Nullable Double cost, long violations) {}

  /** A note or a warning, such as the price of a change, or a rule that no plan can meet. */
  default void diagnostic(Diagnostic diagnostic) {}

  default void searchingOn(int threads) {}

  /** The run is with a cluster, and outlives this program. */
  default void sent(String id) {}

  /** Why a cluster's run is not moving, such as its place in the queue. */
  default void waiting(String reason) {}

  default void progress(Progress progress) {}
}
