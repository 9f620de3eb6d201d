package retune.search;

import retune.run.Task;

/**
 * A worker's share of the long cooling, one stretch at a time. It keeps as many {@link Replicas} as
 * its speed allows from each stretch to the next, and the plan that it is handed joins them.
 */
final class Cooler {
  /** The share of time that a rule may be broken while hot. */
  private static final double TOLERANCE = 0.15;

  /** From this point of the cooling, none may. */
  private static final double STRICT_FROM = 0.8;

  /** How many times fewer replicas end the cooling than start it: the first choices matter most. */
  private static final double NARROWING = 16;

  /** Longer turns measure a replica with less noise, so a cooling has only about this many. */
  private static final int GENERATIONS = 100;

  /** In steps. Shorter would not pay for loading a layout. */
  private static final int SHORTEST_TURN = 50;

  private static final int MOST_REPLICAS = 1024;

  /** The TRXs of all replicas together, so that a long run still fits a small worker. */
  private static final int MOST_TRXS = 4_000_000;

  /**
   * Until this point, a new replica is melted afresh; later there is no time for it to catch up.
   */
  private static final double FRESH_BEFORE = 0.05;

  /** Where melting starts, well above the cooling's own start. */
  private static final double MOLTEN = -0.6;

  /** The share of a stretch that shows how fast it goes. */
  private static final double TRIAL = 0.1;

  private static final int SETTLING_SWEEPS = 40;
  private static final double MOST_RESERVE = 0.8;
  private static final double RESERVE_KEPT = 0.8;

  private final Annealer annealer;
  private final Workspace space;
  private final Problem problem;
  private final Temperatures range;
  private final Rota everywhere;
  private final Replicas replicas;
  private int turn = SHORTEST_TURN;

  /** The share of a stretch that is left for settling. */
  private double reserve;

  Cooler(Annealer annealer, Scope all, Temperatures range) {
    this.annealer = annealer;
    this.range = range;
    space = annealer.space;
    problem = space.problem;
    everywhere = new Rota(space, all);
    replicas = new Replicas(annealer);
  }

  /**
   * Goes on from the workspace's layout, and leaves a local optimum there: both a plan worth
   * keeping and a fair measure. The next stretch warms it up again within a few sweeps.
   */
  void cool(Task.Cooling stretch, Rng rng, Budget budget) {
    Rota rota = stretch.parts() == 1 ? everywhere : new Rota(space, part(stretch));
    double progress = anneal(stretch, rota, rng, budget.part(1 - reserve));
    int sweeps = (int) Math.min(SETTLING_SWEEPS, 2 + sweepsDone(rota.scope, budget) / 16);
    annealer.settle(rota.scope, range.at(progress), sweeps, rng, budget);
    // Settling that is cut short leaves rules broken, so a very large network needs time set aside.
    reserve = budget.overdue() ? (reserve + MOST_RESERVE) / 2 : reserve * RESERVE_KEPT;
  }

  /** Leaves the best replica in the workspace; returns the point of the cooling that it is at. */
  private double anneal(Task.Cooling stretch, Rota rota, Rng rng, Budget budget) {
    // A part's surroundings change each round, and a change limit's price suits one layout only.
    boolean alone = stretch.parts() > 1 || problem.limited();
    if (alone || stretch.from() == 0) {
      replicas.clear();
    }
    replicas.admit(rota.scope);
    double span = stretch.to() - stretch.from();
    double progress = stretch.from();
    while (replicas.anneal(rota, turn, range.at(progress), tolerance(progress), rng, budget)
        && space.energy() > 0) {
      double next = stretch.from() + span * budget.used();
      int count = alone ? 1 : replicas.size();
      if (!alone && budget.used() >= TRIAL) {
        double sweeps = sweepsDone(rota.scope, budget) / budget.used();
        count = affordable(sweeps, span, next);
        turn = (int) Math.max(SHORTEST_TURN, sweeps / count / Math.max(3, GENERATIONS * span));
      }
      int bred = next < FRESH_BEFORE ? Math.min(count, replicas.size()) : count;
      replicas.breed(bred, range.at(progress), range.at(next), rng);
      while (replicas.size() < count && !budget.over()) {
        melt(rota.scope, rng, budget);
        replicas.add();
      }
      progress = next;
    }
    if (progress == stretch.from()) {
      // The worker has slowed down, and not all got a turn.
      turn = SHORTEST_TURN;
      replicas.keep((replicas.size() + 1) / 2);
    }
    if (space.energy() > 0) {
      replicas.loadBest(rota.scope);
    }
    return progress;
  }

  private Scope part(Task.Cooling stretch) {
    return Scope.of(
        problem, problem.partition(stretch.parts(), stretch.cut()).active(stretch.part()));
  }

  /**
   * For a stretch of so many sweeps. More work goes half into more replicas and half into a slower
   * cooling of each.
   */
  private int affordable(double sweeps, double span, double progress) {
    int present = replicas.size();
    double count =
        Math.min(
            Math.sqrt(sweeps / span / everywhere.scope.size) / StrictMath.pow(NARROWING, progress),
            sweeps / 2 / SHORTEST_TURN);
    int most = Math.min(MOST_REPLICAS, MOST_TRXS / space.layout.length);
    // Following every wobble in speed would lose good families.
    return Math.abs(count - present) < 0.2 * present + 0.5
        ? present
        : (int) Math.max(1, Math.min(most, Math.round(count)));
  }

  private void melt(Scope scope, Rng rng, Budget budget) {
    for (int left = SHORTEST_TURN; left > 0 && !budget.over(); left--) {
      annealer.sweep(scope, range.at(MOLTEN * left / SHORTEST_TURN), rng, budget);
    }
  }

  private static double sweepsDone(Scope scope, Budget budget) {
    return budget.steps() / (scope.size + 1.0);
  }

  /**
   * A rule that is still broken when the plan sets is dear to mend, so leniency ends before that.
   */
  private static double tolerance(double progress) {
    return TOLERANCE * Math.max(0, Math.min(1, 1 - progress / STRICT_FROM));
  }
}
