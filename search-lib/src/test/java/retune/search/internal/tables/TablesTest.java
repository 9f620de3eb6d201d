package retune.search.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import retune.audit.Evaluator;
import retune.audit.Score;
import retune.fixtures.RandomNetworks;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.search.internal.annealing.Annealer;
import retune.search.internal.annealing.Penalties;
import retune.search.internal.model.Budget;
import retune.search.internal.model.Groups;
import retune.search.internal.model.InterferenceGraph;
import retune.search.internal.model.Model;
import retune.search.internal.model.Regions;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.synthetic.Generator;

/** Holds the fast evaluator to the exact one, move by move. */
class TablesTest {
  private static final Budget ENDLESS = Budget.ofSteps(Long.MAX_VALUE, () -> false);

  private static Model model(int seed) {
    Random random = new Random(seed);
    Network network = RandomNetworks.of(random, 20, 4, 8 + random.nextInt(40));
    return new Model(
        network, seed % 2 == 0 ? Retuning.none(network) : RandomNetworks.retuning(random, network));
  }

  /** Up to what frozen TRXs and new ones add, which no move changes. */
  private static double[] error(Model model, Workspace space, Scope all) {
    Plan plan = model.plan(space.layout());
    Score exact = Evaluator.score(model.network(), plan);
    double price = model.priceOfChanges(space.layout()) / model.graph().scale();

    double fitness = space.fitness(all);

    return new double[] {
      (model.fitness(space.layout()) - fitness) / model.graph().scale(),
      exact.violations() - Math.floor(fitness / InterferenceGraph.VIOLATION),
      exact.cost()
          + price
          - exact.penalty()
          - fitness % InterferenceGraph.VIOLATION / model.graph().scale()
    };
  }

  @Test
  void theTablesFollowEveryKindOfMove() {
    for (int seed = 0; seed < 40; seed++) {
      Model model = model(seed);
      Workspace space = new Workspace(model);
      Annealer annealer = new Annealer(space);
      Scope all = Scope.all(model);
      Scope one = new Scope(model);
      Rng rng = new Rng(seed);
      double temperature = 10 * model.graph().scale();
      annealer.penalties().setAll(temperature);
      double[] first = error(model, space, all);
      for (int move = 0; move < 300; move++) {
        one.clear();
        one.add(all.member(rng.below(all.size())));
        annealer.step(move % 3 == 0 ? all : one, temperature, 0.1, rng, ENDLESS);
        if (move % 50 == 0) {
          annealer.settle(all, temperature, 3, rng, ENDLESS);
        }
        assertThat(error(model, space, all))
            .as("seed %d, move %d", seed, move)
            .containsExactly(first, within(0.05));
        assertThat(model.retuning().allows(model.plan(space.layout()))).isTrue();
      }
    }
  }

  @Test
  void theLocalSearchLeavesNoSectorABetterSet() {
    for (int seed = 0; seed < 20; seed += 2) {
      Model model = model(seed);
      Workspace space = new Workspace(model);
      new LocalSearch(space).descend(Scope.all(model), new Rng(seed), ENDLESS);
      for (int g : model.movable()) {
        assertThat(space.held(g)).isEqualTo(cheapest(space, g, model.groups().size(g), 0));
      }
    }
  }

  private static long cheapest(Workspace space, int group, int left, int lowest) {
    Groups groups = space.model().groups();
    return left == 0
        ? 0
        : Arrays.stream(groups.domain(group))
            .filter(p -> p >= lowest)
            .mapToLong(
                p ->
                    space.table()[group * space.model().stride() + p]
                        + cheapest(space, group, left - 1, p + groups.spacing(group)))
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
  void aMergeGainsWhatItSaysAndAddsUpSeparateGains() {
    Network network = Generator.generate(300, 40, 4, 1);
    Model model = new Model(network, Retuning.none(network));
    Scope all = Scope.all(model);
    Workspace space = new Workspace(model);
    new Penalties(space).setAll(model.graph().ceiling());
    double before = space.fitness(all);
    List<int[]> layouts = new ArrayList<>();
    double gains = 0;
    for (int corner : new int[] {0, all.size() - 1}) {
      Scope region = new Scope(model);
      new Regions(model).grow(region, all, all.member(corner), 10);
      new LocalSearch(space).descend(region, new Rng(1), ENDLESS);
      layouts.add(space.layout().clone());
      gains += before - space.fitness(all);
      space.load(model.home(), all);
    }
    space.load(layouts.get(0), all);
    double first = space.fitness(all);
    double claimed = new PartitionCrossover(model).merge(layouts.get(0), layouts.get(1), all);
    space.load(layouts.get(0), all);
    assertThat(claimed).isPositive().isCloseTo(first - space.fitness(all), within(256.0));
    assertThat(before - space.fitness(all)).isCloseTo(gains, within(256.0));
  }

  @Test
  void aPartPricesEachMoveAsTheWholeNetworkDoes() {
    for (int seed = 0; seed < 40; seed++) {
      Model model = model(seed);
      Rng rng = new Rng(seed);
      Scope all = Scope.all(model);
      Workspace whole = new Workspace(model);
      new Penalties(whole).setAll(model.graph().ceiling());
      Scope region = new Scope(model);
      new Regions(model).grow(region, all, all.member(rng.below(all.size())), 1 + rng.below(12));
      Model part = whole.part(region, 0, Retuning.UNLIMITED);
      Workspace own = new Workspace(part, model.groups().entries(region.toArray(), whole.layout()));
      new Penalties(own).setAll(model.graph().ceiling());
      long offset = whole.energy() - own.energy();
      for (int move = 0; move < 200; move++) {
        int g = rng.below(region.size());
        int left = own.layout()[part.groups().first(g) + rng.below(part.groups().size(g))];
        int taken = rng.below(model.width());
        assertThat(own.fits(g, left, taken)).isEqualTo(whole.fits(region.member(g), left, taken));
        if (own.fits(g, left, taken)) {
          own.move(g, left, taken);
          whole.move(region.member(g), left, taken);
          assertThat(whole.energy() - own.energy()).as("seed %d", seed).isEqualTo(offset);
        }
      }
    }
  }

  @Test
  void theKnapsackKeepsTheLimitKnowsWhatThatCostsAndKeepsTheBestChanges() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Network network = Generator.generate(60, 30, 3, seed);
      Model fresh = new Model(network, Retuning.none(network));
      Workspace space = new Workspace(fresh);
      new LocalSearch(space).descend(Scope.all(fresh), new Rng(seed), ENDLESS);
      int limit = 1 + random.nextInt(30);
      Model model = new Model(network, new Retuning(fresh.plan(fresh.home()), Set.of(), limit, 0));
      int[] rich = model.layout(fresh.plan(space.layout()));
      assertThat(model.changes(rich)).isGreaterThan(limit);
      int[] fitted = rich.clone();
      double rise = new ChangeKnapsack(model).fit(fitted);
      assertThat(model.changes(fitted)).isLessThanOrEqualTo(limit);
      assertThat(rise).isCloseTo(model.fitness(fitted) - model.fitness(rich), within(4.0));
      int[] inTurn = rich.clone();
      for (int g = 0; model.changes(inTurn) > limit; g++) {
        model.groups().copy(g, model.home(), inTurn);
      }
      assertThat(model.fitness(fitted)).as("seed %d", seed).isLessThan(model.fitness(inTurn));
    }
  }
}
