package retune.search.internal.annealing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import retune.fixtures.RandomNetworks;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.Gaps;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Retuning;
import retune.network.Rules;
import retune.network.Trx;
import retune.search.internal.model.Budget;
import retune.search.internal.model.Model;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;
import retune.search.internal.tables.Workspace;
import retune.synthetic.Generator;

class ThinningTest {
  private static final Budget ENDLESS = Budget.ofSteps(Long.MAX_VALUE, () -> false);
  private static final int CLIQUE = 12;
  private static final int SWEEPS = 2000;

  private static Thinning learned(Annealer annealer, Temperatures range) {
    Scope all = Scope.all(annealer.space().model());
    annealer.penalties().reset(range.hot());
    annealer.settle(all, range.hot(), 100, new Rng(1), ENDLESS);
    Thinning thinning = new Thinning(annealer, range);
    thinning.learn(annealer.space().layout());
    return thinning;
  }

  /** Twelve cells that all interfere, on ten channels, and a chain of 28 that hangs from them. */
  private static Network cliqueWithTail() {
    NetworkBuilder builder = new NetworkBuilder();
    for (int cell = 0; cell < 40; cell++) {
      builder.trx(builder.cell(new Cell("c" + cell, "")), new Trx(Channels.range(1, 10), ""));
      for (int other = cell < CLIQUE ? 0 : cell - 1; other < cell; other++) {
        builder.interference(cell, other, 10, 0, 1);
      }
    }
    return builder.build("tail", new Rules(Gaps.NONE, Gaps.NONE, Gaps.NONE, 0, false));
  }

  private static int edges(CoolingStage stage) {
    Model model = stage.space.model();
    return model.graph().first(model.groups().count());
  }

  @Test
  void cellsThatWillAlwaysFindRoomWait() {
    Network network = cliqueWithTail();
    Model model = new Model(network, Retuning.none(network));
    double unit = model.graph().scale();
    CoolingStage stage =
        learned(new Annealer(new Workspace(model)), new Temperatures(4 * unit, unit))
            .stage(Scope.all(model), unit, SWEEPS);
    assertThat(stage.scope.toArray()).containsExactly(IntStream.range(0, CLIQUE).toArray());
    assertThat(edges(stage)).isEqualTo(CLIQUE * (CLIQUE - 1));
  }

  @Test
  void underAChangeLimitNoneWaitsAndEdgesThatAreAllLightStay() {
    Network network = cliqueWithTail();
    Model model =
        new Model(
            network, new Retuning(RandomNetworks.plan(new Random(1), network), Set.of(), 9, 0));
    double unit = model.graph().scale();
    CoolingStage stage =
        learned(new Annealer(new Workspace(model)), new Temperatures(4 * unit, unit))
            .stage(Scope.all(model), 500 * unit, SWEEPS);
    assertThat(stage.scope.size()).isEqualTo(40);
    assertThat(edges(stage)).isEqualTo(CLIQUE * (CLIQUE - 1) + 2 * (40 - CLIQUE));
  }

  @Test
  void aLongerCoolingKeepsMoreEdges() {
    Network network = Generator.generate(150, 24, 3, 1);
    Model model = new Model(network, Retuning.none(network));
    Temperatures range = Temperatures.measure(model);
    Thinning thinning = learned(new Annealer(new Workspace(model)), range);
    assertThat(edges(thinning.stage(Scope.all(model), range.hot(), 1000 * SWEEPS)))
        .isGreaterThan(edges(thinning.stage(Scope.all(model), range.hot(), SWEEPS)));
  }

  @Test
  void stagesGrowAsItCoolsAndTheirTablesStayExact() {
    for (int seed = 1; seed <= 5; seed++) {
      Network network = Generator.generate(150, 20 + 4 * seed, 3, seed);
      Model model = new Model(network, Retuning.none(network));
      Temperatures range = Temperatures.measure(model);
      Thinning thinning = learned(new Annealer(new Workspace(model)), range);
      List<CoolingStage> stages =
          Stream.of(0.0, 0.5, 1.0)
              .map(p -> thinning.stage(Scope.all(model), range.at(p), SWEEPS))
              .toList();
      assertThat(stages.stream().map(ThinningTest::edges).toList())
          .isSorted()
          .doesNotHaveDuplicates();
      assertThat(stages.get(2).scope.toArray()).contains(stages.get(0).scope.toArray());
      for (CoolingStage stage : stages) {
        Rng rng = new Rng(seed);
        for (int step = 0; step < 50; step++) {
          stage.step(CoolingPoint.at(range.hot(), 0, 0, MoveMix.FOCUSED), rng, ENDLESS);
        }
        Model thin = stage.space.model();
        assertThat(stage.space.interference(Scope.all(thin)))
            .isEqualTo(
                IntStream.range(0, thin.groups().count())
                        .mapToDouble(
                            g ->
                                IntStream.range(thin.graph().first(g), thin.graph().end(g))
                                    .mapToDouble(
                                        e -> thin.graph().interference(g, e, stage.space.layout()))
                                    .sum())
                        .sum()
                    / 2);
      }
    }
  }
}
