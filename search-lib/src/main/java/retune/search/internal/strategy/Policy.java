package retune.search.internal.strategy;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import retune.network.Plan;
import retune.run.Task;
import retune.search.internal.heuristics.Heuristic;

/** A strategy's side of the decision between rounds. It proposes plans; its caller scores them. */
public interface Policy {
  /**
   * What the rounds so far have left; {@code Standing} explains the parts.
   *
   * @param costless whether {@code best} breaks no rule and costs nothing, so only its changes
   *     remain
   */
  record State(
      Plan best,
      List<Plan> population,
      Map<String, Double> credit,
      boolean searched,
      boolean costless) {}

  /** The round to be dealt out; {@code Schedule.Window} explains the parts. */
  record Period(int round, double previous, double from, double to, double nominal) {}

  /** A heuristic, and what it starts from. */
  record Order(Heuristic heuristic, @Nullable Plan start, Task.@Nullable Cooling cooling) {
    static Order from(Heuristic heuristic, @Nullable Plan start) {
      return new Order(heuristic, start, null);
    }
  }

  /** A task's plan, and how far it alone takes the best plan's objective down. */
  record Finding(Task task, Plan plan, double gain) {}

  /**
   * What a round comes to.
   *
   * @param proposal the best that could be made of the findings
   * @param refined whether it continues the best plan; it then wins a tie, so that the search can
   *     drift along a plateau
   * @param mergedGains in a refined proposal, what each finding after the first added
   */
  record Verdict(
      Plan proposal,
      boolean refined,
      List<Double> mergedGains,
      List<Plan> population,
      Map<String, Double> credit) {
    static Verdict rival(Plan proposal, List<Plan> population, Map<String, Double> credit) {
      return new Verdict(proposal, false, List.of(), population, credit);
    }

    static Verdict refinement(Plan proposal, List<Double> mergedGains, Map<String, Double> credit) {
      return new Verdict(proposal, true, mergedGains, List.of(), credit);
    }
  }

  /** One order a worker, or a multiple of that where workers take turns. */
  List<Order> orders(State state, Period period, int workers);

  /** Judges a round's findings, of which there is at least one, best first. */
  Verdict judge(State state, List<Finding> ranked, int round);

  /**
   * The steps that must have gained nothing before a retune has converged, with so many changes at
   * stake, and so many that a cluster may yet bring.
   */
  default double patience(State state, int atStake, int toFind) {
    return Double.POSITIVE_INFINITY;
  }

  /** A heuristic's share of the workers. */
  double probability(State state, Heuristic heuristic);
}
