package retune.planning;

import org.jspecify.annotations.Nullable;
import retune.run.Settings;

/**
 * Handing a plan from round to round takes time in proportion to it, which short rounds would not
 * repay.
 */
final class RoundLength {
  private static final int TRXS_PER_SECOND = 20_000;

  /** Groups on the border of a part move only once a later round cuts elsewhere. */
  private static final int FEWEST_ROUNDS = 4;

  private RoundLength() {}

  /** The length of a round for so many TRXs; null if the usual one will do. */
  static @Nullable String forSize(Settings usual, int trxs) {
    long seconds = Math.min(trxs / TRXS_PER_SECOND, (long) (usual.timeSeconds() / FEWEST_ROUNDS));
    return usual.steps() == null && seconds > usual.syncSeconds() ? seconds + "s" : null;
  }
}
