package retune.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import retune.audit.Evaluator;
import retune.fixtures.Edits;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Plan;
import retune.network.Relations;
import retune.network.Trx;
import retune.run.Summary;
import retune.synthetic.Generator;

/**
 * Costs of very different sizes do not spoil the plan. Each bound allows for the luck of a seed.
 */
@Tag("slow")
class CostSizesTest {
  private static final Network TOWN = Generator.generate(150, 30, 4, 1);
  private static final long STEPS = 1_500_000;
  private static final Relations RELATIONS = TOWN.relations();
  private static final Edits.Relation SAME = Edits.scaled(TOWN, r -> 1);

  private static double costWithRules(IntPredicate forbidden, boolean adjacentToo) {
    return Runs.afresh(
            Edits.withRelations(
                TOWN,
                (builder, a, b, r) -> {
                  SAME.add(builder, a, b, r);
                  if (forbidden.test(r)) {
                    builder.atLeast(a, b, adjacentToo && RELATIONS.adjacent(r) > 0 ? 2 : 1);
                  }
                }),
            STEPS)
        .summary()
        .cost();
  }

  @ParameterizedTest
  @CsvSource({"500, 1e5", "500, 1e15", "5000, 1e9", "25, 999999"})
  void neverWrittenAsACostDoesAsWellAsARule(int every, double never) {
    Network network =
        Edits.withRelations(
            TOWN,
            (builder, a, b, r) ->
                builder.interference(
                    a, b, r % every == 0 ? never : RELATIONS.co(r), RELATIONS.adjacent(r), 1));
    Summary summary = Runs.afresh(network, STEPS).summary();
    assertThat(summary.violations()).isZero();
    assertThat(summary.cost()).isLessThan(1.08 * costWithRules(r -> r % every == 0, false));
  }

  @Test
  void oneCellWithAMillionTimesTheTraffic() {
    IntPredicate its = r -> RELATIONS.victim(r) == 3;
    Network network = Edits.withRelations(TOWN, Edits.scaled(TOWN, r -> its.test(r) ? 1e6 : 1));
    assertThat(Runs.afresh(network, STEPS).summary().cost())
        .isLessThan(1.08 * costWithRules(its, true));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void twoTownsAreEachPlannedAsIfAlone(boolean touching) {
    NetworkBuilder builder = Edits.append(new NetworkBuilder(), TOWN, "cheap", SAME);
    Edits.append(builder, TOWN, "dear", Edits.scaled(TOWN, r -> 1e6));
    if (touching) {
      builder.interference(0, TOWN.cellCount() + 1, 0.5, 0, 1);
      builder.neighbour(2, TOWN.cellCount() + 2);
    }
    LocalRun.Result both = Runs.afresh(builder.build("two", TOWN.rules()), 2 * STEPS);
    double alone = Runs.afresh(TOWN, STEPS).summary().cost();
    assertThat(both.summary().violations()).isZero();
    for (int first : new int[] {0, TOWN.trxCount()}) {
      Plan own =
          new Plan(Arrays.copyOfRange(both.plan().toArray(), first, first + TOWN.trxCount()));
      assertThat(Evaluator.score(TOWN, own).cost()).isLessThan(1.08 * alone);
    }
  }

  @Test
  void aTrueRuleOutranksAnyCost() {
    NetworkBuilder builder = Edits.append(new NetworkBuilder(), TOWN, "", SAME);
    int[] cells = IntStream.range(0, 3).map(i -> builder.cell(new Cell("extra" + i, ""))).toArray();
    Arrays.stream(cells).forEach(cell -> builder.trx(cell, new Trx(Channels.range(1, 2), "")));
    builder.atLeast(cells[0], cells[1], 1);
    builder.interference(cells[0], cells[2], 1e15, 0, 1);
    builder.interference(cells[1], cells[2], 1e9, 0, 1);
    Summary summary = Runs.afresh(builder.build("forced", TOWN.rules()), STEPS).summary();
    assertThat(summary.violations()).isZero();
    assertThat(summary.cost() - 1e9)
        .isBetween(0.0, 1.08 * Runs.afresh(TOWN, STEPS).summary().cost());
  }

  @Test
  void manyDearCostsThatMustBePaidAreWeighedAsCosts() {
    IntPredicate costly = r -> RELATIONS.victim(r) < 45;
    Network alone = Edits.withRelations(TOWN, Edits.scaled(TOWN, r -> costly.test(r) ? 1e4 : 0));
    Network network = Edits.withRelations(TOWN, Edits.scaled(TOWN, r -> costly.test(r) ? 1e4 : 1));
    assertThat(Runs.afresh(network, STEPS).summary().cost())
        .isLessThan(1.2 * Runs.afresh(alone, STEPS).summary().cost());
  }
}
