package retune.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import retune.fixtures.RandomNetworks;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Retuning;
import retune.network.Rules;
import retune.network.Trx;
import retune.synthetic.Generator;

/** Holds the fast evaluator to the exact one, move by move. */
class TablesTest {
  private static final Budget ENDLESS = Budget.ofSteps(Long.MAX_VALUE, () -> false);

  private static Problem problem(int seed) {
    Random random = new Random(seed);
    Network network = RandomNetworks.of(random, 20, 4, 8 + random.nextInt(40));
    return new Problem(
        network, seed % 2 == 0 ? Retuning.none(network) : RandomNetworks.retuning(random, network));
  }

  /** Up to what frozen TRXs and new ones add, which no move changes. */
  private static double[] error(Problem problem, Workspace space, Scope all) {
    Rated exact = problem.rate(problem.plan(space.layout));
    double fitness = space.fitness(all);
    return new double[] {
      exact.score().violations() - Math.floor(fitness / Graph.VIOLATION),
      exact.objective() - exact.score().penalty() - fitness % Graph.VIOLATION / problem.graph.scale
    };
  }

  @Test
  void theTablesFollowEveryKindOfMove() {
    for (int seed = 0; seed < 40; seed++) {
      Problem problem = problem(seed);
      Workspace space = new Workspace(problem);
      Annealer annealer = new Annealer(space);
      Scope all = Scope.of(problem, problem.movable);
      Scope one = new Scope(problem);
      Rng rng = new Rng(seed);
      double temperature = 10 * problem.graph.scale;
      annealer.penalties.setAll(temperature);
      double[] first = error(problem, space, all);
      for (int move = 0; move < 300; move++) {
        one.clear();
        one.add(all.members[rng.below(all.size)]);
        annealer.step(move % 3 == 0 ? all : one, temperature, 0.1, rng, ENDLESS);
        if (move % 50 == 0) {
          annealer.settle(all, temperature, 3, rng, ENDLESS);
        }
        assertThat(error(problem, space, all))
            .as("seed %d, move %d", seed, move)
            .containsExactly(first, within(0.05));
        assertThat(problem.retuning().allows(problem.plan(space.layout))).isTrue();
      }
    }
  }

  @Test
  void theLocalSearchLeavesNoSectorABetterSet() {
    for (int seed = 0; seed < 20; seed += 2) {
      Problem problem = problem(seed);
      Workspace space = new Workspace(problem);
      new LocalSearch(space).descend(Scope.of(problem, problem.movable), new Rng(seed), ENDLESS);
      for (int g : problem.movable) {
        assertThat(space.held(g)).isEqualTo(cheapest(space, g, problem.groups.size(g), 0));
      }
    }
  }

  private static long cheapest(Workspace space, int group, int left, int lowest) {
    Groups groups = space.problem.groups;
    return left == 0
        ? 0
        : Arrays.stream(groups.domain[group])
            .filter(p -> p >= lowest)
            .mapToLong(
                p ->
                    space.table[group * space.problem.stride + p]
                        + cheapest(space, group, left - 1, p + groups.spacing[group]))
            .min()
            .orElse(1L << 50);
  }

  @Test
  void vectorAndScalarKernelsAgree() {
    assumeTrue(VectorKernels.worthwhile(), "this processor has no vectors");
    assertThat(Kernels.BEST).isInstanceOf(VectorKernels.class);
    for (int seed = 0; seed < 100; seed++) {
      assertThat(exercise(new VectorKernels(), seed))
          .isEqualTo(exercise(new ScalarKernels(), seed));
    }
  }

  private static int[][] exercise(Kernels kernels, int seed) {
    Random random = new Random(seed);
    int stride = seed < 2 ? 384 : 16 + random.nextInt(seed % 3 == 0 ? 32 : 369);
    int[] table = random.ints(16L * stride, 0, 1 << 20).toArray();
    kernels.spread(
        table,
        stride,
        random.ints(6, 0, 2 * stride).sorted().toArray(),
        6,
        seed % 2 == 0 ? 0 : 2 * random.nextInt(17),
        random.ints(9, 0, 16).toArray(),
        random.ints(9, 0, 99).toArray(),
        random.ints(9, 0, 99).toArray(),
        1,
        9);
    int[] keys = new int[table.length];
    int[] best = new int[4 * table.length];
    kernels.perturb(
        table,
        stride,
        3,
        100_000,
        random.ints(table.length + 9L, 0, 50_000).toArray(),
        9,
        77,
        9,
        keys);
    kernels.cheapestSets(keys, stride, 4, 3, 9, best);
    return new int[][] {
      table,
      keys,
      best,
      {kernels.least(table, stride, stride), kernels.countAtMost(table, stride, stride, 1 << 19)}
    };
  }

