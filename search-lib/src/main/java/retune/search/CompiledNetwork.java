package retune.search;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.run.Settings;
import retune.search.internal.heuristics.Heuristic;
import retune.search.internal.strategy.Engine;
import retune.search.internal.strategy.Policy;

/**
 * A network as the search holds it, and the parts of a run that depend on that: channels, or PCIs.
 * Immutable.
 */
interface CompiledNetwork {
  /** The network that plans are found for. */
  Network network();

  Retuning retuning();

  /** A plan within the limits, made without a search. */
  Plan home();

  /** A whole plan as one of {@link #network}. */
  Plan view(Plan whole);

  /** Whether no TRX has a choice. */
  boolean settled();

  /** Whether the change limit can bind. */
  boolean limited();

  /** No plan that costs nothing has fewer changes. */
  int leastChanges();

  /** The heuristics that apply, among those that the settings name. */
  List<Heuristic> heuristics(Settings settings, List<Heuristic> named);

  Policy policy(Settings settings, List<Heuristic> heuristics);

  /** For one worker. */
  Engine engine(Settings settings);

  /** The plan of an engine's layout. */
  Plan plan(int[] layout);

  /**
   * Whether a layout may cost no more than the target. The tables round, so they only say when the
   * exact evaluator is worth asking.
   */
  boolean mayReach(int[] layout, double fitness, double target);

  /**
   * For one thread: what is done to a plan before it becomes the best. It never makes one worse.
   */
  UnaryOperator<Plan> pruner();

  /** The whole plan, with its codes, for one that the search found. */
  Plan complete(Plan found, BooleanSupplier late);
}
