package retune.search.internal.strategy;

import static retune.search.internal.model.Tuning.TUNING;

import retune.network.Retuning;

/**
 * What a change costs beyond its price, so that regions can be searched apart and yet share a
 * limit. It keeps the changes a little beyond the limit, which leaves a choice of the best.
 */
final class ChangePremium {
  /** The number of changes swings by about this much by chance. */
  private final double swing;

  private final double aim;
  private final double least;
  private final double most;
  private double level;
  private double value;

  /** Without a limit it stays 0. */
  ChangePremium(int limit, double first, double least, double most) {
    swing = Math.sqrt(limit + 1.0);
    aim = limit + TUNING.overshoot() * swing;
    this.least = least;
    this.most = limit == Retuning.UNLIMITED ? 0 : most;
    level = Math.min(this.most, first + least);
    value = level;
  }

  double value() {
    return value;
  }

  /** After a region that was a {@code share} of a pass over the network. */
  void follow(int changes, double share) {
    double miss =
        Math.max(
            -TUNING.premiumFall(), Math.min(1, TUNING.premiumResponse() * (changes - aim) / swing));
    level =
        Math.min(
            most, Math.max(least, level * StrictMath.exp(TUNING.premiumDrift() * share * miss)));
    value = Math.min(most, level * StrictMath.exp(miss));
  }
}
