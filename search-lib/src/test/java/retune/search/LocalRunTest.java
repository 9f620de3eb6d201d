package retune.search;

import static org.assertj.core.api.Assertions.assertThat;
import static retune.search.Runs.solve;
import static retune.search.Runs.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import retune.fixtures.RandomNetworks;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.Gaps;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Plan;
import retune.network.Retuning;
import retune.network.Rules;
import retune.network.Trx;
import retune.run.Effort;
import retune.run.Round;
import retune.run.Settings;
import retune.run.Summary;
import retune.run.Task;
import retune.search.internal.heuristics.Heuristic;
import retune.synthetic.Generator;

@Timeout(120)
class LocalRunTest {

  @ParameterizedTest
  @ValueSource(strings = {"auto", "paper"})
  void theSameSeedAndWorkersGiveTheSamePlan(String strategy) throws InterruptedException {
    Network network = Generator.generate(90, 30, 4, 1);
    Plan plan = solve(network, Retuning.none(network), steps(strategy, null, 5, 200_000), 3).plan();
    assertThat(solve(network, Retuning.none(network), steps(strategy, null, 5, 200_000), 3).plan())
        .isEqualTo(plan);
    assertThat(solve(network, Retuning.none(network), steps(strategy, null, 6, 200_000), 3).plan())
        .isNotEqualTo(plan);
  }

