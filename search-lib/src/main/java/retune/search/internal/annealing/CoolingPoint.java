package retune.search.internal.annealing;

/**
 * How far a layout may break rules and limits at one point of a cooling. Both allowances end before
 * the layout freezes, since mending is costly after that.
 *
 * @param tolerance the share of time that a rule may be broken
 * @param excess the share by which the changes may exceed their limit; at a high temperature many
 *     changes are random, and would crowd out the useful ones
 */
record CoolingPoint(double temperature, double tolerance, double excess) {
  private static final double TOLERANCE = 0.15;
  private static final double RULES_HOLD_FROM = 0.65;
  private static final double EXCESS = 1.5;
  private static final double LIMIT_HOLDS_FROM = 0.9;

  /**
   * Over about this last share, the heat fades to a share of the range's cold end, for the smallest
   * costs.
   */
  private static final double FADE = 0.15;

  private static final double LAST = 0.15;

  static CoolingPoint at(Temperatures range, double progress) {
    return new CoolingPoint(
        range.at(progress) * Math.min(1, LAST + (1 - progress) / FADE),
        TOLERANCE * Math.max(0, 1 - progress / RULES_HOLD_FROM),
        EXCESS * Math.sqrt(Math.max(0, 1 - progress / LIMIT_HOLDS_FROM)));
  }
}
