package retune.search;

import static org.assertj.core.api.Assertions.assertThat;
import static retune.search.Runs.solve;
import static retune.search.Runs.steps;

import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import retune.audit.Evaluator;
import retune.fixtures.Surroundings;
import retune.format.Networks;
import retune.format.Plans;
import retune.format.ReadOptions;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Retuning;
import retune.run.Summary;

class RealRunsTest {
  /** Each bound lies at most 0.5% above today's mean of these seeds. */
  @ParameterizedTest
  @CsvSource({
    "gsm/Denver, 83610",
    "gsm/Seattle, 361.4",
    "cost259/siemens1.scen, 1.979",
    "cost259/siemens2.scen, 14.13",
    "cost259/siemens4.scen, 77.28",
    "cost259/Swisscom.scen, 23.28"
  })
  @Tag("slow")
  void realNetworksGetPlansWithinHalfAPercentOfTodays(String name, double bound)
      throws InterruptedException {
    Network network =
        Networks.read(Surroundings.data(name), new ReadOptions(true, 0, null, warning -> {}));
    assertThat(meanCost(network, Retuning.none(network), 24_000_000)).isLessThan(bound);
  }

  @ParameterizedTest
  @CsvSource({
    "gsm/Denver, gsm/Denver.sample-plan.txt, 100, 1569.7",
    "cost259/siemens1.scen, cost259/plans/siemens1-TUHH.ass, 50, 0.22285",
    "cost259/siemens2.scen, cost259/plans/siemens2-TUHH.ass, 200, 0.6598",
    "cost259/siemens4.scen, cost259/plans/siemens4-TUHH.ass, 50, 1.6356"
  })
  @Tag("slow")
  void retunesOfPublishedPlansGainWithinHalfAPercentOfTodays(
      String name, String plan, int limit, double gain) throws InterruptedException {
    Network network = Networks.read(Surroundings.data(name), ReadOptions.DEFAULT);
    Plan live = Plans.read(network, Surroundings.data(plan), ReadOptions.DEFAULT).plan();
    double cost = meanCost(network, new Retuning(live, Set.of(), limit, 0), 5_000_000);
    assertThat(Evaluator.score(network, live).cost() - cost).isGreaterThan(0.995 * gain);
  }

  private static double meanCost(Network network, Retuning retuning, long steps)
      throws InterruptedException {
    double total = 0;
    for (int seed = 1; seed <= 2; seed++) {
      Summary summary = solve(network, retuning, steps("auto", null, seed, steps), 2).summary();
      assertThat(summary.violations()).isZero();
      total += summary.cost();
    }
    return total / 2;
  }

  @Test
  @Tag("slow")
  void moreChangesBuyDenverALowerCost() throws InterruptedException {
    Network network = Networks.read(Surroundings.data("gsm/Denver"), ReadOptions.DEFAULT);
    Plan live =
        Plans.read(network, Surroundings.data("gsm/Denver.sample-plan.txt"), ReadOptions.DEFAULT)
            .plan();
    double cost = Evaluator.score(network, live).cost();
    for (int limit : new int[] {25, 100, 500}) {
      Summary summary =
          solve(
                  network,
                  new Retuning(live, Set.of(), limit, 0),
                  steps("auto", null, 1, 3_000_000),
                  2)
              .summary();
      assertThat(summary.changes()).isBetween(limit / 2, limit);
      assertThat(summary.cost()).isLessThan(cost);
      cost = summary.cost();
    }
    assertThat(cost).isLessThan(84_400);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cost259/siemens4.scen", "cost259/Swisscom.scen"})
  void theShortestRunGivesTightRealNetworksAValidPlan(String name) throws InterruptedException {
    Network network = Networks.read(Surroundings.data(name), ReadOptions.DEFAULT);
    assertThat(
            solve(network, Retuning.none(network), steps("paper", null, 1, 1), 1)
                .summary()
                .violations())
        .isZero();
  }
}
