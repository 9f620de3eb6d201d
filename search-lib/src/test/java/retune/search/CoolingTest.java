package retune.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.Gaps;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Plan;
import retune.network.Retuning;
import retune.network.Rules;
import retune.network.Trx;
import retune.run.Settings;
import retune.run.Summary;
import retune.run.Task;
import retune.synthetic.Generator;

class CoolingTest {
  private static final Budget ENDLESS = Budget.ofSteps(Long.MAX_VALUE, () -> false);

  private final Network network = Generator.generate(120, 24, 3, 1);
  private final Problem problem = new Problem(network, Retuning.none(network));
  private final Temperatures range = problem.temperatures();
  private final Workspace space = new Workspace(problem);
  private final Annealer annealer = new Annealer(space);
  private final Scope all = Scope.of(problem, problem.movable);
  private final Rng rng = new Rng(1);

  private int[] cooled(int sweeps) {
    annealer.penalties.reset(range.hot());
    for (int i = 0; i < sweeps; i++) {
      annealer.sweep(all, range.at(2.0 * i / sweeps - 1), rng, ENDLESS);
    }
    return space.layout.clone();
  }

  /** One slowly cooled layout among nine hasty ones, each with its energy known. */
  private Replicas oneGoodInTen(int[] good) {
    Replicas replicas = new Replicas(annealer);
    for (int i = 0; i < 10; i++) {
      space.load(i == 4 ? good : cooled(4), all);
      replicas.add();
    }
    assertThat(replicas.anneal(new Rota(space, all), 50, range.cold() / 4, 0, rng, ENDLESS))
        .isTrue();
    return replicas;
  }

  private boolean bestDescendsFrom(Replicas replicas, int[] layout) {
    replicas.loadBest(all);
    return problem.groups.distance(all, layout, space.layout) < 0.6 * layout.length;
  }

  @Test
  void theCoolingFallsFromHotToCold() {
    assertThat(range.at(0)).isEqualTo(range.hot());
    assertThat(range.at(1)).isCloseTo(range.cold(), within(1e-9 * range.cold()));
    assertThat(IntStream.rangeClosed(-10, 10).mapToDouble(i -> -range.at(i / 10.0)).toArray())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void theRotaFavoursDearGroupsAndForgetsNone() {
    cooled(200);
    Rota rota = new Rota(space, all);
    int[] visits = new int[problem.groups.count];
    for (int turn = 0; turn < 8; turn++) {
      rota.advance(range.cold());
      IntStream.range(0, Rota.TIERS)
          .filter(rota::due)
          .mapToObj(rota::tier)
          .forEach(tier -> Arrays.stream(tier.members, 0, tier.size).forEach(g -> visits[g]++));
    }
    List<Integer> byCost =
        Arrays.stream(problem.movable)
            .boxed()
            .sorted(Comparator.comparingLong(space::held))
            .map(g -> visits[g])
            .toList();
    assertThat(byCost).isSorted().startsWith(1).endsWith(8);
  }

  @Test
  void aSteepStepLetsTheBestReplicaTakeOverAndNoStepLetsAllLive() {
    int[] good = cooled(4000);
    for (boolean steep : new boolean[] {true, false}) {
      Replicas replicas = oneGoodInTen(good);
      replicas.breed(10, range.hot(), steep ? 1 : range.hot(), rng);
      assertThat(replicas.size()).isEqualTo(10);
      assertThat(bestDescendsFrom(replicas, good)).isTrue();
      // The newcomer is not yet rated, so the best is now one of the other nine.
      replicas.admit(all);
      assertThat(replicas.size()).isEqualTo(10);
      assertThat(bestDescendsFrom(replicas, good)).isEqualTo(steep);
    }
  }

  @Test
  void aShrinkingPopulationKeepsItsBest() {
    int[] good = cooled(4000);
    Replicas replicas = oneGoodInTen(good);
    replicas.breed(1, range.hot(), range.hot(), rng);
    assertThat(replicas.size()).isEqualTo(1);
    assertThat(bestDescendsFrom(replicas, good)).isTrue();
  }

  @Test
  void refinementFindsTheOneBrokenRuleOfALargeNetwork() {
    NetworkBuilder builder = new NetworkBuilder();
    int[] channels = new int[2000];
    for (int cell = 0; cell < channels.length; cell++) {
      builder.trx(
          builder.cell(new Cell("c" + cell, "s" + cell / 2)), new Trx(Channels.range(1, 4), ""));
      channels[cell] = cell == 777 ? 1 : 1 + 2 * (cell % 2);
    }
    Network sites = builder.build("sites", new Rules(Gaps.NONE, Gaps.all(1), Gaps.NONE, 0, false));
    Problem large = new Problem(sites, Retuning.none(sites));
    Plan start = new Plan(channels);
    assertThat(large.rate(start).score().violations()).isEqualTo(1);
    for (int seed = 0; seed < 5; seed++) {
      int[] refined =
          new AutoEngine(large)
              .run(
                  new Task(0, Heuristic.ANNEAL.label(), seed, start, null),
                  Budget.ofSteps(2000, () -> false),
                  (layout, fitness) -> {});
      assertThat(large.rate(large.plan(refined)).score().violations()).isZero();
    }
  }

  @Test
  void anEasyTargetIsMetLongBeforeAVeryLongCoolingWouldReachIt() throws InterruptedException {
    double target = run(200_000, null).cost();
    Summary summary = run(1_000_000_000_000L, target);
    assertThat(summary.stoppedBy()).isEqualTo("target");
    assertThat(summary.rounds()).hasSize(1);
    assertThat(summary.rounds().get(0).steps()).isLessThan(50_000_000);
  }

  private Summary run(long steps, Double target) throws InterruptedException {
    return new LocalRun(problem, Settings.of("auto", null, 1, "60s", null, steps, target), 1)
        .run()
        .summary();
  }
}
