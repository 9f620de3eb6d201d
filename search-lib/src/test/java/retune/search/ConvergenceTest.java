package retune.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import retune.network.Network;
import retune.network.Retuning;
import retune.run.Round;
import retune.run.Settings;
import retune.synthetic.Generator;

class ConvergenceTest {
  /** Rounds of a second and a million steps, with these gains. */
  private static List<Round> rounds(double... gains) {
    return IntStream.range(0, gains.length)
        .mapToObj(i -> round(i, gains[i], 0, false))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static Round round(int index, double gain, long violations, boolean cooling) {
    return new Round(
        index + 1,
        index + 1,
        1,
        0,
        violations,
        1_000_000,
        Map.of("ils", new Round.Share(1, 1, 1, gain, 1, null)),
        cooling);
  }

  @Test
  void theLaterHalfMustHaveGainedNextToNothing() {
    assertThat(Convergence.isReached(rounds(100), () -> 0)).isFalse();
    assertThat(Convergence.isReached(rounds(100, 0.1), () -> 0)).isTrue();
    assertThat(Convergence.isReached(rounds(100, 5, 1, 0), () -> 0)).isFalse();
    assertThat(Convergence.isReached(rounds(100, 5, 1, 0, 0, 0), () -> 0)).isTrue();
    assertThat(Convergence.isReached(rounds(0, 0), () -> 0)).isTrue();
  }

  @Test
  void patienceAMendedRuleAndACoolingEachKeepItGoing() {
    assertThat(Convergence.isReached(rounds(100, 0, 0), () -> 2e6)).isTrue();
    assertThat(Convergence.isReached(rounds(100, 0, 0), () -> 3e6)).isFalse();
    assertThat(
            Convergence.isReached(List.of(round(0, 100, 1, false), round(1, 0, 0, false)), () -> 0))
        .isFalse();
    assertThat(
            Convergence.isReached(List.of(round(0, 100, 0, false), round(1, 0, 0, true)), () -> 0))
        .isFalse();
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
