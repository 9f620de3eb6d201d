package retune.search.internal.heuristics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import retune.audit.Evaluator;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Retuning;
import retune.network.Rules;
import retune.network.Trx;
import retune.search.internal.model.Budget;
import retune.search.internal.model.Model;
import retune.search.internal.model.Rng;
import retune.search.internal.model.Scope;

/** Each heuristic's own mechanism, seen in the layouts that it proposes. */
class HeuristicsTest {
  private static final int CELLS = 400;
  private static final Model MODEL = model();
  private final List<int[]> proposed = new ArrayList<>();
  private SearchContext context;

  private static Model model() {
    NetworkBuilder builder = new NetworkBuilder();
    for (int cell = 0; cell < CELLS; cell++) {
      builder.trx(builder.cell(new Cell("c" + cell, "")), new Trx(Channels.range(0, 19), ""));
      for (int other = cell - cell % 10; other < cell; other++) {
        builder.interference(cell, other, 1, 0, 1);
      }
    }
    Network network = builder.build("cliques", Rules.NONE);
    return new Model(network, Retuning.none(network));
  }

  /**
   * Runs a heuristic for some proposals, with no improvement and a fitness of the test's choice.
   */
  private void run(Heuristic heuristic, int proposals, ToDoubleFunction<int[]> fitness) {
    Budget budget = Budget.ofSteps(proposals, () -> false);
    context =
        new SearchContext(
            MODEL,
            Scope.all(MODEL),
            MODEL.home(),
            true,
            layout -> {
              budget.spend(1);
              proposed.add(layout);
              return fitness.applyAsDouble(layout) * 1e12;
            },
            new Rng(1),
            budget);
    heuristic.run(context);
    assertThat(proposed).hasSize(proposals).first().isEqualTo(MODEL.home());
  }

  private double apart(int one, int other) {
    return (double) context.distance(proposed.get(one), proposed.get(other)) / CELLS;
  }

  private long relatives(int child, int among, double within) {
    return IntStream.range(0, among).filter(i -> apart(child, i) < within).count();
  }

  @Test
  void ilsPerturbsAFifthOfItsBestSolution() {
    run(Heuristic.ILS, 20, layout -> proposed.size() == 6 ? 0 : proposed.size());
    for (int i = 1; i < 20; i++) {
      assertThat(apart(i, i < 6 ? 0 : 5)).isBetween(0.12, 0.26);
    }
  }

  @Test
  void vnsWidensUntilItImprovesThenStartsOver() {
    run(Heuristic.VNS, 14, layout -> proposed.size() == 13 ? 0 : proposed.size());
    for (int i = 1; i < 13; i++) {
      assertThat(apart(i, 0)).isCloseTo(((i - 1) % 9 + 1) * 0.095, within(0.08));
    }
    assertThat(apart(13, 12)).isLessThan(0.16);
  }

  @Test
  void vnsStaysNarrowWhenADistantSolutionIsOnlyALittleWorse() {
    run(Heuristic.VNS, 8, layout -> proposed.size() == 1 ? 0 : MODEL.graph().scale() / 1e12);
    assertThat(apart(7, 0)).isLessThan(0.16);
  }

  @Test
  void graspBuildsEachPlanAfreshAndGreedily() {
    run(Heuristic.GRASP, 3, layout -> 1);
    assertThat(apart(1, 2)).isGreaterThan(0.85);
    assertThat(Evaluator.score(MODEL.network(), MODEL.plan(proposed.get(2))).cost())
        .isLessThan(Evaluator.score(MODEL.network(), MODEL.plan(context.random())).cost() / 5);
  }

  @Test
  void gaBreedsFromTwoParentsAndFavoursTheFitter() {
    run(Heuristic.GA, 330, layout -> proposed.size());
    assertThat(IntStream.range(1, 30).mapToDouble(i -> apart(i, i - 1))).allMatch(d -> d > 0.85);
    assertThat(IntStream.range(30, 330).filter(child -> relatives(child, 30, 0.6) == 2).count())
        .isGreaterThan(270);
    assertThat(IntStream.range(30, 330).mapToLong(child -> relatives(child, 15, 0.6)).sum())
        .isBetween(400L, 500L);
  }

  @Test
  void pbilSamplesEverCloserToTheBest() {
    run(Heuristic.PBIL, 1 + 19 * 30, layout -> proposed.size());
    assertThat(apart(1, 0)).isGreaterThan(0.9);
    assertThat(apart(1 + 19 * 5, 0)).isBetween(0.5, 0.7);
    assertThat(apart(19 * 30, 0)).isLessThan(0.3);
  }

  @Test
  void scatterSearchCombinesEachPairOfNineThenDiversifies() {
    run(Heuristic.SS, 40 + 36 + 5, layout -> proposed.size());
    Set<List<Integer>> parents =
        IntStream.range(40, 76)
            .mapToObj(
                child -> IntStream.range(0, 40).filter(i -> apart(child, i) < 0.6).boxed().toList())
            .collect(Collectors.toSet());
    assertThat(parents).hasSize(36).allMatch(pair -> pair.size() == 2);
    assertThat(parents.stream().flatMap(List::stream).distinct()).hasSize(9).contains(0);
    assertThat(relatives(80, 76, 0.8)).isZero();
  }

  @Test
  void beesCrowdTheRichestSourceAndOneScouts() {
    run(
        Heuristic.ABC,
        30 + 6 + 24 + 1,
        layout -> proposed.size() == 4 ? 0 : proposed.size() <= 30 ? 1 : 2);
    assertThat(IntStream.range(30, 36).map(bee -> (int) relatives(bee, 30, 0.3))).containsOnly(1);
    assertThat(IntStream.range(36, 60).mapToDouble(bee -> apart(bee, 3))).allMatch(d -> d < 0.3);
    assertThat(relatives(60, 60, 0.8)).isZero();
  }
}