  @ParameterizedTest
  @EnumSource(Heuristic.class)
  void everyHeuristicHonoursFreezingAndLimitsAndNeverWorsens(Heuristic heuristic)
      throws InterruptedException {
    int improved = 0;
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed * 7919L);
      Network network = RandomNetworks.of(random, 15, 3, 12);
      Problem problem = new Problem(network, RandomNetworks.retuning(random, network));
      String strategy =
          seed % 2 == 0 || Heuristic.OF_COOLINGS.contains(heuristic) ? "auto" : "paper";
      LocalRun.Result result =
          new LocalRun(problem, steps(strategy, heuristic.label(), seed, 40_000), 2).run();
      assertThat(problem.retuning().allows(result.plan())).as("seed %d", seed).isTrue();
      assertThat(problem.rate(result.plan())).isLessThanOrEqualTo(problem.rate(problem.fallback()));
      assertThat(result.summary().rounds())
          .allSatisfy(round -> assertThat(round.heuristics()).containsOnlyKeys(heuristic.label()));
      improved += problem.rate(result.plan()).beats(problem.rate(problem.fallback())) ? 1 : 0;
    }
    assertThat(improved).isGreaterThan(8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "paper"})
  void aWeeksRunEndsAtOnceWhenThereIsNothingToGain(String strategy) throws InterruptedException {
    Settings week = Settings.of(strategy, null, 1, "168h", null, null, null);
    for (Network network : List.of(line(1, 5, 0), line(3, 1, 1), line(30, 9, 0), line(30, 9, 1))) {
      assertThat(solve(network, Retuning.none(network), week, 2).summary().stoppedBy())
          .isEqualTo("optimum");
    }
    Network network = line(3, 2, 1);
    Plan start = new Plan(1, 1, 1);
    assertThat(solve(network, new Retuning(start, Set.of(0, 1, 2), 9, 0), week, 2).plan())
        .isEqualTo(start);
    assertThat(solve(network, new Retuning(start, Set.of(), 0, 0), week, 2).plan())
        .isEqualTo(start);
  }

  private static Network line(int cells, int channels, double cost) {
    NetworkBuilder builder = new NetworkBuilder();
    for (int cell = 0; cell < cells; cell++) {
      builder.trx(
          builder.cell(new Cell("c" + cell, "s" + cell / 3)),
          new Trx(Channels.range(1, channels), ""));
      if (cell > 0) {
        builder.interference(cell, cell - 1, cost, 0, 1);
      }
    }
    return builder.build("line", new Rules(Gaps.NONE, Gaps.all(2), Gaps.NONE, 0, false));
  }

  @ParameterizedTest
  @EnumSource(Heuristic.class)
  void everyHeuristicStopsWhenTold(Heuristic heuristic) {
    Network network = Generator.generate(90, 30, 4, 1);
    Searcher searcher =
        new Searcher(
            new Problem(network, Retuning.none(network)),
            steps(heuristic == Heuristic.ANNEAL ? "auto" : "paper", null, 1, 1),
            plan -> {});
    AtomicInteger looks = new AtomicInteger();
    List<Searcher.Found> found =
        searcher.run(
            List.of(new Task(0, heuristic.label(), 1, null, null)),
            new Effort(86_400, 0),
            () -> looks.incrementAndGet() > 50);
    assertThat(found).singleElement().satisfies(one -> assertThat(one.steps()).isLessThan(100_000));
  }

  /** All its gains come in the first moment, when no plan is shown yet. */
  @Test
  void aRetuneShowsItsEarlyGainsWithinALongRound() throws InterruptedException {
    Network network = Generator.generate(30, 30, 2, 1);
    Plan live = new Problem(network, Retuning.none(network)).fallback();
    Problem problem = new Problem(network, new Retuning(live, Set.of(), 1, 0));
    List<Plan> shown = new ArrayList<>();
    new Searcher(problem, Settings.of("auto", null, 1, "168h", null, null, null), shown::add)
        .run(List.of(new Task(0, "ils", 1, live, null)), new Effort(60, 0), () -> !shown.isEmpty());
    assertThat(shown).anyMatch(plan -> problem.rate(plan).beats(problem.rate(live)));
  }

  @Test
  void aTargetEndsTheRun() throws InterruptedException {
    Network network = Generator.generate(60, 30, 4, 1);
    Summary summary =
        solve(
                network,
                Retuning.none(network),
                Settings.of("paper", null, 1, "168h", null, null, 1e5),
                2)
            .summary();
    assertThat(summary.stoppedBy()).isEqualTo("target");
    assertThat(summary.violations()).isZero();
  }

  @Test
  @Tag("slow")
  void workersShareALargeNetworkByRegions() throws InterruptedException {
    Network network = Generator.generate(6000, 40, 4, 1);
    Problem problem = new Problem(network, Retuning.none(network));
    Settings settings = Settings.of("auto", null, 1, "60s", "6s", 2_000_000L, null);
    HyperHeuristic decision = new HyperHeuristic(problem, settings);
    assertThat(
            decision.assign(
                decision.opening(), Schedule.next(settings, List.of(), 0).orElseThrow(), 2))
        .extracting(tasks -> tasks.get(0).cooling().part())
        .containsExactly(0, 1);
    // The gain is about 1%, which one seed's luck can hide.
    double gain = 0;
    for (int seed = 1; seed <= 2; seed++) {
      Settings seeded = Settings.of("auto", null, seed, "60s", "6s", 2_000_000L, null);
      Summary two = new LocalRun(problem, seeded, 2).run().summary();
      assertThat(two.violations()).isZero();
      gain += new LocalRun(problem, seeded, 1).run().summary().cost() - two.cost();
    }
    assertThat(gain).isPositive();
  }

  @Test
  void anEasyTargetIsMetLongBeforeAVeryLongCoolingWouldReachIt() throws InterruptedException {
    Network network = Generator.generate(120, 24, 3, 1);
    Retuning none = Retuning.none(network);
    double target = solve(network, none, steps("auto", null, 1, 200_000), 1).summary().cost();
    Summary summary =
        solve(
                network,
                none,
                Settings.of("auto", null, 1, "60s", null, 1_000_000_000_000L, target),
                1)
            .summary();
    assertThat(summary.stoppedBy()).isEqualTo("target");
    assertThat(summary.rounds()).hasSize(1);
    assertThat(summary.rounds().get(0).steps()).isLessThan(50_000_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "paper"})
  void theShortestRunGivesAValidPlan(String strategy) throws InterruptedException {
    Network network = Generator.generate(3000, 24, 4, 1);
    assertThat(
            solve(network, Retuning.none(network), steps(strategy, null, 1, 1), 2)
                .summary()
                .violations())
        .isZero();
  }

  @Test
  void anEighthOfALongRunGivesAPlanLikeThatOfARunSoShort() throws InterruptedException {
    Network network = Generator.generate(150, 22, 3, 1);
    double early = 0;
    double brief = 0;
    for (int seed = 1; seed <= 3; seed++) {
      Round fifth =
          solve(network, Retuning.none(network), steps("auto", null, seed, 4_000_000), 2)
              .summary()
              .rounds()
              .get(4);
      assertThat(fifth.violations()).isZero();
      early += fifth.cost();
      brief +=
          solve(network, Retuning.none(network), steps("auto", null, seed, 500_000), 2)
              .summary()
              .cost();
    }
    assertThat(early).isLessThan(1.05 * brief);
  }
}
