package retune.search;

import java.util.Set;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.run.Settings;

/** Short runs by steps, which give the same plan on every machine. */
final class Runs {
  private Runs() {}

  static LocalRun.Result solve(Network network, Retuning retuning, String strategy, long steps) {
    try {
      return new LocalRun(
              new Problem(network, retuning),
              Settings.of(strategy, null, 1, "60s", null, steps, null),
              2)
          .run();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  static LocalRun.Result afresh(Network network, long steps) {
    return solve(network, Retuning.none(network), "auto", steps);
  }

  static Retuning from(Plan live) {
    return new Retuning(live, Set.of(), Retuning.UNLIMITED, 0);
  }
}
