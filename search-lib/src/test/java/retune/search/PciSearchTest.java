package retune.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.InputException;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.PciRules;
import retune.network.Plan;
import retune.network.Retuning;
import retune.network.Rules;
import retune.network.Trx;
import retune.run.Settings;

/** The search for PCIs against an enumeration, on networks small enough for one. */
class PciSearchTest {
  private static final int CELLS = 5;

  private static Network network(Random random) {
    int modulo = random.nextInt(3) == 0 ? 4 : 3;
    int top = 4 + random.nextInt(4);
    NetworkBuilder builder = new NetworkBuilder();
    PciRules.Builder rules =
        new PciRules.Builder(
            new PciRules.Cost(
                modulo, random.nextInt(3) == 0 ? 0.5 : 0, random.nextInt(4) == 0 ? 2 : 0),
            Collections.nCopies(CELLS, ""));
    int site = 2 + random.nextInt(2);
    boolean sss = modulo == 3 && random.nextInt(3) == 0;
    for (int cell = 0; cell < CELLS; cell++) {
      builder.trx(
          builder.cell(new Cell("c" + cell, "")),
          new Trx(Channels.range(random.nextInt(5) == 0 ? 2 : 0, top), ""));
      for (int other = 0; other < cell; other++) {
        if (random.nextInt(3) > 0) {
          builder.interference(cell, other, 1 + random.nextInt(9), 0, 1);
        }
        if (cell < site) {
          rules.add(PciRules.Rule.RESIDUE, other, cell, -1);
        }
        if (cell < site && sss) {
          rules.add(PciRules.Rule.SSS, other, cell, -1);
        }
        if (random.nextInt(3) > 0) {
          rules.add(PciRules.Rule.COLLISION, other, cell, -1);
        }
      }
    }
    return builder.build("tiny", Rules.NONE).with(rules.build());
  }

  private static Retuning retuning(Random random) {
    int[] live = random.ints(CELLS, -1, 8).toArray();
    int frozen = random.nextInt(2 * CELLS);
    return new Retuning(
        new Plan(live),
        frozen < CELLS && live[frozen] >= 0 ? Set.of(frozen) : Set.of(),
        random.nextBoolean() ? random.nextInt(4) : Retuning.UNLIMITED,
        random.nextInt(3) == 0 ? 2.5 : 0);
  }

  /** Each cell on any PCI of its range, or on its live one. */
  private static Rated optimum(Problem problem, int[] pcis, int cell) {
    if (cell == CELLS) {
      Plan plan = new Plan(pcis);
      return problem.retuning().allows(plan) ? problem.rate(plan) : null;
    }
    Rated best = null;
    for (int pci = 0; pci < 8; pci++) {
      if (problem.network().trx(cell).channels().contains(pci)
          || pci == problem.retuning().from().channel(cell)) {
        pcis[cell] = pci;
        Rated found = optimum(problem, pcis, cell + 1);
        best = best == null || (found != null && found.beats(best)) ? found : best;
      }
    }
    return best;
  }

  private static Plan solve(Problem problem, long seed) throws InterruptedException {
    return new LocalRun(problem, Settings.of("auto", null, seed, "60s", null, 40_000L, null), 2)
        .run()
        .plan();
  }

  @Test
  void itFindsTheFewestBrokenRulesThenTheLeastCostThenTheFewestChanges()
      throws InterruptedException {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed * 7919L);
      Problem problem = new Problem(network(random), retuning(random));
      Rated best = optimum(problem, new int[CELLS], 0);
      Rated found = problem.rate(solve(problem, seed));
      assertThat(problem.retuning().allows(found.plan())).as("seed %d", seed).isTrue();
      assertThat(found.score().violations())
          .as("seed %d", seed)
          .isEqualTo(best.score().violations());
      assertThat(found.objective()).as("seed %d", seed).isCloseTo(best.objective(), within(1e-9));
      assertThat(found.changes()).as("seed %d", seed).isEqualTo(best.changes());
    }
  }

  @Test
  void thePapersStrategyIsRefused() {
    Network network = network(new Random(1));
    assertThatThrownBy(
            () ->
                new HyperHeuristic(
                    new Problem(network, Retuning.none(network)),
                    Settings.of("paper", null, 1, "1s", null, null, null)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("only the strategy auto");
  }
}
