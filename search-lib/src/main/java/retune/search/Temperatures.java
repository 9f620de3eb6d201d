package retune.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The range in which a network's plans take shape, in the graph's units. A quick trial cooling
 * finds it roughly from how the cost falls, and {@link Melting} corrects its top. So no network
 * needs tuning.
 */
record Temperatures(double hot, double cold) {
  private static final int TRIAL_GROUPS = 1000;
  private static final int TRIAL_REGIONS = 3;

  /** The vector operations in one sweep of the trial, at most. */
  private static final double TRIAL_WORK = 300_000;

  private static final int SWEEPS_PER_SAMPLE = 12;

  private static final double COOLING = Math.sqrt(0.5);

  /** Above the point where this share of the cost's fall remains, no order lasts. */
  private static final double HOT_SHARE = 0.2;

  /** Nor does it while nearly as many TRXs keep moving as in a random plan. */
  private static final double HOT_TURNOVER = 0.92;

  /** Within this share of the final cost, only small things still move. */
  private static final double COLD_EXCESS = 0.015;

  /** A cost of this many temperatures is never paid, so colder than that changes nothing. */
  private static final double FROZEN_BELOW = 10;

  /** The cooling is even in this power of the temperature, so it lingers where the layout sets. */
  private static final double POWER = 0.3;

  private static final double NARROWEST_RANGE = 3;

  /** The temperature at a point of the cooling, from 0 to 1. */
  double at(double progress) {
    return hot * StrictMath.pow(1 - progress * (1 - StrictMath.pow(cold / hot, POWER)), 1 / POWER);
  }

  /** Its work is bounded and its seed fixed, so every worker soon finds the same range. */
  static Temperatures measure(Problem problem) {
    Budget budget = Budget.ofSteps(Long.MAX_VALUE, () -> false);
    Rng rng = new Rng(0);
    Workspace space = new Workspace(problem);
    space.unbind();
    Annealer annealer = new Annealer(space);
    annealer.penalties.setAll(problem.graph.ceiling);
    Scope scope = sample(problem, rng);
    double outside = space.interference(scope) - ownInterference(problem, space.layout, scope);
    int samples = Math.max(1, trialGroups(problem) / Math.max(BatchSampler.LANES, scope.size));
    double top = problem.graph.dearest;
    List<Double> costs = new ArrayList<>();
    List<Double> turnover = new ArrayList<>();
    for (double t = top; costs.isEmpty() || (t > 4 && !frozen(costs)); t *= COOLING) {
      double cost = 0;
      double moved = 0;
      for (int i = 0; i < samples; i++) {
        int[] before = space.layout.clone();
        for (int sweep = 0; sweep < SWEEPS_PER_SAMPLE; sweep++) {
          annealer.sweep(scope, t, rng, budget);
        }
        cost += space.interference(scope) - outside;
        moved += problem.groups.distance(scope, before, space.layout);
      }
      costs.add(cost / samples);
      turnover.add(moved / samples);
    }
    double last = Collections.min(costs);
    double fall = costs.get(0) - last;
    if (fall <= 0 || problem.graph.to.length == 0) {
      return new Temperatures(top / 10 + 1, top / 100 + 1);
    }
    double ordering = levelOf(costs, last + HOT_SHARE * fall);
    double sticking =
        levelOf(
            turnover,
            HOT_TURNOVER
                * turnover.stream().limit(4).mapToDouble(Double::doubleValue).average().orElse(0));

    double hot =
        top * StrictMath.pow(COOLING, Math.max(ordering, Math.min(sticking, ordering + 6)));
    double cold = top * StrictMath.pow(COOLING, levelOf(costs, last * (1 + COLD_EXCESS)));
    cold = Math.max(cold, lightWeight(problem.graph, rng) / FROZEN_BELOW);
    cold = Math.max(hot / 100, Math.min(hot / NARROWEST_RANGE, cold));
    hot = new Melting(annealer, scope).temperature(hot + 1, cold + 1, samples, rng, budget);
    return new Temperatures(hot + 1, Math.min(hot / NARROWEST_RANGE, cold) + 1);
  }

  /** The co-channel cost that all but a twentieth of the edges exceed. */
  private static double lightWeight(Graph graph, Rng rng) {
    int[] sample =
        IntStream.range(0, 1000)
            .map(i -> graph.weight[0][rng.below(graph.first[graph.first.length - 1])])
            .filter(weight -> weight > 0)
            .sorted()
            .toArray();
    return sample.length == 0 ? 0 : sample[sample.length / 20];
  }

  private static boolean frozen(List<Double> costs) {
    double last = costs.get(costs.size() - 1);
    return costs.size() > 16
        && last < costs.get(0) / 1.5
        && costs.get(costs.size() - 5) <= last * 1.002;
  }

  /** The level, with its fraction, at which the cost first falls to a value. */
  private static double levelOf(List<Double> costs, double value) {
    int level = 0;
    while (costs.get(level) > value && level < costs.size() - 1) {
      level++;
    }
    return level == 0 || costs.get(level) > value
        ? level
        : level - (value - costs.get(level)) / (costs.get(level - 1) - costs.get(level));
  }

  private static int trialGroups(Problem problem) {
    double perGroup =
        (problem.graph.to.length * 2.0 + (double) problem.home.length * problem.stride / 4)
                / problem.groups.count
            + problem.stride / 2.0;
    return (int) Math.max(2 * BatchSampler.LANES, Math.min(TRIAL_GROUPS, TRIAL_WORK / perGroup));
  }

  private static Scope sample(Problem problem, Rng rng) {
    Scope all = Scope.of(problem, problem.movable);
    int wanted = trialGroups(problem);
    if (all.size <= wanted) {
      return all;
    }
    Scope sample = new Scope(problem);
    Scope region = new Scope(problem);
    Regions regions = new Regions(problem);
    for (int tries = 0; sample.size < wanted && tries < wanted; tries++) {
      regions.grow(region, all, all.members[rng.below(all.size)], wanted / TRIAL_REGIONS + 1);
      Arrays.stream(region.members, 0, region.size)
          .filter(g -> !sample.has(g))
          .forEach(sample::add);
    }
    return sample;
  }

  private static double ownInterference(Problem problem, int[] layout, Scope scope) {
    Graph graph = problem.graph;
    double total = 0;
    for (int i = 0; i < scope.size; i++) {
      int g = scope.members[i];
      for (int e = graph.first[g]; e < graph.first[g + 1]; e++) {
        total += scope.owns(g, graph.to[e]) ? graph.interference(g, e, layout) : 0;
      }
    }
    return total;
  }
}
