package retune.search.internal.annealing;

import retune.search.internal.model.Model;

/**
 * The range in which a network's plans take shape, in the graph's units. A {@link TrialCooling}
 * finds it roughly from how the cost falls, and {@link FreezingTemperature} corrects its top. So no
 * network needs tuning.
 */
public record Temperatures(double hot, double cold) {
  /**
   * Above the point where this share of the cost's fall remains, the layout is still nearly random.
   */
  private static final double HOT_SHARE = 0.2;

  /** Nor does it while nearly as many TRXs keep moving as in a random plan. */
  private static final double HOT_TURNOVER = 0.92;

  /** Turnover moves the top down by at most this many levels of the trial. */
  private static final int MOST_LEVELS_STUCK = 6;

  /** Within this share of the final cost, only small things still move. */
  private static final double COLD_EXCESS = 0.015;

  /** A cost of this many temperatures is never paid, so colder than that changes nothing. */
  private static final double FROZEN_BELOW = 10;

  /**
   * The cooling is even in this power of the temperature, so it spends most time where the layout
   * freezes.
   */
  private static final double POWER = 0.3;

  private static final double NARROWEST_RANGE = 3;
  private static final double WIDEST_RANGE = 100;

  /** The temperature at a point of the cooling, from 0 to 1. */
  public double at(double progress) {
    return hot * StrictMath.pow(1 - progress * (1 - StrictMath.pow(cold / hot, POWER)), 1 / POWER);
  }

  /** Its work is bounded and its seed fixed, so every worker soon finds the same range. */
  public static Temperatures measure(Model model) {
    TrialCooling trial = new TrialCooling(model);
    trial.coolUntilFrozen();
    if (!trial.costFell()) {
      return new Temperatures(trial.top() / 10 + 1, trial.top() / 100 + 1);
    }
    double hot = roughHot(trial);
    double cold = roughCold(trial, hot);
    double melting = trial.meltingPoint(hot + 1, cold + 1);
    return new Temperatures(melting + 1, Math.min(melting / NARROWEST_RANGE, cold) + 1);
  }

  private static double roughHot(TrialCooling trial) {
    double ordering = trial.levelWithFallLeft(HOT_SHARE);
    double sticking = trial.levelWithTurnover(HOT_TURNOVER);
    return trial.temperatureAt(
        Math.max(ordering, Math.min(sticking, ordering + MOST_LEVELS_STUCK)));
  }

  private static double roughCold(TrialCooling trial, double hot) {
    double settled = trial.temperatureAt(trial.levelWithExcess(COLD_EXCESS));
    double cold = Math.max(settled, trial.lightWeight() / FROZEN_BELOW);
    return Math.max(hot / WIDEST_RANGE, Math.min(hot / NARROWEST_RANGE, cold));
  }
}
