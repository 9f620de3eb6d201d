package retune.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retune.fixtures.Surroundings;

/** The commands on real networks, beside checkers that share no code with them. */
class CheckersTest {
  @TempDir Path temp;

  @Test
  void denverSolvesInASmallHeapAndTheIndependentCheckerAgrees() {
    Path denver = Surroundings.data("gsm/Denver");
    JsonNode summary =
        Child.retune(
                Map.of("JAVA_OPTS", "-Xmx256m"),
                "solve",
                denver,
                "--all-rows",
                "--steps",
                1_000_000,
                "--json",
                "--out",
                temp)
            .exits(0)
            .json();
    JsonNode check =
        Child.start(
                Surroundings.program("python3"),
                "-B",
                Surroundings.data("../tools/gsm_check.py"),
                "--all-rows",
                denver,
                temp.resolve("plan.csv"))
            .exits(0)
            .json();
    assertThat(summary.get("cost").asDouble())
        .isCloseTo(check.get("cost").asDouble(), withinPercentage(1e-4));
  }

  @Test
  void geometryForetellsRealHandovers() {
    Path tool = Surroundings.data("../tools/estimate_check.py");
    String python = Surroundings.program("python3");
    Child.start(python, "-B", tool, "sheet", temp.resolve("real.csv")).exits(0);
    Child.retune("convert", temp.resolve("real.csv"), temp.resolve("net")).exits(0);
    assertThat(
            Double.parseDouble(
                Child.start(python, "-B", tool, "score", temp.resolve("net/interference.csv"))
                    .exits(0)
                    .out()))
        .isGreaterThanOrEqualTo(0.73);
  }
}
