package retune.search.internal.annealing;

import retune.run.Task;
import retune.search.internal.model.Budget;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.search.internal.tables.Workspace;

/**
 * A worker's share of the long cooling, one stretch at a time. It keeps as many {@link Replicas} as
 * its speed allows from each stretch to the next, and the plan that it is handed joins them.
 */
public final class Cooler {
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

  private final Temperatures range;
  private final VisitSchedule everywhere;
  private final Replicas replicas;
  private int turn = SHORTEST_TURN;

  /** The share of a stretch that is left for settling. */
  private double reserve;

  public Cooler(Annealer annealer, Scope all, Temperatures range) {
    this.annealer = annealer;
    this.range = range;
    space = annealer.space();

    everywhere = new VisitSchedule(space, all);
    replicas = new Replicas(annealer);
  }

  /**
   * Goes on from the workspace's layout, and leaves a local optimum there: both a plan worth
   * keeping and a fair measure. The next stretch warms it up again within a few sweeps.
   *
   * @param scope the groups of the stretch's part
   */
  public void cool(Task.Cooling stretch, Scope scope, Rng rng, Budget budget) {
    VisitSchedule visits = stretch.parts() == 1 ? everywhere : new VisitSchedule(space, scope);
    double progress = anneal(stretch, visits, rng, budget.part(1 - reserve));
    int sweeps = (int) Math.min(SETTLING_SWEEPS, 2 + sweepsDone(scope, budget) / 16);
    annealer.settle(scope, range.at(progress), sweeps, rng, budget);
    // Settling that is cut short leaves rules broken, so a very large network needs time set aside.
    reserve = budget.overdue() ? (reserve + MOST_RESERVE) / 2 : reserve * RESERVE_KEPT;
  }

  /** Leaves the best replica in the workspace; returns the point of the cooling that it is at. */
  private double anneal(Task.Cooling stretch, VisitSchedule visits, Rng rng, Budget budget) {
    admitStart(stretch, visits.scope);
    double progress = stretch.from();
    while (annealEach(visits, progress, rng, budget)) {
      double next = stretch.from() + span(stretch) * budget.used();
      int count = pace(stretch, next, visits.scope, budget);
      select(count, progress, next, rng);
      meltNewcomers(count, visits.scope, rng, budget);
      progress = next;
    }
    if (progress == stretch.from()) {
      slowDown();
    }
    if (!solved()) {
      replicas.loadBest(visits.scope);
    }
    return progress;
  }

  private void admitStart(Task.Cooling stretch, Scope scope) {
    if (alone(stretch) || stretch.from() == 0) {
      replicas.clear();
    }
    replicas.admit(scope);
  }

  /** A part's surroundings change each round, and a change limit's price suits one layout only. */
  private boolean alone(Task.Cooling stretch) {
    return stretch.parts() > 1 || space.model().limited();
  }

  /** Gives each replica a turn; returns whether the cooling goes on. */
  private boolean annealEach(VisitSchedule visits, double progress, Rng rng, Budget budget) {
    return replicas.anneal(visits, turn, range.at(progress), tolerance(progress), rng, budget)
        && !solved();
  }

  private boolean solved() {
    return space.energy() <= 0;
  }

  /** Fits the length of a turn to the speed so far; returns how many replicas that affords. */
  private int pace(Task.Cooling stretch, double progress, Scope scope, Budget budget) {
    if (alone(stretch) || budget.used() < TRIAL) {
      return replicas.size();
    }
    double sweeps = sweepsDone(scope, budget) / budget.used();
    int count = affordable(sweeps, span(stretch), progress);
    turn = (int) Math.max(SHORTEST_TURN, sweeps / count / Math.max(3, GENERATIONS * span(stretch)));
    return count;
  }

  /** Early on, new places are left for fresh layouts rather than copies. */
  private void select(int count, double from, double to, Rng rng) {
    int bred = to < FRESH_BEFORE ? Math.min(count, replicas.size()) : count;
    replicas.breed(bred, range.at(from), range.at(to), rng);
  }

  /** For a worker so slow that not all replicas got a turn. */
  private void slowDown() {
    turn = SHORTEST_TURN;
    replicas.keep((replicas.size() + 1) / 2);
  }

  /**
   * For a stretch of so many sweeps. More work goes half into more replicas and half into a slower
   * cooling of each.
   */
  private int affordable(double sweeps, double span, double progress) {
    int present = replicas.size();
    double count =
        Math.min(
            Math.sqrt(sweeps / span / everywhere.scope.size())
                / StrictMath.pow(NARROWING, progress),
            sweeps / 2 / SHORTEST_TURN);
    int most = Math.min(MOST_REPLICAS, MOST_TRXS / space.layout().length);
    // Following every wobble in speed would lose good families.
    return Math.abs(count - present) < 0.2 * present + 0.5
        ? present
        : (int) Math.max(1, Math.min(most, Math.round(count)));
  }

  private void meltNewcomers(int count, Scope scope, Rng rng, Budget budget) {
    while (replicas.size() < count && !budget.over()) {
      for (int left = SHORTEST_TURN; left > 0 && !budget.over(); left--) {
        annealer.sweep(scope, range.at(MOLTEN * left / SHORTEST_TURN), rng, budget);
      }
      replicas.add();
    }
  }

  private static double span(Task.Cooling stretch) {
    return stretch.to() - stretch.from();
  }

  private static double sweepsDone(Scope scope, Budget budget) {
    return budget.steps() / (scope.size() + 1.0);
  }

  /**
   * A rule that is still broken when the plan sets is dear to mend, so leniency ends before that.
   */
  private static double tolerance(double progress) {
    return TOLERANCE * Math.max(0, Math.min(1, 1 - progress / STRICT_FROM));
  }
}
