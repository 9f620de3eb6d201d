package retune.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import retune.fixtures.Edits;
import retune.fixtures.RandomNetworks;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Plan;
import retune.network.Retuning;
import retune.network.Rules;
import retune.network.Trx;
import retune.run.Summary;
import retune.synthetic.Generator;

class NeedlessChangesTest {
  /** Each changed TRX, each cell's changes, and the changes of each connected group of cells. */
  private static List<List<Integer>> sets(Network network, Plan live, Plan plan) {
    List<Integer> changed =
        IntStream.range(0, plan.size())
            .filter(t -> live.assigned(t) && live.channel(t) != plan.channel(t))
            .boxed()
            .toList();
    Set<Integer> cells = changed.stream().map(network::cellOf).collect(Collectors.toSet());
    int[] group = IntStream.range(0, network.cellCount()).toArray();
    BiConsumer<Integer, Integer> join =
        (a, b) -> {
          int gone = group[b];
          int kept = cells.contains(a) && cells.contains(b) ? group[a] : gone;
          Arrays.setAll(group, cell -> group[cell] == gone ? kept : group[cell]);
        };
    network.separations().forEach(s -> join.accept(s.first(), s.second()));
    IntStream.range(0, network.relations().size())
        .forEach(
            r -> join.accept(network.relations().victim(r), network.relations().interferer(r)));
    return Stream.<Function<Integer, Integer>>of(
            t -> t, network::cellOf, t -> group[network.cellOf(t)])
        .flatMap(key -> changed.stream().collect(Collectors.groupingBy(key)).values().stream())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "paper"})
  void noChangeCanBePutBackForNothing(String strategy) {
    int tried = 0;
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed * 7919L);
      Network dense = RandomNetworks.of(random, 30, 3, 14 + seed);
      double kept = random.nextDouble();
      Network network =
          Edits.withRelations(
              dense, Edits.scaled(dense, r -> random.nextDouble() < kept ? 0.1 : 0));
      Retuning retuning = RandomNetworks.retuning(random, network);
      Problem problem = new Problem(network, retuning);
      // Also runs too short to have found the fewest changes by searching.
      Rated found =
          problem.rate(
              Runs.solve(network, retuning, strategy, seed % 2 == 0 ? 100 : 40_000).plan());
      for (List<Integer> set : sets(network, retuning.from(), found.plan())) {
        int[] channels = found.plan().toArray();
        set.forEach(trx -> channels[trx] = retuning.from().channel(trx));
        Rated back = problem.rate(new Plan(channels));
        long rules = back.score().violations() - found.score().violations();
        assertThat(rules > 0 || (rules == 0 && back.objective() > found.objective() + 1e-9))
            .as("seed %d, TRXs %s", seed, set)
            .isTrue();
        tried++;
      }
    }
    assertThat(tried).isGreaterThan(500);
  }

  @Test
  void aPlanThatIsFetchedDuringARunIsPrunedToo() {
    Network full = Generator.generate(60, 60, 2, 1);
    Network network = Edits.withRelations(full, Edits.scaled(full, r -> 0));
    Plan live = Runs.afresh(network, 20_000).plan();
    Plan other = Runs.afresh(full, 20_000).plan();
    assertThat(other.changesFrom(live)).isPositive();
    assertThat(Problem.completeInterim(network, Runs.from(live), other)).isEqualTo(live);
    assertThat(Problem.complete(network, Runs.from(live), other)).isEqualTo(other);
  }

  @ParameterizedTest
  @CsvSource({"auto, false", "paper, false", "auto, true", "paper, true"})
  void sevenBrokenRulesTakeSevenChanges(String strategy, boolean someInterference) {
    Network full = Generator.generate(240, 60, 4, 1);
    Network network =
        Edits.withRelations(full, Edits.scaled(full, r -> someInterference && r % 10 == 0 ? 1 : 0));
    int[] live = Runs.afresh(network, 200_000).plan().toArray();
    IntStream.range(0, 7)
        .map(i -> network.firstTrx(30 * i))
        .forEach(trx -> live[trx] = live[network.firstTrx(network.cellOf(trx) + 1)]);
    for (int limit : new int[] {Retuning.UNLIMITED, 100}) {
      Summary summary =
          Runs.solve(network, new Retuning(new Plan(live), Set.of(), limit, 0), strategy, 400_000)
              .summary();
      assertThat(summary.violations()).isZero();
      assertThat(summary.cost()).isZero();
      assertThat(summary.changes()).isEqualTo(7);
      assertThat(summary.stoppedBy()).isEqualTo("optimum");
    }
  }

  @Test
  void aTrxWithOneAllowedChannelIsMovedToIt() {
    NetworkBuilder builder = new NetworkBuilder();
    builder.trx(builder.cell(new Cell("a", "")), new Trx(Channels.of(4), ""));
    assertThat(
            Runs.solve(builder.build("one", Rules.NONE), Runs.from(new Plan(9)), "auto", 100)
                .plan())
        .isEqualTo(new Plan(4));
  }
}
