package retune.search.internal.annealing;

import static retune.search.internal.model.Tuning.TUNING;

/**
 * How a cooling spends its moves. Networks want different mixes, so they compete for the workers.
 */
public enum MoveMix {
  /** {@link Thinning}, and few swaps: for a network whose cost lies in a few crowded places. */
  THINNED,
  /** The whole network, and many swaps: for one that is tight everywhere. */
  SWAPPING;

  double swaps() {
    return this == SWAPPING ? TUNING.manySwaps() : TUNING.fewSwaps();
  }
}