  @Test
  void oneTrxIsDrawnByBoltzmannWeightsWithItsOwnChannelPushedUp() {
    NetworkBuilder builder = new NetworkBuilder();
    builder.trx(builder.cell(new Cell("free", "")), new Trx(Channels.range(1, 3), ""));
    builder.trx(builder.cell(new Cell("fixed", "")), new Trx(Channels.of(1), ""));
    builder.interference(0, 1, 2, 1, 1);
    Network network = builder.build("two", Rules.NONE);
    Problem problem = new Problem(network, Retuning.none(network));
    Workspace space = new Workspace(problem);
    BatchSampler sampler = new BatchSampler(space);
    Scope scope = Scope.of(problem, problem.movable);
    Rng rng = new Rng(1);
    for (int held = 0; held < 3; held++) {
      double[] share = new double[3];
      for (int i = 0; i < 20_000; i++) {
        space.assign(0, new int[] {held}, 0);
        sampler.sweep(scope, problem.graph.scale, rng);
        share[space.layout[0]] += 1 / 20_000.0;
      }
      double[] costs = {2, 1, 0};
      costs[held] += BatchSampler.PUSH;
      double[] weights =
          Arrays.stream(costs).map(cost -> Math.exp(-cost / BatchSampler.JITTER)).toArray();
      double sum = Arrays.stream(weights).sum();
      assertThat(share)
          .containsExactly(Arrays.stream(weights).map(w -> w / sum).toArray(), within(0.02));
    }
  }

  @Test
  void aMergeGainsWhatItSaysAndAddsUpSeparateGains() {
    Network network = Generator.generate(300, 40, 4, 1);
    Problem problem = new Problem(network, Retuning.none(network));
    Scope all = Scope.of(problem, problem.movable);
    Workspace space = new Workspace(problem);
    new Penalties(space).setAll(problem.graph.ceiling);
    double before = space.fitness(all);
    List<int[]> layouts = new ArrayList<>();
    double gains = 0;
    for (int corner : new int[] {0, all.size - 1}) {
      Scope region = new Scope(problem);
      new Regions(problem).grow(region, all, all.members[corner], 10);
      new LocalSearch(space).descend(region, new Rng(1), ENDLESS);
      layouts.add(space.layout.clone());
      gains += before - space.fitness(all);
      space.load(problem.home, all);
    }
    space.load(layouts.get(0), all);
    double first = space.fitness(all);
    double claimed = new Fusion(problem).merge(layouts.get(0), layouts.get(1), all);
    space.load(layouts.get(0), all);
    assertThat(claimed).isPositive().isCloseTo(first - space.fitness(all), within(256.0));
    assertThat(before - space.fitness(all)).isCloseTo(gains, within(256.0));
  }

  @Test
  void noRuleJoinsGroupsThatTwoWorkersMove() {
    Network network = Generator.generate(900, 40, 4, 1);
    Problem problem = new Problem(network, Retuning.none(network));
    Partition partition = new Partition(problem, 3, 7);
    Scope active =
        Scope.of(
            problem,
            IntStream.range(0, 3).flatMap(part -> Arrays.stream(partition.active(part))).toArray());
    assertThat(active.size).isGreaterThan(problem.movable.length * 2 / 3);
    for (int g : problem.movable) {
      for (int e = problem.graph.first[g]; active.has(g) && e < problem.graph.rulesEnd[g]; e++) {
        if (problem.graph.gap[e] > 0 && active.has(problem.graph.to[e])) {
          assertThat(partition.partOf(problem.graph.to[e])).isEqualTo(partition.partOf(g));
        }
      }
    }
  }
}
