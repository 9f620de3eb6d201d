package retune.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retune.network.Plan;
import retune.run.Task;

/**
 * The default strategy between rounds. While plans cool, the rounds select among them and merge
 * them. After that, all refine the best plan, their gains are merged, and each heuristic gets
 * workers by what it has gained.
 */
final class AutoPolicy implements Policy {
  /** The share of the run's time after which refinement takes over. */
  private static final double COOLING_END = 0.875;

  /** The share of the cooling plans that a round replaces. */
  private static final double CULLED = 0.5;

  /** A cut that keeps more than this share of the network still costs more than it gains. */
  private static final double MOST_RESTING = 0.05;

  /** The weight of a heuristic's earlier credit against its last round's. */
  private static final double MEMORY = 0.7;

  private final Problem problem;
  private final List<Heuristic> heuristics;
  private final long seed;
  private final Fusion fusion;
  private final Scope all;
  private final Map<Integer, Integer> partsByWorkers = new HashMap<>();

  AutoPolicy(Problem problem, List<Heuristic> heuristics, long seed) {
    this.problem = problem;
    this.heuristics = heuristics;
    this.seed = seed;
    fusion = new Fusion(problem);
    all = Scope.of(problem, problem.movable);
  }

  @Override
  public List<Order> orders(Standing standing, Schedule.Window window, int workers) {
    // A round belongs to the stage that holds its middle.
    return heuristics.contains(Heuristic.ANNEAL) && (window.from() + window.to()) / 2 < COOLING_END
        ? coolingOrders(standing, window, workers)
        : refiningOrders(standing, window, workers);
  }

  private List<Order> coolingOrders(Standing standing, Schedule.Window window, int workers) {
    int parts = parts(workers);
    double from = window.from() / COOLING_END;
    double to = window.to() + window.nominal() / 2 >= COOLING_END ? 1 : window.to() / COOLING_END;
    long cut = Rng.derive(seed, -window.round());
    List<Plan> population =
        standing.population().isEmpty() ? List.of(standing.best().plan()) : standing.population();
    return IntStream.range(0, workers)
        .mapToObj(
            w ->
                new Order(
                    Heuristic.ANNEAL,
                    population.get(parts > 1 ? 0 : w % population.size()),
                    new Task.Cooling(from, to, w % parts, parts, cut)))
        .toList();
  }

  private int parts(int workers) {
    return partsByWorkers.computeIfAbsent(workers, this::mostParts);
  }

  private int mostParts(int workers) {
    int parts = 1;
    while (!problem.limited() && parts < workers && cutsCleanly(Math.min(workers, 2 * parts))) {
      parts = Math.min(workers, 2 * parts);
    }
    return parts;
  }

  private boolean cutsCleanly(int parts) {
    return problem.movable.length >= 4 * BatchSampler.LANES * parts
        && IntStream.range(0, 3)
                .mapToDouble(cut -> new Partition(problem, parts, cut).restingShare())
                .average()
                .orElse(1)
            <= MOST_RESTING;
  }

  private List<Order> refiningOrders(Standing standing, Schedule.Window window, int workers) {
    List<Heuristic> chosen = new ArrayList<>();
    // All start level, taking turns if there are too few workers.
    for (int slot = 0;
        standing.credit().isEmpty() && slot < Allocation.turns(heuristics.size(), workers);
        slot++) {
      chosen.add(heuristics.get(slot % heuristics.size()));
    }
    double[] claim = heuristics.stream().mapToDouble(h -> claim(standing, h)).toArray();
    Rng rng = new Rng(Rng.derive(seed, -window.round()));
    while (chosen.size() < workers) {
      chosen.add(heuristics.get(rng.weighted(claim, claim.length)));
    }
    return chosen.stream().map(h -> new Order(h, standing.best().plan(), null)).toList();
  }

  @Override
  public double probability(Standing standing, Heuristic heuristic) {
    return claim(standing, heuristic)
        / heuristics.stream().mapToDouble(h -> claim(standing, h)).sum();
  }

  /** Annealing is the best guess until others prove better, and nobody is written off. */
  private static double claim(Standing standing, Heuristic heuristic) {
    double credit = standing.credit().getOrDefault(heuristic.label(), 0.0);
    return credit * credit + (heuristic == Heuristic.ANNEAL ? 0.5 : 0.01);
  }

