package retune.search.internal.strategy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retune.network.Plan;
import retune.run.Task;
import retune.search.internal.heuristics.Heuristic;
import retune.search.internal.model.InterferenceGraph;
import retune.search.internal.model.Model;
import retune.search.internal.model.Partition;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.search.internal.tables.Kernels;
import retune.search.internal.tables.PartitionCrossover;

/**
 * The default strategy between rounds. While plans cool, the rounds select among them and merge
 * them. After that, all refine the best plan, their gains are merged, and each heuristic gets
 * workers by what it has gained.
 */
public final class AutoPolicy implements Policy {

  /** The share of the cooling plans that a round replaces. */
  private static final double CULLED = 0.5;

  /**
   * Earlier in a cooling, plans differ nearly everywhere: merging them is slow, and gains nothing.
   */
  private static final double MERGING_FROM = 0.5;

  /** A cut that keeps more than this share of the network still costs more than it gains. */
  private static final double MOST_RESTING = 0.05;

  /** The weight of a heuristic's earlier credit against its last round's. */
  private static final double MEMORY = 0.7;

  private final Model model;
  private final ModelAnalysis analysis;
  private final List<Heuristic> heuristics;
  private final long seed;
  private final PartitionCrossover crossover;
  private final Scope all;
  private final Map<Integer, Integer> partsByWorkers = new HashMap<>();

  public AutoPolicy(Model model, ModelAnalysis analysis, List<Heuristic> heuristics, long seed) {
    this.model = model;
    this.analysis = analysis;
    this.heuristics = heuristics;
    this.seed = seed;
    crossover = new PartitionCrossover(model);
    all = Scope.all(model);
  }

  @Override
  public List<Order> orders(State state, Period period, int workers) {
    return Coolings.stretch(period)
        .filter(stretch -> heuristics.contains(Heuristic.ANNEAL) && !state.costless())
        .map(stretch -> coolingOrders(state, stretch, period.round(), workers))
        .orElseGet(() -> refiningOrders(state, period, workers));
  }

  private List<Order> coolingOrders(State state, Coolings.Stretch stretch, int round, int workers) {
    int parts = parts(workers);
    long cut = Rng.derive(seed, -round);
    List<Plan> population =
        state.population().isEmpty() ? List.of(state.best()) : state.population();
    return IntStream.range(0, workers)
        .mapToObj(
            w ->
                new Order(
                    Heuristic.ANNEAL,
                    stretch.from() == 0 && parts == 1
                        ? null
                        : population.get(parts > 1 ? 0 : w % population.size()),
                    new Task.Cooling(stretch.from(), stretch.to(), w % parts, parts, cut)))
        .toList();
  }

  private int parts(int workers) {
    return partsByWorkers.computeIfAbsent(workers, this::mostParts);
  }

  private int mostParts(int workers) {
    int parts = 1;
    while (!model.limited() && parts < workers && cutsCleanly(Math.min(workers, 2 * parts))) {
      parts = Math.min(workers, 2 * parts);
    }
    return parts;
  }

  private boolean cutsCleanly(int parts) {
    return model.movable().length >= 4 * Kernels.BLOCK * parts
        && IntStream.range(0, 3)
                .parallel()
                .mapToLong(cut -> new Partition(model, parts, cut).resting())
                .average()
                .orElseThrow()
            <= MOST_RESTING * model.movable().length;
  }

  private List<Order> refiningOrders(State state, Period period, int workers) {
    List<Heuristic> chosen = new ArrayList<>();
    // All heuristics start with equal shares, taking turns if there are too few workers.
    for (int slot = 0;
        state.credit().isEmpty() && slot < Allocation.turns(heuristics.size(), workers);
        slot++) {
      chosen.add(heuristics.get(slot % heuristics.size()));
    }
    double[] claim = heuristics.stream().mapToDouble(h -> claim(state, h)).toArray();
    Rng rng = new Rng(Rng.derive(seed, -period.round()));
    while (chosen.size() < workers) {
      chosen.add(heuristics.get(rng.weighted(claim, claim.length)));
    }
    return chosen.stream().map(h -> Order.from(h, state.best())).toList();
  }

