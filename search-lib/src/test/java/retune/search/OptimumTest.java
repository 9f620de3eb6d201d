package retune.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import retune.audit.Obstacles;
import retune.fixtures.RandomNetworks;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Plan;
import retune.network.Retuning;
import retune.network.Rules;
import retune.network.Trx;
import retune.run.Settings;

/** On networks small enough to enumerate, the search finds the optimum. */
class OptimumTest {
  private static Rated enumerate(Problem problem, int[] channels, int trx) {
    if (trx == channels.length) {
      return problem.retuning().allows(new Plan(channels))
          ? problem.rate(new Plan(channels))
          : null;
    }
    Plan from = problem.retuning().from();
    Channels choices =
        problem
            .network()
            .trx(trx)
            .channels()
            .with(from.assigned(trx) ? Channels.of(from.channel(trx)) : Channels.NONE);
    Rated best = null;
    for (int channel : choices.stream().toArray()) {
      channels[trx] = channel;
      Rated found = enumerate(problem, channels, trx + 1);
      best = found != null && (best == null || found.beats(best)) ? found : best;
    }
    return best;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void equalsBruteForce(boolean retune) throws InterruptedException {
    int feasible = 0;
    int cases = Integer.getInteger("retune.cases", 80);
    for (int seed = 0; seed < cases; seed++) {
      Random random = new Random(seed * 7919L);
      Network network =
          seed % 2 == 0 ? RandomNetworks.of(random, 3, 2, 6) : RandomNetworks.of(random, 6, 1, 4);
      Problem problem =
          new Problem(
              network, retune ? RandomNetworks.retuning(random, network) : Retuning.none(network));
      Rated optimum = enumerate(problem, new int[network.trxCount()], 0);
      Rated found =
          problem.rate(
              new LocalRun(problem, Settings.of("auto", null, seed, "60s", null, 100_000L, null), 1)
                  .run()
                  .plan());
      assertThat(problem.retuning().allows(found.plan())).isTrue();
      if (optimum.score().violations() == 0) {
        feasible++;
        assertThat(found.score().violations()).as("seed %d", seed).isZero();
        assertThat(found.objective())
            .as("seed %d", seed)
            .isCloseTo(optimum.objective(), within(1e-9));
        assertThat(Obstacles.find(network, problem.retuning())).as("seed %d", seed).isEmpty();
      }
    }
    assertThat(feasible).isGreaterThan(cases / 4);
  }

  @Test
  void cellsWrittenAsNodesWithAProhibitiveCostAreJoined() throws InterruptedException {
    NetworkBuilder builder = new NetworkBuilder();
    for (int node = 0; node < 6; node++) {
      builder.trx(builder.cell(new Cell("n" + node, "")), new Trx(Channels.range(0, 4), ""));
      for (int other = 0; other < node; other++) {
        boolean twins = node / 2 == other / 2;
        builder.interference(
            node, other, twins ? 1e8 : 3 + node / 2 + other / 2, twins ? 1e8 : 1, 1);
      }
    }
    Network network = builder.build("twins", Rules.NONE);
    Problem problem = new Problem(network, Retuning.none(network));
    assertThat(problem.model().groups().count()).isEqualTo(3);
    assertThat(
            new LocalRun(problem, Settings.of("auto", null, 1, "60s", null, 50_000L, null), 1)
                .run()
                .summary()
                .cost())
        .isEqualTo(enumerate(problem, new int[6], 0).objective());
  }
}
