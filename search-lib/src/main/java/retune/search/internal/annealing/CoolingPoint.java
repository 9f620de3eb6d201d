package retune.search.internal.annealing;

import static retune.search.internal.model.Tuning.TUNING;

/**
 * How far a layout may break rules and limits at one point of a cooling. Both allowances end before
 * the layout freezes, since mending is costly after that.
 *
 * @param tolerance the share of time that a rule may be broken
 * @param excess the share by which the changes may exceed their limit
 */
record CoolingPoint(double temperature, double tolerance, double excess, MoveMix mix) {
  static CoolingPoint at(double temperature, double progress, double pinning, MoveMix mix) {
    return new CoolingPoint(
        temperature,
        tolerance(progress) * (1 - pinning * (1 - TUNING.pinnedTolerance())),
        TUNING.excess()
            * Math.sqrt(
                Math.max(
                    0, 1 - progress / (TUNING.limitHoldsFrom() - pinning * TUNING.pinnedSooner()))),
        mix);
  }

  static double tolerance(double progress) {
    return TUNING.tolerance() * Math.max(0, 1 - progress / TUNING.rulesHoldFrom());
  }
}
