package retune.search;

import java.util.List;
import java.util.Optional;
import retune.run.Effort;
import retune.run.Round;
import retune.run.Settings;

/** When a run's rounds begin and end. */
public final class Schedule {
  private static final long FEWEST_STEPS_PER_ROUND = 20_000;

  /**
   * One round. Times are shares of the whole run.
   *
   * @param previous when the round before it began
   * @param nominal the usual length of a round
   */
  public record Window(
      int round, double previous, double from, double to, double nominal, Effort effort) {}

  private Schedule() {}

  /**
   * The round that follows those given, when {@code seconds} have passed; empty if none is left.
   */
  public static Optional<Window> next(Settings settings, List<Round> done, double seconds) {
    int round = done.size() + 1;
    Long steps = settings.steps();
    if (steps != null) {
      long rounds =
          Math.max(
              1,
              Math.min(
                  Math.round(settings.timeSeconds() / settings.syncSeconds()),
                  steps / FEWEST_STEPS_PER_ROUND));
      return round > rounds
          ? Optional.empty()
          : Optional.of(
              new Window(
                  round,
                  (round - 2.0) / rounds,
                  (round - 1.0) / rounds,
                  (double) round / rounds,
                  1.0 / rounds,
                  new Effort(settings.syncSeconds(), steps / rounds)));
    }
    double left = Math.max(0, settings.timeSeconds() - seconds);
    double usual = settings.roundSeconds(seconds);
    if (round > 1 && left < Math.min(0.25, usual / 4)) {
      return Optional.empty();
    }
    // A remainder too short for a round is added to the last one.
    double length = left < 1.25 * usual ? left : usual;
    double to = Math.min(1, (seconds + length) / settings.timeSeconds());
    double previous = round < 3 ? 0 : done.get(round - 3).seconds() / settings.timeSeconds();
    return Optional.of(
        new Window(
            round,
            previous,
            round == 1 ? 0 : seconds / settings.timeSeconds(),
            to,
            usual / settings.timeSeconds(),
            new Effort(length, 0)));
  }

  /** Why a run whose windows are used up has ended. */
  public static String exhausted(Settings settings) {
    return settings.steps() == null ? "time" : "steps";
  }
}
