package retune.search.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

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

class RefinerTest {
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
    Model large = new Model(sites, Retuning.none(sites));
    Plan start = new Plan(channels);
    assertThat(Evaluator.score(sites, start).violations()).isEqualTo(1);
    for (int seed = 0; seed < 5; seed++) {
      int[] refined =
          new AutoEngine(large, new ModelAnalysis(large))
              .run(
                  new Task(0, Heuristic.ANNEAL.label(), seed, start, null),
                  Budget.ofSteps(2000, () -> false),
                  (layout, fitness) -> {});
      assertThat(Evaluator.score(sites, large.plan(refined)).violations()).isZero();
    }
  }
}
