package retune.search.internal.annealing;

import java.util.Arrays;
import retune.search.internal.model.Budget;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.search.internal.tables.Workspace;

/**
 * What a cooling works on for a range of temperatures: the whole network, or a {@link Thinning}.
 */
final class CoolingStage {
  private static final int SWEEPS_TO_ARRIVE = 4;

  final Annealer annealer;
  final Workspace space;

  /** The groups that move. */
  final Scope scope;

  private final VisitSchedule visits;

  CoolingStage(Annealer annealer, Scope scope) {
    this.annealer = annealer;
    this.scope = scope;
    space = annealer.space();
    visits = new VisitSchedule(space, scope);
  }

  void step(CoolingPoint at, Rng rng, Budget budget) {
    if (space.model().limited()) {
      space.stretchLimit(at.excess());
    }
    annealer.swaps(at.mix().swaps());
    if (at.mix() == MoveMix.FOCUSED) {
      annealer.step(visits, at.temperature(), at.tolerance(), rng, budget);
    } else {
      annealer.step(scope, at.temperature(), at.tolerance(), rng, budget);
    }
  }

  /** The groups that move here, and did not in an earlier stage. */
  Scope newcomers(Scope earlier) {
    return Scope.of(
        space.model(), Arrays.stream(scope.toArray()).filter(g -> !earlier.has(g)).toArray());
  }

  /**
   * Goes on from an earlier stage's layout. The groups that start to move here are placed first, or
   * they would displace the others.
   */
  void takeOver(Scope newcomers, int[] layout, double temperature, Rng rng, Budget budget) {
    space.load(layout, scope);
    for (int i = 0; i < SWEEPS_TO_ARRIVE && newcomers.size() > 0; i++) {
      annealer.sweep(newcomers, temperature, rng, budget);
    }
  }
}
