package retune.search.internal.annealing;

import static retune.search.internal.model.Tuning.TUNING;

import retune.search.internal.model.Model;

/**
 * The range in which a network's plans take shape, in the graph's units. A {@link TrialCooling}
 * finds it roughly from how the cost falls, and {@link FreezingTemperature} corrects its top. So no
 * network needs tuning.
 */
public record Temperatures(double hot, double cold) {

  /** Turnover moves the top down by at most this many levels of the trial. */
  private static final int MOST_LEVELS_STUCK = 6;

  /** The temperature at a point of the cooling, from 0 to 1. */
  public double at(double progress) {
    return hot
        * StrictMath.pow(
            1 - progress * (1 - StrictMath.pow(cold / hot, TUNING.coolingPower())),
            1 / TUNING.coolingPower());
  }

  /** The same, for a cooling that must finish the plan by itself. */
  double fadingAt(double progress) {
    double left = 1 - progress;
    return at(progress)
        * (left < TUNING.fading()
            ? TUNING.faded() + (1 - TUNING.faded()) * left / TUNING.fading()
            : 1);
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
    return new Temperatures(melting + 1, Math.min(melting / TUNING.narrowestRange(), cold) + 1);
  }

  /**
   * The range for a cooling. Under a limit or a price, the heat of a fresh plan would only make
   * changes that gain nothing.
   */
  public Temperatures forCooling(double pinning) {
    double top = hot * (1 - pinning * (1 - TUNING.pinnedHeat()));
    return new Temperatures(top, Math.min(top / TUNING.narrowestRange(), cold));
  }

  private static double roughHot(TrialCooling trial) {
    double ordering = trial.levelWithFallLeft(TUNING.hotShare());
    double sticking = trial.levelWithTurnover(TUNING.hotTurnover());
    return trial.temperatureAt(
        Math.max(ordering, Math.min(sticking, ordering + MOST_LEVELS_STUCK)));
  }

  private static double roughCold(TrialCooling trial, double hot) {
    double settled = trial.temperatureAt(trial.levelWithExcess(TUNING.coldExcess()));
    double cold = Math.max(settled, trial.lightWeight() / TUNING.frozenBelow());
    return Math.max(hot / TUNING.widestRange(), Math.min(hot / TUNING.narrowestRange(), cold));
  }
}
