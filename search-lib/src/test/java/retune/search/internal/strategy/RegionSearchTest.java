package retune.search.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import retune.audit.Evaluator;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.Gaps;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Plan;
import retune.network.Retuning;
import retune.network.Rules;
import retune.network.Trx;
import retune.run.Task;
import retune.search.internal.heuristics.Heuristic;
import retune.search.internal.model.Budget;
import retune.search.internal.model.Model;
import retune.search.internal.model.Rng;

class RegionSearchTest {
  @Test
  void itFindsTheOneBrokenRuleOfALargeNetwork() {
    NetworkBuilder builder = new NetworkBuilder();
    int[] channels = new int[2000];
    for (int cell = 0; cell < channels.length; cell++) {
      builder.trx(
          builder.cell(new Cell("c" + cell, "s" + cell / 2)), new Trx(Channels.range(1, 4), ""));
      channels[cell] = cell == 777 ? 1 : 1 + 2 * (cell % 2);
    }
    Network sites = builder.build("sites", new Rules(Gaps.NONE, Gaps.all(1), Gaps.NONE, 0, false));
    Model large = new Model(sites, Retuning.none(sites));
    Plan start = new Plan(channels);
    assertThat(Evaluator.score(sites, start).violations()).isEqualTo(1);
    for (int seed = 0; seed < 5; seed++) {
      int[] refined =
          new AutoEngine(large, new ModelAnalysis(large))
              .run(
                  new Task(0, Heuristic.ILS.label(), seed, start, null),
                  Budget.ofSteps(2000, () -> false),
                  (layout, fitness) -> {});
      assertThat(Evaluator.score(sites, large.plan(refined)).violations()).isZero();
    }
  }

  /** A long row of cells on two channels in turn, but for one pair in the middle. */
  private static long stepsToMend(int cells) {
    NetworkBuilder builder = new NetworkBuilder();
    int[] channels = new int[cells];
    for (int cell = 0; cell < cells; cell++) {
      builder.trx(builder.cell(new Cell("c" + cell, "")), new Trx(Channels.range(1, 3), ""));
      channels[cell] = 1 + cell % 2;
      if (cell > 0) {
        builder.interference(cell, cell - 1, 10, 0, 1);
      }
    }
    // Its only free channel is held by a neighbour, so two changes are needed.
    int dear = cells / 2;
    builder.interference(dear, dear + 2, 9, 0, 1);
    channels[dear + 7] = 3;
    builder.interference(dear, dear + 7, 50, 0, 1);
    channels[dear + 9] = 3;
    builder.interference(dear + 2, dear + 9, 50, 0, 1);
    Network row = builder.build("row", Rules.NONE);
    Model model = new Model(row, new Retuning(new Plan(channels), Set.of(), Retuning.UNLIMITED, 4));
    Budget budget = Budget.ofSteps(1_000_000, () -> false);
    int[] found =
        new RegionSearch(model)
            .improve(
                model.home(),
                Heuristic.ILS,
                new Rng(1),
                budget,
                (layout, fitness) -> budget.finish());
    assertThat(Evaluator.score(row, model.plan(found)).cost()).isZero();
    assertThat(model.changes(found)).isEqualTo(2);
    return budget.steps();
  }

  @Test
  void itsWorkFollowsTheChangesThatCanPayAndNotTheNetworksSize() {
    assertThat(stepsToMend(40_000)).isLessThan(2 * stepsToMend(1000)).isLessThan(500_000);
  }

  /**
   * Two changes gain 10 each, or three together 27, or one alone 1. Only the first pay best for
   * each.
   */
  @Test
  void aSmallLimitGoesToTheBestPlanAndNotToTheBestRate() {
    NetworkBuilder builder = new NetworkBuilder();
    int[] channels = {1, 1, 1, 1, 1, 2, 2, 1, 1, 1};
    for (int cell = 0; cell < channels.length; cell++) {
      boolean free = Set.of(0, 2, 4, 5, 7, 8).contains(cell);
      builder.trx(
          builder.cell(new Cell("c" + cell, "")),
          new Trx(free ? Channels.range(1, 2) : Channels.of(channels[cell]), ""));
    }
    builder.interference(0, 1, 10, 0, 1);
    builder.interference(2, 3, 10, 0, 1);
    builder.interference(4, 9, 27, 0, 1);
    builder.interference(4, 5, 100, 0, 1);
    builder.interference(5, 7, 100, 0, 1);
    builder.interference(8, 9, 1, 0, 1);
    Network network = builder.build("knapsack", Rules.NONE);
    Model model = new Model(network, new Retuning(new Plan(channels), Set.of(), 3, 0));
    int[] found =
        new RegionSearch(model)
            .improve(
                model.home(),
                Heuristic.VNS,
                new Rng(1),
                Budget.ofSteps(300_000, () -> false),
                (layout, fitness) -> {});
    assertThat(Evaluator.score(network, model.plan(found)).cost()).isEqualTo(21);
  }
}
