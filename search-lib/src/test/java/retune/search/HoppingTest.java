package retune.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import retune.audit.Audit;
import retune.audit.Evaluator;
import retune.fixtures.Edits;
import retune.fixtures.Frames;
import retune.network.CellOptions;
import retune.network.Channels;
import retune.network.Hopping;
import retune.network.Network;
import retune.network.Plan;
import retune.network.Relations;
import retune.network.Retuning;
import retune.run.Settings;
import retune.synthetic.Generator;

/** Hopping plans, held to a simulation of their frames. */
class HoppingTest {
  private static final Network TOWN = Generator.generate(45, 48, 4, 3);

  private static Network hopping(Hopping.Mode mode, int length, IntFunction<Channels> list) {
    return Edits.withOptions(
        TOWN,
        cell ->
            CellOptions.PLAIN
                .withTchLoad(cell % 2 == 0 ? 0.6 : 1)
                .withHopping(new Hopping(mode, list.apply(cell), length)));
  }

  static LocalRun.Result solve(Network network, Retuning retuning) {
    try {
      return new LocalRun(
              new Problem(network, retuning),
              Settings.of("auto", null, 1, "1s", null, 20_000L, null),
              1)
          .run();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void theGeneratorGivesTheKnownSequence() {
    int[] list = {
      613, 615, 618, 619, 620, 621, 662, 663, 664, 665, 666, 667, 670, 673, 676, 679, 682, 685
    };
    assertThat(IntStream.range(0, 12).map(frame -> Frames.channel(list, 21, 0, frame)))
        .containsExactly(679, 662, 663, 662, 676, 621, 682, 613, 666, 682, 670, 666);
  }

  static Stream<Arguments> schemes() {
    return Stream.of(
        Arguments.of(
            "a list for each cell", hopping(Hopping.Mode.CELL_LIST, 0, cell -> Channels.NONE)),
        Arguments.of("lists of 6", hopping(Hopping.Mode.CELL_LIST, 6, cell -> Channels.NONE)),
        Arguments.of(
            "a list for each site", hopping(Hopping.Mode.SITE_LIST, 0, cell -> Channels.NONE)),
        Arguments.of("1x1", hopping(Hopping.Mode.SYNTHESISED, 0, cell -> Channels.range(25, 48))),
        Arguments.of(
            "1x3, interleaved",
            hopping(
                Hopping.Mode.SYNTHESISED,
                0,
                cell ->
                    Channels.of(IntStream.range(0, 8).map(i -> 25 + 3 * i + cell % 3).toArray()))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("schemes")
  void theCostIsThatOfTheFramesAndNoSiteMeetsItself(String scheme, Network network) {
    LocalRun.Result result = solve(network, Retuning.none(network));
    Plan plan = result.plan();
    assertThat(result.summary().violations()).isZero();
    double simulated = Frames.cost(network, plan, 7);
    assertThat(result.summary().cost()).isCloseTo(simulated, withinPercentage(2));
    assertThat(result.summary().rounds().get(result.summary().rounds().size() - 1).cost())
        .as("what the search minimised")
        .isCloseTo(simulated, withinPercentage(2));
    assertThat(new Audit(network, plan).findings()).isEmpty();
    for (int frame = 0; frame < 2000; frame++) {
      int[] now = Frames.channels(network, plan, frame);
      for (int first = 0; first < network.cellCount(); first += 3) {
        int[] site =
            Arrays.stream(now, network.firstTrx(first), network.firstTrx(first + 3))
                .sorted()
                .toArray();
        assertThat(IntStream.range(1, site.length).allMatch(i -> site[i] - site[i - 1] >= 2))
            .as("frame %d", frame)
            .isTrue();
      }
    }
    assertThat(solve(network, new Retuning(plan, Set.of(), Retuning.UNLIMITED, 1e6)).plan())
        .as("solved again")
        .isEqualTo(plan);
  }

  @Test
  void aPlanWithOneHsnEverywhereCostsWhatItsFramesDoAndIsMended() {
    Network network = hopping(Hopping.Mode.SYNTHESISED, 0, cell -> Channels.range(25, 48));
    Plan good = solve(network, Retuning.none(network)).plan();
    Plan bad =
        good.with(
            good.codes().stream()
                .map(codes -> codes.list().isEmpty() ? codes : codes.withHsn(5))
                .toList());
    assertThat(Evaluator.score(network, bad).cost())
        .isCloseTo(Frames.cost(network, bad, 7), withinPercentage(2))
        .isGreaterThan(1.2 * Evaluator.score(network, good).cost());
    assertThat(new Audit(network, bad).findings()).isNotEmpty();
    assertThat(
            new Audit(
                    network,
                    solve(network, new Retuning(bad, Set.of(), Retuning.UNLIMITED, 0)).plan())
                .findings())
        .isEmpty();
    // No rule is broken, so at a price that nothing repays, nothing changes.
    assertThat(solve(network, new Retuning(bad, Set.of(), Retuning.UNLIMITED, 1e6)).plan())
        .isEqualTo(bad);
  }

  @Test
  void aShortListAllowsAdjacentChannelsButNeverTheSame() {
    Network network = hopping(Hopping.Mode.SYNTHESISED, 0, cell -> Channels.range(40, 48));
    Audit audit = new Audit(network, solve(network, Retuning.none(network)).plan());
    assertThat(audit.score().violations()).isZero();
    assertThat(audit.findings())
        .isNotEmpty()
        .allMatch(finding -> finding.rule().equals("adjacent-hop"));
    Network tooShort = hopping(Hopping.Mode.SYNTHESISED, 0, cell -> Channels.range(47, 48));
    assertThat(new Audit(tooShort, solve(tooShort, Retuning.none(tooShort)).plan()).brokenRules())
        .isNotEmpty()
        .allMatch(rule -> rule.rule().equals("maio"));
  }

  @Test
  void basebandKeepsTheChannelsAndSetsInterferersOnOtherSequences() {
    Network plain = Generator.generate(90, 24, 3, 1);
    Network network =
        Edits.withOptions(
            plain,
            cell ->
                CellOptions.PLAIN.withHopping(
                    new Hopping(Hopping.Mode.BASEBAND, Channels.NONE, 0)));
    Plan plan = solve(network, Retuning.none(network)).plan();
    assertThat(plan.with(List.of())).isEqualTo(solve(plain, Retuning.none(plain)).plan());
    IntFunction<List<Integer>> channels =
        cell ->
            IntStream.range(network.firstTrx(cell), network.firstTrx(cell + 1))
                .mapToObj(plan::channel)
                .toList();
    Relations relations = network.relations();
    assertThat(
            IntStream.range(0, relations.size())
                .filter(
                    r ->
                        Math.min(
                                    network.trxCount(relations.victim(r)),
                                    network.trxCount(relations.interferer(r)))
                                > 1
                            && !Collections.disjoint(
                                channels.apply(relations.victim(r)),
                                channels.apply(relations.interferer(r)))))
        .hasSizeGreaterThan(50)
        .allMatch(
            r ->
                plan.codes(relations.victim(r)).hsn() > 0
                    && plan.codes(relations.victim(r)).hsn()
                        != plan.codes(relations.interferer(r)).hsn());
  }
}
