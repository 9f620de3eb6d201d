package retune.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import retune.run.Round;

class ContributionTest {
  @Test
  void turnsShareTheirWorkersTimeAndCoolingIsSetApart() {
    Map<String, Contribution> all =
        Contribution.of(
            List.of(
                round(1, 10, true, Map.of("anneal", share(2, 900))),
                round(2, 14, false, Map.of("anneal", share(2, 3), "ga", share(6, 5)))));
    assertThat(all.get("anneal"))
        .extracting("workerSeconds", "competingWorkerSeconds", "gain", "competingGain")
        .containsExactly(22.0, 2.0, 903.0, 3.0);
    assertThat(all.get("ga"))
        .extracting("workerSeconds", "competingWorkerSeconds", "gain", "competingGain")
        .containsExactly(6.0, 6.0, 5.0, 5.0);
  }

  private static Round round(
      int number, double seconds, boolean cooling, Map<String, Round.Share> shares) {
    return new Round(number, seconds, 2, 1, 0, 1, shares, cooling);
  }

  private static Round.Share share(int turns, double gain) {
    return new Round.Share(turns, 0, 1, gain, 0, null);
  }
}
