package retune.search.internal.model;

import static retune.search.internal.model.Tuning.TUNING;

import retune.network.Retuning;

/** How firmly a limit or a price holds plans near the live one. */
public final class Pinning {
  private Pinning() {}

  /** From 0 to 1. A limit holds less the more it allows. */
  public static double of(Retuning retuning) {
    if (!retuning.hasStart()) {
      return 0;
    }
    return retuning.changeCost() > 0
        ? 1
        : Math.max(0, 1 - retuning.maxChanges() / (TUNING.pinningLimit() * retuning.from().size()));
  }
}
