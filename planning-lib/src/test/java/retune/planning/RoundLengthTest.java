package retune.planning;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import retune.run.Settings;

class RoundLengthTest {
  private static String sync(String time, Long steps, int trxs) {
    return RoundLength.forSize(Settings.of("auto", null, 1, time, null, steps, null), trxs);
  }

  @Test
  void lengthensOnlyTheRoundsThatALargeNetworkWouldSpendOnHandingOver() {
    assertThat(sync("60s", null, 100_000)).isEqualTo("5s");
    assertThat(sync("60s", null, 2_500)).isNull();
    assertThat(sync("10m", null, 100_000)).isNull();
  }

  @Test
  void leavesAShortRunFourRounds() {
    assertThat(sync("8s", null, 100_000)).isEqualTo("2s");
    assertThat(sync("1s", null, 100_000)).isNull();
  }

  @Test
  void leavesARunByStepsAlone() {
    assertThat(sync("60s", 1000L, 100_000)).isNull();
  }
}
