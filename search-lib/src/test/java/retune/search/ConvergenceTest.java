package retune.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.PciRules;
import retune.network.Plan;
import retune.network.Retuning;
import retune.network.Rules;
import retune.network.Trx;
import retune.run.Round;
import retune.run.Settings;
import retune.run.Task;
import retune.synthetic.Generator;

class ConvergenceTest {
  /** Rounds of a second and a million steps, with these gains. */
  private static List<Round> rounds(double... gains) {
    return IntStream.range(0, gains.length).mapToObj(i -> round(i, gains[i], 0)).toList();
  }

  private static Round round(int index, double gain, long violations) {
    return new Round(
        index + 1,
        index + 1,
        1,
        0,
        violations,
        1_000_000,
        Map.of("ils", new Round.Share(1, 1, 1, gain, 1, null)),
        false);
  }

  @Test
  void theLaterHalfMustHaveGainedNextToNothing() {
    assertThat(Convergence.isReached(rounds(100), () -> 0)).isFalse();
    assertThat(Convergence.isReached(rounds(100, 0.9), () -> 0)).isTrue();
    assertThat(Convergence.isReached(rounds(100, 5, 2, 0), () -> 0)).isFalse();
    assertThat(Convergence.isReached(rounds(100, 5, 2, 0, 0, 0), () -> 0)).isTrue();
    assertThat(Convergence.isReached(rounds(0, 0), () -> 0)).isTrue();
  }

  @Test
  void patienceAndAMendedRuleEachKeepItGoing() {
    assertThat(Convergence.isReached(rounds(100, 0, 0), () -> 2e6)).isTrue();
    assertThat(Convergence.isReached(rounds(100, 0, 0), () -> 3e6)).isFalse();
    assertThat(Convergence.isReached(List.of(round(0, 100, 1), round(1, 0, 0)), () -> 0)).isFalse();
  }

  /**
   * The rounds after which a retune would stop, if none gained anything and each had these steps.
   */
  private static List<Boolean> stops(int limit, long steps, List<Task.Cooling> coolings) {
    Network network = Generator.generate(90, 24, 3, 1);
    Retuning retuning = new Retuning(Runs.afresh(network, 1).plan(), Set.of(), limit, 0);
    Settings minute = Settings.of("auto", null, 1, "60s", null, null, null).converging(true);
    HyperHeuristic decision = new HyperHeuristic(new Problem(network, retuning), minute);
    Standing standing = decision.opening();
    List<Round> rounds = new ArrayList<>();
    List<Boolean> stops = new ArrayList<>();
    double seconds = 0;
    for (var next = Schedule.next(minute, rounds, 0);
        next.isPresent();
        next = Schedule.next(minute, rounds, seconds)) {
      Task.Cooling cooling = decision.assign(standing, next.get(), 1).get(0).get(0).cooling();
      coolings.add(cooling);
      seconds += next.get().effort().seconds();
      rounds.add(new Round(rounds.size() + 1, seconds, 1, 0, 0, steps, Map.of(), cooling != null));
      stops.add(decision.reasonToStop(standing, rounds).isPresent());
    }
    return stops;
  }

  @Test
  void itStopsWhenACoolingEndsButNeverInItsMiddle() {
    List<Task.Cooling> coolings = new ArrayList<>();
    List<Boolean> stops = stops(Retuning.UNLIMITED, 1_000_000_000, coolings);
    assertThat(coolings).anyMatch(cooling -> cooling != null && cooling.to() < 1);
    for (int round = 1; round < stops.size(); round++) {
      Task.Cooling cooling = coolings.get(round);
      assertThat(stops.get(round))
          .as("round %d", round)
          .isEqualTo(cooling == null || cooling.to() == 1);
    }
  }

  @Test
  void aRetuneThatMayChangeEverythingIsGivenLongerThoughItHasChangedNothing() {
    assertThat(stops(5, 500_000, new ArrayList<>())).contains(true);
    assertThat(stops(Retuning.UNLIMITED, 500_000, new ArrayList<>())).doesNotContain(true);
  }

  /**
   * Changes that gain alone wait as for a cluster while they are few, and by their number beyond.
   */
  @ParameterizedTest
  @CsvSource({"90, 1, 400000", "900, 600, 6000000"})
  void changesThatGainAloneDoNotEndTheSearchAtOnce(int cells, int limit, long patience)
      throws InterruptedException {
    Network network = Generator.generate(cells, 24, 4, 1);
    Plan poor = new Problem(network, Retuning.none(network)).fallback();
    Retuning retuning = new Retuning(poor, Set.of(), limit, 0);
    assertWaits(
        new Problem(network, retuning),
        Runs.solve(network, retuning, Runs.steps("auto", null, 1, 100_000), 1).plan(),
        patience);
  }

  @Test
  void pcisWaitByTheirOwnMeasure() {
    NetworkBuilder builder = new NetworkBuilder();
    for (int cell = 0; cell < 4; cell++) {
      builder.trx(builder.cell(new Cell("c" + cell, "")), new Trx(Channels.range(0, 8), ""));
    }
    builder.interference(0, 3, 1, 0, 1);
    Network network =
        builder
            .build("four", Rules.NONE)
            .with(
                new PciRules.Builder(new PciRules.Cost(3, 0, 0), Collections.nCopies(4, ""))
                    .build());
    Plan live = new Plan(new int[] {0, 1, 2, 3});
    assertWaits(new Problem(network, new Retuning(live, Set.of(), 1, 0)), live, 100_000);
  }

  private static void assertWaits(Problem problem, Plan best, long patience) {
    Standing standing = new Standing(problem.rate(best), List.of(), Map.of(), true);
    HyperHeuristic decision =
        new HyperHeuristic(
            problem, Settings.of("auto", null, 1, "60s", null, null, null).converging(true));
    LongFunction<List<Round>> two =
        steps ->
            List.of(
                new Round(1, 1, 1, 0, 0, steps, Map.of(), false),
                new Round(2, 2, 1, 0, 0, steps, Map.of(), false));
    assertThat(decision.reasonToStop(standing, two.apply(patience * 9 / 10))).isEmpty();
    assertThat(decision.reasonToStop(standing, two.apply(patience))).contains("converged");
  }

  @Test
  void aRetuneStopsOnceItHasConvergedUnlessItIsGivenATime() throws InterruptedException {
    Network network = Generator.generate(90, 24, 3, 1);
    Retuning retuning = new Retuning(Runs.afresh(network, 1).plan(), Set.of(), 2, 0);
    Settings minute = Settings.of("auto", null, 1, "60s", null, null, null);
    assertThat(Runs.solve(network, retuning, minute.converging(true), 2).summary().stoppedBy())
        .isEqualTo("converged");
    assertThat(
            Runs.solve(network, retuning, Settings.of("auto", null, 1, "2s", null, null, null), 2)
                .summary()
                .stoppedBy())
        .isEqualTo("time");
    assertThat(Settings.of("paper", null, 1, "60s", null, null, null).converging(true).converges())
        .isFalse();
  }
}