  @Override
  public double probability(State state, Heuristic heuristic) {
    return claim(state, heuristic) / heuristics.stream().mapToDouble(h -> claim(state, h)).sum();
  }

  /**
   * Annealing is the best guess until others prove better, and every heuristic keeps a small share.
   */
  private static double claim(State state, Heuristic heuristic) {
    double credit = state.credit().getOrDefault(heuristic.label(), 0.0);
    return credit * credit + (heuristic == Heuristic.ANNEAL ? 0.5 : 0.01);
  }

  @Override
  public Verdict judge(State state, List<Finding> ranked, int round) {
    Task.Cooling cooling = ranked.get(0).task().cooling();
    List<int[]> layouts = ranked.stream().map(o -> model.layout(o.plan())).toList();
    if (cooling == null) {
      return mergeGains(state, ranked, layouts);
    }
    List<int[]> population =
        cooling.parts() > 1
            ? List.of(assemble(cooling, ranked, layouts))
            : select(layouts, cooling.to() >= MERGING_FROM, new Rng(Rng.derive(seed, -round)));
    int[] merged = population.get(0).clone();
    // The best so far may be a starting plan, which a cooling under a limit need not reach.
    if (cooling.to() >= 1 || model.countsChanges()) {
      crossover.merge(merged, model.layout(state.best()), all);
    }
    return Verdict.rival(
        model.plan(merged), population.stream().map(model::plan).toList(), state.credit());
  }

  /**
   * Each part from those who cooled it. Taken as they are: choosing the lower would stop the
   * cooling.
   */
  private int[] assemble(Task.Cooling cooling, List<Finding> ranked, List<int[]> layouts) {
    Map<Integer, int[]> byPart = new HashMap<>();
    for (int i = 0; i < ranked.size(); i++) {
      int[] kept =
          byPart.putIfAbsent(requireNonNull(ranked.get(i).task().cooling()).part(), layouts.get(i));
      if (kept != null) {
        crossover.merge(kept, layouts.get(i), all);
      }
    }
    Partition partition = analysis.partition(cooling);
    int[] whole = layouts.get(0).clone();
    for (int g : model.movable()) {
      model.groups().copy(g, byPart.getOrDefault(partition.partOf(g), whole), whole);
    }
    return whole;
  }

  /**
   * The better plans go on; each of the others gives a survivor what it did better, and is
   * replaced.
   */
  private List<int[]> select(List<int[]> ranked, boolean merging, Rng rng) {
    int survivors = ranked.size() - (int) (ranked.size() * CULLED);
    List<int[]> population = new ArrayList<>(ranked.subList(0, survivors));
    for (int i = survivors; i < ranked.size(); i++) {
      int[] parent = population.get(Math.min(rng.below(survivors), rng.below(survivors)));
      if (merging) {
        crossover.merge(parent, ranked.get(i), all);
      }
      population.add(parent.clone());
    }
    for (int i = 1; merging && i < survivors; i++) {
      crossover.merge(population.get(0), population.get(i), all);
    }
    return population;
  }

  private Verdict mergeGains(State state, List<Finding> ranked, List<int[]> layouts) {
    int[] merged = layouts.get(0);
    List<Double> gains = new ArrayList<>();
    for (int[] layout : layouts.subList(1, layouts.size())) {
      double fall = crossover.merge(merged, layout, all);
      gains.add(
          fall >= InterferenceGraph.VIOLATION / 2
              ? Double.MIN_NORMAL
              : fall / model.graph().scale());
    }
    return Verdict.refinement(model.plan(merged), gains, credit(state, ranked));
  }

  /** What a worker gains with each heuristic, as a share of the round's best gain, smoothed. */
  private static Map<String, Double> credit(State state, List<Finding> ranked) {
    double most = ranked.stream().mapToDouble(Finding::gain).max().orElse(0);
    Map<String, Double> credit = new TreeMap<>(state.credit());
    ranked.stream()
        .collect(
            Collectors.groupingBy(
                o -> o.task().heuristic(),
                Collectors.averagingDouble(o -> most > 0 ? o.gain() / most : 0)))
        .forEach(
            (heuristic, earned) ->
                credit.merge(
                    heuristic, earned, (old, fresh) -> MEMORY * old + (1 - MEMORY) * fresh));
    return credit;
  }
}
