package retune.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
  @ParameterizedTest(name = "{1} schedules of {0} workers")
  @CsvSource({"1, 250", "2, 400", "9, 350", "127, 12", "1000, 6"})
  void invariantsHoldUnderLossDuplicationReorderingAndCrashes(int workers, int schedules) {
    int crashes = 0;
    int rounds = 0;
    int strays = 0;
    int deletions = 0;
    for (int i = 0; i < schedules; i++) {
      long seed = (workers * 1000L + i) * 0x9E3779B97F4A7C15L;
      Simulation simulation = new Simulation(seed, workers);
      try {
        simulation.run();
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("schedule " + i + " of " + workers + " workers", e);
      }
      crashes += simulation.crashes;
      rounds += simulation.roundsRecorded;
      strays += simulation.straysSetAside;
      deletions += simulation.deletions;
    }
    assertThat(crashes).isGreaterThan(2 * schedules);
    assertThat(rounds).isGreaterThan(2 * schedules);
    assertThat(strays).isGreaterThanOrEqualTo(schedules / 4);
    assertThat(deletions).isGreaterThanOrEqualTo(schedules / 100);
  }
}