  @Override
  public Verdict judge(Standing standing, List<Outcome> ranked, int round) {
    Task.Cooling cooling = ranked.get(0).task().cooling();
    List<int[]> layouts = ranked.stream().map(o -> problem.layout(o.rated().plan())).toList();
    if (cooling == null) {
      return mergeGains(standing, ranked, layouts);
    }
    List<int[]> population =
        cooling.parts() > 1
            ? List.of(assemble(cooling, ranked, layouts))
            : select(layouts, new Rng(Rng.derive(seed, -round)));
    int[] merged = population.get(0).clone();
    // The best so far may be a starting plan, which a cooling under a limit need not reach.
    if (cooling.to() >= 1 || problem.countsChanges) {
      fusion.merge(merged, problem.layout(standing.best().plan()), all);
    }
    Rated best =
        Collections.min(
            List.of(standing.best(), ranked.get(0).rated(), problem.rate(problem.plan(merged))));
    List<Double> gains = new ArrayList<>(Collections.nCopies(ranked.size(), 0.0));
    gains.set(0, Policy.gain(standing.best(), best));
    return new Verdict(
        new Standing(
            best, population.stream().map(problem::plan).toList(), standing.credit(), true),
        gains);
  }

  /**
   * Each part from those who cooled it. Taken as they are: choosing the lower would stop the
   * cooling.
   */
  private int[] assemble(Task.Cooling cooling, List<Outcome> ranked, List<int[]> layouts) {
    Map<Integer, int[]> byPart = new HashMap<>();
    for (int i = 0; i < ranked.size(); i++) {
      int[] kept =
          byPart.putIfAbsent(requireNonNull(ranked.get(i).task().cooling()).part(), layouts.get(i));
      if (kept != null) {
        fusion.merge(kept, layouts.get(i), all);
      }
    }
    Partition partition = problem.partition(cooling.parts(), cooling.cut());
    int[] whole = layouts.get(0).clone();
    for (int g : problem.movable) {
      problem.groups.copy(g, byPart.getOrDefault(partition.partOf(g), whole), whole);
    }
    return whole;
  }

  /**
   * The better plans go on; each of the others gives a survivor what it did better, and is
   * replaced.
   */
  private List<int[]> select(List<int[]> ranked, Rng rng) {
    int survivors = ranked.size() - (int) (ranked.size() * CULLED);
    List<int[]> population = new ArrayList<>(ranked.subList(0, survivors));
    for (int i = survivors; i < ranked.size(); i++) {
      int[] parent = population.get(Math.min(rng.below(survivors), rng.below(survivors)));
      fusion.merge(parent, ranked.get(i), all);
      population.add(parent.clone());
    }
    for (int i = 1; i < survivors; i++) {
      fusion.merge(population.get(0), population.get(i), all);
    }
    return population;
  }

  private Verdict mergeGains(Standing standing, List<Outcome> ranked, List<int[]> layouts) {
    Rated top = Collections.min(List.of(standing.best(), ranked.get(0).rated()));
    int[] merged = layouts.get(0);
    List<Double> gains = new ArrayList<>(List.of(Policy.gain(standing.best(), top)));
    for (int[] layout : layouts.subList(1, layouts.size())) {
      double fall = fusion.merge(merged, layout, all);
      gains.add(fall >= Graph.VIOLATION / 2 ? Double.MIN_NORMAL : fall / problem.graph.scale);
    }
    // On a tie the newer plan goes on, so that the search can drift along a plateau.
    Rated best = Collections.min(List.of(problem.rate(problem.plan(merged)), top));
    return new Verdict(new Standing(best, List.of(), credit(standing, ranked), true), gains);
  }

  /** What a worker gains with each heuristic, as a share of the round's best gain, smoothed. */
  private static Map<String, Double> credit(Standing standing, List<Outcome> ranked) {
    double most =
        ranked.stream().mapToDouble(o -> Policy.gain(standing.best(), o.rated())).max().orElse(0);
    Map<String, Double> credit = new TreeMap<>(standing.credit());
    ranked.stream()
        .collect(
            Collectors.groupingBy(
                o -> o.task().heuristic(),
                Collectors.averagingDouble(
                    o -> most > 0 ? Policy.gain(standing.best(), o.rated()) / most : 0)))
        .forEach(
            (heuristic, earned) ->
                credit.merge(
                    heuristic, earned, (old, fresh) -> MEMORY * old + (1 - MEMORY) * fresh));
    return credit;
  }
}
