package retune.peers;

import static org.assertj.core.api.Assertions.assertThat;

import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
import retune.run.Settings;
import retune.search.LocalRun;
import retune.search.Problem;

/** The peers solve the same problem that Retune does. */
class PeersTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothReachTheOptimumThatRetuneFinds(boolean retune) throws InterruptedException {
    Random random = new Random(1);
    NetworkBuilder builder = new NetworkBuilder();
    for (int cell = 0; cell < 5; cell++) {
      builder.cell(new Cell("c" + cell, "s" + cell / 2));
      for (int trx = 0; trx <= cell % 2; trx++) {
        builder.trx(cell, new Trx(Channels.range(1, 5), ""));
      }
      for (int other = 0; other < cell; other++) {
        builder.interference(cell, other, 10 + random.nextInt(20), random.nextInt(5), 1);
      }
    }
    Network network =
        builder.build("five", new Rules(Gaps.all(2), Gaps.all(1), Gaps.NONE, 0, false));
    Retuning retuning =
        retune
            ? new Retuning(new Plan(1, 2, 4, 1, 2, 4, 1), Set.of(), 2, 0)
            : Retuning.none(network);
    double optimum =
        new LocalRun(
                new Problem(network, retuning),
                Settings.of("auto", null, 1, "60s", null, 100_000L, null),
                1)
            .run()
            .summary()
            .cost();
    CellGraph graph = new CellGraph(network, retuning);
    // This mode checks the incremental score against a fresh one after each move.
    Plan timefold =
        TimefoldPeer.plan(
            TimefoldPeer.solveOnce(
                graph,
                TimefoldPeer.config(EnvironmentMode.FULL_ASSERT, 1)
                    .withTerminationConfig(new TerminationConfig().withMoveCountLimit(20_000L))));
    assertThat(
            List.of(
                timefold,
                CpSatPeer.solve(graph, Duration.ofSeconds(60), 2, 1).orElseThrow().plan()))
        .allSatisfy(
            plan -> {
              assertThat(Evaluator.score(network, plan).violations()).isZero();
              assertThat(retuning.allows(plan)).isTrue();
              assertThat(Evaluator.score(network, plan).cost()).isEqualTo(optimum).isPositive();
            });
  }
}
