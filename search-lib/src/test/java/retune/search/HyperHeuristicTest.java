package retune.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import retune.audit.Score;
import retune.fixtures.RandomNetworks;
import retune.network.Cell;
import retune.network.Channels;
import retune.network.Gaps;
import retune.network.Network;
import retune.network.NetworkBuilder;
import retune.network.Plan;
import retune.network.Retuning;
import retune.network.Rules;
import retune.network.Trx;
import retune.run.Effort;
import retune.run.Round;
import retune.run.Settings;
import retune.run.Task;
import retune.search.internal.heuristics.Heuristic;
import retune.synthetic.Generator;

class HyperHeuristicTest {
  private static final Network NETWORK = Generator.generate(12, 30, 3, 1);
  private static final Problem PROBLEM = new Problem(NETWORK, Retuning.none(NETWORK));
  private static final Schedule.Window LATE =
      new Schedule.Window(9, 0.9, 0.95, 1, 0.05, new Effort(1, 0));

  private static HyperHeuristic decision(String strategy) {
    return new HyperHeuristic(PROBLEM, Settings.of(strategy, null, 1, "30m", null, null, null));
  }

  private static Map<String, Long> counts(List<List<Task>> tasks) {
    return tasks.stream()
        .flatMap(List::stream)
        .collect(Collectors.groupingBy(Task::heuristic, Collectors.counting()));
  }

  private static Rated costing(double cost, Plan plan) {
    return new Rated(plan, new Score(cost, 0, 0, 0), 0, cost);
  }

  @Test
  void thePapersExampleOfFiftySolutions() {
    HyperHeuristic paper = decision("paper");
    List<List<Task>> first = paper.assign(paper.opening(), LATE, 127);
    assertThat(counts(first).values()).hasSize(7).allMatch(count -> count == 18 || count == 19);
    Map<String, Integer> top =
        new HashMap<>(
            Map.of("ss", 17, "ga", 9, "abc", 7, "vns", 6, "pbil", 5, "ils", 4, "grasp", 2));
    Random random = new Random(1);
    List<Outcome> outcomes =
        first.stream()
            .map(tasks -> tasks.get(0))
            .map(
                task ->
                    new Outcome(
                        task,
                        costing(
                            (top.merge(task.heuristic(), -1, Integer::sum) >= 0 ? 1 : 2)
                                + random.nextDouble(),
                            RandomNetworks.plan(random, NETWORK)),
                        1))
            .toList();
    Standing standing = paper.review(paper.opening(), 1, 300, first, outcomes).standing();
    assertThat(standing.credit())
        .isEqualTo(
            Map.of(
                "ss", 0.34, "ga", 0.18, "abc", 0.14, "vns", 0.12, "pbil", 0.1, "ils", 0.08, "grasp",
                0.04));
    List<List<Task>> next = paper.assign(standing, LATE, 127);
    assertThat(counts(next))
        .isEqualTo(
            Map.of(
                "ss", 43L, "ga", 23L, "abc", 18L, "vns", 15L, "pbil", 13L, "ils", 10L, "grasp",
                5L));
    Plan best = Collections.min(outcomes, Comparator.comparing(Outcome::rated)).rated().plan();
    assertThat(next)
        .allSatisfy(
            tasks -> assertThat(tasks).singleElement().extracting(Task::start).isEqualTo(best));
  }

  @ParameterizedTest
  @CsvSource({"1,7,1", "2,8,1", "7,7,1", "32,32,1", "64,64,2", "127,127,5", "1000,1000,39"})
  void everyHeuristicKeepsItsFloor(int workers, int turns, int floor) {
    HyperHeuristic paper = decision("paper");
    Map<String, Double> credit =
        Heuristic.OF_THE_PAPER.stream()
            .collect(Collectors.toMap(Heuristic::label, h -> h == Heuristic.GA ? 1.0 : 0.0));
    List<List<Task>> tasks =
        paper.assign(new Standing(paper.opening().best(), List.of(), credit, true), LATE, workers);
    assertThat(tasks).hasSize(workers).allMatch(own -> own.size() == turns / workers);
    assertThat(counts(tasks))
        .hasSize(7)
        .containsEntry("ils", (long) floor)
        .containsEntry("ga", turns - 6L * floor);
  }

