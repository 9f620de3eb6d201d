package retune.search.internal.annealing;

import static retune.search.internal.model.Tuning.TUNING;

/**
 * How a cooling spends its moves. Networks want different mixes, so they compete for the workers.
 */
public enum MoveMix {
  /**
   * A {@link VisitSchedule}, and few swaps: for a network whose cost lies in a few crowded places.
   */
  FOCUSED,
  /** Every group alike, and many swaps: for one that is tight everywhere. */
  SWAPPING;

  double swaps() {
    return this == SWAPPING ? TUNING.manySwaps() : TUNING.fewSwaps();
  }
}
