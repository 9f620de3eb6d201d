package retune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retune.fixtures.Surroundings;

/** On the networks of Andrade, Pessoa and Stawiarski (2022), whose published costs these are. */
class RealPcisTest extends SheetRuns {
  @ParameterizedTest
  @CsvSource({
    "pci_001_n0030_orig, 23, 4, 9, 16",
    "pci_031_n0084_orig, 191, 59, 99, 61",
    "pci_079_n0479_squz, 1108, 511, 802, 461"
  })
  void thePublishedCostIsReachedWithinItsChanges(
      String name, int liveCost, int liveBroken, int cost, int changes) throws IOException {
    JsonNode run =
        json(
            Invocation.of(
                0,
                "pci",
                Surroundings.data("pci/" + name + ".txt"),
                "--max-changes",
                changes,
                "--target",
                cost,
                "--steps",
                20_000_000,
                "--threads",
                2,
                "--json",
                "--out",
                temp));
    assertThat(List.of(run.at("/retuning/cost").asInt(), run.at("/retuning/violations").asInt()))
        .containsExactly(liveCost, liveBroken);
    assertThat(run.get("cost").asInt()).isLessThanOrEqualTo(cost);
    assertThat(run.get("changes").asInt()).isLessThanOrEqualTo(changes);
  }
}