  /** The workers of the round after ten in which {@code winner} alone did well. */
  private static Map<String, Long> after(Problem problem, String winner) {
    HyperHeuristic auto =
        new HyperHeuristic(problem, Settings.of("auto", null, 1, "30m", null, null, null));
    Standing standing = new Standing(costing(100, problem.fallback()), List.of(), Map.of(), true);
    for (int round = 1; round <= 10; round++) {
      List<List<Task>> tasks = auto.assign(standing, LATE, 64);
      List<Outcome> outcomes =
          tasks.stream()
              .map(own -> own.get(0))
              .map(
                  task ->
                      new Outcome(
                          task,
                          costing(task.heuristic().equals(winner) ? 90 : 99, problem.fallback()),
                          1))
              .toList();
      standing =
          new Standing(
              standing.best(),
              List.of(),
              auto.review(standing, round, round, tasks, outcomes).standing().credit(),
              true);
    }
    return counts(auto.assign(standing, LATE, 64));
  }

  @ParameterizedTest
  @ValueSource(strings = {"anneal", "swap"})
  void inACoolingTheWorkersFollowTheBetterMoveMix(String winner) {
    Map<String, Long> workers = after(PROBLEM, winner);
    assertThat(workers.keySet()).isSubsetOf("anneal", "swap");
    assertThat(workers.get(winner)).isGreaterThan(48);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ils", "vns"})
  void inARetuneTheyFollowTheGainAndNoneIsThereForShow(String winner) {
    Map<String, Long> workers =
        after(new Problem(NETWORK, new Retuning(PROBLEM.fallback(), Set.of(), 3, 0)), winner);
    assertThat(workers.keySet()).isSubsetOf("ils", "vns");
    assertThat(workers.get(winner)).isGreaterThan(48);
  }

  @Test
  void aFaultyPlanCannotTakeTheRunPastItsChangeLimit() {
    NetworkBuilder builder = new NetworkBuilder();
    builder.cell(new Cell("a", ""));
    for (int trx = 0; trx < 3; trx++) {
      builder.trx(0, new Trx(Channels.range(1, 9), ""));
    }
    builder.trx(builder.cell(new Cell("b", "")), new Trx(Channels.of(1), ""));
    builder.interference(0, 1, 5, 0, 1);
    Network network =
        builder.build("tight", new Rules(Gaps.all(3), Gaps.NONE, Gaps.NONE, 0, false));
    Problem problem = new Problem(network, new Retuning(new Plan(1, 4, 7, 1), Set.of(), 1, 0));
    HyperHeuristic auto =
        new HyperHeuristic(problem, Settings.of("auto", null, 1, "60s", null, null, null));
    List<List<Task>> tasks =
        auto.assign(auto.opening(), new Schedule.Window(1, 0, 0, 0.1, 0.1, new Effort(1, 0)), 1);
    for (int channel = 1; channel <= 9; channel++) {
      for (Plan faulty :
          List.of(
              new Plan(channel, 4, 7, 1), new Plan(1, channel, 7, 1), new Plan(1, 4, channel, 1))) {
        Standing next =
            auto.review(
                    auto.opening(),
                    1,
                    1,
                    tasks,
                    List.of(new Outcome(tasks.get(0).get(0), problem.rate(faulty), 1)))
                .standing();
        assertThat(problem.retuning().allows(next.best().plan())).isTrue();
        assertThat(next.population()).allMatch(problem.retuning()::allows);
      }
    }
  }

  @Test
  void roundsLastFiveMinutesUnlessTheRunIsShort() {
    assertThat(Settings.of("paper", null, 1, "1h", null, null, null).syncSeconds()).isEqualTo(300);
    Settings brief = Settings.of("paper", null, 1, "2m", null, null, null);
    assertThat(Schedule.next(brief, List.of(), 0).orElseThrow().effort().seconds()).isEqualTo(20);
    Round any = new Round(1, 20, 1, 0, 0, 0, Map.of());
    assertThat(
            Schedule.next(brief, Collections.nCopies(5, any), 101).orElseThrow().effort().seconds())
        .isEqualTo(19);
    assertThat(Schedule.next(brief, Collections.nCopies(6, any), 120)).isEmpty();
  }
}
